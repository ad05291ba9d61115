extends Node
## Builds the scene that docs/engines/godot.md describes, and puts its player on one door after another.


func _ready() -> void:
	RenderingServer.render_loop_enabled = false
	var scene: Node2D = load("res://scene.gd").new()
	var run := LevelgenRun.new()
	var room := LevelgenRoom.new()
	var player := CharacterBody2D.new()
	var shape := CollisionShape2D.new()
	shape.shape = CircleShape2D.new()
	player.add_child(shape)
	room.run = run
	var children := {"Run": run, "Room": room, "Player": player}
	for title: String in children:
		children[title].name = title
		scene.add_child(children[title])
	add_child(scene)
	await room.built
	while not run.is_finished():
		var to: String = run.open_exits()[0].to
		for marker in room.markers:
			if marker.get_meta("entity").get("to") == to:
				player.global_position = marker.global_position
		await run.level_changed
		for frame in 5:
			await get_tree().physics_frame
	print(",".join(run.path))
	scene.walk()
	print("DONE")
