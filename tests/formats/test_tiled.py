import itertools
import json
import shutil

import numpy as np
import pytest
import pytiled_parser
import pytmx
from PIL import Image

from levelgen.formats.export import export
from levelgen.rooms import tileset
from tests.engines.runtimes import in_browser, node_package, output_of
from tests.engines.worlds import AWKWARD, awkward_world, cut, short_world
from tests.support import tool

CLASSES = {".": "floor", "#": "wall", "O": "pillar", "~": "pit", "=": "cover"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Moved after the export, since nothing may depend on where it was written."""
    first = tmp_path_factory.mktemp("tiled") / "first"
    export(short_world(), first / "w.world")
    return first.rename(first.with_name("moved"))


def rasterized(path, *options):
    command = [tool("tmxrasterizer"), "--no-smoothing", *options, path, "out.png"]
    output_of(*command, folder=path.parent, QT_QPA_PLATFORM="offscreen", LC_ALL="C.UTF-8")
    return np.array(Image.open(path.parent / "out.png").convert("RGBA"))


def expected_pixels(world, level):
    look = tileset.look_of(world.settings, world.graph.nodes[level]["biome"])
    rows = tileset.tile_indices(world.room(level), look)
    return np.vstack([np.hstack([cut(tileset.png(), tileset.tile_box(t)[:3]) for t in row]) for row in rows])


@pytest.mark.parametrize("extension", ["tmx", "tmj"])
def test_tiled_draws_the_tiles_and_each_entity_on_its_own(folder, extension):
    world = short_world()
    level = next(source for source, _, lock in world.graph.edges(data="lock") if lock)
    path = folder / f"w-{level}.{extension}"
    assert np.array_equal(rasterized(path, "--show-layer", "tiles"), expected_pixels(world, level))
    drawn = rasterized(path, "--show-layer", "entities")
    for e in world.room(level).entities:
        index = tileset.sprite_index(e.type, "exit_locked" if e.lock else e.name)
        sprite, place = (
            cut(tileset.png(), tileset.tile_box(index)[:3]),
            drawn[16 * e.y :, 16 * e.x :][:16, :16],
        )
        opaque = sprite[..., 3] == 255
        assert np.array_equal(place[opaque], sprite[opaque]) and np.array_equal(
            place[..., 3], sprite[..., 3]
        ), e


def test_tiled_draws_the_world_as_the_map_lies(folder):
    world, picture = short_world(), rasterized(folder / "w.world", "--show-layer", "tiles")
    maps = pytiled_parser.parse_world(folder / "w.world").maps
    corners = {entry.map_file.stem.removeprefix("w-"): entry.coordinates for entry in maps}
    assert list(corners) == list(world.graph)
    for level, (x, y) in corners.items():
        assert np.array_equal(picture[y : y + 512, x : x + 768], expected_pixels(world, level)), level
    for a, b in itertools.permutations(world.graph, 2):
        for axis, name in enumerate("xy"):
            if world.graph.nodes[a]["map"][name] + 0.05 < world.graph.nodes[b]["map"][name]:
                assert corners[a][axis] < corners[b][axis]


def test_pytmx_reads_collision_entities_and_exits(folder):
    world = short_world()
    for level, node in world.graph.nodes(data=True):
        tiled, room = pytmx.TiledMap(str(folder / f"w-{level}.tmx")), world.room(level)
        facts = [tiled.properties[name] for name in ("level", "level_type", "biome", "difficulty", "final")]
        assert facts == [level, node["type"], node["biome"], node["difficulty"], level == world.final]
        for y, x in np.ndindex(room.height, room.width):
            tile, solid = tiled.get_tile_properties(x, y, 0), room.tiles[y][x] != "."
            shapes = [(box.x, box.y, box.width, box.height) for box in tile.get("colliders", ())]
            assert (tile["type"], tile["collides"]) == (CLASSES[room.tiles[y][x]], solid)
            assert shapes == [(0, 0, 16, 16)] * solid
        entities = tiled.get_layer_by_name("entities")
        assert [(o.type, o.x / 16, o.y / 16) for o in entities] == [(e.type, e.x, e.y) for e in room.entities]
        exits = {o.properties["map"]: o.properties["lock"] or "" for o in entities if o.type == "exit"}
        assert exits == {f"w-{target}.tmx": link["lock"] for target, link in world.graph[level].items()}
        ends = [
            [(p.x / 16 - 0.5, p.y / 16 - 0.5) for p in o.points] for o in tiled.get_layer_by_name("mirrors")
        ]
        assert ends == [[(m.start.x, m.start.y), (m.end.x, m.end.y)] for m in room.mirrors]


def test_pytiled_parser_finds_the_same_in_both_formats_and_exits_stay_in_theirs(folder):
    def summary(path):
        tiled = pytiled_parser.parse_map(path)
        tiles, *others = tiled.layers
        objects = [o for layer in others for o in layer.tiled_objects]
        for target in (o.properties.pop("map") for o in objects if o.class_ == "exit"):
            assert target.suffix == path.suffix and (folder / target).exists()
        assert all(o.class_ for o in objects)
        classes = {number: tile.class_ for number, tile in tiled.tilesets[1].tiles.items()}
        return (
            tiled.properties,
            tiles.data,
            classes,
            [(o.id, o.class_, o.name, o.coordinates, o.properties) for o in objects],
        )

    for level in short_world().graph:
        assert summary(folder / f"w-{level}.tmx") == summary(folder / f"w-{level}.tmj")


PHASER_PAGE = """<!doctype html><script src="phaser.min.js"></script><script>
new Phaser.Game({ type: Phaser.CANVAS, banner: false, audio: { noAudio: true }, scene: {
  preload() {
    this.load.tilemapTiledJSON("room", "w-L0.tmj").image("levelgen", "w-tiles.png");
  },
  create() {
    const map = this.make.tilemap({ key: "room" });
    const layer = map.createLayer("tiles", map.addTilesetImage("levelgen"));
    layer.setCollisionByProperty({ collides: true });
    layer.layer.data.forEach((row) => console.log(row.map((tile) => (tile.collides ? "#" : ".")).join("")));
    const spawn = map.findObject("entities", (object) => object.type === "spawn");
    console.log(spawn.x / 16, spawn.y / 16 - 1);
    console.log("DONE");
  },
}});
</script>"""


def test_phaser_reads_the_json_map(folder):
    shutil.copy(node_package("phaser") / "dist/phaser.min.js", folder)
    (folder / "index.html").write_text(PHASER_PAGE)
    room = short_world().room("L0")
    spawn = next(entity for entity in room.entities if entity.type == "spawn")
    walls = ["".join("." if tile == "." else "#" for tile in row) for row in room.tiles]
    assert in_browser(folder, "index.html") == [*walls, f"{spawn.x} {spawn.y}"]


@pytest.mark.parametrize("name", ["世界 🎲 'a' & b#c%20.d", 'a:b "<c>?\\'])
def test_awkward_text_survives_tiled_itself(name, tmp_path):
    program, world = tool("tiled"), awkward_world()
    level = next(level for level, kind in world.graph.nodes(data="type") if kind == AWKWARD)
    written = export(world, tmp_path / f"{name}.world")
    assert {path.parent for path in written} == {tmp_path}
    maps = [path for path in written if path.stem.endswith(f"-{level}")]
    assert len(maps) == 2
    for path in maps:
        assert np.array_equal(rasterized(path, "--show-layer", "tiles"), expected_pixels(world, level))
        home = dict.fromkeys(["HOME", "XDG_CONFIG_HOME"], str(tmp_path))
        command = [program, "--export-map", "json", path, "again.json"]
        output_of(*command, folder=tmp_path, QT_QPA_PLATFORM="offscreen", LC_ALL="C.UTF-8", **home)
        again = json.loads((tmp_path / "again.json").read_bytes())
        properties = {entry["name"]: entry["value"] for entry in again["properties"]}
        assert properties["seed"] == properties["level_type"] == AWKWARD
        objects = again["layers"][2]["objects"]
        assert (AWKWARD, AWKWARD[::-1]) in [(o.get("type", o.get("class")), o["name"]) for o in objects]
        targets = [p["value"] for o in objects for p in o.get("properties", ()) if p["name"] == "map"]
        assert targets and all((tmp_path / target).exists() for target in targets)


def test_tiled_draws_a_users_tileset_with_margin_and_spacing(tmp_path):
    colors = {".": (0, 200, 0, 255), "#": (200, 0, 0, 255)}
    picture = Image.new("RGBA", (2 + 3 * 8 + 2 * 1 + 2, 12), "white")
    picture.paste(colors["#"], (11, 2, 19, 10))
    picture.paste(colors["."], (20, 2, 28, 10))
    picture.save(tmp_path / "art.png")
    (tmp_path / "art.tsx").write_text(
        '<tileset tilewidth="8" tileheight="8" margin="2" spacing="1"><image source="art.png"/>'
        '<tile id="1" type="wall"/><tile id="2" class="Floor"/></tileset>'
    )
    export(short_world(), tmp_path / "out/w.world", tileset=tmp_path / "art.tsx")
    expected = np.array(
        [[colors.get(tile, colors["#"]) for tile in row] for row in short_world().room("L0").tiles]
    )
    drawn = rasterized(tmp_path / "out/w-L0.tmx", "--show-layer", "tiles")
    assert np.array_equal(drawn, expected.repeat(8, axis=0).repeat(8, axis=1))
    boxes = pytmx.TiledMap(str(tmp_path / "out/w-L0.tmx")).get_layer_by_name("entities")
    assert [(o.x / 8, o.y / 8, o.gid) for o in boxes] == [
        (e.x, e.y, 0) for e in short_world().room("L0").entities
    ]
