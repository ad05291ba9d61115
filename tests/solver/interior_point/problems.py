"""Linear programs with the traits of the Netlib collection, built around an answer that is known."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from levelgen.solver.polytope import Polytope


class Problem(NamedTuple):
    c: np.ndarray
    polytope: Polytope
    status: str
    value: float | None


def sparse_matrix(rng, rows, columns, spread, staircase):
    """A few entries to a column, half of them ±1 and the rest across `spread` powers of ten."""
    matrix = np.zeros((rows, columns))
    for column in range(columns):
        count = rows // 2 if rng.random() < 0.01 else rng.integers(1, 8)
        near = (column * rows // columns + rng.integers(-8, 9, count)) % rows
        places = near if staircase else rng.integers(0, rows, count)
        sizes = np.where(rng.random(count) < 0.5, 1.0, 10 ** rng.uniform(-spread / 2, spread / 2, count))
        matrix[places, column] = sizes * rng.choice([-1, 1], count)
    return coarse(matrix)


def coarse(values):
    """Cut to 8 bits, so that sums of products are mostly exact and a degenerate vertex stays one."""
    mantissa, exponent = np.frexp(values)
    return np.ldexp(np.round(mantissa * 256) / 256, exponent)


def netlib_like(seed, status="ok", size=60):
    """Degenerate, rank-deficient and badly scaled, with free, fixed and boxed variables and ranges."""
    rng = np.random.default_rng(seed)
    rows = int(rng.integers(size // 2, size + 1))
    columns = max(3, int(rows * rng.choice([0.5, 0.9, 1.3, 2.5])))
    degeneracy, spread = rng.choice([0.0, 0.2, 0.6]), rng.choice([0, 2, 4])

    def positive(count, zeros=0.0):
        return coarse(10 ** rng.uniform(-spread / 2 - 0.5, spread / 2 + 0.5, count)) * (
            rng.random(count) >= zeros
        )

    matrix = sparse_matrix(rng, rows, columns, spread, staircase=rng.random() < 0.5)
    equal = rng.random(rows) < rng.choice([0.0, 0.3, 0.7, 1.0])
    for row in rng.integers(0, rows, rng.choice([0, rows // 10])):
        matrix[row] = matrix[rng.integers(rows)] - 2 * matrix[rng.integers(rows)]
    for column in rng.integers(0, columns, rng.choice([0, columns // 20])):
        matrix[:, column] = -matrix[:, rng.integers(columns)]

    free_share = rng.choice([0.0, 0.1, 0.3])
    shares = np.array([0.4, 0.35, 0.1, 0.05, free_share])
    kind = rng.choice(["at lower", "between", "at upper", "fixed", "free"], columns, p=shares / shares.sum())
    lower = positive(columns, 0.85) * rng.choice([-1, 1], columns)
    x = lower + positive(columns) * np.isin(kind, ["between", "at upper", "free"])
    upper = np.where(rng.random(columns) < 0.2, x + positive(columns) * rng.choice([1, 1, 1e6]), np.inf)
    upper = np.where(np.isin(kind, ["at upper", "fixed"]), x, upper)
    lower = np.where(kind == "free", -np.inf, lower)
    upper = np.where(kind == "free", np.inf, upper)
    reduced = positive(columns, degeneracy) * (
        (kind == "at lower") * 1.0 - np.isin(kind, ["at upper", "fixed"])
    )

    binding = equal | (rng.random(rows) < 0.5)
    y = positive(rows, degeneracy) * binding * np.where(equal, rng.choice([-1, 1], rows), 1)
    rhs = matrix @ x + positive(rows) * ~binding
    c = reduced - y @ matrix
    ranged = ~equal & (rng.random(rows) < rng.choice([0.0, 0.2]))
    A = np.vstack([matrix[~equal], -matrix[ranged]])
    b = np.concatenate([rhs[~equal], (positive(rows, 0.2) - matrix @ x)[ranged]])
    A_eq, b_eq, value = matrix[equal], rhs[equal], c @ x

    if status == "empty":  # Ask for a little better than the optimum.
        margin = 10.0 ** rng.integers(-4, 0) * (np.abs(c) @ np.abs(x) + 1)
        A, b = np.vstack([A, c]), np.append(b, value - margin)
        c = c * rng.choice([0, 1, -1])
    if status == "unbounded":  # A new variable undoes a mix of old ones, at a profit.
        mix = positive(columns, 0.7) * np.isinf(upper)
        A, A_eq = np.column_stack([A, -A @ mix]), np.column_stack([A_eq, -A_eq @ mix])
        c = np.append(c, -c @ mix - 10.0 ** rng.integers(-4, 0) * (np.abs(c) @ mix + 1))
        lower, upper = np.append(lower, 0), np.append(upper, np.inf)

    bits = rng.choice([0, 5, 10])
    of_rows, of_equalities, units = (2.0 ** rng.integers(-bits, bits + 1, len(part)) for part in (b, b_eq, c))
    polytope = Polytope(
        A * of_rows[:, None] * units,
        b * of_rows,
        A_eq * of_equalities[:, None] * units,
        b_eq * of_equalities,
        np.column_stack([lower / units, upper / units]),
    )
    return Problem(c * units, polytope, status, value if status == "ok" else None)


def with_penalties(c, P, price=1e7):
    """The same LP, but each equality may be missed either way, at this price."""
    misses = np.hstack([np.eye(len(P.b_eq)), -np.eye(len(P.b_eq))])
    count = misses.shape[1]
    bounds = [*zip(P.lower, P.upper, strict=True), *[(0, None)] * count]
    elastic = Polytope(np.pad(P.A, [(0, 0), (0, count)]), P.b, np.hstack([P.A_eq, misses]), P.b_eq, bounds)
    return np.append(c, np.full(count, price)), elastic


def highs(c, P):
    """The status and the value that HiGHS finds."""
    finite = np.isfinite(P.b)
    found = linprog(c, P.A[finite], P.b[finite], P.A_eq, P.b_eq, np.column_stack([P.lower, P.upper]))
    return {0: "ok", 2: "empty", 3: "unbounded"}.get(found.status, "failed"), found.fun


def regular_polygon(sides, repeat=(), bounds=(0, None)):
    """With corners (2 + cos t, 3 + sin t) and unit normals; `repeat` lists rows to add again."""
    angles = 2 * np.pi * (np.array([*range(sides), *repeat]) + 0.5) / sides
    normals = np.column_stack([np.cos(angles), np.sin(angles)])
    return Polytope(normals, normals @ [2, 3] + np.cos(np.pi / sides), bounds=bounds)
