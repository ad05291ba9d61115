"""Judges a world file by brute force, with none of levelgen's code."""

import json
from itertools import combinations, pairwise

import networkx as nx
import numpy as np

from levelgen.formats.world_json import render


def document_of(world):
    return json.loads(render(world, rooms=False))


def graph_of(document):
    graph = nx.DiGraph()
    graph.add_nodes_from((level["id"], level) for level in document["levels"])
    graph.add_edges_from((link["from"], link["to"], link) for link in document["links"])
    return graph


def as_complex(point):
    return complex(point["x"], point["y"])


def assert_guarantees(document):
    graph, settings = graph_of(document), document["settings"]
    assert nx.is_directed_acyclic_graph(graph)
    assert [level for level, count in graph.in_degree if not count] == [document["start"]]
    assert [level for level, count in graph.out_degree if not count] == [document["final"]]
    routes = list(nx.all_simple_paths(graph, document["start"], document["final"]))
    assert settings["levels"][0] <= len(graph) <= settings["levels"][1]
    assert all(
        settings["route_length"][0] < len(route) <= settings["route_length"][1] + 1 for route in routes
    )
    assert max(count for _, count in graph.out_degree) <= settings["max_exits"]
    assert len(routes) >= settings["min_routes"]
    assert_reflections(document, graph)
    assert_types(settings, graph, routes)
    assert_locks(settings, graph, routes)
    if not settings["complete"]:
        assert_no_crossings(graph)
    return routes


def assert_reflections(document, graph):
    corners = np.array([as_complex(corner) for corner in document["polygon"]])
    along = np.roll(corners, -1) - corners
    slack, along = 1e-7 * abs(along).max(), along / abs(along)
    for source, target, link in graph.edges(data=True):
        # Seen from an edge, with that edge along the real axis, outside is up and mirroring is conjugation.
        seen = ((as_complex(graph.nodes[source]["position"]) - corners) / along)[link["edge"]]
        assert seen.imag > 0
        image = seen.conjugate() * along[link["edge"]] + corners[link["edge"]]
        if target == document["final"]:
            assert ((image - corners) / along).imag.max() < slack
        else:
            assert abs(image - as_complex(graph.nodes[target]["position"])) < slack


def assert_types(settings, graph, routes):
    types = dict(graph.nodes(data="type"))
    plays = {tuple(types[level] for level in route) for route in routes}
    assert {(play[0], play[-1]) for play in plays} == {(settings["start_type"], settings["final_type"])}
    neighbors = {(types[a], types[b]) for a, b in graph.edges}
    for kind in settings["types"]:
        name = kind["name"]
        assert kind["at_least"] <= list(types.values()).count(name) <= kind.get("at_most", len(graph))
        assert neighbors.isdisjoint((before, name) for before in kind["never_after"])
        assert not any(name in play[: kind["earliest"]] for play in plays)
        assert not kind["every_route"] or all(name in play for play in plays)


def assert_locks(settings, graph, routes):
    locks = {(a, b): lock for a, b, lock in graph.edges(data="lock") if lock}
    keys = [key for _, keys in graph.nodes(data="keys") for key in keys]
    assert sorted(keys) == sorted(set(locks.values())) and len(locks) == settings["locks"]
    rewards = {kind["name"] for kind in settings["types"] if kind["reward"]}
    assert all(graph.nodes[target]["type"] in rewards for _, target in locks)
    taken, states = set(), set()
    for route in routes:
        held = frozenset([""])
        for source, target in pairwise(route):
            held = held.union(graph.nodes[source]["keys"])
            states.add((source, held))
            if graph.edges[source, target]["lock"] not in held:
                break
            taken.add((source, target))
    assert taken == set(graph.edges)
    assert all(any(link["lock"] in held for link in graph.succ[level].values()) for level, held in states)
    for (source, _), key in locks.items():
        assert {key in held for level, held in states if level == source} == {True, False}


def assert_no_crossings(graph):
    """Two links that span the same stretch of the map keep their order all along it."""
    assert len({as_complex(place) for _, place in graph.nodes(data="map")}) == len(graph)
    lines = {}
    for a, b, link in graph.edges(data=True):
        stops = [graph.nodes[a]["map"], *link["bends"], graph.nodes[b]["map"]]
        lines[a, b] = [stop["x"] for stop in stops], [stop["y"] for stop in stops]
        assert all(left < right for left, right in pairwise(lines[a, b][0]))
    for (first, (xs, ys)), (second, (us, vs)) in combinations(lines.items(), 2):
        left, right = max(xs[0], us[0]), min(xs[-1], us[-1])
        if left < right:
            places = np.arange(left, right + 0.25, 0.5)
            gaps = np.interp(places, xs, ys) - np.interp(places, us, vs)
            gaps = gaps[int(first[0] == second[0]) : len(gaps) - (first[1] == second[1])]
            assert (gaps > 0).all() or (gaps < 0).all(), (first, second)
