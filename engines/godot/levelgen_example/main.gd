extends Node2D
## Walk from the start to the final level. The nodes Run, Room and Map come from the addon.

const REACH := 12.0
const HELP := "Arrows or WASD walk. N starts the next world."

@onready var run: LevelgenRun = $Run
@onready var room: LevelgenRoom = $Room
@onready var player: CharacterBody2D = $Player
@onready var message: Label = $Hud/Bar/Message


func _ready() -> void:
	message.text = "There are no worlds yet. Generate some in the levelgen dock."
	room.entity_placed.connect(_label_exit)
	room.built.connect(_enter_room)
	run.key_collected.connect(_found_key)
	run.finished.connect(func() -> void: message.text = "You reached the final level. N starts the next world.")


func _physics_process(_delta: float) -> void:
	for marker in room.markers:
		if marker.visible and marker.global_position.distance_to(player.global_position) < REACH:
			if _touch(marker, marker.get_meta("entity")):
				return


func _unhandled_key_input(event: InputEvent) -> void:
	if run.world and event.is_pressed() and not event.is_echo() and event.keycode == KEY_N:
		var seeds := LevelgenPack.open(run.pack_folder).seeds
		run.start(seeds[(seeds.find(run.world.world_seed) + 1) % seeds.size()])


# Returns whether the player left the room.
func _touch(marker: Marker2D, entity: Dictionary) -> bool:
	match entity.type:
		"exit":
			if run.can_take(entity.to):
				return run.take(entity.to)
			message.text = "You need the %s key." % (run.keys_left()[0] if run.keys_left() else entity.lock)
		"key":
			run.collect(entity.name)
			marker.hide()
		"pickup":
			marker.hide()
	return false


func _enter_room(layout: Dictionary) -> void:
	$Player/Camera.limit_right = layout.width * room.art.tile_size
	$Player/Camera.limit_bottom = layout.height * room.art.tile_size
	player.global_position = room.to_global(room.spawn)
	$Player/Sprite.texture = room.art.texture_of(room.art.sprite({"type": "player"}))
	message.text = HELP
	_show_status()


func _found_key(key: String) -> void:
	message.text = "You found the %s key." % key
	_show_status()


func _show_status() -> void:
	$Hud/Bar/Title.text = "%s: %s, %s" % [run.level.id, run.level.type, run.level.biome]
	$Hud/Bar/Title.modulate = run.world.color(run.level.id)
	var keys := ", ".join(run.keys) if run.keys else "none"
	$Hud/Bar/Status.text = "Seed %s     Region %s     Keys: %s" % [run.world.world_seed, run.level.region, keys]


func _label_exit(marker: Marker2D, entity: Dictionary) -> void:
	if entity.type != "exit":
		return
	var label := Label.new()
	label.text = run.world.level(entity.to).type
	label.modulate = run.world.color(entity.to)
	label.add_theme_constant_override("outline_size", 6)
	label.add_theme_color_override("font_outline_color", Color.BLACK)
	label.scale = Vector2(0.5, 0.5)
	marker.add_child(label)
	label.position = Vector2(-label.get_minimum_size().x / 4, -21)
