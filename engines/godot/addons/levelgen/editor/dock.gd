@tool
extends VBoxContainer
## Takes a seed and a preset, has the levelgen command write a pack, and shows its first world.

signal generated

const Command := preload("command.gd")
const PRESETS: PackedStringArray = ["default", "short", "epic", "complete"]

var seed_field := LineEdit.new()
var preset_field := OptionButton.new()
var count_field := SpinBox.new()
var folder_field := LineEdit.new()
var command_field := LineEdit.new()
var force_field := CheckBox.new()
var button := Button.new()
var status := Label.new()
var map := LevelgenMap.new()
var command: Command


func _init(runner: Command = null) -> void:
	name = "levelgen"
	seed_field.placeholder_text = "any text; empty for a random one"
	for preset in PRESETS:
		preset_field.add_item(preset)
	count_field.min_value = 1
	count_field.max_value = 1000
	folder_field.text = LevelgenPack.DEFAULT_FOLDER
	command_field.text = "levelgen"
	command_field.tooltip_text = "The levelgen program, with its full path if the editor cannot find it."
	force_field.text = "Overwrite edited files"
	button.text = "Generate"
	status.autowrap_mode = TextServer.AUTOWRAP_WORD_SMART
	map.custom_minimum_size = Vector2(200, 140)

	var form := GridContainer.new()
	form.columns = 2
	var fields := {
		"Seed": seed_field, "Preset": preset_field, "Worlds": count_field,
		"Folder": folder_field, "Command": command_field,
	}
	for title: String in fields:
		var label := Label.new()
		label.text = title
		form.add_child(label)
		form.add_child(fields[title])
		fields[title].size_flags_horizontal = SIZE_EXPAND_FILL
	command = runner if runner else Command.new()
	for child: Node in [form, force_field, button, status, map, command]:
		add_child(child)
	button.pressed.connect(_generate)
	command.finished.connect(_show_result)


func _generate() -> void:
	var arguments := PackedStringArray([
		"generate",
		"--preset=" + PRESETS[preset_field.selected],
		"--count=%d" % count_field.value,
		"--pack=" + ProjectSettings.globalize_path(_folder()),
	])
	if seed_field.text:
		arguments.append("--seed=" + seed_field.text)
	if force_field.button_pressed:
		arguments.append("--force")
	button.disabled = true
	status.text = "Generating..."
	command.start(command_field.text.strip_edges(), arguments)


func _folder() -> String:
	var folder := folder_field.text.strip_edges()
	if folder.is_empty():
		return LevelgenPack.DEFAULT_FOLDER
	return folder if folder.is_absolute_path() else "res://".path_join(folder)


func _show_result(problem: String) -> void:
	button.disabled = false
	var pack := null if problem else LevelgenPack.open(_folder())
	map.world = pack.pick(pack.seeds[0]) if pack else null
	if not map.world:
		status.text = problem if problem else Levelgen.last_error
		return
	status.text = "Seed %s: %d levels. Worlds in the pack: %d." % [pack.seeds[0], map.world.levels.size(), pack.seeds.size()]
	generated.emit()
