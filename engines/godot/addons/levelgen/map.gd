@tool
class_name LevelgenMap
extends Control
## Draws the map of a world, with the way that a run has taken.

const MARGIN := 10.0
const LINK_COLOR := Color("#4a5578")

## If this is set, the map follows the run.
@export var run: LevelgenRun

var world: LevelgenWorld:
	set(value):
		world = value
		queue_redraw()

var _art: LevelgenTileset


func _ready() -> void:
	if run and not Engine.is_editor_hint():
		run.level_changed.connect(func(_level: Dictionary) -> void: world = run.world)


func _draw() -> void:
	if not world:
		return
	var to_screen := _transform()
	var path: Array = run.path if run else []
	for link: Dictionary in world.links:
		var points := PackedVector2Array(([world.level(link.from).map] + link.bends + [world.level(link.to).map]).map(_vector))
		var taken: bool = link.from in path and path.find(link.to) == path.find(link.from) + 1
		draw_polyline(to_screen * points, Color.WHITE if taken else _link_color(link), 1, true)
	for level: Dictionary in world.levels:
		if path and level.id == path.back():
			draw_circle(to_screen * _vector(level.map), 6.5, Color.WHITE, false, 1.5, true)
		draw_circle(to_screen * _vector(level.map), 3, world.color(level.id), true, -1, true)


func _link_color(link: Dictionary) -> Color:
	if not link.lock:
		return LINK_COLOR
	if not _art:
		_art = LevelgenTileset.new()
	return _art.key_color(link.lock)


func _vector(point: Dictionary) -> Vector2:
	return Vector2(point.x, point.y)


func _transform() -> Transform2D:
	var bounds := Rect2(_vector(world.levels[0].map), Vector2.ZERO)
	for level: Dictionary in world.levels:
		bounds = bounds.expand(_vector(level.map))
	for link: Dictionary in world.links:
		for bend: Dictionary in link.bends:
			bounds = bounds.expand(_vector(bend))
	var stretch := (size - Vector2.ONE * 2 * MARGIN) / bounds.size.max(Vector2.ONE)
	return Transform2D(0, stretch, 0, size / 2 - bounds.get_center() * stretch)
