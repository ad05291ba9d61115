"""Cuts the alcoves in which the spawn and the exits stand."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

from .grid import Tile, Tiles
from .guarantees import EXIT_DISTANCE, EXIT_SPACING, apart
from .plan import Crowded
from .site import Site

Door = tuple[Tile, Tile]  # Its tile, and the step that leads out of the room.


def cut_entrance(site: Site) -> None:
    grid, row = site.grid, site.plan.entrance_row
    ahead = grid.shrink(site.floor) & grid.box(0, row, grid.width, row)
    if not ahead:
        raise Crowded
    site.spawn = max(grid.first(ahead)[0] - 1 - site.plan.alcove_depth, 1), row
    _cut(site, (site.spawn, (-1, 0)))
    site.put("spawn", site.spawn)


def cut_exits(site: Site, doors: Sequence[Door], exits: Sequence[tuple[str, str]]) -> None:
    """Gives the doors to the exits from top to bottom, as the lanes of the map run."""
    in_order = sorted(doors, key=lambda door: (door[0][1], door[0][0] * -door[1][1]))
    for door, (target, lock) in zip(in_order, exits, strict=True):
        _cut(site, door)
        site.put("exit", door[0], to=target, lock=lock)


def _cut(site: Site, door: Door) -> None:
    (x, y), (dx, dy) = door
    grid, depth = site.grid, site.plan.alcove_depth

    def stretch(length: int) -> Tiles:
        (left, right), (top, bottom) = sorted((x, x - dx * length)), sorted((y, y - dy * length))
        return grid.box(left - abs(dy), top - abs(dx), right + abs(dy), bottom + abs(dx))

    site.floor |= stretch(depth)
    site.reserved |= stretch(depth + 1)
    site.ways |= stretch(depth + 3)


def choose_doors(site: Site, count: int) -> list[Door]:
    """Spreads the exits over the far side of the room, in the middles of walls where it can."""
    candidates = _candidates(site) if count else []
    chosen: list[Door] = []
    for x, y in _targets(site, count):
        if not candidates:
            raise Crowded
        _, door = min(
            (abs(door[0][0] - x) + abs(door[0][1] - y) + 2 * penalty, door) for penalty, door in candidates
        )
        chosen.append(door)
        candidates = [entry for entry in candidates if apart(entry[1][0], door[0], EXIT_SPACING)]
    return chosen


def _targets(site: Site, count: int) -> list[Tile]:
    """Points at equal steps along the top, right and bottom, the middle ones first."""
    reach, right = site.plan.reach, site.plan.right
    span = min(count * max(site.plan.unit * 3 // 2, EXIT_SPACING + 2), 2 * reach + site.plan.length * 3 // 2)
    steps = sorted((int(span * (2 * place + 1 - count) / (2 * count)) for place in range(count)), key=abs)
    return [(right - max(abs(step) - reach, 0), max(-reach, min(reach, step))) for step in steps]


def _candidates(site: Site) -> list[tuple[int, Door]]:
    """Every door that fits in a straight wall, with a penalty: 0 in the middle of a chamber's far wall."""
    grid, depth = site.grid, site.plan.alcove_depth
    near_floor = grid.grow(site.floor)
    chambers = reduce(or_, (chamber.tiles for chamber in site.plan.chambers))
    candidates = []
    for dx, dy in ((1, 0), (0, -1), (0, 1)):
        doors = grid.shift(grid.shrink(site.floor), dx * (depth + 1), dy * (depth + 1))
        # The alcove needs solid wall on both sides and behind.
        crowded = site.floor | grid.shift(site.floor, dy, dx) | grid.shift(site.floor, -dy, -dx)
        crowded |= grid.shift(crowded, dy, dx) | grid.shift(crowded, -dy, -dx)
        crowded |= grid.shift(crowded, -dx, -dy) | (near_floor if depth > 1 else 0)
        tiles = set(grid.each(doors & ~crowded))
        for x, y in tiles:
            if (x - abs(dy), y - abs(dx)) not in tiles:
                wall = [(x, y)]
                while (following := (wall[-1][0] + abs(dy), wall[-1][1] + abs(dx))) in tiles:
                    wall.append(following)
                in_passage = not chambers & grid.tile(x - dx * depth, y - dy * depth)
                flaw = 2 * abs(dy) + 3 * in_passage
                candidates += [
                    (flaw + min(abs(2 * place + 1 - len(wall)) // 2, 3), (tile, (dx, dy)))
                    for place, tile in enumerate(wall)
                    if apart(tile, site.spawn, EXIT_DISTANCE)
                ]
    return candidates
