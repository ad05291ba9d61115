"""Worlds that the tests of exports and loaders share. They are cached: do not change them."""

import io
from functools import cache
from itertools import pairwise

import networkx as nx
import numpy as np
from PIL import Image

import levelgen

AWKWARD = "../\"a\" <b>&'c' \\d %s $(e) ]] 🎲 世界 Ж"


@cache
def short_world(seed="7"):
    return levelgen.generate(seed=seed, preset="short", locks=2)


@cache
def awkward_world():
    """Its seed, a type, an entity and its biomes have names that could be taken for markup or for paths."""
    contents = [{"type": AWKWARD, "names": [AWKWARD[::-1]]}]
    return levelgen.generate(
        seed=AWKWARD,
        preset="short",
        room_size=(31, 22),
        types=[{"name": AWKWARD, "at_least": 2, "color": "#12abef", "contents": contents}],
        preset_biomes=False,
        biomes=[{"name": AWKWARD, "color": "#e0c25f"}, {"name": "ruins", "look": "tide"}],
    )


def routes(world, level=None, keys=()):
    """Every way from the start to the final level that the locks allow."""
    level = level or world.start
    keys = (*keys, *world.graph.nodes[level]["keys"])
    if level == world.final:
        yield (level,)
    for target in world.open_exits(level, keys):
        yield from ((level, *rest) for rest in routes(world, target, keys))


def locks_on(world, route):
    return [lock for link in pairwise(route) if (lock := world.graph.edges[link]["lock"])]


def way_through(world, level, target):
    """Tile by tile from the spawn, past the keys and clear of the other exits, to the exit for `target`."""
    room = world.room(level)
    floor = nx.grid_2d_graph(room.width, room.height)
    floor.remove_nodes_from([(x, y) for x, y in floor if room.tiles[y][x] != "."])
    floor.remove_nodes_from((e.x, e.y) for e in room.entities if e.type == "exit" and e.to != target)
    kinds = ("spawn", "key", "exit")
    stops = [(e.x, e.y) for kind in kinds for e in room.entities if e.type == kind and e.to in ("", target)]
    return [tile for leg in pairwise(stops) for tile in nx.shortest_path(floor, *leg)]


def cut(png, box):
    x, y, size = box
    return _pixels(png)[y : y + size, x : x + size]


def tile_picture(world, level, sheet):
    """The RGBA pixels of a room's tiles."""
    rows = sheet.tiles(world, level)
    return np.vstack(
        [np.hstack([cut(sheet.png, (*sheet.corner(t), sheet.tile_size)) for t in row]) for row in rows]
    )


@cache
def _pixels(png):
    return np.array(Image.open(io.BytesIO(png)).convert("RGBA"))


def snapshot(folder):
    """Every file and folder below `folder`, hidden ones too."""
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_bytes() for p in folder.rglob("*")}
