@tool
class_name Levelgen
## What the addon's classes share. A call that fails returns null or false, and reports an error.

const NEWEST_VERSION := 1

## The message of the latest failure, for a game that wants to show it.
static var last_error := ""


static func fail(message: String) -> Variant:
	last_error = message
	push_error("levelgen: " + message)
	return null


## The content of one of levelgen's files, or null.
static func read_file(path: String, format: String, lists: PackedStringArray) -> Variant:
	var file := FileAccess.open(path, FileAccess.READ)
	if not file:
		return fail("cannot read %s: %s" % [path, error_string(FileAccess.get_open_error())])
	var json := JSON.new()
	if json.parse(file.get_as_text()) != OK:
		return fail("%s is not JSON in UTF-8: %s" % [path, json.get_error_message()])
	var data: Dictionary = json.data if json.data is Dictionary else {}
	if str(data.get("format")) != format or not data.get("version") is float or data.version < 1:
		return fail("%s is not a %s file" % [path, format])
	if data.version > NEWEST_VERSION:
		var message := "%s has format version %d, but this loader reads up to %d; update it with `levelgen plugin`"
		return fail(message % [path, data.version, NEWEST_VERSION])
	for list in lists:
		if not data.get(list) is Array:
			return fail("%s has no list of %s" % [path, list])
	return data


## The entry of a list that has this name, or an empty one.
static func named(list: Array, name: String) -> Dictionary:
	for entry: Dictionary in list:
		if entry.name == name:
			return entry
	return {}


## One step of a hash that is exact in a double, so that every loader gets the same numbers.
static func stir(number: int, byte: int) -> int:
	return (number + byte) * 48271 % 2147483647


static func seed_number(text: String) -> int:
	return Array(text.to_utf8_buffer()).reduce(stir, 1234567)
