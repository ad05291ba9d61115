"""Runs the search, and turns what it proves into the fields of a result."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import MAX_COORDINATE, Array
from ..polytope import Polytope
from .judge import Claim
from .presolve import Presolved
from .search import Run, Search

Fields = dict[str, Any]

_MAX_SLICE_DIMENSION = 3
_MAX_DENSE_BOUNDS = 1_500
_FAR = 1e8


def answer(presolved: Presolved, epsilon: float | None, max_steps: int | None, record: bool) -> Fields:
    """Solves without the far limits first, and with them only if they prove to matter.

    People write 1e10 or 1e30 for no limit. The method would head for the middle of such a range, where
    rounding swamps the answer.
    """
    polytope = presolved.polytope
    if (near := _without_far_limits(polytope)) is not None:
        fields = _answer(Presolved(presolved.cost, near, presolved.forcing), epsilon, max_steps, record)
        if fields["status"] == "empty":
            absent_bounds = 2 * polytope.dimension * (polytope.has_bounds - near.has_bounds)
            return fields | {"certificate": np.pad(fields["certificate"], (0, absent_bounds))}
        if fields["status"] == "ok":
            x, far = fields["x"], polytope.b != near.b
            within_bounds = (polytope.lower <= x).all() and (x <= polytope.upper).all()
            if within_bounds and (polytope.A[far] @ x <= polytope.b[far]).all():
                return fields
    return _answer(presolved, epsilon, max_steps, record)


def _without_far_limits(polytope: Polytope) -> Polytope | None:
    b = np.where(polytope.b / _FAR > np.abs(polytope.A).max(axis=1), np.inf, polytope.b)
    lower = np.where(polytope.lower < -_FAR, -np.inf, polytope.lower)
    upper = np.where(polytope.upper > _FAR, np.inf, polytope.upper)
    if all(map(np.array_equal, (b, lower, upper), (polytope.b, polytope.lower, polytope.upper))):
        return None
    return Polytope(polytope.A, b, polytope.A_eq, polytope.b_eq, np.column_stack([lower, upper]))


def _answer(presolved: Presolved, epsilon: float | None, max_steps: int | None, record: bool) -> Fields:
    if (certificate := presolved.plain_contradiction()) is not None:
        start = {"path": presolved.fixed[None], "mu": np.ones(1), "tau": np.ones(1)}
        return _empty(certificate) | (start if record else {})
    search = Search(lambda claim: _holds(presolved, claim), epsilon, max_steps, record)
    run = search.solve(presolved.program)
    fields = {"steps": run.steps} | (_trajectory(run, presolved) if record else {})
    if run.claim is None and run.steps == max_steps:
        return fields | {"status": "step_limit", "message": f"no answer after {run.steps} steps"}
    if run.claim is not None and run.claim.kind == "ok":
        return fields | _optimum(presolved, run.claim)
    return fields | _without_optimum(presolved, run.claim, replace(search, record=False))


def _holds(presolved: Presolved, claim: Claim) -> bool:
    """The polytope's own checks, in the caller's units, of a claim that the judge has already passed."""
    polytope = presolved.polytope
    # Those checks make a dense row of each bound. With many variables, the bounds are left to the judge.
    wide = polytope.has_bounds and polytope.dimension > _MAX_DENSE_BOUNDS
    if claim.kind == "ok":
        checked = presolved.rows_alone if wide else polytope
        return bool(
            np.abs(claim.x).max(initial=0.0) < MAX_COORDINATE and checked.contains(presolved.point(claim.x))
        )
    return claim.kind == "ray" or wide or polytope.proves_empty(presolved.certificate(claim.multipliers))


def _optimum(presolved: Presolved, claim: Claim) -> Fields:
    rows, lower, upper = presolved.multipliers(claim.multipliers, presolved.cost)
    return {
        "status": "ok",
        "x": presolved.point(claim.x),
        "dual": rows[~presolved.equal],
        "dual_eq": rows[presolved.equal],
        "dual_lower": lower,
        "dual_upper": upper,
    }


def _empty(certificate: Array) -> Fields:
    return {"status": "empty", "certificate": certificate, "message": "no point meets all the constraints"}


def _without_optimum(presolved: Presolved, claim: Claim | None, search: Search) -> Fields:
    """A ray proves only that there is no optimum: the set may be empty too. Without the cost, that shows.

    Where the first search proved nothing, the two halves of the question are often easier than the whole.
    """
    program = presolved.program
    point = claim if claim and claim.kind == "empty" else search.solve(program.without_cost()).claim
    if point and point.kind == "empty":
        return _empty(presolved.certificate(point.multipliers))
    if point and not claim:
        claim = replace(search, verify=lambda _: True).solve(program.directions()).claim
    if not (point and claim and claim.kind == "ray"):
        first = "" if search.epsilon is None else "the default method, predictor-corrector, or else "
        return {
            "status": "step_limit",
            "message": f"no answer passed the checks; try {first}HiGHS (scipy.optimize.linprog)",
        }
    ray = presolved.direction(claim.x)
    return {
        "status": "unbounded",
        "x": presolved.point(point.x),
        "ray": ray / np.abs(ray).max() + 0.0,
        "message": "the value improves without end along the ray",
    }


def _trajectory(run: Run, presolved: Presolved) -> Fields:
    frame, iterates = run.frame, run.iterates
    tau = np.array([iterate.tau for iterate in iterates])
    scaled = np.array([iterate.x for iterate in iterates]) / tau[:, None]
    path = presolved.fixed + presolved.direction(frame.point(scaled))
    if run.claim is not None and run.claim.kind == "ok":
        path[-1] = presolved.point(run.claim.x)
    trajectory = {"path": path, "mu": np.array([iterate.mu for iterate in iterates]), "tau": tau}
    if presolved.polytope.dimension > _MAX_SLICE_DIMENSION or not presolved.varies.any():
        return trajectory
    normals = presolved.direction(run.method.wall_normals() / frame.columns)
    slices = [
        Polytope(normals, normals @ x + each.room / each.tau) for x, each in zip(path, iterates, strict=True)
    ]
    return {**trajectory, "slices": tuple(slices)}
