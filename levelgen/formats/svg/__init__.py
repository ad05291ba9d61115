"""A world as a picture: the layered map beside the geometry that it comes from."""

import networkx as nx

from ...randomness import Stream
from ...world import World
from ..xml_text import xml_escape
from . import ink
from .ink import at, group, tag
from .layered import LayeredMap
from .legend import draw_legend
from .plane import SIDE, draw_plane

_MARGIN, _GAP, _HEADER = 40, 20, 112
_LEAST_MAP_WIDTH = 860
_ROUTES_TRIED = 40


def render(world: World) -> bytes:
    route = _showcase_route(world)
    layered = LayeredMap(world, route, (_LEAST_MAP_WIDTH, SIDE))
    # A large map shrinks to the height of the geometry, so that the rest stays legible beside it.
    zoom = layered.height / SIDE
    map_width, height = layered.width / zoom, SIDE
    inner_width = map_width + _GAP + SIDE
    legend, legend_height = draw_legend(world, inner_width)
    size = inner_width + 2 * _MARGIN, _HEADER + height + 36 + legend_height
    plane_left = map_width + _GAP
    title = f"World {ink.shortened(world.seed, 40)}"
    parts = [
        tag("title", xml_escape(f"World {world.seed}")),
        tag("rect", width=size[0], height=size[1], fill=ink.NIGHT),
        ink.text(title, (_MARGIN, 48), 32, weight=600),
        ink.text(_summary(world), (_MARGIN, 84), 16, ink.MUTED),
        ink.text(
            "Each move mirrors the point in an edge of the polygon", (_MARGIN + plane_left, 84), 16, ink.MUTED
        ),
        group(
            [
                tag("rect", width=map_width, height=height, rx=18, fill=ink.PANEL),
                group([layered.draw()], transform=f"scale({1 / zoom:.6f})"),
                group(
                    [tag("rect", width=SIDE, height=SIDE, rx=18, fill=ink.PANEL), draw_plane(world, route)],
                    transform=at((plane_left, 0)),
                ),
                group([legend], transform=at((0, height + 38))),
            ],
            transform=at((_MARGIN, _HEADER)),
        ),
    ]
    picture = tag(
        "svg",
        "\n".join(parts),
        xmlns="http://www.w3.org/2000/svg",
        width=round(size[0] * zoom),
        height=round(size[1] * zoom),
        viewBox=f"0 0 {round(size[0])} {round(size[1])}",
        font_family=ink.FONT,
    )
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{picture}\n'.encode()


def _summary(world: World) -> str:
    if not nx.is_directed_acyclic_graph(world.graph):
        return f"{len(world.graph):,} levels"
    return "  ·  ".join(world.measures.in_words())


def _showcase_route(world: World) -> list[str]:
    """Of a few routes that a player could take, the one that opens most locks and meets most types."""
    stream, graph = Stream(world.seed, "showcase"), world.graph

    def play() -> list[str]:
        route, keys = {world.start: None}, set[str]()
        level = world.start
        while exits := [target for target in world.open_exits(level, keys) if target not in route]:
            keys.update(graph.nodes[level]["keys"])
            prizes = [to for to in exits if graph.edges[level, to]["lock"] or graph.nodes[to]["keys"]]
            level = stream.choice(prizes or exits)
            route[level] = None
        return list(route)

    def interest(route: list[str]) -> tuple[int, int]:
        opened = sum(bool(graph.edges[link]["lock"]) for link in nx.utils.pairwise(route))
        return min(opened, 1), len({graph.nodes[level]["type"] for level in route})

    return max((play() for _ in range(_ROUTES_TRIED)), key=interest)
