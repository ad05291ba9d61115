"""Grows one route into a branching world by adding the shortest detours that fit."""

from heapq import heappop, heappush

from ..geometry.positions import FINAL, Positions
from ..randomness import Stream
from .plane import PlaneGraph
from .routes import descend

Path = tuple[int, ...]

# A detour's cost is its number of new levels, plus these, plus up to 1 at random.
_CROWDED_LAYER_COST = 0.6
_BOTTLENECK_BONUS = 0.8
_EXTRA_EXIT_COST = 0.9
_LAST_LINK_COST = 4.0
# A step of a path that has met nothing yet costs more the deeper and wider the search has grown.
_UNFINISHED_COST = 0.5
_STEP_COST = 0.75
# A detour whose cost has risen by more than this since it was found goes back in the queue.
_STALE_COST = 0.3

_WORK_BETWEEN_DIVES = 400
_DIVES_BEFORE_GIVING_UP = 60


class Detours:
    """One best-first search serves all detours: it extends paths from every level until they meet the graph.

    A path that meets nothing waits at its tip, in case a later detour brings the graph to it. Where the
    search stalls, as it does round polygons whose routes never merge, a dive finds a long way to the end.
    """

    def __init__(
        self, positions: Positions, route: list[int], lengths: tuple[int, int], max_exits: int, stream: Stream
    ) -> None:
        self.graph = PlaneGraph(route)
        #: The positions looked at so far: a measure of effort that is the same on every machine.
        self.work = 0
        self._positions, self._stream = positions, stream
        self._lengths, self._max_exits = lengths, max_exits
        self._widths = [1] * (lengths[1] + 3)
        self._layers = len(route)
        self._queue: list[tuple[float, float, bool, Path]] = []
        self._waiting: dict[int, dict[int, Path]] = {}
        for level in route[:-1]:
            self._offer((level,), finished=False)

    def grow(self, wanted: int, most: int, work_limit: int, *, bold: bool) -> None:
        """Adds detours until there are `wanted` levels, and no more than `most`, or until none is found."""
        failed_dives = 0
        while len(self.graph) < wanted and self.work < work_limit and failed_dives < _DIVES_BEFORE_GIVING_UP:
            dive_first = bold and len(self.graph) < 0.6 * wanted
            if (dive_first and self._dive(most)) or self._search(most) or self._dive(most):
                failed_dives = 0
            else:
                failed_dives += 1

    def _search(self, most: int) -> bool:
        queue, exits = self._queue, self.graph.exits
        levels = exits.keys()
        deadline = self.work + _WORK_BETWEEN_DIVES
        while queue and self.work < deadline:
            cost, crowding, finished, path = heappop(queue)
            if len(exits[path[0]]) >= self._max_exits:
                continue
            if finished:
                if not levels.isdisjoint(path[1:-1]):
                    continue
                if (rise := self._crowding(path) - crowding) > _STALE_COST:
                    heappush(queue, (cost + rise, crowding + rise, finished, path))
                elif self._add(path, most):
                    return True
            elif (
                levels.isdisjoint(path[1:]) and self.graph.behind[path[0]][1] + len(path) <= self._lengths[1]
            ):
                self._extend(path, cost, crowding)
        return False

    def _extend(self, path: Path, cost: float, crowding: float) -> None:
        origin, faces_at = path[0], self.graph.faces_at
        targets = self._positions.exits(path[-1])
        self.work += len(targets)
        step = _STEP_COST * len(path) * len(targets)
        for target in targets:
            if target in faces_at:
                if not faces_at[origin].isdisjoint(faces_at[target]):
                    self._offer((*path, target), finished=True)
            elif origin not in (waiting := self._waiting.setdefault(target, {})):
                waiting[origin] = path
                heappush(self._queue, (cost + step, crowding, False, (*path, target)))

    def _offer(self, path: Path, *, finished: bool) -> None:
        crowding = self._crowding(path)
        cost = len(path) + (-1 if finished else _UNFINISHED_COST) + crowding + self._stream.random()
        heappush(self._queue, (cost, crowding, finished, path))

    def _crowding(self, path: Path) -> float:
        """Steers growth to where the map is narrow, and away from the end, where detours come too easily."""
        graph = self.graph
        usual_width = max(len(graph.exits) / self._layers, 4)
        width = self._widths[graph.behind[path[0]][0] + (len(path) + 1) // 2]
        cost = _CROWDED_LAYER_COST * width * width / (usual_width * usual_width) - _BOTTLENECK_BONUS * (
            width == 1
        )
        if path[-1] == FINAL:
            cost += _LAST_LINK_COST * len(graph.entrances[FINAL]) / usual_width
        return cost + _EXTRA_EXIT_COST * len(graph.exits[path[0]])

    def _dive(self, most: int) -> bool:
        graph, (low, high) = self.graph, self._lengths
        origins = [
            level
            for level, targets in graph.exits.items()
            if len(targets) < min(self._max_exits, len(self._positions.exits(level)))
            and not graph.faces_at[level].isdisjoint(graph.faces_at[FINAL])
        ]
        self.work += len(graph) // 8
        if not origins:
            return False
        # The narrowest of a few, so that long detours go where the world is a corridor.
        drawn = [self._stream.choice(origins) for _ in range(self._stream.integer(1, 3))]
        origin = min(drawn, key=lambda level: self._widths[graph.behind[level][0] + 1])
        first = self._stream.choice(
            [t for t in self._positions.exits(origin) if t not in graph.exits[origin]]
        )
        if first in graph.exits:
            return self._add((origin, first), most)
        fewest, longest = low - graph.behind[origin][0] - 1, high - graph.behind[origin][1] - 1
        longest = min(longest, most - len(graph))
        if longest < max(fewest, 1):
            return False
        usual = graph.ahead[origin][0] - 1 + self._stream.integer(-2, 1)
        moves = min(max(usual, fewest, 1), longest)
        path = descend(self._positions, first, moves, self._stream, graph.exits, longest)
        self.work += len(path) * len(self._positions.exits(origin))
        return path[-1] in graph.exits and self._add((origin, *path), most)

    def _add(self, path: Path, most: int) -> bool:
        graph, (low, high) = self.graph, self._lengths
        first, last, moves = path[0], path[-1], len(path) - 1
        faces = graph.faces_at[first] & graph.faces_at[last]
        if not (
            faces
            and path[1] not in graph.exits[first]
            and len(graph) + moves - 1 <= most
            and graph.behind[first][0] + moves + graph.ahead[last][0] >= low
            and graph.behind[first][1] + moves + graph.ahead[last][1] <= high
        ):
            return False
        graph.add(path, self._stream.choice(sorted(faces)))
        for level in path[1:-1]:
            self._widths[graph.behind[level][0]] += 1
            self._offer((level,), finished=False)
            for waiting in self._waiting.pop(level, {}).values():
                self._offer((*waiting, level), finished=True)
        return True
