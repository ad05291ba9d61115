"""Algorithm A one move at a time, for worlds too large to build."""

from collections.abc import Iterator

from ..errors import LevelgenError
from ..randomness import Stream
from .points import Point, PointLike, distance, parse_point
from .polygon import Move, Polygon
from .region import Region

#: Farther out, in diameters, rounding error is as large as what a move gains, and the walk might not end.
MAX_DISTANCE = 1e12


class Walk:
    """A point on its way into a polygon. It keeps no history, so any number of moves costs the same memory.

    `step(edge)` makes the player's move, and `step()` lets the seeded computer choose.
    Iterating lets the computer play to the end.

    >>> walk = Walk(Polygon.parse("square"), (5, 5), seed="7")
    >>> walk.step(walk.moves[0].edge).point
    Point(x=5.0, y=-4.0)
    >>> len(list(walk)), walk.finished
    (9, True)
    """

    def __init__(self, polygon: Polygon, start: PointLike, seed: str | int = "") -> None:
        self.polygon = Polygon.parse(polygon)
        self.position: Point = parse_point(start, "start")
        if distance(self.position, self.polygon.center) > MAX_DISTANCE * self.polygon.diameter:
            raise LevelgenError(f"start must be within {MAX_DISTANCE:g} diameters of the polygon")
        self.steps = 0
        self._stream = Stream(seed, "walk")

    @property
    def region(self) -> Region:
        return self.polygon.region(self.position)

    @property
    def moves(self) -> list[Move]:
        return self.polygon.moves(self.position)

    @property
    def finished(self) -> bool:
        return self.polygon.contains(self.position)

    def step(self, edge: int | Move | None = None) -> Move:
        legal = self.polygon.violated(self.position)
        if not legal:
            raise LevelgenError("the walk is over: the point is in the polygon")
        if edge is None:
            edge = self._stream.choice(legal)
        elif isinstance(edge, Move):
            edge = edge.edge
        if edge not in legal:
            raise LevelgenError(f"edge {edge!r} is no legal move from {self.position}; choose from {legal}")
        self.position = self.polygon.mirror(self.position, edge)
        self.steps += 1
        return Move(edge, self.position)

    def __iter__(self) -> Iterator[Move]:
        while not self.finished:
            yield self.step()
