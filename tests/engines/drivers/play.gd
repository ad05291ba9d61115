extends Node
## Plays the Godot example by its input actions, along the tiles in way.txt.

const HURRY := 100

var example: Node = load("res://levelgen_example/main.tscn").instantiate()


func _ready() -> void:
	RenderingServer.render_loop_enabled = false
	add_child(example)
	Engine.time_scale = HURRY
	Engine.physics_ticks_per_second = 60 * HURRY
	Engine.max_physics_steps_per_frame = 300
	await example.room.built
	for line in FileAccess.get_file_as_string("res://way.txt").split("\n"):
		var words := line.split(" ")
		for tries in 60:
			var gap: Vector2 = Vector2(int(words[1]) + 0.5, int(words[2]) + 0.5) - example.player.position / 16
			if example.run.level.id != words[0] or maxf(absf(gap.x), absf(gap.y)) <= 0.1:
				break
			await frame(gap)
		if words.size() > 3:
			await frame(Vector2.ZERO)
			await preload("screenshot.gd").take(self, words[3])
	for step in 400:
		await frame(Vector2(-1, -1))
	print(",".join(example.run.path))
	print(",".join(example.run.keys))
	print(example.message.text)
	var key := InputEventKey.new()
	key.keycode = KEY_N
	key.pressed = true
	get_viewport().push_input(key)
	print(example.run.world.world_seed, " ", example.run.level.id)
	print("DONE")


func frame(gap: Vector2) -> void:
	var wanted := {"ui_left": gap.x < -0.1, "ui_right": gap.x > 0.1, "ui_up": gap.y < -0.1, "ui_down": gap.y > 0.1}
	for action: String in wanted:
		(Input.action_press if wanted[action] else Input.action_release).call(action)
	await get_tree().physics_frame
	var cell: Vector2i = example.room.local_to_map(example.player.position)
	if example.run.room().tiles[cell.y][cell.x] != ".":
		push_error("left the floor")
