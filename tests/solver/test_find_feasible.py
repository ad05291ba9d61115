import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.spatial import HalfspaceIntersection

from levelgen.solver import Polytope, find_feasible
from tests.solver.shapes import assert_certificate, klee_minty, random_polytope, rotation


def test_agrees_with_scipy_on_random_systems():
    rng, outcomes = np.random.default_rng(0), set()
    for trial in range(200):
        n = int(rng.integers(1, 12))
        A, A_eq = rng.normal(size=(rng.integers(1, 4 * n), n)), rng.normal(size=(trial % 3, n))
        b, b_eq = rng.normal(size=len(A)) + 0.5, rng.normal(size=len(A_eq))
        bounds = [(None, None), (0, None), (-1, 1), (None, 0.3)][trial % 4]
        P = Polytope(A, b, A_eq, b_eq, bounds)
        result = find_feasible(P)
        assert result.status == {0: "ok", 2: "empty"}[linprog(np.zeros(n), A, b, A_eq, b_eq, bounds).status]
        outcomes.add((result.status, result.method))
        if result.ok:
            assert (A @ result.x <= b + 1e-8).all() and A_eq @ result.x == pytest.approx(b_eq, abs=1e-8)
            assert (P.lower - 1e-9 <= result.x).all() and (result.x <= P.upper + 1e-9).all()
        else:
            assert result.x is None
            assert_certificate(P, result.certificate)
    assert outcomes >= {("ok", "reflection"), ("ok", "lp"), ("empty", "lp")}


def test_reflection_does_the_work_nearby_and_an_lp_from_afar():
    P = Polytope(bounds=[(2, 3), (2, 3)])
    near, far = find_feasible(P, path=True), find_feasible(P, [1e9, -1e9])
    assert (near.status, near.method, near.steps, len(near.path)) == ("ok", "reflection", 4, 5)
    assert (far.status, far.method) == ("ok", "lp") and 0 < far.steps < 1000


def test_a_feasible_start_is_kept():
    assert find_feasible(Polytope(bounds=[(0, 1)] * 2), [0.25, 1]).x.tolist() == [0.25, 1]


def test_klee_minty_with_infinite_limits():
    assert find_feasible(Polytope(*klee_minty(500)), np.full(500, -250)).ok


@pytest.mark.parametrize(
    "P",
    [
        Polytope([[0, 0]], [-1]),
        Polytope(None, None, [[0, 0]], [1]),
        Polytope(None, None, [[1, 1], [2, 2]], [1, 3]),
        Polytope([[1, 1]], [0], [[1, 1]], [1]),
        Polytope(bounds=[(0, 1), (2, 1)]),
        Polytope([[1, 1]], [-1], bounds=(0, None)),
        Polytope([[1, 0], [1, 1], [-1, 0]], [0, np.inf, -1e-6]),
        Polytope([[1e9, 0], [-1e-9, 0]], [1e9, -2e-9]),
        Polytope([[1, 1], [-1, 0], [0, -1]], [2e9, -1e9, -1e9 - 0.01]),
        Polytope([[1], [-1]], [1e-15, -2e-15]),
    ],
)
@pytest.mark.parametrize("max_steps", [None, 0])
def test_every_way_to_be_empty_has_its_certificate(P, max_steps):
    result = find_feasible(P, max_steps=max_steps)
    assert result.status == "empty" and P.proves_empty(result.certificate)
    assert_certificate(P, result.certificate)


@pytest.mark.parametrize("width", [1, 1e-4, 1e-8])
def test_a_strict_point_serves_halfspace_intersection(width):
    rng = np.random.default_rng(2)
    for n in (2, 3, 4):
        turn = rotation(rng, n)
        A, b = np.vstack([turn, -turn]), np.r_[width, np.ones(n - 1), np.zeros(n)]
        result = find_feasible(Polytope(A, b), strict=True)  # The start is a vertex.
        assert result.ok and result.value == pytest.approx((b - A @ result.x).min())
        assert len(HalfspaceIntersection(np.column_stack([A, -b]), result.x).intersections) == 2**n


def test_a_strict_point_keeps_the_equalities():
    result = find_feasible(Polytope(None, None, [[1, 1, 1]], [1], (0, None)), [1, 0, 0], strict=True)
    assert result.ok and result.x.min() > 0.01 and result.x.sum() == pytest.approx(1)


def test_a_flat_set_has_no_strict_point():
    result = find_feasible(Polytope([[1, 1], [-1, -1]], [1, -1], bounds=(0, None)), strict=True)
    assert result.status == "step_limit" and "flat" in result.message
    assert result.x.min() > 0.01 and result.x.sum() == pytest.approx(1)


def test_the_answer_never_varies():
    A, b = random_polytope(np.random.default_rng(3), 60, 15)
    assert find_feasible(Polytope(A, b)).to_dict() == find_feasible(Polytope(A, b)).to_dict()


def test_a_result_is_true_when_it_is_ok():
    assert find_feasible(Polytope([[1]], [1]))
    assert not find_feasible(Polytope([[1], [-1]], [1, -2]))
