import math
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import ConvexHull

from levelgen import LevelgenError, Polygon
from levelgen.geometry import direction

HOUSE = [(0, 0), (0, 2), (1, 3), (3, 2), (3, 0)]


@pytest.mark.parametrize(
    ("point", "name", "kind", "edges"),
    [
        ((1, 1), "P", "final", []),
        ((0, 1), "P", "final", []),
        ((3, 2), "P", "final", []),
        ((-1, 0.5), "S0", "strip", [0]),
        ((-1, 0), "S0", "strip", [0]),
        ((1, -4), "S4", "strip", [4]),
        ((-1, 2), "C1", "cone", [0, 1]),
        ((-1, -1), "C0", "cone", [0, 4]),
        ((-1, 9), "C1+C2", "cone", [0, 1, 2]),
        ((-9, -1), "C0+C1", "cone", [0, 1, 4]),
    ],
)
def test_regions_worked_by_hand(point, name, kind, edges):
    house = Polygon(HOUSE)
    assert (house.region(point), house.region(point).kind) == (name, kind)
    assert [move.edge for move in house.moves(point)] == edges


def test_a_move_is_a_mirror_image():
    assert np.allclose([move.point for move in Polygon(HOUSE).moves((-1, 2))], [(1, 2), (0, 1)])


@pytest.mark.parametrize(
    "points",
    [
        [HOUSE[0], *HOUSE[:0:-1]],
        [*HOUSE, HOUSE[0]],
        [(0, 0), (0, 1), (0, 2), (0, 2), (1, 3), (2, 2.5), (3, 2), (3, 0), (1, 0), (0.5, 0)],
        np.array(HOUSE),
        [{"x": x, "y": y} for x, y in HOUSE],
    ],
    ids=["counterclockwise", "closed", "collinear", "integer array", "objects"],
)
def test_ordinary_input_gives_the_same_polygon(points):
    assert list(Polygon(points).vertices) == HOUSE


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ([(0, 0), (0, 4), (1, 1), (4, 0)], r"concave at \(1, 1\)"),
        ([(0, 0), (1, 1), (2, 2), (5, 5)], "flat"),
        ([(1, 1)] * 3, "flat"),
        ([(0, 0), (2, 2), (2, 0), (0, 2)], "crosses itself"),
        ([direction(2 * k / 5) for k in range(5)], "crosses itself"),
        ([(0, 0), (0, 3), (0, 2), (2, 2), (2, 0)], "doubles back"),
        ([(0, 0), (0, math.nan), (1, 0)], "point 2 .* finite"),
        ([(0, 0), (0, 1), (math.inf, 0)], "point 3 .* finite"),
        ([(0, 0), (1, 1)], "from 3 to 1000 points"),
        ([(0, 0, 0), (0, 1, 0), (1, 0, 0)], "two numbers"),
        ([(1e15, 0), (1e15, 1), (1e15 + 1, 0)], "too small"),
        (None, "list of points"),
    ],
)
def test_bad_polygons_are_refused_with_the_cause(points, cause):
    with pytest.raises(LevelgenError, match=cause):
        Polygon(points)


@pytest.mark.parametrize(
    "spec", ["0,0 0,2 1,3 3,2 3,0", "(0, 0), (0, 2), (1, 3), (3, 2), (3, 0)", "0,0;0,2;1,3;3,2;3,0"]
)
def test_points_as_typed(spec):
    assert Polygon.parse(spec) == Polygon(HOUSE)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("0,0\n0,2.5\n3,1\n", "utf-8"),
        ("0 0\n0 2.5\n3 1", "utf-8"),
        ("My arena\r\n\r\nX;Y\r\n0;0\r\n0;2,5\r\n;\r\n3;1\r\n", "utf-16"),
        ("x,y\n0,0\n0,2.5\n3,1\n", "utf-8-sig"),
    ],
)
def test_points_as_saved(tmp_path, text, encoding):
    (tmp_path / "arena.csv").write_bytes(text.encode(encoding))
    assert Polygon.parse(tmp_path / "arena.csv") == Polygon([(0, 0), (0, 2.5), (3, 1)])


@pytest.mark.parametrize(
    ("spec", "cause"),
    [("hexagn", "did you mean 'hexagon'"), ("regular:2", "from 3"), ("no.csv", "cannot read no.csv")],
)
def test_bad_specs(spec, cause):
    with pytest.raises(LevelgenError, match=cause):
        Polygon.parse(spec)


@pytest.mark.parametrize("sides", [3, 6, 7, 100])
def test_regular_polygons_run_clockwise_from_the_x_axis(sides):
    corners = 2.5 * np.exp(-2j * np.pi * np.arange(sides) / sides)
    assert np.allclose(Polygon.regular(sides, radius=2.5).vertices, np.c_[corners.real, corners.imag])


@given(st.integers(0, 10**6))
def test_membership_and_outlines_agree_with_qhull(seed):
    random = np.random.default_rng(seed)
    hull = ConvexHull(random.normal(size=(9, 2)))
    polygon = Polygon(hull.points[hull.vertices])
    for point in 2 * random.normal(size=(5, 2)):
        outside = hull.equations @ [*point, 1] > 0
        assert len(polygon.moves(point)) == outside.sum()
        outline = ConvexHull(polygon.outline(polygon.region(point).edges, (-20, -20, 20, 20)))
        assert (outline.equations @ [*point, 1]).max() < 1e-9
        assert polygon.region(outline.points[outline.vertices].mean(axis=0)) == polygon.region(point)


def test_a_region_can_be_sent_to_another_process():
    region = pickle.loads(pickle.dumps(Polygon(HOUSE).region((-9, -1))))
    assert (region, region.edges) == ("C0+C1", (4, 0, 1))
