import doctest
import importlib

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import Bounds, linprog

from levelgen import LevelgenError, solver
from levelgen.solver import Polytope

SQUARE = [[1, 0], [-1, 0], [0, 1], [0, -1]]


@pytest.mark.parametrize(
    "name", ["polytope", "reflection", "feasible", "meshes", "global_search", "hulls", "centers"]
)
def test_docstring_examples(name):
    outcome = doctest.testmod(importlib.import_module(f"levelgen.solver.{name}"))
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize(
    "bounds",
    [(0, 2), [(0, 2)], [(0, 2), (0, 2)], np.array([[0, 2], [0, 2]]), Bounds(0, 2), Bounds([0, 0], [2, 2])],
)
def test_bounds_are_written_as_in_scipy(bounds):
    P = Polytope([[1, 1]], [9], bounds=bounds)
    assert (P.lower.tolist(), P.upper.tolist()) == ([0, 0], [2, 2])


def test_variables_are_free_by_default():
    assert Polytope([[1, 1]], [1]).contains([-1e6, -5])


def test_sparse_matrices_and_column_vectors():
    P = Polytope(sparse.csr_array(SQUARE), np.ones((4, 1)))
    assert P.contains([[0, 0], [1, 1], [1.01, 0]]).tolist() == [True, True, False]


def test_the_arrays_are_the_polytopes_own():
    A, b = np.array(SQUARE, dtype=float), np.ones(4)
    P = Polytope(A, b)
    b[:] = -1
    assert P.contains([0, 0])
    with pytest.raises(ValueError, match="read-only"):
        P.A[0, 0] = 5


def test_violation_is_a_distance():
    P = Polytope([[30, 40]], [50], [[0, 2]], [2])
    assert P.violation([[0, 1], [3, 1], [0, -4]]) == pytest.approx([0, 1.6, 5])


def test_the_tolerance_shrinks_with_a_tiny_set():
    tiny = Polytope(SQUARE, np.full(4, 1e-12))
    assert tiny.contains([1e-12, 0]) and not tiny.contains([2e-12, 0])


@pytest.mark.parametrize(
    ("y", "proves"), [([1, 1, 0], True), ([1, 0, 0], False), ([0, 1, 1], False), ([1, 0, -1], False)]
)
def test_proves_empty_checks_sum_sign_and_gap(y, proves):
    assert Polytope([[1], [-1], [1]], [0, -1, 5]).proves_empty(y) is proves


def test_properties_agree_with_scipy_on_small_integer_systems():
    """Small integers make empty, flat and unbounded sets all common."""
    rng, seen = np.random.default_rng(0), set()
    for _ in range(80):
        n = rng.integers(1, 4)
        A = rng.integers(-1, 2, (rng.integers(1, 9), n))
        b = rng.integers(-1, 3, len(A)) // 2 + rng.integers(0, 2, len(A))

        def least(c, A=A, b=b):
            return linprog(c, A, b, bounds=(None, None), options={"presolve": False})

        P = Polytope(A, b)
        if least(np.zeros(n)).status == 2:
            expected = True, True, -1
        else:
            bounded = all(least(c).status == 0 for c in np.vstack([np.eye(n), -np.eye(n)]))
            tight = [row for row, limit in zip(A, b, strict=True) if least(row).fun == pytest.approx(limit)]
            expected = False, bounded, n - (np.linalg.matrix_rank(tight) if tight else 0)
        assert (P.is_empty, P.is_bounded, P.affine_dimension) == expected, (A, b)
        seen.add((*expected[:2], P.is_full_dimensional))
    assert len(seen) == 5


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[1, 2], [3, np.nan]], [1, 1]), "A has NaN in row 1, column 1"),
        (([[1, 2], [3, np.inf]], [1, 1]), "A has an infinite value in row 1"),
        (([[1, 2], [3, 4]], [1, np.nan]), "b has NaN in row 1"),
        (([[1, 2], [3, 4]], [1, -np.inf]), "b is -inf in row 1"),
        (([[1, 2], [3]], [1, 1]), "A has 1 numbers in row 1, but 2 in row 0"),
        (([[1, 2], [3, "four"]], [1, 1]), "'four' in row 1, column 1"),
        (([[1, 2j]], [1]), "not a number"),
        (([[1, 2], [3, 4]], [1, 1, 1]), "A has 2 rows, but b has 3"),
        ((np.ones((2, 2, 2)), [1, 1]), "A must be a matrix"),
        (([[1, 2]],), "A and b must be given together"),
        (([[1, 2]], [1], [[1, 2, 3]], [1]), "A has 2 columns, but A_eq has 3"),
        (([[1, 2]], [1], [[1, 2]], [np.inf]), "b_eq has an infinite value"),
        (([[1, 2]], [1], None, None, [(0, 1)] * 3), "2 variables, but bounds has 3"),
        (([[1, 2]], [1], None, None, 5), "bounds must be"),
        (([[1, 2]], [1], None, None, (0, np.nan)), "bounds has NaN"),
        ((sparse.eye_array(10_000), np.ones(10_000)), "the limit for dense arrays"),
        ((), "needs a variable"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(LevelgenError, match=message):
        Polytope(*arguments)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda P: solver.reflect(P, [1, 2, 3]), "x0 must have 2 coordinates"),
        (lambda P: solver.reflect(P, [1, np.nan]), "x0 has NaN"),
        (lambda P: solver.reflect(P, [1, 1e300]), "beyond"),
        (lambda P: solver.reflect(P, [1, 2], max_steps=-1), "max_steps"),
        (lambda P: solver.reflect_many(P, [[1, 2], [np.nan, 0]]), "NaN in row 1"),
        (lambda P: solver.reflect_many(P, np.ones((4, 3))), "2 coordinates in each row"),
        (lambda P: solver.find_feasible(P.A), "expected a Polytope"),
        (lambda P: solver.center(P, "chebychev"), "did you mean 'chebyshev'"),
        (lambda P: solver.center(P, method="newton"), "unknown method"),
        (lambda P: solver.center(P, method="cs", alpha=0), "alpha"),
        (lambda P: solver.center(P, "analytic", method="cs"), "for the BI center"),
        (lambda P: solver.mesh(P, 0), "size"),
        (lambda P: solver.mesh(P, 10**9), "the limit"),
        (lambda P: solver.mesh(P, box=(2, 1)), "low end above"),
        (lambda P: solver.global_minimize(3, P), "must be a function"),
        (lambda P: solver.global_minimize(lambda x: x, P), "one real number"),
        (lambda P: solver.global_minimize(lambda x: np.nan, P), "NaN or .inf at all"),
        (lambda P: solver.hull([[0, 0], [np.nan, 1]]), "NaN in row 1"),
        (lambda P: solver.hull([]), "at least one point"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(LevelgenError, match=message):
        call(Polytope(SQUARE, [1] * 4))
