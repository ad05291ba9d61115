"""The linear programs behind the other solvers, solved by scipy's HiGHS."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .arrays import Array
from .rows import Rows, column_units

# In units of the present scale: HiGHS resolves distances down to FINE, and is not shown any beyond FAR.
FINE = 1e-6
FAR = 1e9
_ROUNDS = 6
EXACT = {"presolve": False, "primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}
_UNBOUNDED = 3


@dataclass(frozen=True, eq=False)
class Deep:
    """A point, its distance to the nearest row (negative outside), and the rows' multipliers.

    `scale` is the unit that the LP was solved in.
    """

    point: Array
    depth: float
    multipliers: Array
    scale: float

    @property
    def is_sharp(self) -> bool:
        return abs(self.depth) > 1e3 * FINE * self.scale


def deep_points(rows: Rows, start: Array, *, enough: float = 1.0, floor: float = 0.0) -> Iterator[Deep]:
    """Ever more exact solutions of: maximize r with a·x + r ≤ b, and r at most `enough` times the scale.

    HiGHS has absolute tolerances, so each round moves the origin to the last point and picks a new scale from
    what is left to resolve. The caller stops when it is content. An LP with no optimum ends the series.
    The first scale is at least `floor`, below which the slacks may be noise.
    """
    count, dimension = rows.normals.shape
    matrix = np.column_stack([rows.normals, np.ones(count)])
    cost = np.append(np.zeros(dimension), -1.0)
    bounds = [(None, None)] * dimension + [(None, enough)]
    point, slack = start, rows.slack(start)
    scale = max(_first_scale(slack[np.abs(slack) > floor]), floor)
    for _ in range(_ROUNDS if count else 0):
        found = solve(cost, matrix, np.minimum(slack, FAR * scale) / scale, bounds)
        if found.status != 0:
            return
        point = point + scale * found.x[:-1]
        slack = rows.slack(point)
        depth = float(slack.min())
        yield Deep(point, depth, np.maximum(-found.ineqlin.marginals, 0), scale)
        scale = max(abs(depth), FINE * scale)


def meant(distances: Array) -> Array:
    """Less those to limits such as 1e30, which people write for "none" and which say nothing of the scale."""
    return distances[distances < 1e18]


def farthest(rows: Rows, direction: Array) -> Array | None:
    """The point that goes farthest in a direction, for rows of moderate scale; None if there is no end."""
    found = solve(-direction, rows.normals, np.minimum(rows.offsets, 1e15), (None, None))
    return found.x if found.status == 0 else None


def find_ray(normals: Array) -> Array | None:
    """A direction that approaches no row and leaves some behind."""
    units = column_units(normals)
    normals = normals / units
    found = solve(normals.sum(axis=0), normals, np.zeros(len(normals)), (-1, 1))
    if found.status != 0 or found.fun > -1e-9:
        return None
    rates = normals @ found.x
    return found.x / units if rates.max() <= 1e-11 * -rates.min() + 1e-15 else None


def solve(
    cost: Array, A: Array, b: Array, bounds: Any, A_eq: Any = None, b_eq: Any = None, options: Any = EXACT
) -> Any:
    """scipy's result. HiGHS reads an entry below 1e-9 as 0, so columns of small entries are scaled up."""
    units = column_units(A, *([] if A_eq is None else [A_eq]))
    if units.min() == 1:
        return _highs(cost, A, b, bounds, A_eq, b_eq, options)
    limits = (
        np.array(bounds, dtype=np.float64) * units[:, None]
    )  # None becomes NaN, which scipy reads as None.
    found = _highs(cost / units, A / units, b, limits, None if A_eq is None else A_eq / units, b_eq, options)
    if found.status == 0:
        found.x /= units
        found.lower.marginals *= units
        found.upper.marginals *= units
    return found


def _highs(cost: Array, A: Array, b: Array, bounds: Any, A_eq: Any, b_eq: Any, options: Any) -> Any:
    from scipy.optimize import linprog

    found = linprog(cost, A, b, A_eq, b_eq, bounds, method="highs", options=options)
    if found.status not in (0, _UNBOUNDED):
        # A second opinion, from HiGHS's other solver at its own tolerances.
        found = linprog(cost, A, b, A_eq, b_eq, bounds, method="highs-ipm", options={"maxiter": 100_000})
    return found


def _first_scale(slack: Array) -> float:
    """The way still to go; from inside, the distance to the nearer rows."""
    outside = -slack.min(initial=0)
    clear = np.sort(meant(slack[slack > 0]) if meant(slack).any() else slack[slack > 0])
    inside = clear[len(clear) // 2] if len(clear) else 0.0
    return float(outside if outside > 1e-12 * inside else inside) or 1.0
