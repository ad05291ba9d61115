"""Finds the rules of level types that a graph breaks."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ..settings import LevelType
from .dag import Dag, Level


class BrokenRule(NamedTuple):
    type: str
    field: str
    #: The nearest value of the field that the graph does obey.
    holds: object
    problem: str


def broken_rules(
    dag: Dag[Level], types: Mapping[Level, str], kinds: Iterable[LevelType]
) -> Iterator[BrokenRule]:
    members: dict[str, list[Level]] = {}
    for level in dag.levels:
        members.setdefault(types[level], []).append(level)
    for kind in kinds:
        name, levels = kind.name, members.get(kind.name, [])
        if kind.every_route and _can_avoid(dag, set(levels)):
            yield BrokenRule(name, "every_route", False, f"some route passes no {name} level")
        if len(levels) < kind.at_least:
            problem = f"there are {len(levels)} {name} levels, and there must be at least {kind.at_least}"
            yield BrokenRule(name, "at_least", len(levels), problem)
        if kind.at_most is not None and len(levels) > kind.at_most:
            problem = f"there are {len(levels)} {name} levels, and there may be at most {kind.at_most}"
            yield BrokenRule(name, "at_most", len(levels), problem)
        first = min(levels, key=dag.depth.__getitem__, default=None)
        if first is not None and dag.depth[first] < kind.earliest:
            problem = f"{name} level {first} can come at move {dag.depth[first]}, before move {kind.earliest}"
            yield BrokenRule(name, "earliest", dag.depth[first], problem)
        clashes = [(a, b) for b in levels for a in dag.entrances[b] if types[a] in kind.never_after]
        if clashes:
            met = {types[source] for source, _ in clashes}
            source, level = clashes[0]
            problem = f"{name} level {level} follows {types[source]} level {source}, which it never may"
            yield BrokenRule(name, "never_after", tuple(t for t in kind.never_after if t not in met), problem)


def _can_avoid(dag: Dag[Level], barrier: set[Level]) -> bool:
    reached = {dag.start} - barrier
    for level, targets in dag.exits.items():
        if level in reached:
            reached.update([target for target in targets if target not in barrier])
    return dag.final in reached
