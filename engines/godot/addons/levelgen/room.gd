class_name LevelgenRoom
extends TileMapLayer
## Builds a level's room: tiles with collision, a [Marker2D] for each entity and a [Line2D] for each mirror.
##
## A marker has its entity as the metadata "entity", and is in the group of its type, such as "levelgen_exit".
## It is freed with the room, so whatever a game adds to it goes too.

signal entity_placed(marker: Marker2D, entity: Dictionary)
signal built(room: Dictionary)

const MIRROR_COLOR := Color("#9cf4f4", 0.6)

## If this is set, the room is built anew whenever the run enters a level.
@export var run: LevelgenRun
## A repainted copy of tileset.png, with tiles of any size.
@export var picture: Texture2D
## Gives each marker a sprite from the tileset, until the game has scenes of its own for them.
@export var show_sprites := true
@export_flags_2d_physics var wall_layers := 1
## Pits stop walkers but not shots: put them in a layer that a shot does not collide with.
@export_flags_2d_physics var pit_layers := 1

var art: LevelgenTileset
var markers: Array[Marker2D] = []
## Where the player starts, in this node's coordinates.
var spawn: Vector2

var _contents: Node2D


func _ready() -> void:
	if run:
		run.level_changed.connect(func(level: Dictionary) -> void: build(run.world, level.id))


func build(world: LevelgenWorld, id: String) -> void:
	var room := world.room(id)
	if not room:
		return
	if not art:
		_prepare_tile_set()
	_empty()
	var tiles := art.tiles(world, id)
	for y in tiles.size():
		for x in tiles[y].size():
			set_cell(Vector2i(x, y), 0, _atlas_tile(tiles[y][x], room.tiles[y][x]))
	update_internals() # Or the last room's walls would push a body that moves in this frame.
	for mirror: Dictionary in room.get("mirrors", []):
		_add_mirror(mirror)
	for entity: Dictionary in room.entities:
		_add_marker(entity)
	built.emit(room)


func _prepare_tile_set() -> void:
	art = LevelgenTileset.new(picture)
	if not picture:
		texture_filter = TEXTURE_FILTER_NEAREST
	var source := TileSetAtlasSource.new()
	source.use_texture_padding = false # Godot would redraw the padded picture after each new tile.
	source.texture = art.texture
	source.texture_region_size = Vector2i.ONE * art.tile_size
	tile_set = TileSet.new()
	tile_set.tile_size = source.texture_region_size
	for layers: int in [wall_layers, pit_layers]:
		tile_set.add_physics_layer()
		tile_set.set_physics_layer_collision_layer(tile_set.get_physics_layers_count() - 1, layers)
	tile_set.add_source(source, 0)


func _empty() -> void:
	clear()
	markers = []
	if _contents:
		remove_child(_contents)
		_contents.queue_free()
	_contents = Node2D.new()
	add_child(_contents)


# Tiles join the atlas when they are first used.
func _atlas_tile(tile: int, character: String) -> Vector2i:
	var source: TileSetAtlasSource = tile_set.get_source(0)
	var coords := art.coords(tile)
	if not source.has_tile(coords):
		source.create_tile(coords)
		if character != ".":
			var half := art.tile_size / 2.0
			var box := [Vector2(-half, -half), Vector2(half, -half), Vector2(half, half), Vector2(-half, half)]
			var layer := 1 if character == "~" else 0
			source.get_tile_data(coords, 0).add_collision_polygon(layer)
			source.get_tile_data(coords, 0).set_collision_polygon_points(layer, 0, box)
	return coords


func _center(spot: Dictionary) -> Vector2:
	return map_to_local(Vector2i(spot.x, spot.y))


func _add_mirror(mirror: Dictionary) -> void:
	var line := Line2D.new()
	line.points = [_center(mirror.from), _center(mirror.to)]
	line.width = art.tile_size / 16.0
	line.default_color = MIRROR_COLOR
	line.visible = show_sprites
	line.add_to_group("levelgen_mirror")
	_contents.add_child(line)


func _add_marker(entity: Dictionary) -> void:
	var marker := Marker2D.new()
	marker.position = _center(entity)
	marker.set_meta("entity", entity)
	marker.add_to_group("levelgen_" + entity.type)
	if entity.type == "spawn":
		spawn = marker.position
	if show_sprites:
		_add_sprite(marker, entity, art.key_color(entity.name) if entity.type == "key" else Color.WHITE)
		if entity.get("lock"):
			_add_sprite(marker, {"type": "lock"}, art.key_color(entity.lock))
	_contents.add_child(marker)
	markers.append(marker)
	entity_placed.emit(marker, entity)


func _add_sprite(marker: Marker2D, entity: Dictionary, tint: Color) -> void:
	var sprite := Sprite2D.new()
	sprite.texture = art.texture_of(art.sprite(entity))
	sprite.modulate = tint
	marker.add_child(sprite)
