"""The guarantees once more, with scipy's labeling and none of the package's own code."""

import math
from itertools import combinations

import numpy as np
from scipy import ndimage


def table(room):
    return np.array([list(row) for row in room.tiles])


def find(room, type):
    return [entity for entity in room.entities if entity.type == type]


def distance(first, second):
    return math.dist((first.x, first.y), (second.x, second.y))


def reached_by_a_wide_walker(floor, spawn):
    labels, _ = ndimage.label(floor[:-1, :-1] & floor[1:, :-1] & floor[:-1, 1:] & floor[1:, 1:])
    here = labels[max(spawn.y - 1, 0) : spawn.y + 1, max(spawn.x - 1, 0) : spawn.x + 1]
    blocks = np.pad(np.isin(labels, here[here > 0]), 1)
    return blocks[:-1, :-1] | blocks[1:, :-1] | blocks[:-1, 1:] | blocks[1:, 1:]


def floor_is_sound(room):
    floor = table(room) == "."
    reached = reached_by_a_wide_walker(floor, find(room, "spawn")[0])
    return ndimage.label(floor)[1] == 1 and all(reached[entity.y, entity.x] for entity in room.entities)


def assert_guarantees(room, brief):
    tiles = table(room)
    assert tiles.shape == (room.height, room.width)
    assert {*tiles[0], *tiles[-1], *tiles[:, 0], *tiles[:, -1]} == {"#"}
    [spawn], exits = find(room, "spawn"), find(room, "exit")
    assert floor_is_sound(room)
    assert (reached_by_a_wide_walker(tiles == ".", spawn) == (tiles == ".")).all()
    assert len({(entity.x, entity.y) for entity in room.entities}) == len(room.entities)
    assert [(entity.to, entity.lock) for entity in exits] == list(brief.exits)
    assert sorted(key.name for key in find(room, "key")) == sorted(brief.keys)
    assert all(max(abs(enemy.x - spawn.x), abs(enemy.y - spawn.y)) > 6 for enemy in find(room, "enemy"))
    assert all(distance(spawn, entity) >= 12 for entity in exits)
    assert all(distance(*pair) >= 6 for pair in combinations(exits, 2))
    assert room.mirrors
