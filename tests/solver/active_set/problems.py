"""Random problems, awkward ones among them, and DAQP as their judge."""

import daqp
import numpy as np

from levelgen.solver import Polytope

KINDS = ("general", "degenerate vertex", "dependent rows", "integer", "equalities", "flat", "maybe empty")


def random_polytope(random, rows, dimension):
    A = random.normal(size=(rows, dimension))
    return Polytope(A, np.linalg.norm(A, axis=1) * random.uniform(0.5, 1.5, rows))


def random_problem(random, kind, dimension):
    """A polytope and a point to project."""
    rows = int(random.integers(1, 4 * dimension + 3))
    A, room = random.normal(size=(rows, dimension)), random.uniform(0.1, 2, rows)
    inside, A_eq = random.normal(size=dimension), np.empty((0, dimension))
    y = inside + random.normal(size=dimension) * random.choice([0.5, 3, 30])
    if kind == "degenerate vertex":
        through = random.normal(size=(dimension + int(random.integers(1, 5)), dimension))
        through[:, 0] = np.abs(through[:, 0]) + 0.3
        A, room = np.vstack([A, through]), np.append(room, np.zeros(len(through)))
        y = inside + random.uniform(0, 2, len(through)) @ through if random.random() < 0.7 else y
    elif kind == "dependent rows":
        mixes = random.integers(0, 3, size=(4, rows)) * (random.random((4, rows)) < 2 / rows)
        A, room = np.vstack([A, mixes @ A, A[:2]]), np.concatenate([room, mixes @ room, room[:2]])
    elif kind == "integer":
        A, room = random.integers(-2, 3, size=A.shape), random.integers(0, 3, rows)
        inside, y = inside.round(), y.round()
    elif kind == "equalities":
        A_eq = random.normal(size=(int(random.integers(1, dimension + 1)), dimension))
    elif kind == "flat":
        pair = random.normal(size=(int(random.integers(1, dimension + 1)), dimension))
        A, room = np.vstack([A, pair, -3 * pair]), np.append(room, np.zeros(2 * len(pair)))
    elif kind == "maybe empty":
        room -= 1
    return Polytope(A, A @ inside + room, A_eq, A_eq @ inside), y


def daqp_minimum(polytope, H, c):
    """The minimizer of ½xᵀHx + cᵀx, or None if DAQP finds the set empty."""
    A, upper = np.vstack([polytope.A, polytope.A_eq]), np.append(polytope.b, polytope.b_eq)
    lower = np.append(np.full(len(polytope.b), -1e30), polytope.b_eq)
    sense = np.repeat([0, 5], [len(polytope.b), len(polytope.b_eq)]).astype(np.intc)
    x, _, flag, _ = daqp.solve(
        np.array(H, dtype=float), np.array(c), A, upper, lower, sense, primal_tol=1e-10
    )
    assert flag in (1, -1), f"DAQP ended with {flag}"
    return x if flag == 1 else None


def daqp_projection(polytope, y):
    return daqp_minimum(polytope, np.eye(len(y)), -np.asarray(y, dtype=float))


def assert_agrees(result, polytope, expected):
    if expected is None:
        assert result.status == "empty"
        assert polytope.proves_empty(result.certificate)
    else:
        assert result.status == "ok"
        np.testing.assert_allclose(result.x, expected, rtol=0, atol=1e-8)


def assert_held_by(polytope, x, pull, active):
    """The active rows are independent and tight, and non-negative multipliers of them balance the pull."""
    rows = polytope.A[active]
    np.testing.assert_allclose(rows @ x, polytope.b[active], atol=1e-8)
    assert not len(rows) or np.linalg.matrix_rank(rows) == len(rows)
    normals = np.vstack([rows, polytope.A_eq]).T
    multipliers = np.linalg.lstsq(normals, pull, rcond=None)[0]
    np.testing.assert_allclose(normals @ multipliers, pull, atol=1e-7)
    assert (multipliers[: len(rows)] >= -1e-7).all()
