@tool
class_name LevelgenWorld
extends RefCounted
## Levels, links, rooms and entities are dictionaries, with the fields that they have in the world file.

var world_seed: String
var settings: Dictionary
var polygon: LevelgenPolygon
var start: String
var final: String
var levels: Array
var links: Array

var _levels := {}
var _exits := {}
var _rooms := {}


static func open(path: String) -> LevelgenWorld:
	var data: Variant = Levelgen.read_file(path, "levelgen-world", ["polygon", "levels", "links"])
	if data == null:
		return null
	var world := LevelgenWorld.new()
	world.world_seed = str(data.get("seed", ""))
	world.settings = data.get("settings", {})
	world.polygon = LevelgenPolygon.from_points(data.polygon)
	world.start = str(data.get("start", ""))
	world.final = str(data.get("final", ""))
	world.levels = data.levels
	world.links = data.links
	for entry: Dictionary in data.levels:
		world._levels[entry.id] = entry
	for entry: Dictionary in data.get("rooms", []):
		world._rooms[entry.level] = entry
	var mentioned := [world.start, world.final]
	for link: Dictionary in data.links:
		world._exits.get_or_add(link.from, []).append(link)
		mentioned.append_array([link.from, link.to])
	for id: String in mentioned:
		if id not in world._levels:
			return Levelgen.fail("%s refers to %s, which is not a level" % [path, id])
	return world if world.polygon else null


## The level with this id, or an empty dictionary.
func level(id: String) -> Dictionary:
	if id not in _levels:
		Levelgen.fail("the world has no level %s" % id)
	return _levels.get(id, {})


## The links that leave a level, locked or not.
func exits(id: String) -> Array:
	return _exits.get(id, []).duplicate() if level(id) else []


## The links that can be taken with these keys and the level's own.
func open_exits(id: String, keys: Array = []) -> Array:
	var held: Array = [""] + keys + level(id).get("keys", [])
	return exits(id).filter(func(link: Dictionary) -> bool: return link.lock in held)


## The room of a level, or an empty dictionary.
func room(id: String) -> Dictionary:
	if level(id) and id not in _rooms:
		Levelgen.fail("the world has no room for %s; generate it without --no-rooms" % id)
	return _rooms.get(id, {})


## The color of a level's type.
func color(id: String) -> Color:
	return Color(Levelgen.named(settings.get("types", []), level(id).get("type", "")).get("color", "#b8c4e0"))
