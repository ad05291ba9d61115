"""Gives each level its type."""

from collections import Counter
from collections.abc import Iterator

from ..randomness import Stream
from ..settings import LevelType, Settings
from .dag import Dag, move_counts

# Drawing again makes forks a real choice, yet unlike a ban it still follows lopsided weights.
_DRAWS_FOR_VARIETY = 6
_MISPLACED_BARRIER_COST = 7
# Every player meets the first fork, so it should be a real choice.
_FIRST_FORK_WORTH = 4


class Casting:
    """Types are placed from the most constrained to the least. What cannot be placed is left undone."""

    def __init__(self, dag: Dag[int], settings: Settings, stream: Stream) -> None:
        self._dag, self._stream, self._kinds = dag, stream, settings.types
        self._counts: Counter[str] = Counter()
        self.types: dict[int, LevelType] = {}
        by_name = {kind.name: kind for kind in settings.types}
        self.give(dag.start, by_name[settings.start_type])
        self.give(dag.final, by_name[settings.final_type])

    def give(self, level: int, kind: LevelType) -> None:
        self.types[level] = kind
        self._counts[kind.name] += 1

    def fits(self, level: int, kind: LevelType) -> bool:
        dag, types = self._dag, self.types
        if level in types or dag.depth[level] < kind.earliest or not self._has_room(kind, 1):
            return False
        for source in dag.entrances[level]:
            if source in types and types[source].name in kind.never_after:
                return False
        return not any(
            target in types and kind.name in types[target].never_after for target in dag.exits[level]
        )

    def place_barriers(self) -> None:
        """Lays a row across the world for each type that every route must pass."""
        kinds = [k for k in self._kinds if k.every_route and not self._counts[k.name]]
        rows = list(self._rows()) if kinds else []
        for kind in kinds:
            costs = [
                cost + _MISPLACED_BARRIER_COST * abs(place - kind.near) + self._stream.random()
                for place, cost, _ in rows
            ]
            for index in sorted(range(len(rows)), key=costs.__getitem__):
                if self._row_fits(rows[index][2], kind):
                    for level in rows[index][2]:
                        self.give(level, kind)
                    break

    def place_quotas(self) -> None:
        for kind in self._kinds:
            if self._counts[kind.name] < kind.at_least:
                for level in self._stream.shuffled(self._dag.levels):
                    if self._counts[kind.name] < kind.at_least and self.fits(level, kind):
                        self.give(level, kind)

    def fill(self) -> None:
        kinds = [kind for kind in self._kinds if kind.weight]
        for level in self._dag.levels:
            if level not in self.types:
                self.give(level, self._draw(level, kinds))

    def _draw(self, level: int, kinds: list[LevelType]) -> LevelType:
        dag, types = self._dag, self.types
        # A type that all the other exits of some fork share would make that fork no choice.
        dull = set()
        for source in dag.entrances[level]:
            others = {
                types[other].name if other in types else "" for other in dag.exits[source] if other != level
            }
            if len(others) == 1:
                dull |= others
        options, draws, kind = kinds, 0, None
        while options and draws < _DRAWS_FOR_VARIETY:
            drawn = self._stream.weighted(options, [option.weight for option in options])
            if not self.fits(level, drawn):
                options = [option for option in options if option is not drawn]
                continue
            kind, draws = drawn, draws + 1
            if kind.name not in dull:
                break
        return kind or max(kinds, key=lambda option: option.weight)

    def _has_room(self, kind: LevelType, more: int) -> bool:
        return kind.at_most is None or self._counts[kind.name] + more <= kind.at_most

    def _rows(self) -> Iterator[tuple[float, float, list[int]]]:
        """Sets of levels that no route avoids: how far along each lies, and what it costs in choice.

        Every route passes a level at each distance from the start, and at each distance from the end.
        """
        dag = self._dag
        shortest = dag.route_lengths[0]
        to_go, _ = move_counts(reversed(dag.levels), dag.exits)
        for distances in (dag.depth, to_go):
            rows: dict[int, list[int]] = {}
            for level, moves in distances.items():
                if 0 < moves < shortest:
                    rows.setdefault(moves, []).append(level)
            for moves, row in rows.items():
                members = set(row)
                forks = {
                    source for level in row for source in dag.entrances[level] if len(dag.exits[source]) > 1
                }
                spoiled = sum(
                    _FIRST_FORK_WORTH if fork == dag.start else 1
                    for fork in forks
                    if members.issuperset(dag.exits[fork])
                )
                place = moves / shortest if distances is dag.depth else 1 - moves / shortest
                yield place, 4 * (spoiled + len(row) / 8) * shortest / len(dag.levels), row

    def _row_fits(self, row: list[int], kind: LevelType) -> bool:
        members = set(row)
        if kind.name in kind.never_after and any(
            not members.isdisjoint(self._dag.exits[level]) for level in row
        ):
            return False
        return self._has_room(kind, len(row)) and all(self.fits(level, kind) for level in row)
