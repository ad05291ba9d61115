@tool
class_name LevelgenTileset
extends RefCounted
## Chooses tiles and sprites from tileset.png. They are numbered from 0, row by row.

const NEIGHBORS: Array[Vector2i] = [
	Vector2i(0, -1), Vector2i(1, 0), Vector2i(0, 1), Vector2i(-1, 0),
	Vector2i(1, -1), Vector2i(1, 1), Vector2i(-1, 1), Vector2i(-1, -1),
]

var texture: Texture2D
var tile_size: int
var columns: int

var _layout: Dictionary


## [param picture] is a repainted copy of tileset.png, with tiles of any size.
func _init(picture: Texture2D = null) -> void:
	var folder: String = get_script().resource_path.get_base_dir()
	_layout = Levelgen.read_file(folder.path_join("tileset.json"), "levelgen-tileset", ["sprites", "looks", "walls", "keys"])
	texture = picture if picture else load(folder.path_join("tileset.png"))
	columns = _layout.columns
	tile_size = floori(texture.get_size().x / columns)


## For each row of a level's room, the tile of each column.
func tiles(world: LevelgenWorld, id: String) -> Array[PackedInt32Array]:
	var rows: Array = world.room(id).get("tiles", [])
	var first: int = _look(world, world.level(id).get("biome", "")).first
	var found: Array[PackedInt32Array] = []
	for y in rows.size():
		found.append(PackedInt32Array(range(len(rows[y])).map(func(x: int) -> int: return first + _tile(rows, x, y))))
	return found


## The sprite of an entity's name, else that of its type, else a question mark.
func sprite(entity: Dictionary) -> int:
	var name: String = "exit_locked" if entity.get("lock") else entity.get("name", "")
	return maxi(0, _layout.sprites.find(name if entity.type != "key" and name in _layout.sprites else entity.type))


## The sprites "key" and "lock" are white: modulate them with this.
func key_color(key: String) -> Color:
	return Color(Levelgen.named(_layout["keys"], key).get("color", "#ffffff"))


## A tile's column and row in the picture.
func coords(tile: int) -> Vector2i:
	@warning_ignore("integer_division")
	return Vector2i(tile % columns, tile / columns)


## A tile or a sprite as a texture of its own.
func texture_of(tile: int) -> AtlasTexture:
	var part := AtlasTexture.new()
	part.atlas = texture
	part.region = Rect2(coords(tile) * tile_size, Vector2.ONE * tile_size)
	return part


func _look(world: LevelgenWorld, name: String) -> Dictionary:
	var biome := Levelgen.named(world.settings.get("biomes", []), name)
	for candidate: String in [biome.get("look", ""), name]:
		if Levelgen.named(_layout.looks, candidate):
			return Levelgen.named(_layout.looks, candidate)
	var best: Dictionary = _layout.looks[0]
	for look: Dictionary in _layout.looks:
		if biome and _color_gap(look.color, biome.color) < _color_gap(best.color, biome.color):
			best = look
	return best


func _color_gap(a: Color, b: Color) -> int:
	return Vector3i(a.r8, a.g8, a.b8).distance_squared_to(Vector3i(b.r8, b.g8, b.b8))


func _character(rows: Array, x: int, y: int) -> String:
	return rows[y][x] if y >= 0 and y < rows.size() and x >= 0 and x < len(rows[y]) else "#"


func _tile(rows: Array, x: int, y: int) -> int:
	var character := _character(rows, x, y)
	var noise := (31 * x * x + 17 * y * y + 29 * x * y + 7 * x + 3 * y) % 97
	var wear := 0 if noise < 76 else 1 + noise % 3
	if character == ".":
		return _layout["shaded_floor" if _character(rows, x, y - 1) == "#" else "floor"] + 2 * wear + (x + y) % 2
	var shape := 0
	for bit in NEIGHBORS.size():
		if _character(rows, x + NEIGHBORS[bit].x, y + NEIGHBORS[bit].y) == character:
			shape += 1 << bit
	match character:
		"#":
			return _layout.walls[shape] + (wear if _layout.walls[shape] == _layout.wall_face else 0)
		"~":
			return _layout.pit + shape % 16
		"=":
			return _layout.cover + shape % 16
	return _layout.pillar + (x + y) % 2
