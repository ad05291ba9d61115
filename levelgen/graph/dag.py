"""The facts about an acyclic level graph that every stage asks for."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Generic, TypeVar

import networkx as nx

from ..errors import LevelgenError

Level = TypeVar("Level", bound=Hashable)


class Dag(Generic[Level]):
    """`exits` lists each level before its successors: the start first, and the final level last."""

    def __init__(self, exits: Mapping[Level, Sequence[Level]]) -> None:
        self.exits = exits
        self.levels = list(exits)
        self.start, self.final = self.levels[0], self.levels[-1]
        self.entrances: dict[Level, list[Level]] = {level: [] for level in exits}
        for level, targets in exits.items():
            for target in targets:
                self.entrances[target].append(level)
        #: The fewest and the most moves that lead to each level.
        self.depth, self.layer = move_counts(self.levels, self.entrances)

    @staticmethod
    def of(graph: nx.DiGraph[str]) -> Dag[str]:
        try:
            return Dag({level: list(graph.succ[level]) for level in nx.topological_sort(graph)})
        except nx.NetworkXUnfeasible:
            raise LevelgenError("the world's links form a cycle; check shows where") from None

    @property
    def route_lengths(self) -> tuple[int, int]:
        return self.depth[self.final], self.layer[self.final]

    @property
    def most_exits(self) -> int:
        return max(map(len, self.exits.values()))

    def count_routes(self) -> int:
        return self.routes_to_each()[self.final]

    def routes_to_each(self) -> dict[Level, int]:
        routes: dict[Level, int] = {}
        for level, sources in self.entrances.items():
            routes[level] = sum([routes[source] for source in sources]) or 1
        return routes


def move_counts(
    order: Iterable[Level], before: Mapping[Level, Sequence[Level]]
) -> tuple[dict[Level, int], dict[Level, int]]:
    """The fewest and the most moves to each level from the first."""
    fewest: dict[Level, int] = {}
    most: dict[Level, int] = {}
    for level in order:
        sources = before[level]
        if len(sources) == 1:
            fewest[level], most[level] = fewest[sources[0]] + 1, most[sources[0]] + 1
        else:
            fewest[level] = min([fewest[source] for source in sources] or [-1]) + 1
            most[level] = max([most[source] for source in sources] or [-1]) + 1
    return fewest, most
