@tool
extends EditorPlugin

const Dock := preload("dock.gd")
const COMMAND_SETTING := "levelgen/command"

var _dock: Dock


func _enter_tree() -> void:
	_dock = Dock.new()
	# Where the command lies differs from machine to machine, so it is kept with the editor.
	var settings := EditorInterface.get_editor_settings()
	if settings.has_setting(COMMAND_SETTING):
		_dock.command_field.text = settings.get_setting(COMMAND_SETTING)
	_dock.command_field.text_changed.connect(func(text: String) -> void: settings.set_setting(COMMAND_SETTING, text))
	_dock.generated.connect(EditorInterface.get_resource_filesystem().scan)
	add_control_to_dock(DOCK_SLOT_RIGHT_UL, _dock)


func _exit_tree() -> void:
	remove_control_from_docks(_dock)
	_dock.free()
