"""A shape with its types and locks, and the settings that it falls short of."""

from dataclasses import dataclass

from ..randomness import Stream
from ..settings import Settings
from .casting import Casting
from .dag import Dag, Level
from .locks import Lock, choose_links, hide_keys
from .shape import Shape
from .type_rules import broken_rules


@dataclass(frozen=True)
class Draft:
    shape: Shape
    types: dict[int, str]
    locks: list[Lock]
    #: Each setting that is not met, such as `locks` or `types.rest.every_route`, with the value that is.
    shortfalls: dict[str, object]


def count_shortfalls(dag: Dag[Level], settings: Settings) -> dict[str, object]:
    count, (shortest, longest), routes = len(dag.levels), dag.route_lengths, dag.count_routes()
    shortfalls: dict[str, object] = {}
    if not settings.levels[0] <= count <= settings.levels[1]:
        shortfalls["levels"] = (count, count)
    if shortest < settings.route_length[0] or longest > settings.route_length[1]:
        shortfalls["route_length"] = (shortest, longest)
    if dag.most_exits > settings.max_exits:
        shortfalls["max_exits"] = dag.most_exits
    if routes < settings.min_routes:
        shortfalls["min_routes"] = routes
    return shortfalls


def make_draft(shape: Shape, settings: Settings, stream: Stream) -> Draft:
    dag = shape.dag
    casting = Casting(dag, settings, stream)
    casting.place_barriers()
    links = choose_links(dag, casting, settings, stream)
    casting.place_quotas()
    casting.fill()
    locks = hide_keys(dag, casting, links, stream)
    types = {level: kind.name for level, kind in casting.types.items()}

    shortfalls = count_shortfalls(dag, settings)
    if len(locks) < settings.locks:
        shortfalls["locks"] = len(locks)
    for rule in broken_rules(dag, types, settings.types):
        shortfalls[f"types.{rule.type}.{rule.field}"] = rule.holds
    return Draft(shape, types, locks, shortfalls)
