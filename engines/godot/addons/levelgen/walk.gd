class_name LevelgenWalk
extends RefCounted
## A point on its way into a polygon. It keeps no history, so a world of any size costs the same.

## In diameters. Farther out, rounding might keep a walk from ending.
const MAX_DISTANCE := 1e12

var polygon: LevelgenPolygon
var position: Dictionary
var steps := 0

var _number: int


static func begin(into: LevelgenPolygon, start: Variant, walk_seed := "") -> LevelgenWalk:
	if not LevelgenPolygon.distance(start, into.vertices[0]) <= MAX_DISTANCE * into.diameter:
		return Levelgen.fail("the start must be a point within 1e12 diameters of the polygon")
	var walk := LevelgenWalk.new()
	walk.polygon = into
	walk.position = {"x": float(start.x), "y": float(start.y)}
	walk._number = Levelgen.seed_number(walk_seed)
	return walk


func region() -> String:
	return polygon.region(position)


func moves() -> Array:
	return polygon.moves(position)


func is_finished() -> bool:
	return polygon.contains(position)


## Mirrors the point in the player's edge, or without one in an edge that the seed chooses.
## Returns the move, or an empty dictionary if it is not legal.
func step(edge := -1) -> Dictionary:
	var legal := moves()
	if edge < 0 and legal:
		_number = Levelgen.stir(_number, 1)
		edge = legal[_number % legal.size()].edge
	for move: Dictionary in legal:
		if move.edge == edge:
			position = move.point
			steps += 1
			return move
	if legal:
		Levelgen.fail("edge %d is no legal move from %s" % [edge, region()])
	else:
		Levelgen.fail("the walk is over: the point is in the polygon")
	return {}
