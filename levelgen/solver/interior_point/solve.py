"""`solve_lp`: checks the question and its size, and has it answered."""

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LevelgenError, unknown_name
from ..arrays import as_count, as_point
from ..polytope import Polytope, as_polytope
from .answer import answer
from .presolve import Presolved
from .result import LPResult
from .short_step import embedding_size

METHODS = ("predictor-corrector", "short-step")

MAX_SIDE = 2_000
MAX_ENTRIES = 20_000_000
MAX_EMBEDDING = 1_000


def solve_lp(
    c: ArrayLike,
    P: Polytope,
    maximize: bool = False,
    method: str = "predictor-corrector",
    *,
    path: bool = False,
    max_steps: int | None = None,
    epsilon: float = 1e-10,
) -> LPResult:
    """Minimizes, or maximizes, c·x over P. Where many points are optimal, x lies inside the optimal face.

    Args:
        method: "predictor-corrector", or "short-step", the slow method of the textbooks.
        path: Whether to record the trajectory.
        max_steps: Where to give up with the status "step_limit".
        epsilon: The short-step method stops once μ is below this and its answer passes the checks.

    >>> solve_lp([3, 2], Polytope([[1, 1], [1, 0]], [4, 3], bounds=(0, None)), maximize=True).x
    array([3., 1.])
    """
    polytope = as_polytope(P)
    c = as_point(c, polytope.dimension, "c").copy()
    if maximize not in (True, False):
        raise LevelgenError(f"maximize must be True or False, not {maximize!r}")
    if method not in METHODS:
        raise unknown_name("method", method, METHODS)
    if not (isinstance(epsilon, float) and 1e-20 <= epsilon < 1):
        raise LevelgenError(f"epsilon must be at least 1e-20 and less than 1, not {epsilon!r}")
    max_steps = None if max_steps is None else as_count(max_steps, "max_steps")
    _check_dense_size(int(np.isfinite(polytope.b).sum()) + len(polytope.b_eq), polytope.dimension)
    short = method == "short-step"
    presolved = Presolved(-c if maximize else c, polytope, forcing=not short)
    if short and (size := embedding_size(presolved.program)) > MAX_EMBEDDING:
        raise LevelgenError(
            f"this LP's embedding has {size:,} rows, and the short-step method's limit is {MAX_EMBEDDING:,}; "
            "use the predictor-corrector method"
        )
    fields = answer(presolved, epsilon if short else None, max_steps, path)
    value = float(c @ fields["x"]) + 0.0 if fields["status"] == "ok" else None
    return LPResult(**fields, value=value, method=method, polytope=polytope, c=c, maximize=bool(maximize))


def _check_dense_size(rows: int, columns: int) -> None:
    if min(rows, columns) > MAX_SIDE or rows * columns > MAX_ENTRIES:
        raise LevelgenError(
            f"an LP of {rows:,} rows and {columns:,} variables is too large for dense algebra: the limit is "
            f"{MAX_SIDE:,} for the smaller of the two and {MAX_ENTRIES:,} for their product; "
            "use HiGHS (scipy.optimize.linprog), which is sparse"
        )
