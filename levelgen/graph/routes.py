"""Single routes of a wanted length: backward from the polygon, or forward from a start."""

import math
from collections.abc import Container, Iterator
from itertools import islice, pairwise

from ..geometry import Point, Polygon, distance
from ..geometry.positions import FINAL, Positions
from ..randomness import Stream

# Mirrors at right angles can be taken in either order, which gives a fork that costs a single level.
_RIGHT_ANGLE_WEIGHT = 8
_WALKS_TRIED = 4
# In tolerances: a point this near a mirror is not moved by it.
_CLEARANCE = 1000


def walk_backward(polygon: Polygon, stream: Stream) -> Iterator[tuple[int, Point]]:
    """Ever farther starts, each with the edge that mirrors it to the one before. The first leads into P.

    A mirror undoes itself, so this builds a route of any length without a search.
    """
    (x, y), corner = polygon.center, stream.integer(0, len(polygon.vertices) - 1)
    for vertex in (polygon.vertices[corner - 1], polygon.vertices[corner]):
        share = stream.uniform(0.05, 0.6)
        x, y = x + share * (vertex.x - x), y + share * (vertex.y - y)
    edge = None
    while True:
        outside = [nx * x + ny * y - offset for nx, ny, offset in polygon.lines]
        margin = max(-_CLEARANCE * polygon.tolerance, min(outside) / 2)
        edges = [other for other, amount in enumerate(outside) if amount <= margin]
        weights = [_RIGHT_ANGLE_WEIGHT if _at_right_angles(polygon, edge, other) else 1 for other in edges]
        edge = stream.weighted(edges, weights)
        nx, ny, _ = polygon.lines[edge]
        x, y = x - 2 * outside[edge] * nx, y - 2 * outside[edge] * ny
        yield edge, Point(x, y)


def promising_walk(polygon: Polygon, moves: int, stream: Stream) -> list[tuple[int, Point]]:
    """The steps of a route, first move first, that opens with a fork and has many right angles, if it can."""
    for _ in range(_WALKS_TRIED):
        steps = list(islice(walk_backward(polygon, stream), moves))[::-1]
        forks = [_at_right_angles(polygon, a, b) for (a, _), (b, _) in pairwise(steps)]
        if not forks or (forks[0] and 2 * sum(forks) >= len(forks)):
            break
    return steps


def follow(positions: Positions, start: int, edges: list[int]) -> list[int]:
    """The route that mirrors in `edges` in turn. `exits` names only one edge into P, so any will do there."""
    route = [start]
    while route[-1] != FINAL:
        exits = positions.exits(route[-1])
        wanted = edges[len(route) - 1 : len(route)]
        route.append(next((target for target, edge in exits.items() if edge in wanted), min(exits)))
    return route


def descend(
    positions: Positions, start: int, moves: int | None, stream: Stream, ends: Container[int], limit: int
) -> list[int]:
    """A path that keeps the pace for reaching P in `moves` moves, or else its own pace.

    It stops at one of `ends`, or after `limit` moves.
    """
    polygon = positions.polygon
    radius = polygon.diameter / 2
    whim = stream.random() * stream.random() * 2 * radius
    path, edge = [start], None
    while len(path) <= limit and (len(path) == 1 or path[-1] not in ends):
        exits = positions.exits(path[-1])
        left = (moves or 0) - len(path)
        here = distance(positions.points[path[-1]], polygon.center)
        goal = radius + (here - radius) * (left - 0.5) / (left + 0.5) if left > 0 else 0.0
        best, least = FINAL, math.inf
        for target, mirror in exits.items():
            miss = whim * (stream.random() - 0.5 * _at_right_angles(polygon, edge, mirror))
            if moves is not None:
                miss += abs(distance(positions.points[target], polygon.center) - goal)
                miss += 4 * radius * (target == FINAL and left > 0)
            if miss < least:
                best, least = target, miss
        edge = exits[best]
        path.append(best)
    return path


def _at_right_angles(polygon: Polygon, edge: int | None, other: int) -> bool:
    if edge is None:
        return False
    a, b = polygon.lines[edge], polygon.lines[other]
    return abs(a[0] * b[0] + a[1] * b[1]) < 1e-6
