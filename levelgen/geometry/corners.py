"""Turns the points that a user gives into the clockwise corners of a convex polygon, or says why not."""

from collections.abc import Sequence
from itertools import combinations, pairwise

from ..errors import LevelgenError
from .points import Point, distance

MAX_POINTS = 1000
SMALLEST_SIZE = 1e-100
RELATIVE_TOLERANCE = 1e-9
# Far from the origin the coordinates themselves are coarse, and their error grows with every move.
COORDINATE_NOISE = 2.0**-40


def diameter_of(points: Sequence[Point]) -> float:
    return max((distance(a, b) for a, b in combinations(points, 2)), default=0.0)


def tolerance_of(points: Sequence[Point], diameter: float) -> float:
    farthest = max(max(abs(x), abs(y)) for x, y in points)
    return max(RELATIVE_TOLERANCE * diameter, COORDINATE_NOISE * farthest)


def convex_corners(points: Sequence[Point]) -> tuple[Point, ...]:
    """Drops repeated and collinear points and winds the rest clockwise. The first corner stays first."""
    if not 3 <= len(points) <= MAX_POINTS:
        raise LevelgenError(f"a polygon needs from 3 to {MAX_POINTS} points; got {len(points)}")
    diameter = diameter_of(points)
    tolerance = tolerance_of(points, diameter)
    if 0 < diameter < max(100 * tolerance, SMALLEST_SIZE):
        raise LevelgenError(
            "the polygon is too small for its coordinates; enlarge it or move it nearer to 0,0"
        )
    corners: list[Point] = []
    for point in points:
        if all(distance(point, other) > tolerance for other in corners):
            corners.append(point)
    far = max(corners, key=lambda point: distance(point, corners[0]))
    if len(corners) < 3 or all(abs(_bulge(corners[0], point, far)) <= 2 * tolerance for point in corners):
        raise LevelgenError("the polygon is flat: its points lie on one line")
    _drop_collinear(corners, tolerance)
    if sum(_cross(corners[0], a, b) for a, b in pairwise(corners)) > 0:
        corners[1:] = corners[:0:-1]
    _require_convex(corners)
    return tuple(corners)


def _cross(a: Point, b: Point, c: Point) -> float:
    """Positive where a, b, c turn counterclockwise."""
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)


def _bulge(before: Point, point: Point, after: Point) -> float:
    return _cross(before, point, after) / distance(before, after)


def _drop_collinear(corners: list[Point], tolerance: float) -> None:
    for index in reversed(range(len(corners))):
        before, point, after = corners[index - 1], corners[index], corners[(index + 1) % len(corners)]
        if len(corners) > 3 and abs(_bulge(before, point, after)) <= tolerance:
            if max(distance(before, point), distance(point, after)) > distance(before, after):
                raise LevelgenError(
                    f"the polygon doubles back on itself at {point}; list its points in order"
                )
            del corners[index]


def _require_convex(corners: list[Point]) -> None:
    edges = list(zip(corners, corners[1:] + corners[:1], strict=True))
    dents = [a for index, (a, b) in enumerate(edges) if _cross(corners[index - 1], a, b) > 0]
    rising = [b > a for a, b in edges]
    goes_round_once = sum(rising[index - 1] != up for index, up in enumerate(rising)) == 2
    if not dents and goes_round_once:
        return
    for (a, b), (c, d) in combinations(edges, 2):
        if _separates(a, b, c, d) and _separates(c, d, a, b):
            raise LevelgenError(
                f"the polygon crosses itself: edge {a} to {b} meets edge {c} to {d}; list its points in order"
            )
    raise LevelgenError(f"the polygon is concave at {(dents or corners)[0]}; it must be convex")


def _separates(a: Point, b: Point, c: Point, d: Point) -> bool:
    sides = _cross(a, b, c), _cross(a, b, d)
    return min(sides) < 0 < max(sides)
