extends CharacterBody2D

const SPEED := 130.0


func _physics_process(_delta: float) -> void:
	var direction := Input.get_vector("ui_left", "ui_right", "ui_up", "ui_down")
	direction += Vector2(_held(KEY_D) - _held(KEY_A), _held(KEY_S) - _held(KEY_W))
	velocity = direction.limit_length() * SPEED
	move_and_slide()


func _held(key: Key) -> int:
	return int(Input.is_physical_key_pressed(key))
