import numpy as np
import pytest
from scipy.optimize import minimize

from levelgen.solver import Polytope, center
from tests.solver.shapes import (
    bi_quality,
    chebyshev_radius,
    has_bi_center,
    random_polytope,
    regular_polygon,
    rotation,
    sheared_hull,
)

EXAMPLE = Polytope([[1.5, -1], [0.2, 1], [-5, -1], [-4, 1], [0.5, -1]], [8, 8.4, -10, 1, 2], bounds=(0, None))
ITS_CENTER = pytest.approx([2648 / 579, 750 / 193], abs=1e-8)
METHODS = ["auto", "cs", "scs", "mi", "combined"]
STEPS_TO_099_AND_0999 = {
    (2, 7.5): [(2, 2), (4, 5), (11, 16)],
    (3, 0.25): [(2, 2), (5, 7), (12, 19)],
    (9, 6): [(3, 3), (6, 8), (15, 22)],
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("x0", [None, (9, 6), (2, 7.5), (-50, 0)])
def test_every_method_finds_the_papers_center(method, x0):
    result = center(EXAMPLE, method=method, x0=x0)
    assert result.ok and result.x == ITS_CENTER and result.value == pytest.approx(1, abs=1e-12)
    assert ("not strictly inside" in result.message) == (x0 == (-50, 0))


def test_the_papers_history_of_scs():
    result = center(EXAMPLE, method="scs", x0=(9, 6), alpha=0.2)
    steps = [0, 1, 8, 11, 15, 22]
    places = [[9, 6], [8.258, 6.010], [5.698, 4.815], [5.236, 4.430], [4.901, 4.152], [4.668, 3.963]]
    assert result.path[steps].round(3).tolist() == places
    assert result.path_values[steps].round(4).tolist() == [0.1568, 0.3984, 0.8885, 0.9606, 0.9903, 0.9992]
    for place in places[2:]:
        assert center(EXAMPLE, method="mi", x0=place).path[1] == ITS_CENTER


@pytest.mark.parametrize("method", ["cs", "scs"])
@pytest.mark.parametrize("x0", STEPS_TO_099_AND_0999)
def test_the_papers_tables_of_steps(method, x0):
    expected = [(2, 2), (5, 7), (15, 21)] if (method, x0) == ("cs", (9, 6)) else STEPS_TO_099_AND_0999[x0]
    histories = [center(EXAMPLE, method=method, x0=x0, alpha=alpha).path_values for alpha in (1, 0.5, 0.2)]
    assert [((F >= 0.99).argmax(), (F >= 0.999).argmax()) for F in histories] == expected


@pytest.mark.parametrize("method", METHODS)
def test_where_there_are_many_centers(method):
    A, b = [[1, -1], [-1, 1], [1, 1], [-1, -1]], [1, 1, 10, 10]
    result = center(Polytope(A, b), method=method, x0=(2.3, 1.9))
    assert result.ok and bi_quality(A, b, result.x) > 1 - 1e-9


@pytest.mark.parametrize("method", METHODS)
def test_where_there_is_no_center(method):
    A, b = [[0, -1, 0], [-1, 2, 0], [0, 2, -1], [1, -3, 1]], [0, 0, 0, 1]
    result = center(Polytope(A, b), method=method)
    assert result.status == "step_limit" and "no exact BI center" in result.message
    assert result.value == pytest.approx(bi_quality(A, b, result.x), abs=1e-3) == max(result.path_values)


@pytest.mark.parametrize("thinness", [1, 1e3, 1e6, 1e8])
def test_exact_on_every_polygon(thinness):
    rng = np.random.default_rng(0)
    for _ in range(100):
        A, b = sheared_hull(rng, rng.integers(3, 30), 2, thinness)
        result = center(Polytope(A, b))
        assert result.ok and bi_quality(A, b, result.x) >= 1 - 1e-9


def test_exact_in_space_wherever_brute_force_finds_a_center():
    rng, exists = np.random.default_rng(0), []
    for _ in range(60):
        A, b = sheared_hull(rng, rng.integers(4, 7), 3, 30)
        result = center(Polytope(A, b))
        exists.append(has_bi_center(A, b))
        assert result.ok == exists[-1] == (bi_quality(A, b, result.x) >= 1 - 1e-9)
    assert 20 < sum(exists) < 60


def test_nearly_exact_in_many_dimensions():
    rng = np.random.default_rng(0)
    problems = [random_polytope(rng, 4 * n, n) for n in (5, 8, 12, 20, 30)]
    found = [bi_quality(A, b, center(Polytope(A, b)).x) for A, b in problems]
    assert min(found) >= 0.9 and np.median(found) >= 0.999


@pytest.mark.parametrize("method", METHODS)
def test_paths_stay_inside_and_within_the_step_limit(method):
    A, b = random_polytope(np.random.default_rng(1), 24, 6)
    result = center(Polytope(A, b), method=method, max_steps=7)
    assert len(result.path) == len(result.path_values) == result.steps + 1 <= 8
    assert result.path_values == pytest.approx([bi_quality(A, b, x) for x in result.path])


def test_the_largest_circle_of_the_flat_heptagon():
    t = np.arange(7) * 2 * np.pi / 7
    result = center(Polytope.from_points(np.column_stack([4 + np.cos(t), 3 + np.sin(t) / 2])), "chebyshev")
    assert [*result.x, result.radius] == pytest.approx([3.84264386, 3, 0.47693156], abs=1e-8)


@pytest.mark.parametrize("n", [1, 2, 3, 10])
def test_the_chebyshev_radius_is_that_of_scipy(n):
    rng = np.random.default_rng(n)
    for _ in range(60 if n == 2 else 8):
        A, b = random_polytope(rng, int(rng.integers(n + 1, 6 * n)), n)
        result = center(Polytope(A, b), "chebyshev")
        assert result.radius == pytest.approx(chebyshev_radius(A, b))
        assert result.radius == pytest.approx(((b - A @ result.x) / np.linalg.norm(A, axis=1)).min())


@pytest.mark.parametrize("sides", [(10, 2), (10, 2, 6), (7, 1, 1, 30)])
def test_of_many_chebyshev_centers_the_central_one(sides):
    turn = rotation(np.random.default_rng(0), len(sides))
    A, b = np.vstack([turn, -turn, turn[:1], turn[:1]]), np.r_[sides, np.zeros(len(sides)), sides[0], 99]
    assert turn @ center(Polytope(A, b), "chebyshev").x == pytest.approx(np.divide(sides, 2))


def test_the_analytic_center_of_the_heptagon():
    A, b = regular_polygon(7, 1)
    b = b + A @ [2, 3]
    assert center(Polytope(A, b), "analytic").x == pytest.approx([2, 3])
    assert center(Polytope(A, b, bounds=(0, None)), "analytic").x == pytest.approx(
        [2.108254, 3.074239], abs=1e-6
    )


def test_scipy_cannot_improve_an_analytic_center():
    A, b = random_polytope(np.random.default_rng(0), 30, 6)
    result = center(Polytope(A, b), "analytic")

    def barrier(x):
        return -np.log(np.maximum(b - A @ x, 1e-300) / np.linalg.norm(A, axis=1)).sum()

    rival = minimize(barrier, result.x + 0.01, method="Powell", tol=1e-12)
    assert result.x == pytest.approx(rival.x, abs=1e-4) and result.value == pytest.approx(-rival.fun)
