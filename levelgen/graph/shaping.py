"""One attempt at a world's shape: a polygon, a start, and the part of algorithm A that is kept."""

import math
from dataclasses import dataclass
from itertools import islice

from ..errors import LevelgenError
from ..geometry import GraphTooLargeError, Point, Polygon, distance
from ..geometry.positions import FINAL, Positions
from ..geometry.reflections import explore, fewest_moves
from ..randomness import Stream
from ..settings.model import MAX_LEVELS, MAX_MOVES
from ..settings.resolve import Request
from .dag import Dag
from .detours import Detours
from .polygons import seeded_polygon, turned_to
from .routes import descend, follow, walk_backward

Span = tuple[int, int]

_LEVELS_PER_MOVE = 4
_DESCENTS = 12
_COMPLETE_GROWTH_STEPS = 200


@dataclass(frozen=True)
class Shape:
    positions: Positions
    dag: Dag[int]
    work: int


class Shaper:
    """Makes shapes that come as near to a request as they can. Whether that is near enough is judged later."""

    def __init__(self, request: Request) -> None:
        self._settings, self._given = request.settings, request.given
        polygon, start = self._settings.polygon, self._settings.start
        self._polygon = Polygon((vertex.x, vertex.y) for vertex in polygon) if polygon else None
        self._start = Point(start.x, start.y) if start else None
        self._only_shape: Shape | None = None
        if self._start and self._polygon and self._polygon.contains(self._start):
            raise LevelgenError(f"start {self._start} is inside the polygon; it must lie outside")
        if self._start and not self._polygon and distance(self._start, (0, 0)) < 1e-50:
            raise LevelgenError("start 0,0 is inside the polygon, which is drawn round 0,0; move it outside")

    def attempt(self, stream: Stream, work_limit: int, *, adapt: bool) -> Shape:
        """With `adapt`, the counts that the user left to the preset follow from what the user did give."""
        if self._settings.complete:
            return self._complete(stream)
        levels, lengths = self._counts(adapt)
        wanted = stream.integer(*levels)
        moves = self._first_length(wanted, levels, lengths, stream)
        if self._polygon and self._start:
            positions = Positions(self._polygon)
            route = self._route_from_start(positions, self._start, moves, levels, lengths, stream, adapt)
        else:
            positions, route = self._route_from_polygon(moves, stream)
        moves = len(route) - 1
        if not lengths[0] <= moves <= lengths[1]:
            lengths = (moves, moves) if "route_length" in self._given else _around(moves)
        if "levels" not in self._given and 2 * moves > levels[1] and (adapt or moves >= levels[1]):
            wanted = min(_LEVELS_PER_MOVE * moves, MAX_LEVELS)
            levels = wanted, MAX_LEVELS
        detours = Detours(positions, route, lengths, self._settings.max_exits, stream)
        detours.grow(wanted, levels[1], work_limit)
        return Shape(positions, Dag(detours.graph.in_layers()), detours.work + len(positions))

    def _counts(self, adapt: bool) -> tuple[Span, Span]:
        (fewest, most), (low, high) = self._settings.levels, self._settings.route_length
        levels, lengths = (max(fewest, 2), min(most, MAX_LEVELS)), (low, min(high, MAX_MOVES))
        if "levels" in self._given and "route_length" not in self._given and (adapt or low >= most):
            moves = levels[0] - 1 if self._settings.max_exits == 1 else _natural_length(sum(levels) // 2)
            lengths = _around(min(moves, MAX_MOVES))
        return levels, lengths

    def _first_length(self, wanted: int, levels: Span, lengths: Span, stream: Stream) -> int:
        low, high = lengths
        if self._settings.max_exits == 1:
            return min(max(wanted - 1, low), high)
        slack = min((high - low) // 4, 1)  # Room for detours that are shorter or longer.
        moves = min(max(_natural_length(wanted) + stream.integer(-1, 1), low + slack), high - slack)
        return max(min(moves, levels[1] - 1), low)

    def _route_from_polygon(self, moves: int, stream: Stream) -> tuple[Positions, list[int]]:
        polygon = self._polygon or seeded_polygon(stream)
        steps = list(islice(walk_backward(polygon, stream), moves))
        positions, start = self._placed(polygon, steps[-1][1])
        return positions, follow(positions, start, [edge for edge, _ in reversed(steps)])

    def _placed(self, polygon: Polygon, start: Point) -> tuple[Positions, int]:
        """A polygon from the seed is fitted to the user's start, if there is one."""
        positions = Positions(turned_to(polygon, start, self._start) if self._start else polygon)
        number = positions.number(*(self._start or start))
        if number == FINAL:
            raise LevelgenError(
                "the polygon is too thin for its coordinates; widen it or move it nearer to 0,0"
            )
        return positions, number

    def _route_from_start(
        self,
        positions: Positions,
        start: Point,
        moves: int,
        levels: Span,
        lengths: Span,
        stream: Stream,
        adapt: bool,
    ) -> list[int]:
        first = positions.number(*start)
        routes: list[list[int]] = []

        def try_pace(pace: int | None) -> bool:
            route = descend(positions, first, pace, stream, (FINAL,), MAX_MOVES)
            if route[-1] == FINAL:
                routes.append(route)
            return route[-1] == FINAL

        def miss(route: list[int]) -> tuple[int, int]:
            length = len(route) - 1
            crowding = len(route) - levels[1] if "levels" in self._given else 0
            return max(lengths[0] - length, length - lengths[1], 0), max(crowding, 0)

        if fewest_moves(positions.polygon, start) <= MAX_MOVES:
            free = "route_length" not in self._given
            far = fewest_moves(positions.polygon, start) > lengths[1]
            if free and (adapt or far) and try_pace(None) and not miss(routes[0])[1]:
                return routes[0]
            for _ in range(_DESCENTS):
                if not try_pace(moves) or miss(routes[-1]) == (0, 0):
                    break
        if not routes:
            raise _too_far(positions.polygon, start)
        return min(routes, key=miss)

    def _complete(self, stream: Stream) -> Shape:
        if self._polygon and self._start:
            self._only_shape = self._only_shape or self._explored(self._polygon, self._start)
            return self._only_shape
        # Each step backward gives a graph that holds the one before, so it stops at the first that is enough.
        polygon = self._polygon or seeded_polygon(stream)
        shape, work = None, 0
        for _, start in islice(walk_backward(polygon, stream), _COMPLETE_GROWTH_STEPS):
            try:
                shape = self._explored(polygon, start)
            except GraphTooLargeError:
                if shape is None:
                    raise
                work += self._settings.position_limit
                break
            work += shape.work
            large = len(shape.dag.levels) >= self._settings.levels[0]
            long = shape.dag.route_lengths[0] >= self._settings.route_length[0]
            if "levels" in self._given and "route_length" not in self._given:
                long = True
            elif "route_length" in self._given and "levels" not in self._given:
                large = True
            if large and long:
                break
        assert shape is not None
        return Shape(shape.positions, shape.dag, work)

    def _explored(self, polygon: Polygon, start: Point) -> Shape:
        positions, first = self._placed(polygon, start)
        dag = Dag(explore(positions, first, self._settings.position_limit, "position_limit"))
        return Shape(positions, dag, 3 * len(positions))


def _natural_length(levels: int) -> int:
    """The route length that makes a map of so many levels about four times as long as it is wide."""
    return max(1, min(round(2.1 * math.sqrt(levels) - 2), levels - 1))


def _around(moves: int) -> Span:
    slack = max(2, moves // 7)
    return max(1, moves - slack), min(moves + slack, MAX_MOVES)


def _too_far(polygon: Polygon, start: Point) -> LevelgenError:
    (x, y), share = polygon.center, min(0.1, 50 * polygon.diameter / distance(start, polygon.center))
    return LevelgenError(
        f"start {start} is more than {MAX_MOVES} moves from the polygon, the limit for a world; "
        f"try start={x + share * (start.x - x):.10g},{y + share * (start.y - y):.10g}, or levelgen.Walk"
    )
