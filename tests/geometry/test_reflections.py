import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import ConvexHull

from levelgen import LevelgenError, Polygon, Walk, reflection_graph, region_graph
from levelgen.graph.dag import Dag

SQUARE = Polygon.parse("square")


def exact_graph(corners, start):
    """Algorithm A in fractions, which need no tolerance."""
    edges = list(zip(corners, corners[1:] + corners[:1], strict=True))

    def images(x, y):
        for (ax, ay), (bx, by) in edges:
            nx_, ny = ay - by, bx - ax
            if (outside := Fraction(nx_ * (x - ax) + ny * (y - ay), nx_**2 + ny**2)) > 0:
                yield x - 2 * outside * nx_, y - 2 * outside * ny

    graph, waiting = nx.DiGraph(), [start]
    for point in waiting:
        for image in images(*point):
            target = image if any(images(*image)) else "P"
            if target not in graph and target != "P":
                waiting.append(target)
            graph.add_edge(point, target)
    return graph


def test_the_square_from_5_5():
    graph = reflection_graph(SQUARE, (5, 5))
    routes = nx.all_simple_paths(graph, graph.graph["start"], graph.graph["final"])
    assert (len(graph), len(graph.edges), len(list(routes)), len(region_graph(graph))) == (36, 60, 252, 9)
    assert nx.is_isomorphic(graph.to_undirected(), nx.grid_2d_graph(6, 6))


@pytest.mark.parametrize(
    ("corners", "start"),
    [
        ([(0, 0), (0, 2), (3, 1)], (9, 9)),
        ([(0, 0), (0, 2), (1, 3), (3, 2), (3, 0)], (14, -11)),
        ([(0, 0), (0, 1), (1, 0)], (7, 3)),
        ([(-2, 1), (-1, 2), (1, 2), (2, 1), (2, -1), (1, -2), (-1, -2), (-2, -1)], (19, 8)),
    ],
)
def test_the_graph_is_the_one_of_exact_arithmetic(corners, start):
    graph, exact = reflection_graph(Polygon(corners), start), exact_graph(corners, start)
    places = {name: tuple(point.values()) for name, point in graph.nodes(data="position")}
    del places[graph.graph["final"]]
    names = {
        point: min(places, key=lambda name: math.dist(places[name], point)) for point in set(exact) - {"P"}
    }
    assert len(graph) == len(exact)
    assert set(nx.relabel_nodes(exact, names | {"P": graph.graph["final"]}).edges) == set(graph.edges)


def test_the_hexagon_merges_and_the_heptagon_hardly_does():
    # The count hangs on the direction too. For the hexagon it peaks near an edge's normal, as here.
    start = 24 * math.cos(0.5), 24 * math.sin(0.5)
    assert len(reflection_graph(Polygon.regular(6), start)) == pytest.approx(1100, rel=0.1)
    assert len(reflection_graph(Polygon.regular(7), start)) == pytest.approx(107_000, rel=0.1)


@pytest.mark.parametrize(("scale", "shift"), [(1e-6, 0), (1e6, 0), (1, 1e6), (1e-3, -4e3)])
@pytest.mark.parametrize("name", ["square", "triangle", "hexagon"])
def test_scale_and_place_change_nothing(name, scale, shift):
    polygon, start = Polygon.parse(name), np.array([7.5, 4.0])
    moved = reflection_graph(Polygon(np.array(polygon.vertices) * scale + shift), start * scale + shift)
    plain = reflection_graph(polygon, start)
    assert list(moved.edges(data="edge")) == list(plain.edges(data="edge"))
    assert list(moved.nodes(data="region")) == list(plain.nodes(data="region"))


def test_a_start_inside_is_a_graph_of_one_node():
    assert list(reflection_graph(SQUARE, (0.5, 0)).nodes(data="region")) == [("L0", "P")]


def test_regions_account_for_every_level_and_move():
    graph = reflection_graph(Polygon.regular(6), (9, 2))
    regions = region_graph(graph)
    assert sorted(level for _, levels in regions.nodes(data="levels") for level in levels) == sorted(graph)
    assert regions.size(weight="moves") == len(graph.edges)
    assert nx.is_directed_acyclic_graph(graph) and not nx.is_directed_acyclic_graph(regions)


@pytest.mark.parametrize(("start", "limit"), [((5, 5), 35), ((1e30, 0), 200_000)])
def test_a_graph_past_the_limit_is_refused(start, limit):
    with pytest.raises(LevelgenError, match=f"more than {limit:,} positions.*raise limit"):
        reflection_graph(SQUARE, start, limit=limit)


def test_a_graph_at_the_limit_is_built():
    assert Dag.of(reflection_graph(SQUARE, (5, 5), limit=36)).count_routes() == math.comb(10, 5)


@given(st.integers(0, 10**6))
def test_every_walk_ends_and_never_moves_away_from_a_vertex(seed):
    random = np.random.default_rng(seed)
    hull = ConvexHull(random.normal(size=(random.integers(4, 12), 2)))
    corners, start = hull.points[hull.vertices], 20 * random.normal(size=2)
    walk = Walk(Polygon(corners), start, seed)
    path = np.array([start, *(move.point for move in walk)])
    distances = np.linalg.norm(path[:, None] - corners, axis=2)
    assert (np.diff(distances, axis=0) < 1e-9).all()
    assert (np.diff((distances**2).sum(axis=1)) < 0).all()
    assert (hull.equations @ [*path[-1], 1]).max() < 1e-8
    assert walk.steps >= (hull.equations @ [*start, 1]).max() / walk.polygon.diameter


def test_the_computer_follows_its_seed():
    def edges(seed):
        return [move.edge for move in Walk(SQUARE, (30, 30), seed)]

    assert edges(7) == edges("7") != edges("8")


def test_a_player_steps_through_a_world_too_large_to_build():
    walk = Walk(SQUARE, (10**9, 10**9))
    for _ in range(1000):
        walk.step(max(walk.moves, key=lambda move: abs(move.point.y)))
    assert (abs(walk.position.x), walk.position.y, walk.finished) == (10**9 - 1000, 10**9, False)


def test_illegal_steps_are_refused():
    walk = Walk(SQUARE, (1, 0))
    with pytest.raises(LevelgenError, match=r"no legal move.*\[1\]"):
        walk.step(0)
    walk.step(1)
    with pytest.raises(LevelgenError, match="over"):
        walk.step()
    with pytest.raises(LevelgenError, match="diameters"):
        Walk(SQUARE, (1e20, 0))
