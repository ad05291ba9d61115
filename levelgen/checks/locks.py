"""Locks and keys, judged by following every set of keys that a player can hold."""

from collections.abc import Iterator

from ..graph.dag import Dag
from ..settings.keys import KEY_COLORS
from ..world import World


def lock_problems(world: World, dag: Dag[str]) -> Iterator[str]:
    graph = world.graph
    locks = {(a, b): link["lock"] for a, b, link in graph.edges(data=True) if link["lock"]}
    holders: dict[str, list[str]] = {}
    for level, fields in graph.nodes(data=True):
        for key in fields["keys"]:
            holders.setdefault(key, []).append(level)
    if len(locks) != world.settings.locks:
        yield f"the number of locks is {len(locks)}, and the settings ask for {world.settings.locks}"
    names = list(locks.values())
    for key in dict.fromkeys([*names, *holders]):
        if names.count(key) != 1:
            yield f"the {key} key opens {names.count(key)} locks, and must open exactly one"
        if len(holders.get(key, ())) != 1:
            yield f"the {key} key lies on {len(holders.get(key, ()))} levels, and must lie on exactly one"
    rewards = {kind.name for kind in world.settings.types if kind.reward}
    for (source, target), key in locks.items():
        if graph.nodes[target]["type"] not in rewards:
            yield f"the {key} lock on {source} -> {target} guards no reward"
        elif len(dag.entrances[target]) > 1:
            yield f"the {key} lock on {source} -> {target} guards nothing: {target} has another way in"
    if len(set(names)) <= len(KEY_COLORS):  # With more, the count is wrong already.
        yield from _play_problems(world, dag, list(dict.fromkeys(names)))


def _play_problems(world: World, dag: Dag[str], keys: list[str]) -> Iterator[str]:
    """A set of keys is a number with a bit for each key, and a set of such sets has a bit for each number."""
    everything = (1 << (1 << len(keys))) - 1
    with_key = {key: everything // ((1 << (1 << bit)) + 1) << (1 << bit) for bit, key in enumerate(keys)}
    arriving = {dag.start: 1}
    for level in dag.levels:
        held = arriving.pop(level, 0)
        for key in world.graph.nodes[level]["keys"]:
            if key in with_key:
                held = held & with_key[key] | (held & ~with_key[key]) << (1 << keys.index(key))
        stuck = held
        for target, link in world.graph.succ[level].items():
            key = link["lock"]
            passing = held & with_key[key] if key else held
            if key and not passing:
                yield f"no player can open the {key} lock on {level} -> {target}: its key is never held there"
            elif key and passing == held:
                yield f"no player can reach the {key} lock on {level} -> {target} without its key"
            arriving[target] = arriving.get(target, 0) | passing
            stuck &= ~passing
        if stuck and level != dag.final:
            yield f"a player can get stuck at level {level}, where every exit is locked"
