from collections import Counter
from itertools import pairwise
from statistics import median

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import ConvexHull

import levelgen
from tests.graph.oracle import assert_guarantees, document_of, graph_of


def sound(seed, **settings):
    world = levelgen.generate(seed, **settings)
    assert_guarantees(document_of(world))
    assert levelgen.check(world) == []
    return world


@pytest.mark.parametrize("seed", range(25))
def test_default_worlds_keep_the_stated_rules(seed):
    world = levelgen.generate(seed)
    document = document_of(world)
    routes, graph = assert_guarantees(document), graph_of(document)
    assert 50 <= len(graph) <= 60 and world.notes == [] == levelgen.check(world)
    for route in routes:
        play = [graph.nodes[level]["type"] for level in route]
        assert 12 <= len(route) - 1 <= 16
        assert (play[0], play[-1]) == ("start", "boss") and {"rest", "treasure"} <= set(play)
        assert "elite" not in play[:4]
    for source, target in graph.edges:
        before, after = graph.nodes[source], graph.nodes[target]
        assert before["type"] != after["type"] or after["type"] in ("combat", "puzzle")
        assert before["difficulty"] < after["difficulty"]
    assert [graph.nodes[level]["difficulty"] for level in (world.start, world.final)] == [0, 1]

    forks = [level for level, count in graph.out_degree if count > 1]
    mixed = [level for level in forks if len({graph.nodes[to]["type"] for to in graph[level]}) > 1]
    measures, lengths = world.measures, [len(route) - 1 for route in routes]
    assert (measures.routes, measures.shortest, measures.longest) == (len(routes), min(lengths), max(lengths))
    assert (measures.forks, measures.fork_share) == (len(forks), len(forks) / len(graph))
    assert measures.mixed_fork_share == len(mixed) / len(forks)
    assert (measures.locks, measures.regions) == (2, len(world.regions))
    assert measures.types == Counter(level["type"] for level in document["levels"])


def test_default_worlds_branch_and_differ():
    worlds = [levelgen.generate(f"quality {number}") for number in range(100)]
    measures = [world.measures for world in worlds]
    assert median(m.routes for m in measures) >= 250 and min(m.routes for m in measures) >= 75
    assert median(m.fork_share for m in measures) >= 0.4
    assert sum(m.forks * m.mixed_fork_share for m in measures) >= 0.75 * sum(m.forks for m in measures)
    assert not any(nx.is_isomorphic(a.graph, b.graph) for a, b in pairwise(worlds))


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("preset", ["short", "complete"])
def test_presets(preset, seed):
    assert sound(seed, preset=preset).settings.preset == preset


@pytest.mark.parametrize("settings", [{"preset": "epic"}, {"levels": 550, "route_length": (40, 55)}], ids=str)
def test_large_worlds(settings):
    world = levelgen.generate(3, **settings)
    assert len(world.graph) >= 140 and levelgen.check(world) == []
    assert nx.is_planar(nx.Graph([*world.graph.edges, (world.start, world.final)]))


def test_a_complete_world_is_all_of_algorithm_a():
    world = sound(1, preset="complete", polygon="hexagon", start=(6, 2))
    assert list(world.graph.edges) == list(levelgen.reflection_graph(world.polygon, (6, 2)).edges)


@pytest.mark.parametrize("polygon", ["triangle", "square", "hexagon", "regular:7", "0,0 0,2 1,3 3,2 3,0"])
def test_a_users_polygon_is_kept(polygon):
    assert sound("mine", polygon=polygon).polygon == levelgen.Polygon.parse(polygon)


@pytest.mark.parametrize("seed", range(3))
def test_a_polygon_whose_routes_never_merge_still_forks_early(seed):
    world = sound(seed, polygon="0,0 100,0 130,60 50,110 -20,70")
    assert any(world.graph.out_degree[f"L{move}"] > 1 for move in range(4))


@pytest.mark.parametrize("seed", range(6))
def test_any_polygon_and_start_make_a_world(seed):
    random = np.random.default_rng(seed)
    hull = ConvexHull(random.normal(size=(8, 2)))
    scale = 10.0 ** random.integers(-6, 7)
    start = scale * random.uniform(4, 25, size=2)
    world = sound(seed, polygon=scale * hull.points[hull.vertices], start=start)
    assert list(world.graph.nodes[world.start]["position"].values()) == list(start)


@pytest.mark.parametrize(
    "settings",
    [
        {"levels": (30, 30)},
        {"levels": (2, 2)},
        {"levels": (80, 90), "route_length": (14, 15)},
        {"route_length": (9, 9)},
        {"max_exits": 1},
        {"max_exits": 2, "locks": 4},
        {"locks": 0, "min_routes": 3000},
    ],
    ids=str,
)
def test_a_given_setting_is_met(settings):
    held = sound("given", **settings).settings
    assert {name: getattr(held, name) for name in settings} == settings


@pytest.mark.parametrize(
    "settings",
    [
        {"levels": 10, "route_length": 20},
        {"polygon": "square", "start": (3, 0), "levels": 30},
        {"polygon": "square", "start": (3, 3), "route_length": (12, 16)},
        {"preset": "short", "max_exits": 1, "locks": 1},
        {"preset": "complete", "polygon": "square", "start": (5, 5), "levels": 20},
    ],
    ids=str,
)
def test_a_refusal_offers_what_works(settings):
    with pytest.raises(
        levelgen.UnmetSettingError, match=r"cannot be met: .+; the nearest that works"
    ) as refusal:
        levelgen.generate("no", **settings)
    assert refusal.value.nearest.keys() <= settings.keys()
    sound("no", **settings | refusal.value.nearest)


def test_the_presets_values_give_way_with_a_note():
    world = sound(1, polygon="square", start=(2, 0))
    assert (world.settings.levels, world.settings.route_length, world.settings.locks) == ((3, 3), (2, 2), 0)
    for name in ("levels", "route_length", "locks", "every_route"):
        assert any(name in note and "gives way" in note for note in world.notes)


def test_a_users_own_types_biomes_and_curve():
    world = sound(
        5,
        types={
            "shop": {"weight": 2, "every_route": True, "never_after": ["shop", "rest"], "earliest": 3},
            "shrine": {"weight": 0, "at_least": 2, "at_most": 2},
            "puzzle": {"weight": 0},
        },
        biomes={"road": {"weight": 0, "regions": ["strip"]}},
        difficulty=[1, 0.5],
    )
    levels = world.graph.nodes.values()
    assert world.measures.types["shrine"] == 2 and "puzzle" not in world.measures.types
    assert all((level["kind"] == "strip") == (level["biome"] == "road") for level in levels)
    assert [world.graph.nodes[level]["difficulty"] for level in (world.start, world.final)] == [1, 0.5]


def test_open_exits_follow_the_keys():
    world = levelgen.generate(7)
    source, target, key = next(link for link in world.graph.edges(data="lock") if link[2])
    assert set(world.graph[source]) - set(world.open_exits(source)) == {target}
    assert world.open_exits(source, [key]) == list(world.graph[source])
