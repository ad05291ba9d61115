"""Every position that the disc can reach, and which of them are gray."""

import copy
import heapq
from collections.abc import Iterable
from functools import cached_property
from numbers import Integral
from typing import Any

from ..errors import LevelgenError
from ..geometry import Move, Point, Polygon, distance, parse_point
from ..geometry.points import PointLike
from ..geometry.positions import FINAL, Positions
from ..geometry.reflections import POSITION_LIMIT, explore

DEFAULT_START = (-5, 5)
# People type rounded coordinates. This is how far off they may be, in diameters of the polygon.
TYPING_SLACK = 0.005


class Board:
    """A polygon (or its SPEC), a start and gray positions. The default is the 11×11 square board.

    `positions` holds each position before those that it leads to. The last, `goal`, is the polygon's center,
    and stands for all of its points. `exits[i]` holds the indices of the positions one move from number i.

    >>> board = Board()
    >>> len(board.positions), board.routes, [tuple(move.point) for move in board.moves(board.start)]
    (36, 252, [(-5.0, -4.0), (4.0, 5.0)])
    """

    polygon: Polygon
    start: Point
    goal: Point
    positions: tuple[Point, ...]
    exits: tuple[tuple[int, ...], ...]
    gray: frozenset[Point]
    _edges: tuple[tuple[int, ...], ...]
    _indices: dict[Point, int]

    def __init__(
        self,
        polygon: Any = "square",
        start: PointLike = DEFAULT_START,
        gray: Iterable[PointLike] = (),
        *,
        limit: int = POSITION_LIMIT,
    ) -> None:
        if not (isinstance(limit, Integral) and limit > 0):
            raise LevelgenError(f"limit must be a positive whole number; got {limit!r:.60}")
        self.polygon = Polygon.parse(polygon)
        self.start = parse_point(start, "start")
        found = Positions(self.polygon)
        first = found.number(*self.start)
        if first == FINAL:
            raise LevelgenError(
                f"the start {self.start} is already in the polygon; choose a start outside it"
            )
        successors = explore(found, first, limit)
        indices = {number: index for index, number in enumerate(successors)}
        self.positions = tuple(found.point(number) for number in successors)
        self.exits = tuple(tuple(indices[target] for target in targets) for targets in successors.values())
        self.goal = self.positions[-1]
        self._edges = tuple(tuple(found.exits(number).values()) for number in successors)
        self._indices = {point: index for index, point in enumerate(self.positions)}
        self._recipe: tuple[str, int, int] | None = None  # What names a standard board in its short code.
        self.gray = self._checked_gray(gray)

    def with_gray(self, gray: Iterable[PointLike]) -> "Board":
        """The same board with these gray positions and no others."""
        board = copy.copy(self)
        board.gray = self._checked_gray(gray)
        return board

    def index(self, point: PointLike, what: str = "position") -> int:
        """Where a point is in `positions`. Its coordinates may be rounded."""
        if type(point) is Point and point in self._indices:
            return self._indices[point]
        point = parse_point(point, what)
        if self.polygon.contains(point):
            return len(self.positions) - 1
        if point in self._indices:
            return self._indices[point]
        nearest, *others = heapq.nsmallest(2, self.positions[:-1], key=lambda other: distance(point, other))
        gap = distance(point, nearest)
        if gap > TYPING_SLACK * self.polygon.diameter:
            raise LevelgenError(f"{what} {point} is on no route from {self.start}; the nearest is {nearest}")
        if others and distance(point, others[0]) < 3 * gap:
            raise LevelgenError(f"{what} {point} could be {nearest} or {others[0]}; give more digits")
        return self._indices[nearest]

    def locate(self, point: PointLike) -> Point:
        """The member of `positions` that a point stands for."""
        return self.positions[self.index(point)]

    def moves(self, position: PointLike) -> list[Move]:
        """The legal moves from a position. Where several edges lead into the polygon, they count as one."""
        index = self.index(position)
        source, goal = self.positions[index], len(self.positions) - 1
        return [
            Move(edge, self.polygon.mirror(source, edge) if target == goal else self.positions[target])
            for edge, target in zip(self._edges[index], self.exits[index], strict=True)
        ]

    @cached_property
    def routes(self) -> int:
        """How many different games there are."""
        arriving = {0: 1}
        for index, targets in enumerate(self.exits):
            count = arriving.pop(index)  # The counts grow huge, so only those still needed are kept.
            for target in targets:
                arriving[target] = arriving.get(target, 0) + count
        return count

    def _checked_gray(self, gray: Iterable[PointLike]) -> frozenset[Point]:
        if isinstance(gray, str) or not isinstance(gray, Iterable):
            raise LevelgenError(f"gray is a list of points, not {gray!r:.60}")
        found = []
        for point in gray:
            index = self.index(point, "gray position")
            if index in (0, len(self.positions) - 1):
                place = "in the polygon, where the game ends" if index else "the start, where no move lands"
                raise LevelgenError(f"gray position {parse_point(point)} is {place}")
            found.append(self.positions[index])
        return frozenset(found)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Board) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def _identity(self) -> tuple[Polygon, Point, frozenset[Point]]:
        return self.polygon, self.start, self.gray

    def __repr__(self) -> str:
        return f"Board({self.polygon!r}, {tuple(self.start)}, {sorted(map(tuple, self.gray))})"
