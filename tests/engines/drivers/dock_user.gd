extends Node
## Fills in the dock. A web build can start no process, so the command is printed and its outcome made up.

const Dock := preload("res://addons/levelgen/editor/dock.gd")
const Command := preload("res://addons/levelgen/editor/command.gd")


class PrintedCommand extends Command:
	var errors := ""

	func start(program: String, arguments: PackedStringArray) -> void:
		print(JSON.stringify([program] + Array(arguments)))
		finished.emit(problem_of(program, 0, errors))


func _ready() -> void:
	var command := PrintedCommand.new()
	var dock := Dock.new(command)
	add_child(dock)
	dock.position = Vector2(10, 10)
	dock.size = Vector2(380, 0)
	dock.generated.connect(print.bind("generated"))
	print(",".join(Dock.PRESETS))
	dock.seed_field.text = FileAccess.get_file_as_string("res://seed.txt")
	dock.preset_field.select(1)
	dock.count_field.value = 2
	for errors: String in ["note: so\nlevelgen: it was edited\n", "ERROR: Could not create child process", "note: fine\n"]:
		command.errors = errors
		dock.button.pressed.emit()
		print(dock.status.text.get_slice("\n", 0))
	await preload("screenshot.gd").take(self, "dock")
	# Only compiled: there is no editor to run it in.
	print(load("res://addons/levelgen/editor/plugin.gd").can_instantiate())
	print("DONE")
