@tool
class_name LevelgenPolygon
extends RefCounted
## A convex polygon, and algorithm A: mirror a point in any edge that it lies outside of, until it is inside.
##
## The vertices run clockwise with y up, and edge i joins vertex i to vertex i + 1. Points come back as
## [code]{"x": x, "y": y}[/code], because a [Vector2] has too few digits. Either kind may be passed in.

const MAX_POINTS := 1000

var vertices: Array
var diameter: float
## Distances below this count as zero.
var tolerance: float

var _lines: Array[PackedFloat64Array] = []


## Takes either winding, and drops repeated and collinear points.
static func from_points(points: Array) -> LevelgenPolygon:
	var given := points.map(func(point: Variant) -> Dictionary: return {"x": float(point.x), "y": float(point.y)})
	var finite := given.all(func(point: Dictionary) -> bool: return is_finite(point.x) and is_finite(point.y))
	if given.size() < 3 or given.size() > MAX_POINTS or not finite:
		return Levelgen.fail("a polygon needs from 3 to %d points, each with a finite x and y" % MAX_POINTS)
	var polygon := LevelgenPolygon.new()
	polygon._measure(given)
	polygon.vertices = _clockwise_corners(given, polygon.tolerance)
	polygon._measure(polygon.vertices)
	var convex := -_double_area(polygon.vertices) > 2 * polygon.tolerance * polygon.diameter
	for edge in polygon.vertices.size():
		polygon._add_line(polygon.vertices[edge], polygon.vertices[(edge + 1) % polygon.vertices.size()])
		for point: Dictionary in given:
			convex = convex and polygon._outside(edge, point) <= 4 * polygon.tolerance
	return polygon if convex else Levelgen.fail("the polygon must be convex and not flat, with its points in order")


## The regular polygon around the origin, with vertex 0 at (radius, 0).
static func regular(sides: int, radius := 1.0) -> LevelgenPolygon:
	var points := []
	for k in mini(sides, MAX_POINTS + 1):
		points.append({"x": radius * cos(-TAU * k / sides), "y": radius * sin(-TAU * k / sides)})
	return from_points(points)


static func distance(a: Variant, b: Variant) -> float:
	return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y))


## The edges whose lines the point lies outside of, in rising order.
func violated(point: Variant) -> Array:
	return range(_lines.size()).filter(func(edge: int) -> bool: return _outside(edge, point) > tolerance)


func contains(point: Variant) -> bool:
	return violated(point).is_empty()


## "P" inside, "S3" in the strip of edge 3, "C2" in the cone at vertex 2, "C2+C3" where cones overlap.
func region(point: Variant) -> String:
	var edges := violated(point)
	if edges.size() < 2:
		return "S%d" % edges[0] if edges else "P"
	# The edges form one arc, which may run on past the last edge to edge 0.
	for place in range(1, edges.size()):
		if edges[place] != edges[place - 1] + 1:
			edges = edges.slice(place) + edges.slice(0, place)
			break
	return "+".join(edges.slice(1).map(func(vertex: int) -> String: return "C%d" % vertex))


## The legal reflections, each with an [code]edge[/code] and a [code]point[/code].
func moves(point: Variant) -> Array:
	var found := []
	for edge: int in violated(point):
		var twice := 2 * _outside(edge, point)
		var image := {"x": point.x - twice * _lines[edge][0], "y": point.y - twice * _lines[edge][1]}
		found.append({"edge": edge, "point": image})
	return found


func _measure(points: Array) -> void:
	var farthest := 0.0
	diameter = 0.0
	for a: Dictionary in points:
		farthest = max(farthest, absf(a.x), absf(a.y))
		for b: Dictionary in points:
			diameter = maxf(diameter, distance(a, b))
	# Far from the origin, the coordinates themselves are coarse.
	tolerance = maxf(1e-9 * diameter, farthest / (1 << 40))


func _add_line(a: Dictionary, b: Dictionary) -> void:
	var nx: float = (a.y - b.y) / distance(a, b)
	var ny: float = (b.x - a.x) / distance(a, b)
	_lines.append(PackedFloat64Array([nx, ny, nx * a.x + ny * a.y]))


func _outside(edge: int, point: Variant) -> float:
	return _lines[edge][0] * point.x + _lines[edge][1] * point.y - _lines[edge][2]


# Positive where a, b, c turn counterclockwise.
static func _cross(a: Dictionary, b: Dictionary, c: Dictionary) -> float:
	return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)


static func _double_area(corners: Array) -> float:
	var sum := 0.0
	for place in range(2, corners.size()):
		sum += _cross(corners[0], corners[place - 1], corners[place])
	return sum


static func _clockwise_corners(points: Array, slack: float) -> Array:
	var corners := []
	for point: Dictionary in points:
		if corners.all(func(other: Dictionary) -> bool: return distance(point, other) > slack):
			corners.append(point)
	for place in range(corners.size() - 1, -1, -1):
		var before: Dictionary = corners[place - 1]
		var after: Dictionary = corners[(place + 1) % corners.size()]
		if corners.size() > 3 and absf(_cross(before, corners[place], after)) <= slack * distance(before, after):
			corners.remove_at(place)
	if _double_area(corners) > 0:
		corners.reverse()
		corners.push_front(corners.pop_back())
	return corners
