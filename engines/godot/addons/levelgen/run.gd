class_name LevelgenRun
extends Node
## One player's way through a world: the present level, and the keys found so far.

## Comes for the first level too.
signal level_changed(level: Dictionary)
signal key_collected(key: String)
## Comes after [signal level_changed], on entering the final level.
signal finished

@export_dir var pack_folder := LevelgenPack.DEFAULT_FOLDER
## Picks the world from the pack. If it is empty, the pack's first world is played.
@export var world_seed := ""
## Starts by itself, once the whole scene is ready.
@export var autostart := true
## If this is off, the game calls [method collect], and no exit opens while a key lies in the level.
@export var auto_collect := true

var world: LevelgenWorld
var level: Dictionary
var keys: Array[String] = []
var path: Array[String] = []


func _ready() -> void:
	if autostart:
		_start_unless_started.call_deferred()


## Starts anew, with the world that this seed picks from the pack.
func start(new_seed: String) -> bool:
	world_seed = new_seed
	var pack := LevelgenPack.open(pack_folder)
	return pack != null and start_world(pack.pick(new_seed if new_seed else pack.seeds[0]))


func start_world(new_world: LevelgenWorld) -> bool:
	if not new_world:
		return false
	world = new_world
	keys = []
	path = []
	_enter(world.start)
	return true


func is_finished() -> bool:
	return level.id == world.final


func room() -> Dictionary:
	return world.room(level.id)


func keys_left() -> Array:
	return level["keys"].filter(func(key: String) -> bool: return key not in keys)


func open_exits() -> Array:
	return [] if keys_left() else world.open_exits(level.id, keys)


func can_take(to: String) -> bool:
	return open_exits().any(func(link: Dictionary) -> bool: return link.to == to)


## Goes through the open exit to the level [param to].
func take(to: String) -> bool:
	if not can_take(to):
		Levelgen.fail("%s has no open exit to %s" % [level.id, to])
		return false
	_enter(to)
	return true


func collect(key: String) -> void:
	if key not in keys:
		keys.append(key)
		key_collected.emit(key)


func _start_unless_started() -> void:
	if not world:
		start(world_seed)


func _enter(id: String) -> void:
	level = world.level(id)
	path.append(id)
	if auto_collect:
		for key: String in keys_left():
			collect(key)
	level_changed.emit(level)
	if id == world.final:
		finished.emit()
