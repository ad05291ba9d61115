"""Minimizes over a convex polytope: runs algorithm 1, checks its answer, and deals with too much work."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...errors import LevelgenError
from ..arrays import Array, Indices
from ..least_distance.single import Nearest, allowance, nearest
from ..optimum import Optimum, failure
from ..polytope import Polytope
from .black_box import BlackBox, as_distance
from .checks import check_multipliers, value_at
from .enumeration import Enumeration, TooManySpacesError
from .objectives import Bowl, Objective
from .walk import Walk

MAX_SPACES = 200_000
# Every space may hold a point, so in many dimensions fewer are allowed.
_MAX_COORDINATES = 10_000_000
# Past this many spaces a closed-form objective is better off with a least-distance solve.
_SPACES_THAT_PAY = 2_000
# And past this many any other is better off walking from face to face.
_SPACES_BEFORE_A_WALK = 500
_TRIAL = 100


def minimize_convex(
    objective: Objective,
    polytope: Polytope,
    executor: Any = None,
    *,
    auto: bool = False,
    grow: bool = True,
    limit: int | None = None,
) -> Optimum:
    reduced = polytope.reduced
    if reduced.certificate is not None:
        return failure("empty", reduced.certificate, "enumerate")
    chosen = limit is not None
    if limit is None:
        limit = min(MAX_SPACES, _MAX_COORDINATES // polytope.dimension)
    box = BlackBox(objective, reduced.origin, reduced.basis, executor)
    bowl = objective if isinstance(objective, Bowl) else None
    may_walk, most_calls = auto and grow and bowl is None and not chosen, limit
    if may_walk:
        limit = min(limit, _SPACES_BEFORE_A_WALK)
    elif bowl is not None and auto:
        limit = min(limit, _SPACES_THAT_PAY) if grow else limit
    elif bowl is not None and 2 ** min(reduced.normals.shape) > limit:
        # Every subset of the active rows has to be visited, so a quick solve can tell a hopeless case.
        found = _least_distance(bowl, polytope)
        if 2 ** len(found.rows) > limit:
            return _give_up(objective, found, limit)
    # For another black box the plain projection is only a hint, so it gets a short trial all the same.
    unpromising = (
        bowl is None
        and not chosen
        and 2 ** min(reduced.normals.shape) > limit
        and 2 ** len(_any_point(polytope, box).rows) > limit
    )

    enumeration = Enumeration(reduced, box, partial(name_rows, polytope), _TRIAL if unpromising else limit)
    try:
        result = _enumerate(objective, polytope, enumeration, grow)
    except TooManySpacesError:
        if may_walk:
            result = _walk(objective, polytope, box, most_calls)
        elif bowl is None or not auto:
            result = _give_up(objective, _any_point(polytope, box), limit, sure=not unpromising)
        else:
            result = _from_nearest(objective, polytope, _least_distance(bowl, polytope))
    return replace(result, visited=enumeration.visited, failed_fast=enumeration.failed_fast)


def _enumerate(objective: Objective, polytope: Polytope, enumeration: Enumeration, grow: bool) -> Optimum:
    # The looser tolerance is for flat sets, which rounding can leave just empty.
    for tolerance in (1e-3 * allowance(polytope), 0.9 * allowance(polytope) + _lifting_error(polytope)):
        found = enumeration.run(tolerance, grow)
        steps = enumeration.visited - enumeration.failed_fast
        if (result := _checked(objective, polytope, found, steps, "enumerate")) is not None:
            return result
        witness = _any_point(polytope, enumeration.box)
        if witness.status != "ok":
            return failure(witness.status, witness.certificate, "enumerate", steps)
    if isinstance(objective, Bowl):
        return _from_nearest(objective, polytope, _least_distance(objective, polytope))
    message = (
        "no minimizer that the black box gave lies in the polytope; is it exact, and the objective convex?"
    )
    return Optimum(status="step_limit", steps=steps, method="enumerate", message=message)


def _walk(objective: Objective, polytope: Polytope, box: BlackBox, limit: int) -> Optimum:
    reduced, start = polytope.reduced, _any_point(polytope, box)
    if start.x is None:
        return failure(start.status, start.certificate, "least-distance", start.steps)
    walk = Walk(reduced, box, partial(name_rows, polytope), limit)
    found = walk.run(reduced.coordinates(start.x), start.rows, 1e-3 * allowance(polytope))
    if (result := _checked(objective, polytope, found, walk.calls, "walk")) is not None:
        return result
    message = 'the walk from face to face did not settle; try method="enumerate", or scipy\'s SLSQP'
    return Optimum(status="step_limit", x=start.x, steps=walk.calls, method="walk", message=message)


def _checked(
    objective: Objective, polytope: Polytope, found: tuple[Array, Indices] | None, steps: int, method: str
) -> Optimum | None:
    reduced = polytope.reduced
    if found is None or not polytope.contains(x := reduced.lift(found[0]).copy()):
        return None
    active = np.sort(reduced.source[found[1]])
    check_multipliers(objective, x, reduced.normals[found[1]], reduced.basis, name_rows(polytope, active))
    return Optimum(status="ok", x=x, value=value_at(objective, x), steps=steps, active=active, method=method)


def name_rows(polytope: Polytope, sources: Indices) -> str:
    """Such as "where row 0 and the upper bound of variable 2 (counting from 0) hold with equality"."""
    names = []
    for source in sorted(sources):
        side, variable = divmod(source - len(polytope.b) - len(polytope.b_eq), polytope.dimension)
        names.append(
            f"row {source}" if side < 0 else f"the {('lower', 'upper')[side]} bound of variable {variable}"
        )
    if not names:
        return "on the whole space"
    listed = f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
    return f"where {listed} (counting from 0) {'hold' if len(names) > 1 else 'holds'} with equality"


def _lifting_error(polytope: Polytope) -> float:
    return 5e-15 * float(np.abs(polytope.reduced.origin).max())


def _any_point(polytope: Polytope, box: BlackBox) -> Nearest:
    return nearest(polytope, box.free_minimizer)


def _least_distance(objective: Bowl, polytope: Polytope) -> Nearest:
    stretch, target = as_distance(objective, polytope.reduced.origin, polytope.reduced.basis)
    return nearest(polytope, target, stretch)


def _from_nearest(objective: Objective, polytope: Polytope, found: Nearest) -> Optimum:
    if found.x is None:
        return failure(found.status, found.certificate, "least-distance", found.steps)
    active, value = np.sort(polytope.reduced.source[found.rows]), value_at(objective, found.x)
    return Optimum(
        status="ok", x=found.x, value=value, steps=found.steps, active=active, method="least-distance"
    )


def _give_up(objective: Objective, witness: Nearest, limit: int, sure: bool = True) -> Optimum:
    """An empty set is still an answer; anything else is refused."""
    if witness.status == "empty":
        return failure("empty", witness.certificate, "least-distance", witness.steps)
    remedy = (
        'use method="auto", which is exact at every size'
        if isinstance(objective, Bowl)
        else "raise limit=, or use a local method such as scipy's SLSQP"
    )
    would = "would" if sure else f"with about {len(witness.rows)} active rows would probably"
    raise LevelgenError(f"enumeration {would} visit more than {limit:,} affine spaces; {remedy}")
