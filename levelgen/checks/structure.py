"""The graph itself: one way in and out, legal reflections, and counts within the settings."""

from collections.abc import Iterator

import networkx as nx

from ..geometry import Polygon, distance, parse_point
from ..graph.dag import Dag
from ..graph.draft import count_shortfalls
from ..settings import Settings
from ..world import World

_LEVEL_FIELDS = ("position", "region", "kind", "type", "biome", "difficulty", "keys", "map")
_LINK_FIELDS = ("edge", "lock", "bends")
# Merged positions differ by a tolerance, and another program may have saved fewer digits.
_SLACK = 100


def field_problems(world: World) -> Iterator[str]:
    """What a file cannot lack, but a graph that was edited in Python can."""
    for role, level in (("start", world.start), ("final", world.final)):
        if level not in world.graph:
            yield f"the {role} level {level} is missing"
    for level, fields in world.graph.nodes(data=True):
        if missing := [name for name in _LEVEL_FIELDS if name not in fields]:
            yield f"level {level} has no {', '.join(missing)}"
    for source, target, fields in world.graph.edges(data=True):
        if missing := [name for name in _LINK_FIELDS if name not in fields]:
            yield f"link {source} -> {target} has no {', '.join(missing)}"


def route_problems(world: World) -> Iterator[str]:
    graph = world.graph
    if world.start == world.final:
        yield f"{world.start} is both the start and the final level"
    if not nx.is_directed_acyclic_graph(graph):
        levels = [link[0] for link in nx.find_cycle(graph)]
        yield f"links form a cycle: {' -> '.join([*levels, levels[0]])}"
    reachable = nx.descendants(graph, world.start) | {world.start}
    for level in graph:
        if level not in reachable:
            yield f"level {level} is unreachable from the start"
        if not graph.succ[level] and level != world.final:
            yield f"level {level} is a dead end"
    if graph.succ[world.final]:
        yield f"the final level {world.final} has an exit"


def reflection_problems(world: World) -> Iterator[str]:
    polygon, settings, levels = world.polygon, world.settings, world.graph.nodes
    slack = _SLACK * polygon.tolerance
    if settings.polygon and polygon.vertices != tuple((vertex.x, vertex.y) for vertex in settings.polygon):
        yield "the polygon is not the one in the settings"
    start = parse_point(levels[world.start]["position"])
    if settings.start and distance(start, (settings.start.x, settings.start.y)) > slack:
        yield f"the start level lies at {start}, not at the start in the settings"
    for level, fields in levels.items():
        region = polygon.region(fields["position"])
        if (region.kind == "final") != (level == world.final):
            yield f"level {level} lies {'outside' if region.edges else 'inside'} the polygon"
        if (region, region.kind) != (fields["region"], fields["kind"]):
            yield f"level {level} lies in {region.kind} {region}, not in {fields['kind']} {fields['region']}"
        for target, link in world.graph.succ[level].items():
            if flaw := _illegal(world, level, target, link["edge"]):
                yield f"link {level} -> {target} is no legal reflection: {flaw}"
        if settings.complete:
            yield from _missing_exits(world, level)


def _illegal(world: World, level: str, target: str, edge: int) -> str:
    polygon, levels = world.polygon, world.graph.nodes
    if edge not in polygon.violated(levels[level]["position"]):
        return f"{level} is not outside edge {edge}"
    image = polygon.mirror(levels[level]["position"], edge)
    if target == world.final:
        arrives = _nearly_inside(polygon, image)
    else:
        arrives = distance(image, parse_point(levels[target]["position"])) <= _SLACK * polygon.tolerance
    return "" if arrives else f"edge {edge} leads to {image}"


def _nearly_inside(polygon: Polygon, point: tuple[float, float]) -> bool:
    return all(
        nx * point[0] + ny * point[1] - offset <= 2 * polygon.tolerance for nx, ny, offset in polygon.lines
    )


def _missing_exits(world: World, level: str) -> Iterator[str]:
    exits = world.graph.succ[level]
    linked = {link["edge"] for link in exits.values()}
    for edge, image in world.polygon.moves(world.graph.nodes[level]["position"]):
        if edge not in linked and not (world.final in exits and _nearly_inside(world.polygon, image)):
            yield f"the world is to be complete, but level {level} has no exit for edge {edge}"


def count_problems(dag: Dag[str], settings: Settings) -> Iterator[str]:
    shortfalls = count_shortfalls(dag, settings)
    if "levels" in shortfalls:
        yield "there are {} levels, and the settings allow {} to {}".format(len(dag.levels), *settings.levels)
    if "route_length" in shortfalls:
        allowed = settings.route_length
        yield "routes take {} to {} moves, and the settings allow {} to {}".format(
            *dag.route_lengths, *allowed
        )
    if "min_routes" in shortfalls:
        yield f"there are {shortfalls['min_routes']} routes, and the settings ask for {settings.min_routes}"
    for level, targets in dag.exits.items():
        if len(targets) > settings.max_exits:
            yield f"level {level} has {len(targets)} exits, and the settings allow {settings.max_exits}"
