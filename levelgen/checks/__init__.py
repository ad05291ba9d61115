"""Verifies every guarantee of a world from what it holds, without generating anything."""

from collections.abc import Iterator

from ..graph.dag import Dag
from ..rooms import check_room
from ..world import World, room_brief
from .crossings import crossing_problems
from .levels import biome_problems, difficulty_problems, type_problems
from .locks import lock_problems
from .structure import count_problems, field_problems, reflection_problems, route_problems

__all__ = ["check"]


def check(world: World) -> list[str]:
    """The guarantees that a world breaks, one line each. Rooms are checked if they are stored or built."""
    if problems := list(field_problems(world)):
        return problems
    return list(_problems(world))


def _problems(world: World) -> Iterator[str]:
    broken_routes = list(route_problems(world))
    yield from broken_routes
    yield from reflection_problems(world)
    if not broken_routes:
        dag = Dag.of(world.graph)
        yield from count_problems(dag, world.settings)
        yield from type_problems(world, dag)
        yield from lock_problems(world, dag)
        yield from difficulty_problems(world, dag)
    yield from biome_problems(world)
    if not world.settings.complete:
        yield from crossing_problems(world.graph)
    for level in world.graph:
        if level in world.built_rooms:
            yield from check_room(world.built_rooms[level], room_brief(world, level))
        elif level in world.lost_rooms:
            yield f"level {level} has no room, though the others do"
