"""Numbers that say what a world is like to play."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

import networkx as nx

from .dag import Dag


@dataclass(frozen=True)
class Measures:
    levels: int
    links: int
    #: Different ways from the start to the final level, locks aside.
    routes: int
    #: The moves of the shortest and of the longest route.
    shortest: int
    longest: int
    #: The moves of a route, on average over all routes.
    length: float
    #: Levels with more than one exit, and their share of all levels.
    forks: int
    fork_share: float
    #: The share of forks that offer levels of different types.
    mixed_fork_share: float
    regions: int
    locks: int
    #: How many levels have each type.
    types: dict[str, int]

    def in_words(self) -> list[str]:
        """The headline numbers, such as `"55 levels"`."""
        moves = f"{self.shortest} to " * (self.shortest < self.longest) + _counted(self.longest, "move")
        return [
            _counted(self.levels, "level"),
            f"{_counted(self.routes, 'route')} of {moves}",
            _counted(self.forks, "fork"),
            _counted(self.regions, "region"),
            _counted(self.locks, "lock"),
        ]


def _counted(count: int, noun: str) -> str:
    number = f"{count:,}" if count < 10**12 else f"{Decimal(count):.1e}".replace("+", "")
    return f"{number} {noun}{'s' * (count != 1)}"


def measure(graph: nx.DiGraph[str]) -> Measures:
    dag = Dag.of(graph)
    routes = dag.routes_to_each()
    types = {level: fields.get("type") for level, fields in graph.nodes.items()}
    forks = [targets for targets in dag.exits.values() if len(targets) > 1]
    mixed = sum(len({types[target] for target in targets}) > 1 for targets in forks)
    return Measures(
        levels=len(graph),
        links=graph.number_of_edges(),
        routes=routes[dag.final],
        shortest=dag.route_lengths[0],
        longest=dag.route_lengths[1],
        length=_mean_length(dag, routes),
        forks=len(forks),
        fork_share=len(forks) / len(graph),
        mixed_fork_share=mixed / len(forks) if forks else 0.0,
        regions=len({fields.get("region") for fields in graph.nodes.values()}),
        locks=sum(bool(link.get("lock")) for _, _, link in graph.edges(data=True)),
        types=dict(Counter(map(str, types.values()))),
    )


def _mean_length(dag: Dag[str], routes: dict[str, int]) -> float:
    moves: dict[str, int] = {}  # Of all the routes to a level together.
    for level, sources in dag.entrances.items():
        moves[level] = sum([moves[source] + routes[source] for source in sources])
    return moves[dag.final] / routes[dag.final]
