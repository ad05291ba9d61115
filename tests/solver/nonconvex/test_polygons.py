import numpy as np
import pytest

from levelgen import LevelgenError
from levelgen.solver import Distance, NonConvex, Quadratic, minimize, project
from tests.solver.nonconvex.shapes import ELL, brute_force_polygon, feet_on_segments, star

SQUARE = [(0, 0), (6, 0), (6, 6), (0, 6)]
both_methods = pytest.mark.parametrize("method", ["auto", "enumerate"])


def assert_as_brute_force(rings, points, method):
    shape = NonConvex.from_polygon(rings[0], rings[1:])
    result = project(shape, points, method)
    expected = np.array([brute_force_polygon(rings, y) for y in points])
    np.testing.assert_allclose(result.value, np.linalg.norm(expected - points, axis=1), rtol=0, atol=1e-10)
    np.testing.assert_allclose(result.value, np.linalg.norm(result.x - points, axis=1), rtol=0, atol=1e-10)
    np.testing.assert_allclose(
        [brute_force_polygon(rings, x) for x in result.x], result.x, rtol=0, atol=1e-10
    )
    assert shape.contains(points).tolist() == (result.value == 0).tolist()
    return result


@both_methods
@pytest.mark.parametrize("seed", range(12))
def test_random_polygons_with_holes(seed, method):
    random = np.random.default_rng(seed)
    rings = [star(random, 8 + 5 * seed, 4, 9)]
    rings += [np.add(star(random, 7, 0.3, 1.4), (x, 0)) for x in (-1.5, 1.5)]
    rings = [ring[:: random.choice([1, -1])] for ring in rings]
    points = random.normal(size=(60, 2)) * random.choice([1, 6, 40], size=(60, 1))
    result = assert_as_brute_force(rings, points, method)

    moved = result.value > 0
    starts, ends = np.vstack(rings), np.vstack([np.roll(ring, -1, axis=0) for ring in rings])
    edges = result.face[moved]
    np.testing.assert_allclose(feet_on_segments(starts[edges], ends[edges], points[moved]), result.x[moved])
    assert (result.face[~moved] == -1).all() and (result.x[~moved] == points[~moved]).all()


@both_methods
@pytest.mark.parametrize(
    "rings",
    [
        [ELL],
        [[(0, 0), (0, 0), (1, 0), (2, 0), (2, 2), (2, 2), (0, 2), (0, 0)]],
        [SQUARE, [(0, 3), (2, 2), (2, 4)]],
        [SQUARE, [(0, 0), (3, 1), (1, 3)]],
        [SQUARE, [(1, 1), (3, 1), (3, 3), (1, 3)], [(3, 3), (5, 3), (5, 5), (3, 5)]],
        [[(0, 0), (6, 0), (6, 6), (0, 6), (0, 0), (2, 2), (2, 4), (4, 4), (4, 2), (2, 2)]],
        [[(0, 0), (2, 0), (2, 2), (4, 2), (4, 4), (2, 4), (2, 2), (0, 2)]],
        [[(0, 0), (2, 0), (2, 1), (5, 1), (2, 1), (2, 2), (0, 2)]],
    ],
    ids=["L", "repeats", "hole at edge", "hole at corner", "holes touch", "keyhole", "pinch", "spike"],
)
def test_grid_points_on_shapes_that_touch_themselves(rings, method):
    """The grid puts points on edges, on vertices, and level with them."""
    points = np.mgrid[-1:7.1:1, -1:7.1:0.5].reshape(2, -1).T
    assert_as_brute_force(rings, points, method)


@both_methods
@pytest.mark.parametrize(("scale", "shift"), [(1e-9, 0), (1e9, 0), (1e-3, 1e6), (1e100, 0)])
def test_any_scale_and_place(scale, shift, method):
    shape = NonConvex.from_polygon(np.array(ELL) * scale + shift)
    result = project(shape, np.array([[1.5, 1.4], [0.5, 0.5], [3, -1]]) * scale + shift, method)
    np.testing.assert_allclose((result.x - shift) / scale, [[1.5, 1], [0.5, 0.5], [2, 0]], atol=1e-6)


@both_methods
def test_a_very_far_point(method):
    np.testing.assert_allclose(project(NonConvex.from_polygon(ELL), [1e12, 0.3], method).x, [2, 0.3])


def test_what_algorithm_2_visits():
    result = project(NonConvex.from_polygon(ELL), [1.5, 1.4], "enumerate")
    # The plane, six lines and five corners: the reflex one is dropped. Only the notch's lines are solved.
    assert (result.visited, result.failed_fast, result.face) == (12, 9, 2)
    assert project(NonConvex.from_polygon(ELL), [0.5, 0.5], "enumerate").visited == 1


@pytest.mark.parametrize("seed", range(10))
def test_other_objectives_are_distances_in_a_stretched_plane(seed):
    random = np.random.default_rng(seed)
    ring, y, stretch = (
        star(random, 15, 1, 5),
        random.normal(size=2) * 4,
        random.normal(size=(2, 2)) + 2 * np.eye(2),
    )
    expected = np.linalg.solve(stretch, brute_force_polygon([ring @ stretch.T], stretch @ y))
    H = stretch.T @ stretch
    for objective in (
        Distance(y, H),
        Quadratic(H, -H @ y),
        lambda x: np.cosh(0.1 * np.linalg.norm(stretch @ (x - y))),
    ):
        np.testing.assert_allclose(minimize(objective, NonConvex.from_polygon(ring)).x, expected, atol=1e-7)


def test_a_long_coast():
    random = np.random.default_rng(0)
    assert_as_brute_force([star(random, 5000, 9, 10)], random.normal(size=(30, 2)) * 9, "auto")


def test_a_line_without_a_minimizer_is_named():
    class OnlyFree(Distance):
        def minimize_on(self, space):
            return self.point if space.dimension == 2 else None

    with pytest.raises(LevelgenError, match=r"no single minimizer on the line through \(0, 0\) and \(2, 0\)"):
        minimize(OnlyFree([0.5, -1]), NonConvex.from_polygon(ELL))


@pytest.mark.parametrize(
    ("rings", "message"),
    [
        ([[(0, 0), (2, 2), (2, 0), (0, 2)]], r"the polygon crosses itself at \(1, 1\): the edge between"),
        ([[(0, 0), (1, 1), (3, 3), (3, -1), (1, 1), (0, 2)]], r"the polygon crosses itself at \(1, 1\)"),
        ([[(0, 0), (3, 3), (3, -1), (1, 1), (0, 2)]], r"the polygon crosses itself at \(1, 1\)"),
        ([SQUARE * 2], "the polygon crosses itself at"),
        ([SQUARE, [(5, 1), (7, 2), (5, 2)]], r"the hole crosses the polygon at \(6, "),
        ([SQUARE, [(7, 7), (8, 7), (8, 8)]], r"the hole lies outside the polygon at \(7, 7\)"),
        ([SQUARE, [(5, 3), (6, 2), (7, 3), (6, 4)]], r"the hole lies outside the polygon at \(6, "),
        ([ELL, [(-1, -1), (9, -1), (-1, 9)]], "the hole lies outside"),
        ([SQUARE, [(1, 1), (5, 1), (3, 5)], [(2, 2), (4, 2), (3, 3)]], r"hole 1 overlaps hole 0 at \(2, 2\)"),
        ([[(0, 0), (1, 1), (2, 2)]], "the polygon has no area"),
        ([[]], "the polygon has no area"),
        ([SQUARE, [(1, 1), (2, 2)]], "the hole has no area"),
        ([[(0, 0), (1, np.nan), (2, 2)]], "NaN in row 1"),
        ([[(0, 0, 0), (1, 0, 0), (0, 1, 0)]], "2 coordinates in each row"),
    ],
)
def test_what_is_no_polygon_is_refused_with_the_place(rings, message):
    with pytest.raises(LevelgenError, match=message):
        NonConvex.from_polygon(rings[0], rings[1:])


def test_every_polygon_on_a_small_grid_is_refused_or_solved():
    """Random walks on a grid touch and cross themselves in every way there is."""
    random, accepted = np.random.default_rng(1), 0
    for _ in range(400):
        ring = random.integers(0, 4, size=(random.integers(4, 8), 2))
        try:
            NonConvex.from_polygon(ring)
        except LevelgenError:
            continue
        accepted += 1
        for method in ("auto", "enumerate"):
            assert_as_brute_force([ring], random.uniform(-1, 4, (5, 2)), method)
    assert 60 < accepted < 300
