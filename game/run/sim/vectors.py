"""Plane vectors without trigonometry, whose last bits differ between machines."""

from math import sqrt

Vector = tuple[float, float]


def length(x: float, y: float) -> float:
    return sqrt(x * x + y * y)


def unit(x: float, y: float) -> Vector:
    """The direction of a vector; east for one that has none."""
    size = sqrt(x * x + y * y)
    return (x / size, y / size) if size > 1e-9 else (1.0, 0.0)


def _compass() -> tuple[Vector, ...]:
    cosine = sqrt(3) / 2
    for _ in range(2):  # From 30° down to 7.5°.
        cosine = sqrt((1 + cosine) / 2)
    sine = sqrt(1 - cosine * cosine)
    directions = [(1.0, 0.0)]
    while len(directions) < 48:
        x, y = directions[-1]
        directions.append((x * cosine - y * sine, x * sine + y * cosine))
    return tuple(directions)


#: 48 directions, one notch of 7.5° apart.
COMPASS = _compass()


def turned(x: float, y: float, notches: int) -> Vector:
    cosine, sine = COMPASS[notches % len(COMPASS)]
    return x * cosine - y * sine, x * sine + y * cosine


def distance_to_segment(x: float, y: float, ax: float, ay: float, bx: float, by: float) -> float:
    x, y, dx, dy = x - ax, y - ay, bx - ax, by - ay
    along = x * dx + y * dy
    if along > 0:
        share = min(1.0, along / (dx * dx + dy * dy))
        x, y = x - share * dx, y - share * dy
    return sqrt(x * x + y * y)
