"""`solve_lp`: checks the question, runs a method, and words the answer."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LevelgenError, unknown_name
from ..arrays import Array, as_count, as_point
from ..polytope import Polytope, as_polytope
from ..result import NOT_IN_JSON, Result
from .judge import Claim
from .presolve import Presolved
from .search import Run, Search
from .short_step import embedding_size

METHODS = ("predictor-corrector", "short-step")

MAX_SIDE = 2_000
MAX_ENTRIES = 20_000_000
MAX_EMBEDDING = 1_000
_MAX_SLICE_DIMENSION = 3
_NEAR = 1e9
_EMPTY = "no point meets all the constraints"
_USE_HIGHS = "use HiGHS (scipy.optimize.linprog), which is sparse"


@dataclass(frozen=True, kw_only=True, eq=False)
class LPResult(Result):
    """The answer to a linear program.

    The multipliers are 0 or more, but for `dual_eq`. Each is what the value gains if its constraint is loosened
    by one: `A.T @ dual + A_eq.T @ dual_eq - dual_lower + dual_upper` is c when maximizing and −c when minimizing.

    Attributes:
        dual, dual_eq, dual_lower, dual_upper: The multipliers of A, A_eq and the bounds.
        ray: For "unbounded", the proof: x + t·ray is feasible for every t ≥ 0, and the value improves with t.
        path: On request, x/τ at the start and after every step.
        mu, tau: On request, μ and τ along the path.
        slices: On request, in up to three dimensions, each step's slice of the embedded polyhedron.
        polytope, c, maximize: The question, for pictures.
    """

    dual: Array | None = None
    dual_eq: Array | None = None
    dual_lower: Array | None = None
    dual_upper: Array | None = None
    ray: Array | None = None
    path: Array | None = None
    mu: Array | None = None
    tau: Array | None = None
    slices: tuple[Polytope, ...] | None = field(default=None, repr=False, metadata=NOT_IN_JSON)
    polytope: Polytope = field(repr=False, metadata=NOT_IN_JSON)
    c: Array = field(repr=False, metadata=NOT_IN_JSON)
    maximize: bool = field(repr=False, metadata=NOT_IN_JSON)


def solve_lp(
    c: ArrayLike,
    P: Polytope,
    maximize: bool = False,
    method: str = "predictor-corrector",
    *,
    path: bool = False,
    max_steps: int | None = None,
    epsilon: float = 1e-10,
    progress: Callable[[float], None] | None = None,
) -> LPResult:
    """Minimizes, or maximizes, c·x over P. Where many points are optimal, x lies inside the optimal face.

    Args:
        method: "predictor-corrector", or "short-step", the slow method of the textbooks.
        path: Whether to record the trajectory.
        max_steps: Where to give up with the status "step_limit".
        epsilon: The short-step method stops once μ is below this and its answer passes the checks.
        progress: Called with μ at every step.

    >>> solve_lp([3, 2], Polytope([[1, 1], [1, 0]], [4, 3], bounds=(0, None)), maximize=True).x
    array([3., 1.])
    """
    polytope = as_polytope(P)
    c = as_point(c, polytope.dimension, "c").copy()
    if method not in METHODS:
        raise unknown_name("method", method, METHODS)
    if not (isinstance(epsilon, float) and 1e-20 <= epsilon < 1):
        raise LevelgenError(f"epsilon must be at least 1e-20 and less than 1, not {epsilon!r}")
    max_steps = None if max_steps is None else as_count(max_steps, "max_steps")
    check_dense_size(int(np.isfinite(polytope.b).sum()) + len(polytope.b_eq), polytope.dimension)
    presolved = Presolved(-c if maximize else c, polytope)
    question: dict[str, Any] = {"method": method, "polytope": polytope, "c": c, "maximize": bool(maximize)}
    if (certificate := presolved.plain_contradiction()) is not None:
        return LPResult(status="empty", certificate=certificate, message=_EMPTY, **question)
    short = method == "short-step"
    if short and (size := embedding_size(presolved.program)) > MAX_EMBEDDING:
        raise LevelgenError(
            f"this LP's embedding has {size:,} rows, and the short-step method's limit is {MAX_EMBEDDING:,}; "
            "use the predictor-corrector method"
        )

    def attempt(presolved: Presolved) -> LPResult:
        search = Search(partial(_holds, presolved), epsilon if short else None, max_steps, path, progress)
        return LPResult(**_solve(presolved, search, c), **question)

    result = attempt(presolved)
    if result.status == "step_limit" and max_steps is None:
        # Where 1e20 stands for no limit, the middle of the optimal face can lie too far out to be checked.
        near = Presolved(presolved.cost, polytope, _NEAR)
        if len(near.program.limits) < len(presolved.program.limits):
            relaxed = attempt(near)
            return relaxed if relaxed.status in ("ok", "empty") else result
    return result


def check_dense_size(rows: int, columns: int) -> None:
    if min(rows, columns) > MAX_SIDE or rows * columns > MAX_ENTRIES:
        raise LevelgenError(
            f"an LP of {rows:,} rows and {columns:,} variables is too large for dense algebra: the limit is "
            f"{MAX_SIDE:,} for the smaller of the two and {MAX_ENTRIES:,} for their product; {_USE_HIGHS}"
        )


def _holds(presolved: Presolved, claim: Claim) -> bool:
    """The polytope's own checks, in the caller's units."""
    if claim.kind == "empty":
        return presolved.polytope.proves_empty(presolved.certificate(claim.multipliers))
    return (
        claim.kind == "ray"
        or (np.abs(claim.x) < 1e150).all()
        and presolved.polytope.contains(presolved.point(claim.x))
    )


def _solve(presolved: Presolved, search: Search, c: Array) -> dict[str, Any]:
    run = search.solve(presolved.program)
    answer = {"steps": run.steps, **(_trajectory(run, presolved) if search.record else {})}
    claim, quiet = run.claim, replace(search, record=False)
    if claim is None and run.out_of_steps and search.max_steps is not None:
        return answer | {"status": "step_limit", "message": f"no answer after {run.steps} steps"}
    if claim is not None and claim.kind == "ok":
        x = presolved.point(claim.x) + 0.0
        rows, lower, upper = presolved.multipliers(claim.multipliers, presolved.cost)
        duals = {
            "dual": rows[~presolved.equal],
            "dual_eq": rows[presolved.equal],
            "dual_lower": lower,
            "dual_upper": upper,
        }
        return answer | duals | {"status": "ok", "x": x, "value": float(c @ x)}
    # A ray proves only that there is no optimum: the set may be empty too. Without the cost, that shows.
    point = claim if claim and claim.kind == "empty" else quiet.solve(presolved.program.without_cost()).claim
    if point is not None and point.kind == "empty":
        return answer | {
            "status": "empty",
            "certificate": presolved.certificate(point.multipliers),
            "message": _EMPTY,
        }
    if point is not None and claim is None:
        claim = replace(quiet, verify=lambda _: True).solve(presolved.program.directions()).claim
    if point is not None and claim is not None and claim.kind == "ray":
        ray = presolved.direction(claim.x)
        proof = {"x": presolved.point(point.x) + 0.0, "ray": ray / np.abs(ray).max() + 0.0}
        return (
            answer
            | proof
            | {"status": "unbounded", "message": "the value improves without end along the ray"}
        )
    return answer | {"status": "step_limit", "message": f"no answer passed the checks; {_USE_HIGHS}"}


def _trajectory(run: Run, presolved: Presolved) -> dict[str, Any]:
    frame, iterates = run.frame, run.iterates
    tau = np.array([iterate.tau for iterate in iterates])
    scaled = np.array([iterate.x for iterate in iterates]) / tau[:, None]
    path = presolved.fixed + presolved.direction(frame.point(scaled))
    trajectory = {"path": path, "mu": np.array([iterate.mu for iterate in iterates]), "tau": tau}
    if presolved.polytope.dimension > _MAX_SLICE_DIMENSION or not presolved.varies.any():
        return trajectory
    normals = presolved.direction(run.method.wall_normals() / frame.columns)
    slices = [
        Polytope(normals, normals @ x + each.room / each.tau) for x, each in zip(path, iterates, strict=True)
    ]
    return {**trajectory, "slices": tuple(slices)}
