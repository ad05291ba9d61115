"""Polygons from a seed, of the kind whose routes merge."""

from ..geometry import Point, Polygon, direction, distance
from ..randomness import Stream

# Weights by the directions that normals may take and the number of sides. Many sides at 30° merge poorly.
_FAMILIES = {(8, 5): 3, (8, 6): 6, (8, 7): 5, (8, 8): 3, (12, 5): 3, (12, 6): 2}


def seeded_polygon(stream: Stream) -> Polygon:
    """Five to eight edges that touch one circle round the origin, with normals at multiples of 45° or 30°.

    Such mirrors generate few different motions, so routes keep merging. Other polygons merge mostly near
    the end, which makes a map that is a corridor and then a fan.
    """
    while True:
        steps, sides = stream.weighted(list(_FAMILIES), list(_FAMILIES.values()))
        right_angles = list(range(0, steps, steps // 4))[: 4 if stream.chance(0.7) else 2]
        others = stream.shuffled(step for step in range(steps) if step not in right_angles)
        chosen = sorted((right_angles + others)[:sides])
        if all((step - chosen[index - 1]) % steps <= steps / 3 for index, step in enumerate(chosen)):
            tilt, radius = stream.integer(0, 23) / 24, stream.uniform(0.8, 1.25)
            normals = [direction(tilt - step / steps) for step in chosen]
            return Polygon(
                _corner(normals[index - 1], normal, radius) for index, normal in enumerate(normals)
            )


def turned_to(polygon: Polygon, old: Point, new: Point) -> Polygon:
    """The polygon turned and scaled about the origin, by as much as takes `old` to `new`."""
    size = distance(old, (0, 0)) * distance(old, (0, 0))
    cosine, sine = (old.x * new.x + old.y * new.y) / size, (old.x * new.y - old.y * new.x) / size
    return Polygon((x * cosine - y * sine, x * sine + y * cosine) for x, y in polygon.vertices)


def _corner(a: Point, b: Point, radius: float) -> Point:
    """Where the circle's tangents with these two normals meet."""
    scale = radius / (1 + a.x * b.x + a.y * b.y)
    return Point((a.x + b.x) * scale, (a.y + b.y) * scale)
