"""Polygons from a seed, of the kind whose routes merge."""

from ..geometry import Point, Polygon, direction, distance
from ..randomness import Stream

_SHORTEST_EDGE = 0.3


def seeded_polygon(stream: Stream) -> Polygon:
    """Five to eight edges around the origin.

    Routes merge when the angles between edges are simple fractions of a turn, so the normals are multiples of
    45° or of 30°. They merge more often still when edges touch one circle, so most do.
    """
    while True:
        steps = 8 if stream.chance(0.6) else 12
        chosen = sorted(stream.shuffled(range(steps))[: stream.weighted((5, 6, 7, 8), (2, 3, 3, 2))])
        if any((b - a) % steps > steps / 3 for a, b in zip(chosen, chosen[1:] + chosen[:1], strict=True)):
            continue
        tilt = stream.integer(0, 23) / 24
        normals = [direction(tilt - step / steps) for step in chosen]
        lines = [(normal, 1.0 if stream.chance(0.7) else stream.uniform(0.8, 1.25)) for normal in normals]
        corners = [_meeting(*lines[index - 1], *line) for index, line in enumerate(lines)]
        edges = zip(corners, corners[1:] + corners[:1], normals, strict=True)
        if all((b.x - a.x) * normal.y - (b.y - a.y) * normal.x > _SHORTEST_EDGE for a, b, normal in edges):
            return Polygon(corners)


def turned_to(polygon: Polygon, old: Point, new: Point) -> Polygon:
    """The polygon turned and scaled about the origin, by as much as takes `old` to `new`."""
    size = distance(old, (0, 0)) * distance(old, (0, 0))
    cosine, sine = (old.x * new.x + old.y * new.y) / size, (old.x * new.y - old.y * new.x) / size
    return Polygon((x * cosine - y * sine, x * sine + y * cosine) for x, y in polygon.vertices)


def _meeting(a: Point, a_offset: float, b: Point, b_offset: float) -> Point:
    determinant = a.x * b.y - a.y * b.x
    return Point(
        (a_offset * b.y - b_offset * a.y) / determinant, (a.x * b_offset - b.x * a_offset) / determinant
    )
