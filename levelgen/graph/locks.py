"""Locks that guard a reward, and keys that a player may find or miss."""

from dataclasses import dataclass

from ..randomness import Stream
from ..settings import Settings
from ..settings.keys import KEY_COLORS
from .casting import Casting
from .dag import Dag

Link = tuple[int, int]

_TRIES_PER_LOCK = 8


@dataclass(frozen=True)
class Lock:
    name: str
    link: Link
    key_level: int


def choose_links(
    dag: Dag[int], casting: Casting, settings: Settings, stream: Stream
) -> dict[Link, list[int]]:
    """As many links to lock as are asked for and fit, each with the levels that could hold its key.

    A lock stands on the only way into a level, which becomes a reward, and beside an exit that stays open.
    """
    rewards = [k for k in settings.types if k.reward and (k.weight or k.every_route or k.at_least)]
    if not (settings.locks and rewards):
        return {}
    index = {level: place for place, level in enumerate(dag.levels)}
    optional = _optional_levels(dag, index, set())
    links = [
        (sources[0], level)
        for level, sources in dag.entrances.items()
        if len(sources) == 1 and len(dag.exits[sources[0]]) > 1 and optional[sources[0]]
    ]
    locked: list[Link] = []
    tries = _TRIES_PER_LOCK * settings.locks
    for source, level in stream.shuffled(links):
        kinds = [kind for kind in rewards if casting.fits(level, kind)]
        open_exits = [t for t in dag.exits[source] if t != level and (source, t) not in locked]
        if not kinds or all(t in casting.types and casting.types[t].reward for t in open_exits):
            continue
        tries -= 1
        # No lock may depend on another: both ways to it must be open to a player with no keys.
        after = _optional_levels(dag, index, {*locked, (source, level)})
        if after.get(source) and all(after.get(other) for other, _ in locked):
            locked.append((source, level))
            optional = after
            casting.give(level, stream.choice(kinds))
        if len(locked) == settings.locks or not tries:
            break
    locked.sort(key=lambda link: index[link[1]])
    return {link: [level for level in dag.levels if optional[link[0]] >> index[level] & 1] for link in locked}


def hide_keys(dag: Dag[int], casting: Casting, links: dict[Link, list[int]], stream: Stream) -> list[Lock]:
    """If it can, a key gets a level of its own, of a type that holds keys, a few moves before its lock."""
    locks: list[Lock] = []
    for name, (link, levels) in zip(KEY_COLORS, links.items(), strict=False):
        taken = {lock.key_level for lock in locks}
        ranks = {
            level: (level in taken, not casting.types[level].holds_keys, not 2 <= gap <= 6)
            for level in stream.shuffled(levels)
            for gap in [dag.layer[link[0]] - dag.layer[level]]
        }
        locks.append(Lock(name, link, min(ranks, key=ranks.__getitem__)))
    return locks


def _optional_levels(dag: Dag[int], index: dict[int, int], locked: set[Link]) -> dict[int, int]:
    """For each level in reach without keys, the levels that some ways to it pass and others miss, as bits."""
    some = {dag.start: 1}
    every = {dag.start: 1}
    for level in dag.levels[1:]:
        passed, always = 0, -1
        for source in dag.entrances[level]:
            if source in some and (source, level) not in locked:
                passed |= some[source]
                always &= every[source]
        if passed:
            some[level], every[level] = passed | 1 << index[level], always | 1 << index[level]
    return {level: some[level] & ~every[level] for level in some}
