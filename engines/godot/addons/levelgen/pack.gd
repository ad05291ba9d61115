@tool
class_name LevelgenPack
extends RefCounted
## A folder of worlds with an index. Worlds are read when they are asked for.

const DEFAULT_FOLDER := "res://worlds"

var seeds: PackedStringArray
var _files: PackedStringArray


static func open(folder := DEFAULT_FOLDER) -> LevelgenPack:
	var path := folder.path_join("index.json")
	var index: Variant = Levelgen.read_file(path, "levelgen-pack", ["worlds"])
	if index == null:
		return null
	var pack := LevelgenPack.new()
	for entry: Dictionary in index.worlds:
		var file := str(entry.get("file", ""))
		if not file.is_valid_filename():
			return Levelgen.fail("%s lists %s, which is not in the pack" % [path, file])
		pack.seeds.append(str(entry.get("seed", "")))
		pack._files.append(folder.path_join(file))
	return pack if pack.seeds else Levelgen.fail("%s lists no worlds" % path)


## The world with this seed, or else one that the seed chooses. Every loader picks the same one.
func pick(world_seed: String) -> LevelgenWorld:
	var place := seeds.find(world_seed)
	return LevelgenWorld.open(_files[place if place >= 0 else Levelgen.seed_number(world_seed) % seeds.size()])
