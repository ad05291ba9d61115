"""A convex polygon, and the one rule of algorithm A: mirror a point in an edge that it lies outside of."""

import math
import os
import re
from collections.abc import Collection, Iterable
from numbers import Integral, Real
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import LevelgenError, unknown_name
from .corners import MAX_POINTS, convex_corners, diameter_of, tolerance_of
from .points import Point, PointLike, direction, distance, parse_point
from .region import Region

_UNIT_SQUARE = ((-0.5, 0.5), (0.5, 0.5), (0.5, -0.5), (-0.5, -0.5))
_NAMED_SIDES = {"triangle": 3, "pentagon": 5, "hexagon": 6, "heptagon": 7, "octagon": 8}


class Move(NamedTuple):
    """A legal reflection: the edge that is the mirror, and where the point lands."""

    edge: int
    point: Point


class Polygon:
    """A closed convex polygon. Vertices run clockwise with y up; edge i joins vertex i to vertex i + 1.

    Either winding is accepted, and repeated or collinear points are dropped.

    >>> triangle = Polygon([(0, 0), (0, 2), (3, 1)])
    >>> triangle.region((-1, 1)), triangle.moves((-1, 1))
    ('S0', [Move(edge=0, point=Point(x=1.0, y=1.0))])
    """

    def __init__(self, points: Iterable[PointLike]) -> None:
        if isinstance(points, str) or not isinstance(points, Iterable):
            raise LevelgenError(
                f"a polygon is a list of points, not {points!r:.60}; Polygon.parse reads text"
            )
        given = [parse_point(point, f"point {n} of the polygon") for n, point in enumerate(points, 1)]
        self.vertices = convex_corners(given)
        self.diameter = diameter_of(self.vertices)
        #: Distances below this count as zero.
        self.tolerance = tolerance_of(self.vertices, self.diameter)
        self.center = Point(*(math.fsum(axis) / len(axis) for axis in zip(*self.vertices, strict=True)))
        #: For each edge (nx, ny, offset): a point lies nx·x + ny·y − offset outside its line.
        self.lines = tuple(map(_line, self.vertices, self.vertices[1:] + self.vertices[:1]))

    @classmethod
    def regular(cls, sides: int, radius: float = 1.0) -> "Polygon":
        """The regular polygon around the origin with vertex 0 at (radius, 0)."""
        if not (isinstance(sides, Integral) and 3 <= sides <= MAX_POINTS):
            raise LevelgenError(f"a regular polygon has from 3 to {MAX_POINTS} sides; got {sides!r:.60}")
        if not (isinstance(radius, Real) and radius > 0):
            raise LevelgenError(f"the radius must be a positive number; got {radius!r:.60}")
        return cls((radius * x, radius * y) for x, y in (direction(-k / sides) for k in range(sides)))

    @classmethod
    def parse(cls, spec: Any) -> "Polygon":
        """From a name such as `square`, from `regular:7`, `"0,0 0,2 3,1"`, a file of points, or points."""
        if isinstance(spec, Polygon):
            return spec
        if not isinstance(spec, str | os.PathLike):
            return cls(spec)
        text = str(spec).strip().lower()
        if text == "square":
            return cls(_UNIT_SQUARE)
        if text in _NAMED_SIDES:
            return cls.regular(_NAMED_SIDES[text])
        if text.startswith("regular:"):
            sides = text.removeprefix("regular:").strip()
            return cls.regular(int(sides) if re.fullmatch(r"\d{1,9}", sides) else sides)  # type: ignore[arg-type]
        if "," in text and not os.path.exists(spec):  # noqa: PTH110  (Path.exists raises on a long list of points)
            text = re.sub(r"[\])]\s*,|[\[\]();]", " ", text)
            return cls(re.sub(r"\s*,\s*", ",", text).split())
        if text.isalpha() and len(text) < 99 and not Path(spec).exists():
            raise unknown_name("polygon", spec, ["square", *_NAMED_SIDES, "regular:N"])
        return cls._from_file(spec)

    @classmethod
    def _from_file(cls, path: str | os.PathLike[str]) -> "Polygon":
        from ..files.table import read_points

        points = read_points(path).tolist()
        try:
            return cls(points)
        except LevelgenError as error:
            raise LevelgenError(f"{path}: {error}") from None

    def violated(self, point: PointLike) -> list[int]:
        """The edges whose lines the point lies strictly outside of, in rising order."""
        x, y = parse_point(point)
        return [
            e for e, (nx, ny, offset) in enumerate(self.lines) if nx * x + ny * y - offset > self.tolerance
        ]

    def contains(self, point: PointLike) -> bool:
        return not self.violated(point)

    def region(self, point: PointLike) -> Region:
        return Region(self.violated(point))

    def mirror(self, point: PointLike, edge: int) -> Point:
        """The point's image in the line of an edge, whether or not that move is legal."""
        if edge not in range(len(self.lines)):
            raise LevelgenError(f"the polygon has edges 0 to {len(self.lines) - 1}, and no edge {edge!r}")
        x, y = parse_point(point)
        nx, ny, offset = self.lines[int(edge)]
        twice = 2 * (nx * x + ny * y - offset)
        return Point(x - twice * nx, y - twice * ny)

    def moves(self, point: PointLike) -> list[Move]:
        """The legal reflections of a point, by rising edge. A point in the polygon has none."""
        return [Move(edge, self.mirror(point, edge)) for edge in self.violated(point)]

    def outline(self, edges: Collection[int], box: tuple[float, float, float, float]) -> list[Point]:
        """The corners of the region that violates just `edges`, cut to (left, bottom, right, top)."""
        left, bottom, right, top = box
        corners = [Point(left, top), Point(right, top), Point(right, bottom), Point(left, bottom)]
        arc, sides = set(edges), len(self.lines)
        for edge, (nx, ny, offset) in enumerate(self.lines):
            # The lines at the two ends of the arc are all that bound a strip or a cone.
            if not arc or len({(edge + step) % sides in arc for step in (-1, 0, 1)}) == 2:
                corners = clip(corners, (-nx, -ny, -offset) if edge in arc else (nx, ny, offset))
        return corners

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polygon) and self.vertices == other.vertices

    def __hash__(self) -> int:
        return hash(self.vertices)

    def __repr__(self) -> str:
        return f"Polygon({[tuple(vertex) for vertex in self.vertices]})"


def clip(corners: list[Point], line: tuple[float, float, float]) -> list[Point]:
    """The part of a convex outline on the inner side of a line."""
    nx, ny, offset = line
    kept = []
    for a, b in zip(corners, corners[1:] + corners[:1], strict=True):
        from_a, from_b = nx * a.x + ny * a.y - offset, nx * b.x + ny * b.y - offset
        if from_a <= 0:
            kept.append(a)
        if from_a < 0 < from_b or from_b < 0 < from_a:
            share = from_a / (from_a - from_b)
            kept.append(Point(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)))
    return kept


def _line(a: Point, b: Point) -> tuple[float, float, float]:
    length = distance(a, b)
    nx, ny = (a.y - b.y) / length, (b.x - a.x) / length
    return nx, ny, nx * a.x + ny * a.y
