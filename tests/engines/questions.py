"""What every loader is asked, a line each, and what Python answers. The scripts in drivers/ answer too."""

import json
import shutil
from pathlib import Path
from typing import NamedTuple

import levelgen
from levelgen.formats.pack import Pack, write_pack
from levelgen.randomness import Stream
from levelgen.rooms import tileset
from levelgen.settings.keys import KEY_COLORS
from tests.engines.worlds import AWKWARD, awkward_world, locks_on, routes, short_world

STORED = Path(__file__).parent / "stored"
SQUARE = "-0.5,0.5 0.5,0.5 0.5,-0.5 -0.5,-0.5"


class Question(NamedTuple):
    topic: str
    words: tuple
    #: The fields of the answer, or a part of the message that refuses it.
    answer: list | str
    slack: float = 1e-9


def ask_in(folder):
    """Writes questions.txt and the files that it mentions."""
    worlds = [short_world("7"), short_world("8"), awkward_world()]
    write_pack(folder / "pack", worlds)
    shutil.copytree(STORED / "pack-1", folder / "pack-1")
    files = [
        f"pack/{entry['file']}" for entry in json.loads((folder / "pack/index.json").read_bytes())["worlds"]
    ]
    questions = [*_picks(folder), *_geometry(), *_refusals(folder, files[0], worlds[0])]
    for file, world in zip(files, worlds, strict=True):
        questions += _about(file, world)
    questions += _as_saved(folder, files[2], worlds[2])
    questions += _about("pack-1/world-1.json", Pack(folder / "pack-1")[0], "stored")
    lines = ["\t".join(map(str, question.words)) for question in questions]
    (folder / "questions.txt").write_bytes("\n".join(lines).encode())
    return questions


def _picks(folder):
    pack = Pack(folder / "pack")
    for seed in ["7", "8", AWKWARD, "", "07", "é", "🎲", "世界", "x" * 300, *map(str, range(9, 15))]:
        yield Question("picks", ("pick", "pack", seed), [pack.pick(seed).seed])


def _about(file, world, topic=""):
    ways = sorted(routes(world), key=lambda route: len(locks_on(world, route)))
    for route in ways[:3] + ways[-3:]:
        for mode in ("auto", "manual"):
            yield Question(topic or "routes", ("route", file, mode, *route[1:]), _route(world, route, mode))
    for level, node in world.graph.nodes(data=True):
        color = next(kind.color for kind in world.settings.types if kind.name == node["type"])
        facts = [node["region"], node["region"], color.lower(), ",".join(world.open_exits(level))]
        yield Question(
            topic or "levels", ("level", file, level), facts + _moves(world.polygon, node["position"])
        )
    locked = [source for source, _, lock in world.graph.edges(data="lock") if lock]
    special = [
        level for level, node in world.graph.nodes(data=True) if node["keys"] or node["type"] == AWKWARD
    ]
    one_of_each_biome = {biome: level for level, biome in world.graph.nodes(data="biome")}
    for level in dict.fromkeys([*locked, *special, *one_of_each_biome.values()]):
        yield Question(topic or "rooms", ("room", file, level), _room(world, level))


def _route(world, route, mode):
    fields, keys = [], []
    for level in route:
        node = world.graph.nodes[level]
        new = [key for key in node["keys"] if key not in keys]
        keys += new
        exits = ",".join(world.open_exits(level, keys))
        before_collecting = "" if new and mode == "manual" else exits
        fields += [
            level,
            node["type"],
            before_collecting,
            ",".join(keys),
            exits,
            str(level == world.final).lower(),
        ]
    return [*fields, ",".join(route)]


def _room(world, level):
    room, look = world.room(level), tileset.look_of(world.settings, world.graph.nodes[level]["biome"])
    fields = [",".join(str(tile) for row in tileset.tile_indices(room, look) for tile in row)]
    for e in room.entities:
        sprite = tileset.sprite_index(e.type, "exit_locked" if e.lock else e.name)
        fields += [e.type, e.name, e.x, e.y, e.to, e.lock, sprite, KEY_COLORS.get(e.lock, "#ffffff")]
    return fields + [
        n for mirror in room.mirrors for n in (mirror.start.x, mirror.start.y, mirror.end.x, mirror.end.y)
    ]


def _moves(polygon, point):
    return [number for move in polygon.moves(point) for number in (move.edge, *move.point)]


def _text(*points):
    return " ".join(f"{x!r},{y!r}" for x, y in points)


def _polygons():
    pentagon = [(0, 0), (0, 2), (1, 3), (3, 2), (3, 0)]
    shapes = [
        pentagon,
        pentagon[::-1],
        [(1, 0), (2, 0), (2, 0), (2, 1), (2, 2), (0, 2), (0, 0), (1, 0)],  # Repeated and collinear points.
        *([(x * scale, y * scale) for x, y in pentagon] for scale in (1e-6, 1e6)),
        [(x + 1e7, y - 1e7) for x, y in pentagon],
    ]
    yield from ((_text(*points), levelgen.Polygon(points)) for points in shapes)
    yield from ((str(sides), levelgen.Polygon.regular(sides)) for sides in (3, 7, 40))


def _geometry():
    stream = Stream("loaders")
    for text, polygon in _polygons():
        (x, y), reach, slack = polygon.center, 4 * polygon.diameter, 100 * polygon.tolerance
        points = [(x + stream.uniform(-reach, reach), y + stream.uniform(-reach, reach)) for _ in range(12)]
        # On an edge's line far from the polygon, just within the tolerance, and just past it.
        (a, b, *_), (nx, ny, _) = polygon.vertices, polygon.lines[0]
        gaps = [share * polygon.tolerance for share in (0, 0.8, 1.2)]
        edgy = [(a.x + 3 * (b.x - a.x) + gap * nx, a.y + 3 * (b.y - a.y) + gap * ny) for gap in gaps]
        for point in [*points, *edgy, a, polygon.center]:
            answer = [polygon.region(point), *_moves(polygon, point)]
            yield Question("regions", ("point", text, _text(point)), answer, slack)
        for seed, start in zip(("", "7", AWKWARD), points, strict=False):
            edges = polygon.violated(start)[-1:]
            answer = _walk(polygon, start, seed, edges)
            yield Question("walks", ("walk", text, _text(start), seed, *edges), answer, slack)
    far = _walk(levelgen.Polygon.parse("square"), (3000, -2000), "far", [])
    yield Question("walks", ("walk", SQUARE, "3000,-2000", "far"), far)


def _walk(polygon, start, seed, edges):
    """The computer's choices follow the rule in docs/engines/packs.md."""
    walk, number = levelgen.Walk(polygon, start), 1234567
    for byte in seed.encode():
        number = (number + byte) * 48271 % 2147483647
    taken = [walk.step(edge).edge for edge in edges]
    while not walk.finished:
        number = (number + 1) * 48271 % 2147483647
        taken.append(walk.step(walk.moves[number % len(walk.moves)]).edge)
    return [",".join(map(str, taken)), walk.steps, "P", *walk.position]


def _as_saved(folder, file, world):
    """The same world, after an editor or another program has saved it."""
    text, route = (folder / file).read_text(encoding="utf-8"), next(routes(world))
    with_extras = {"mine": [None, True, False, -1.5e-7, {}, [], "/\b\f\n\r\t"], **json.loads(text)}
    copies = {
        "bom.json": text.replace("\n", "\r\n").encode("utf-8-sig"),
        "escaped.json": json.dumps(with_extras, indent="\t", sort_keys=True).replace("/", "\\/").encode(),
    }
    special = next(level for level, kind in world.graph.nodes(data="type") if kind == AWKWARD)
    for name, data in copies.items():
        (folder / name).write_bytes(data)
        yield Question("saved", ("route", name, "auto", *route[1:]), _route(world, route, "auto"))
        yield Question("saved", ("room", name, special), _room(world, special))


def _refusals(folder, file, world):
    document = json.loads((folder / file).read_bytes()) | {"rooms": []}
    index = {"format": "levelgen-pack", "version": 1, "worlds": []}
    broken = {
        "newer.json": json.dumps({"format": "levelgen-world", "version": 2}),
        "newer/index.json": json.dumps(index | {"version": 3}),
        "empty/index.json": json.dumps(index),
        "escape/index.json": json.dumps(index | {"worlds": [{"seed": "7", "file": f"../{file}"}]}),
        "cut.json": json.dumps(document)[:-40],
        "nothing.json": "",
        "list.json": "[]",
        "bare.json": json.dumps({"format": "levelgen-world", "version": 1}),
        "no-rooms.json": json.dumps(document),
        "lost.json": json.dumps(document | {"final": "L999"}),
    }
    for name, text in broken.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    refusals = {
        ("level", "newer.json", "L0"): "newer.json has format version 2, but this loader reads up to 1",
        ("pick", "newer", "7"): "index.json has format version 3, but this loader reads up to 1",
        ("pick", "empty", "7"): "lists no worlds",
        ("pick", "escape", "7"): "which is not in the pack",
        ("level", "cut.json", "L0"): "cut.json is not JSON",
        ("level", "nothing.json", "L0"): "nothing.json is not JSON",
        ("level", "list.json", "L0"): "is not a levelgen-world file",
        ("level", "pack/index.json", "L0"): "is not a levelgen-world file",
        ("level", "bare.json", "L0"): "has no list of polygon",
        ("level", "lost.json", "L0"): "refers to L999, which is not a level",
        ("level", file, "constructor"): "has no level constructor",
        ("room", "no-rooms.json", "L0"): "without --no-rooms",
        ("route", file, "auto", world.final): f"L0 has no open exit to {world.final}",
        ("point", "0,0 1,1", "5,5"): "from 3 to 1000 points",
        ("point", "1001", "5,5"): "from 3 to 1000 points",
        ("walk", SQUARE, "5,5", "", "2"): "edge 2 is no legal move from C1",
        ("walk", SQUARE, "0,0", "", "0"): "the walk is over",
        ("walk", SQUARE, "1e15,0", ""): "within 1e12 diameters",
    }
    star, spike = _text(*levelgen.Polygon.regular(5).vertices * 2).split()[::2], "0,0 3,0 2,0 2,2 0,2"
    for points in ("0,0 2,1 4,0 2,4", "0,0 1,1 2,2", "1,1 1,1 1,1", "0,0 1,1 1,0 0,1", " ".join(star), spike):
        refusals["point", points, "5,5"] = "must be convex"
    for words, message in refusals.items():
        yield Question("refusals", words, message)
    yield from _shut_doors(file, world)


def _shut_doors(file, world):
    shut = {}
    for route in routes(world):
        for moves, level in enumerate(route):
            keys = [key for passed in route[:moves] for key in world.graph.nodes[passed]["keys"]]
            for target in sorted(set(world.graph[level]) - set(world.open_exits(level, keys))):
                shut[level, target] = route[1 : moves + 1]
    for (level, target), way in shut.items():
        yield Question(
            "locks", ("route", file, "auto", *way, target), f"{level} has no open exit to {target}"
        )
