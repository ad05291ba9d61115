"""Rooms, beside python-tcod's BSP dungeon.

The rival splits a 48×32 area with `tcod.bsp.BSP.split_recursive`, then carves a room into each leaf and a
bent corridor between each pair of siblings, in a numpy array. levelgen builds the rooms of default worlds,
complete with entities and mirrors; the time to generate the level graphs is left out, and no room is built
twice from one seed. Solved chamber shapes stay cached between rooms, as they do in use. Each figure is the
best mean of several rounds, in processor time. Ten times the area is 152×101.

The quality figures build 10,000 rooms of default worlds, check each one, and compare their tiles.
"""

import itertools
import random
import time
from collections.abc import Callable, Iterator

import numpy as np
import tcod.bsp
import tcod.random

import levelgen
from levelgen.rooms import build_room, check_room
from levelgen.world import room_brief

from .harness import Figure, best_times

QUALITY_ROOMS = 10_000


def tcod_dungeon(seed: int, width: int = 48, height: int = 32) -> np.ndarray:
    floor = np.zeros((height, width), np.uint8)
    draws = random.Random(seed)
    root = tcod.bsp.BSP(0, 0, width, height)
    root.split_recursive(5, 6, 6, 1.5, 1.5, seed=tcod.random.Random(seed=seed))
    centers = {}
    for node in root.post_order():
        if node.children:
            (ax, ay), (bx, by) = centers[node], _ = [centers[child] for child in node.children]
            floor[ay, min(ax, bx) : max(ax, bx) + 1] = 1
            floor[min(ay, by) : max(ay, by) + 1, bx] = 1
        else:
            wide, tall = draws.randint(3, node.width - 2), draws.randint(3, node.height - 2)
            x = node.x + draws.randint(1, node.width - wide - 1)
            y = node.y + draws.randint(1, node.height - tall - 1)
            floor[y : y + tall, x : x + wide] = 1
            centers[node] = x + wide // 2, y + tall // 2
    return floor


def _room_builder(room_size: tuple[int, int]) -> tuple[Callable[[], object], int]:
    worlds = [levelgen.generate(seed=seed, room_size=room_size) for seed in range(3)]
    jobs = [(world, room_brief(world, level)) for world in worlds for level in world.graph]
    seeds = itertools.count()
    return lambda: [
        build_room(str(next(seeds)), world.settings, world.polygon, brief) for world, brief in jobs
    ], len(jobs)


def _quality() -> Iterator[Figure]:
    worlds = (levelgen.generate(seed=seed) for seed in itertools.count())
    levels = ((world, level) for world in worlds for level in world.graph)
    failures, layouts = 0, set()
    for world, level in itertools.islice(levels, QUALITY_ROOMS):
        room = world.room(level)
        failures += bool(check_room(room, room_brief(world, level)))
        layouts.add(room.tiles)
    yield Figure("rooms that fail their check, of 10,000", failures, at_most=0)
    yield Figure("rooms with the tiles of another, of 10,000", QUALITY_ROOMS - len(layouts), at_most=0)


def measure() -> Iterator[Figure]:
    (usual, count), (large, large_count) = _room_builder((48, 32)), _room_builder((152, 101))
    times = best_times(
        lambda: [tcod_dungeon(seed) for seed in range(500)], usual, large, rounds=3, clock=time.process_time
    )
    rival, room, large_room = (
        total / runs for total, runs in zip(times, (500, count, large_count), strict=True)
    )
    detail = f"{room * 1e3:.2f} ms against {rival * 1e3:.2f} ms"
    yield Figure("a 48×32 room, in times tcod's BSP dungeon", room / rival, at_most=25, detail=detail)
    detail = f"{large_room * 1e3:.1f} ms"
    yield Figure(
        "a room of ten times the area, in times a 48×32 one", large_room / room, at_most=15, detail=detail
    )
    yield from _quality()
