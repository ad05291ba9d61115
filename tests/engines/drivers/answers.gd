extends Node
## Answers tests/engines/questions.py with the Godot addon.

var fields: Array
var tileset := LevelgenTileset.new()


func _ready() -> void:
	RenderingServer.render_loop_enabled = false
	for line in FileAccess.get_file_as_string("res://questions.txt").split("\n"):
		var words := Array(line.split("\t"))
		fields = [words.pop_front()]
		Levelgen.last_error = ""
		call("answer_" + fields[0], words)
		var texts := fields.map(func(value: Variant) -> String: return "%.20f" % value if value is float else str(value))
		print("refused\t" + Levelgen.last_error if Levelgen.last_error else "\t".join(texts))
	print("DONE")


func answer_pick(words: Array) -> void:
	var pack := LevelgenPack.open("res://" + words[0])
	if pack:
		fields.append(pack.pick(words[1]).world_seed)


# The keys, the path and the end are taken from the signals, to test those.
func answer_route(words: Array) -> void:
	var run := LevelgenRun.new()
	var heard := {"found": [], "path": [], "end": false}
	run.auto_collect = words[1] == "auto"
	run.key_collected.connect(func(key: String) -> void: heard.found.append(key))
	run.level_changed.connect(func(level: Dictionary) -> void: heard.path.append(level.id))
	run.finished.connect(func() -> void: heard.end = run.is_finished())
	for id: String in [""] + words.slice(2):
		if not (run.take(id) if id else run.start_world(LevelgenWorld.open("res://" + words[0]))):
			break
		fields += [run.level.id, run.level.type, targets(run.open_exits())]
		for key: String in run.keys_left():
			run.collect(key)
		fields += [",".join(heard.found), targets(run.open_exits()), heard.end]
	fields.append(",".join(heard.path))
	run.free()


func answer_level(words: Array) -> void:
	var world := LevelgenWorld.open("res://" + words[0])
	var level := world.level(words[1]) if world else {}
	if level:
		fields += [level.region, world.polygon.region(level.position), hex(world.color(level.id))]
		fields.append(targets(world.open_exits(level.id)))
		say_moves(world.polygon.moves(level.position))


# The tiles and places are read back from the nodes that were built.
func answer_room(words: Array) -> void:
	var world := LevelgenWorld.open("res://" + words[0])
	var room := world.room(words[1])
	if not room:
		return
	var layer := LevelgenRoom.new()
	add_child(layer)
	layer.build(world, words[1])
	var tiles := []
	for y in int(room.height):
		for x in int(room.width):
			var coords := layer.get_cell_atlas_coords(Vector2i(x, y))
			var data := layer.get_cell_tile_data(Vector2i(x, y))
			var shapes := [data.get_collision_polygons_count(0), data.get_collision_polygons_count(1)]
			var right: bool = shapes == {".": [0, 0], "~": [0, 1]}.get(room.tiles[y][x], [1, 0])
			tiles.append(str(coords.y * tileset.columns + coords.x) if right else "wrong collision")
	fields.append(",".join(tiles))
	for marker in layer.markers:
		var e: Dictionary = marker.get_meta("entity")
		var cell := layer.local_to_map(marker.position)
		fields.append(e.type if marker.is_in_group("levelgen_" + e.type) else "in no group")
		fields += [e.name, cell.x, cell.y, e.to, e.lock, tileset.sprite(e), hex(tileset.key_color(e.lock))]
	for line: Line2D in get_tree().get_nodes_in_group("levelgen_mirror"):
		for point in line.points:
			fields += [layer.local_to_map(point).x, layer.local_to_map(point).y]
	layer.free()


func answer_point(words: Array) -> void:
	var polygon := polygon_of(words[0])
	if polygon:
		fields.append(polygon.region(point_of(words[1])))
		say_moves(polygon.moves(point_of(words[1])))


func answer_walk(words: Array) -> void:
	var walk := LevelgenWalk.begin(polygon_of(words[0]), point_of(words[1]), words[2])
	if not walk:
		return
	var taken := words.slice(3).map(func(edge: String) -> Variant: return walk.step(int(edge)).get("edge"))
	while not walk.is_finished():
		taken.append(walk.step().edge)
	fields += [",".join(taken.map(str)), walk.steps, walk.region(), walk.position.x, walk.position.y]


func say_moves(moves: Array) -> void:
	for move: Dictionary in moves:
		fields += [move.edge, move.point.x, move.point.y]


func hex(color: Color) -> String:
	return "#" + color.to_html(false)


func targets(links: Array) -> String:
	return ",".join(links.map(func(link: Dictionary) -> String: return link.to))


func point_of(text: String) -> Dictionary:
	return {"x": float(text.get_slice(",", 0)), "y": float(text.get_slice(",", 1))}


func polygon_of(text: String) -> LevelgenPolygon:
	if "," in text:
		return LevelgenPolygon.from_points(Array(text.split(" ")).map(point_of))
	return LevelgenPolygon.regular(int(text))
