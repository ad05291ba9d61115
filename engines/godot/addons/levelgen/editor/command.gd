@tool
extends Node
## Runs the levelgen command without freezing the editor.

## [param problem] is empty after a success.
signal finished(problem: String)

const ERROR_PREFIX := "levelgen: "

# On Unix, Godot closes descriptor 0 along with such a pipe, and by then that may be one of the editor's files.
static var _open_pipes: Array[FileAccess] = []

var _thread: Thread


func start(program: String, arguments: PackedStringArray) -> void:
	if OS.get_name() == "Windows" and Array(arguments).any(_is_garbled_on_windows):
		finished.emit.call_deferred("On Windows, Godot cannot pass on a \" or a final \\. Use a terminal for this.")
		return
	_thread = Thread.new()
	_thread.start(func() -> void: _finish.call_deferred(_execute(program, arguments)))


## What went wrong, if anything did.
static func problem_of(program: String, status: int, errors: String) -> String:
	# Some versions of Godot report a status of 0 for a failure, so the command's own word counts first.
	for line in errors.split("\n"):
		if line.begins_with(ERROR_PREFIX):
			return line.trim_prefix(ERROR_PREFIX).strip_edges()
	if status == 0 and not errors.contains("Could not create child process"):
		return ""
	return ("Could not run %s. Install levelgen, and give its full path under Command.\n%s" % [program, errors]).strip_edges()


func _exit_tree() -> void:
	_join()


func _execute(program: String, arguments: PackedStringArray) -> String:
	# OS.execute would hand the arguments to a shell, where a seed could run as code.
	var process := OS.execute_with_pipe(program, arguments)
	if process.is_empty():
		return problem_of(program, -1, "")
	_open_pipes.append(process.stderr)
	var errors := PackedByteArray()
	var chunk: PackedByteArray = process.stderr.get_buffer(4096)
	while not chunk.is_empty():
		errors.append_array(chunk)
		chunk = process.stderr.get_buffer(4096)
	while OS.is_process_running(process.pid):
		OS.delay_msec(20)
	return problem_of(program, OS.get_process_exit_code(process.pid), errors.get_string_from_utf8())


func _finish(problem: String) -> void:
	_join()
	finished.emit(problem)


func _join() -> void:
	if _thread and _thread.is_started():
		_thread.wait_to_finish()


func _is_garbled_on_windows(argument: String) -> bool:
	return argument.contains("\"") or argument.ends_with("\\")
