"""Points of the plane, from whatever users write them as."""

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..errors import LevelgenError

MAX_COORDINATE = 1e100

# A pair of numbers, a mapping with x and y, or text such as "3,4".
PointLike = Any


class Point(NamedTuple):
    x: float
    y: float

    def as_dict(self) -> dict[str, float]:
        return {"x": self.x, "y": self.y}

    def __str__(self) -> str:
        return f"({self.x:.10g}, {self.y:.10g})"


def parse_point(value: PointLike, what: str = "point") -> Point:
    """A checked point from a pair, a mapping with `x` and `y`, or text such as `"3,4"`."""
    try:
        x, y = map(float, _coordinates(value))
    except (TypeError, ValueError, KeyError, OverflowError):
        raise LevelgenError(f"{what} must be two numbers, as in 3,4.5; got {value!r:.60}") from None
    if not (abs(x) <= MAX_COORDINATE and abs(y) <= MAX_COORDINATE):
        raise LevelgenError(
            f"{what} must be finite numbers, at most {MAX_COORDINATE:g} in size; got {x}, {y}"
        )
    return Point(x + 0.0, y + 0.0)


def _coordinates(value: PointLike) -> Any:
    if isinstance(value, Mapping):
        return value["x"], value["y"]
    if not isinstance(value, str):
        return value
    text = value.replace("−", "-").strip(" \t()[]")
    return text.replace(",", ".").split(";") if ";" in text else re.split(r"\s*,\s*|\s+", text)


def distance(a: tuple[float, float], b: tuple[float, float]) -> float:
    # Unlike math.dist, this rounds the same way in every Python version.
    dx, dy = a[0] - b[0], a[1] - b[1]
    return math.sqrt(dx * dx + dy * dy)


def direction(turns: float) -> Point:
    """The unit vector at this fraction of a turn from +x, bit for bit the same on every machine."""
    quarter = round(4 * turns)
    angle = (turns - quarter / 4) * math.tau
    cosine = sine = 1.0
    for n in range(20, 0, -2):
        cosine = 1 - cosine * angle * angle / (n * (n - 1))
        sine = 1 - sine * angle * angle / (n * (n + 1))
    x, y = round(cosine, 15), round(sine * angle, 15)
    x, y = ((x, y), (-y, x), (-x, -y), (y, -x))[quarter % 4]
    return Point(x + 0.0, y + 0.0)
