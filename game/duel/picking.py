"""Which position a direction or the pointer means."""

import math
from collections.abc import Mapping

from levelgen import Point

from ..shell.box import XY


def toward(spots: Mapping[Point, XY], current: Point, direction: XY) -> Point:
    """The nearest spot that way. Where there is none, it wraps round to the far side."""
    (x, y), (dx, dy) = spots[current], direction
    costs = {}
    for point, (px, py) in spots.items():
        along, across = (px - x) * dx + (py - y) * dy, abs((px - x) * dy - (py - y) * dx)
        if along > 0.01:
            costs[point] = along + 2 * across
    if costs:
        return min(costs, key=costs.__getitem__)
    return min(spots, key=lambda point: (point == current, spots[point][0] * dx + spots[point][1] * dy))


def under(spots: Mapping[Point, XY], pointer: XY, reach: float) -> Point | None:
    nearest = min(spots, key=lambda point: math.dist(spots[point], pointer), default=None)
    return nearest if nearest is not None and math.dist(spots[nearest], pointer) <= reach else None
