import numpy as np
import pytest

from levelgen.solver import Distance, Polytope, Quadratic, minimize, project
from tests.solver.active_set.problems import (
    KINDS,
    assert_agrees,
    assert_held_by,
    daqp_minimum,
    daqp_projection,
    random_polytope,
    random_problem,
)


def positive_definite(random, dimension):
    root = random.normal(size=(dimension, dimension))
    return root @ root.T + 0.1 * np.eye(dimension)


@pytest.mark.parametrize("kind", KINDS)
def test_both_methods_project_as_daqp_does(kind):
    random = np.random.default_rng([1, KINDS.index(kind)])
    for trial in range(400):
        polytope, y = random_problem(random, kind, 1 + trial % 6)
        expected = daqp_projection(polytope, y)
        for method in ("auto", "enumerate"):
            result = project(polytope, y, method)
            assert_agrees(result, polytope, expected)
            if result.ok:
                assert result.value == pytest.approx(np.linalg.norm(expected - y), abs=1e-8)
                assert_held_by(polytope, result.x, y - result.x, result.active)


@pytest.mark.parametrize("kind", KINDS)
def test_arrays_of_points(kind):
    random = np.random.default_rng([2, KINDS.index(kind)])
    for dimension in (1, 2, 2, 2, 3, 3, 4, 6, 9) * 3:
        polytope, y = random_problem(random, kind, dimension)
        points = y + random.normal(size=(60, dimension)) * 3
        points = points.round() if kind == "integer" else points
        expected = [daqp_projection(polytope, point) for point in points]
        result = project(polytope, points)
        assert_agrees(result, polytope, None if expected[0] is None else expected)
        for index in range(0, 60 if result.ok else 0, 10):
            x, active = result.x[index], result.active[index]
            assert_held_by(polytope, x, points[index] - x, active[active >= 0])


@pytest.mark.parametrize("kind", KINDS)
def test_quadratics_and_weighted_distances(kind):
    random = np.random.default_rng([3, KINDS.index(kind)])
    for trial in range(100):
        polytope, y = random_problem(random, kind, 1 + trial % 5)
        H = positive_definite(random, len(y))
        expected = daqp_minimum(polytope, H, -H @ y)
        quadratic, distance = minimize(Quadratic(H, -H @ y, 7), polytope), minimize(Distance(y, H), polytope)
        assert_agrees(quadratic, polytope, expected)
        assert_agrees(distance, polytope, expected)
        if expected is not None:
            assert quadratic.value == pytest.approx(expected @ H @ (expected / 2 - y) + 7)
            assert distance.value == pytest.approx(np.sqrt((expected - y) @ H @ (expected - y)), abs=1e-7)


@pytest.mark.parametrize("kind", KINDS)
def test_all_rows_at_once_as_published(kind):
    random = np.random.default_rng([4, KINDS.index(kind)])
    for trial in range(60):
        polytope, y = random_problem(random, kind, 1 + trial % 3)
        result = minimize(Distance(y), polytope, working_set=False)
        assert_agrees(result, polytope, daqp_projection(polytope, y))


@pytest.mark.parametrize("kind", KINDS)
def test_dozens_of_active_rows(kind):
    random = np.random.default_rng([5, KINDS.index(kind)])
    for dimension in (15, 20, 30, 50) * 5:
        polytope, y = random_problem(random, kind, dimension)
        assert_agrees(project(polytope, y), polytope, daqp_projection(polytope, y))


@pytest.mark.parametrize(("rows", "dimension"), [(500, 50), (2000, 200)])
@pytest.mark.parametrize("distance", [0.5, 3, 100])
def test_large_problems_need_few_single_pivots(rows, dimension, distance):
    random = np.random.default_rng(6)
    polytope, y = random_polytope(random, rows, dimension), random.normal(size=dimension) * distance
    result = project(polytope, y)
    assert_agrees(result, polytope, daqp_projection(polytope, y))
    assert result.steps <= 12


def test_a_large_quadratic_is_handed_over():
    random = np.random.default_rng(7)
    polytope, H, c = (
        random_polytope(random, 200, 40),
        positive_definite(random, 40),
        random.normal(size=40) * 99,
    )
    result = minimize(Quadratic(H, c), polytope)
    assert_agrees(result, polytope, daqp_minimum(polytope, H, c))
    assert result.method == "least-distance"


@pytest.mark.parametrize("sides", [3, 6, 100, 1500])
def test_polygons_with_redundant_rows_across_blocks(sides):
    random = np.random.default_rng(sides)
    angles = np.append(np.arange(sides) * 2 * np.pi / sides, random.uniform(0, 7, 5))
    polytope = Polytope(np.column_stack([np.cos(angles), np.sin(angles)]), [1] * sides + [2.1] * 5)
    points, calls = random.normal(size=(9000, 2)) * 4, []
    result = project(polytope, points, progress=lambda *counts: calls.append(counts))
    expected = [daqp_projection(polytope, point) for point in points[::45]]
    np.testing.assert_allclose(result.x[::45], expected, rtol=0, atol=1e-8)
    np.testing.assert_allclose(result.value, np.linalg.norm(result.x - points, axis=1))
    assert len(calls) > 1 and calls[-1] == (9000, 9000)


@pytest.mark.parametrize("share", [0.999, 1.001])
def test_a_point_just_inside_or_outside_many_rows(share):
    random = np.random.default_rng(8)
    A, way = random.normal(size=(500, 50)), random.normal(size=50)
    polytope, y = Polytope(A, np.ones(500)), share * way / (A @ way).max()
    result = project(polytope, y)
    assert_agrees(result, polytope, daqp_projection(polytope, y))
    assert len(result.active) == (share > 1)
