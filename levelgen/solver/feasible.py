"""A point of the polytope, or a proof that there is none: by reflection while that is cheap, then by LP."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, as_count, as_point
from .interior_set import find_interior
from .linear import deep_points
from .phase_one import phase_one
from .polytope import TOLERANCE, Polytope, as_polytope
from .reflection import METHOD, PathResult, reflect
from .result import empty

LP = "lp"


def find_feasible(
    P: Polytope,
    x0: ArrayLike | None = None,
    *,
    strict: bool = False,
    max_steps: int | None = None,
    path: bool = False,
) -> PathResult:
    """A point of `P` ("ok"), or a certificate that it has none ("empty").

    Algorithm B runs from `x0` (by default the origin) for `max_steps` reflections (by default, as many as
    cost about half an LP), and then an LP takes over. `method` is "reflection" or "lp", and `steps` counts
    reflections.

    With `strict`, the point is clear of every inequality and bound, and `value` is its distance to the
    nearest. Where inequalities pin the set flat there is no such point: the status is "step_limit", and `x`
    is clear of all the others.

    >>> find_feasible(Polytope([[1], [-1]], [0, -1])).status
    'empty'
    """
    dimension = as_polytope(P).dimension
    start = np.zeros(dimension) if x0 is None else as_point(x0, dimension, "x0")
    budget = _affordable_steps(P) if max_steps is None else as_count(max_steps, "max_steps")
    if budget:
        result = reflect(P, start, max_steps=budget, path=path)
    else:
        result = PathResult(status="ok" if P.holds(start) else "step_limit", x=start.copy(), method=METHOD)
    if result.status == "step_limit":
        # The LP starts afresh from x0: reflections may have left an exact zero a little off.
        result = replace(_by_lp(P, start), steps=result.steps, path=result.path)
    return _move_inward(P, result) if strict and result.ok else result


def _affordable_steps(P: Polytope) -> int:
    """From rough costs in microseconds. Only their ratios matter, and no clock makes the answer vary."""
    rows, n = P.rows, P.dimension
    entries = rows.normals.size
    if len(P.b_eq) or entries > 2000:
        entries = int(np.count_nonzero(rows.normals) + np.count_nonzero(P.A_eq))
    allowance = 400 + entries * (0.15 + 0.002 * min(len(rows) + len(P.b_eq), n))
    if len(P.b_eq):
        allowance -= 250 + 2e-4 * n * n * (4 * len(P.b_eq) + len(rows))
    return max(int(allowance / (3.5 + 3e-4 * len(rows) * n)), 0)


def _by_lp(P: Polytope, start: Array) -> PathResult:
    x = start
    for x, certificate in phase_one(P, start):
        if P.holds(x):
            return PathResult(status="ok", x=x, method=LP)
        if certificate is not None and P.proves_empty(certificate) and _is_clearly_empty(P, certificate):
            return empty(PathResult, certificate, LP)
    return _by_lp_without_equalities(P, x)


def _is_clearly_empty(P: Polytope, certificate: Array) -> bool:
    """Whether the gap is too wide for any point to pass within the tolerance."""
    parts = [(certificate[rows.source] * rows.lengths, rows.offsets) for rows in (P.rows, P.equalities)]
    weights, offsets = map(np.concatenate, zip(*parts, strict=True))
    return bool(-weights @ offsets > np.abs(weights) @ (TOLERANCE + 1e-12 * np.abs(offsets)))


def _by_lp_without_equalities(P: Polytope, x: Array) -> PathResult:
    """For close calls, and for equalities that are too nearly dependent for HiGHS."""
    space = P.reduced
    if space.certificate is not None:
        return empty(PathResult, space.certificate, LP)
    if not len(space) and P.holds(x := space.lift(space.coordinates(x))):
        return PathResult(status="ok", x=x, method=LP)
    for deep in deep_points(space, space.coordinates(x)):
        x = space.lift(deep.point)
        if P.holds(x):
            return PathResult(status="ok", x=x, method=LP)
        if P.proves_empty(certificate := P.certificate_from(space, deep.multipliers)):
            return empty(PathResult, certificate, LP)
    message = "the constraints are too badly conditioned to decide in double precision; rescale the variables"
    return PathResult(status="step_limit", x=x, method=LP, message=message)


def _move_inward(P: Polytope, result: PathResult) -> PathResult:
    assert result.x is not None
    interior = find_interior(P, result.x)
    x = interior.space.lift(interior.point) if interior.moved else result.x
    slack = P.rows.slack(x)
    result = replace(result, x=x, method=LP if interior.moved else result.method)
    if (slack <= P.rows.rounding(x) / 10).any() or interior.space.dimension < P.reduced.dimension:
        message = "the set is flat, so no point is clear of every row; x is clear of those that allow it"
        return replace(result, status="step_limit", value=0.0, message=message)
    if not P.holds(x):
        return replace(result, status="step_limit", message="rounding keeps the point off the equalities")
    return replace(result, value=float(slack.min(initial=np.inf)))
