"""All of algorithm A as a graph (Ekanayake, LaFountain and Petracovici, 2023)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any

import networkx as nx

from ..errors import LevelgenError
from .points import PointLike, distance, parse_point
from .polygon import Polygon
from .positions import FINAL, Positions

POSITION_LIMIT = 200_000


class GraphTooLargeError(LevelgenError):
    """The complete graph has more positions than the limit allows."""


def reflection_graph(polygon: Polygon, start: PointLike, limit: int = POSITION_LIMIT) -> nx.DiGraph[str]:
    """Every position that can be reached from `start`, and every legal move. All points in P are one node.

    Nodes are `"L0"`, `"L1"`, … in the order of play, with `position`, `region` and `kind`; links have `edge`.
    `graph.graph` names the `start` and the `final` node.

    >>> graph = reflection_graph(Polygon.parse("square"), (5, 5))
    >>> graph.number_of_nodes(), graph.number_of_edges()
    (36, 60)
    """
    if not (isinstance(limit, Integral) and limit > 0):
        raise LevelgenError(f"limit must be a positive whole number; got {limit!r:.60}")
    positions = Positions(Polygon.parse(polygon))
    return as_digraph(positions, explore(positions, positions.number(*parse_point(start, "start")), limit))


def explore(positions: Positions, start: int, limit: int, limit_name: str = "limit") -> dict[int, list[int]]:
    """The successors of every position that `start` leads to, with each position before its successors."""
    too_large = GraphTooLargeError(
        f"the complete graph from {positions.point(start)} has more than {limit:,} positions; "
        f"start nearer to the polygon or raise {limit_name}"
    )
    if fewest_moves(positions.polygon, positions.points[start]) > limit:
        raise too_large
    entrances = {start: 0}
    found = [start]
    for position in found:
        for target in positions.exits(position):
            if target not in entrances:
                found.append(target)
            entrances[target] = entrances.get(target, 0) + 1
        if len(found) > limit:
            raise too_large
    ordered = [start]
    for position in ordered:
        for target in positions.exits(position):
            entrances[target] -= 1
            if not entrances[target]:
                ordered.append(target)
    if len(ordered) != len(found):
        raise LevelgenError("rounding error swamps the moves of this polygon; move it nearer to 0,0")
    return {position: list(positions.exits(position)) for position in ordered}


def fewest_moves(polygon: Polygon, point: tuple[float, float]) -> float:
    """A lower bound on the length of any route: a move gains at most one diameter."""
    return distance(point, polygon.center) / polygon.diameter - 1


def as_digraph(positions: Positions, successors: Mapping[int, Sequence[int]]) -> nx.DiGraph[str]:
    """Names the positions L0, L1, … in the order given, and links them."""
    names = {position: f"L{index}" for index, position in enumerate(successors)}
    graph: nx.DiGraph[str] = nx.DiGraph(start="L0", final=names[FINAL])
    graph.add_nodes_from((name, _attributes(positions, position)) for position, name in names.items())
    graph.add_edges_from(
        (names[position], names[target], {"edge": positions.exits(position)[target]})
        for position, targets in successors.items()
        for target in targets
    )
    return graph


def _attributes(positions: Positions, position: int) -> dict[str, Any]:
    x, y = positions.points[position]
    region = positions.region(position)
    return {"position": {"x": x, "y": y}, "region": region.name, "kind": region.kind}


def region_graph(graph: nx.DiGraph[str]) -> nx.DiGraph[str]:
    """One node for each region of a world or reflection graph, with its `kind` and its `levels`.

    A link's `moves` counts the moves between its two regions. Unlike the positions, regions form cycles.
    """
    regions: nx.DiGraph[str] = nx.DiGraph()
    for name, level in graph.nodes(data=True):
        if level["region"] not in regions:
            regions.add_node(level["region"], kind=level["kind"], levels=[])
        regions.nodes[level["region"]]["levels"].append(name)
    for source, target in graph.edges:
        pair = graph.nodes[source]["region"], graph.nodes[target]["region"]
        regions.add_edge(*pair, moves=regions.get_edge_data(*pair, {"moves": 0})["moves"] + 1)
    return regions
