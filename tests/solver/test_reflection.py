import numpy as np
import pytest

from levelgen import Polygon
from levelgen.solver import Polytope, reflect, reflect_many
from tests.solver.shapes import klee_minty, random_polytope, regular_polygon

POLYGON_STEPS = {
    20: [4, 3, 2, 2, 2, 2],
    40: [7, 6, 4, 4, 4, 4],
    60: [11, 7, 7, 6, 6, 6],
    80: [15, 10, 9, 8, 8, 8],
}
SQUARE = Polytope(bounds=[(0, 1), (0, 1)])


@pytest.mark.parametrize("distance", POLYGON_STEPS)
def test_the_table_of_regular_polygons(distance):
    for sides, steps in zip([3, 5, 7, 11, 13, 17], POLYGON_STEPS[distance], strict=True):
        P = Polytope(*regular_polygon(sides, np.sqrt(50 * np.pi / (sides * np.sin(2 * np.pi / sides)))))
        assert reflect(P, [distance, 0]).steps == steps
        assert reflect_many(P, [[distance, 0]]).steps.tolist() == [steps]


@pytest.mark.parametrize(
    ("p", "from_below", "from_above"),
    [
        (3, 139, 115),
        (5, 99, 85),
        (10, 104, 85),
        (15, 109, 85),
        (20, 114, 85),
        (40, 134, 85),
        (1000, 1094, 85),
    ],
)
def test_the_klee_minty_table(p, from_below, from_above):
    P = Polytope(*klee_minty(p))
    results = [reflect(P, np.full(p, start)) for start in (-250, 250)]
    assert [(each.status, each.steps) for each in results] == [("ok", from_below), ("ok", from_above)]


@pytest.mark.parametrize(("n", "distance"), [(5, 40), (12, 400)])
def test_each_step_mirrors_in_the_farthest_hyperplane(n, distance):
    A, b = random_polytope(np.random.default_rng(1), 4 * n, n)
    result = reflect(Polytope(A, b), np.full(n, distance), path=True)
    for limit in range(0, result.steps, 1 + result.steps // 40):
        assert (reflect(Polytope(A, b), result.path[0], max_steps=limit).x == result.path[limit]).all()
    assert len(result.path) == result.steps + 1 > 10
    for before, after in zip(result.path, result.path[1:], strict=False):
        row = ((A @ before - b) / np.linalg.norm(A, axis=1)).argmax()
        assert after == pytest.approx(before - 2 * (A[row] @ before - b[row]) / (A[row] @ A[row]) * A[row])
    assert (A @ result.x <= b).all() and (result.path[-1] == result.x).all()


def test_a_tie_goes_to_the_lowest_row():
    assert reflect(Polytope([[0, 3], [1, 0]], [0, 0]), [1, 1], path=True).path[1].tolist() == [1, -1]


def test_in_the_plane_each_move_is_one_of_algorithm_a():
    corners = [(0, 0), (0, 2), (1, 3), (3, 2), (3, 0)]
    path = reflect(Polytope.from_points(corners), [17.3, -11.9], path=True).path
    assert len(path) > 5
    for before, after in zip(path.tolist(), path[1:].tolist(), strict=False):
        assert any(tuple(move.point) == pytest.approx(after) for move in Polygon(corners).moves(before))


def test_the_start_is_first_moved_onto_the_equalities():
    result = reflect(Polytope(None, None, [[1, 1, 1]], [1], (0, None)), [9, -4, 2], path=True)
    assert result.ok and result.x.min() >= -1e-12
    assert result.path.sum(axis=1) == pytest.approx(1)


@pytest.mark.parametrize("b", [[0, -1], [0, 0]], ids=["empty", "flat"])
def test_without_an_interior_the_step_limit_ends_it(b):
    P = Polytope([[1], [-1]], b)
    one, many = reflect(P, [5], max_steps=50), reflect_many(P, np.arange(1.0, 100))
    assert (one.status, one.steps) == ("step_limit", 50)
    assert many.status == "step_limit" and "empty or flat" in many.message and many.steps.max() <= 1000


@pytest.mark.parametrize(("n", "count"), [(1, 50), (2, 5), (2, 12_000), (3, 200), (12, 100)])
def test_many_points_go_where_each_would_go_alone(n, count):
    rng = np.random.default_rng(n)
    P, starts = Polytope(*random_polytope(rng, 4 * n, n)), rng.normal(size=(count, n)) * 20
    given, ticks = starts.copy(), []
    result = reflect_many(P, starts, progress=lambda *tick: ticks.append(tick))
    assert result.ok and (starts == given).all()
    for index in range(0, count, count // 50 + 1):
        alone = reflect(P, starts[index])
        assert result.steps[index] == alone.steps
        assert result.x[index] == pytest.approx(alone.x, abs=1e-9)
    assert ticks[-1] == (count, count)


def test_a_few_points_get_the_same_bits_as_in_a_crowd():
    P, starts = Polytope(*regular_polygon(7, 3)), np.random.default_rng(0).normal(size=(500, 2)) * 9
    assert (reflect_many(P, starts[:20]).x == reflect_many(P, starts).x[:20]).all()


def test_points_that_did_not_arrive_are_counted():
    result = reflect_many(SQUARE, [[0.5, 0.5], [1.5, 0.5], [100, 0.5]], max_steps=10)
    assert (result.status, result.steps.tolist()) == ("step_limit", [0, 1, 10])
    assert result.message.startswith("1 of 3 points")


def test_no_points():
    assert reflect_many(SQUARE, []).x.shape == (0, 2)
