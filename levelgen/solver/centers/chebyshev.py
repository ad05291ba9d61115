"""The Chebyshev center: that of the largest ball inside."""

import math
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..interior_set import BINDING
from ..linear import Deep, deep_points
from ..polytope import Polytope
from ..rows import Reduced, affine_space, restrict
from .result import CenterResult


def chebyshev_center(P: Polytope) -> CenterResult:
    """For a set that is not empty."""
    space, point = P.interior.space, P.interior.point
    is_flat = space.dimension < P.dimension
    deep = _deepest(space, point)
    if deep is not None:
        point = _central_optimum(space, deep)
    radius = float(space.slack(point).min()) if deep else math.inf if space.dimension else 0.0
    x = space.lift(point).copy()
    result = CenterResult(status="ok", x=x, value=radius, radius=radius, kind="chebyshev", method="lp")
    if (deep is None and space.dimension and P.interior.is_bounded) or not P.holds(x):
        message = "the constraints are too badly conditioned for double precision"
        return replace(result, status="step_limit", value=None, radius=None, message=message)
    if is_flat:
        message = f"the set is flat, of dimension {space.dimension}; x is its center within that space"
        return replace(result, value=0.0, radius=0.0, flat_radius=radius, message=message)
    if deep is None:
        return replace(result, status="unbounded", message="balls of any size fit; x is some interior point")
    return result


def _deepest(space: Reduced, point: Array) -> Deep | None:
    """None if there is no limit to the depth."""
    deep = None
    for deep in deep_points(space, point, enough=math.inf):
        if (deep.is_sharp and 0 < deep.depth < 1e6 * deep.scale) or deep.scale < 1e-9 * np.abs(
            deep.point
        ).max():
            break
    return deep


def _central_optimum(space: Reduced, deep: Deep) -> Array:
    """The optimal centers form a flat polytope. Take its own Chebyshev center, and so on down to a point.

    Unlike an analytic center, this does not hang on repeated or redundant rows.
    """
    origin, basis, radius = deep.point, np.eye(space.dimension), deep.depth
    for _ in range(space.dimension):
        binding = deep.multipliers > BINDING * deep.multipliers.max()
        directions = affine_space(space.normals[binding], np.zeros(binding.sum()))[1]
        shrunk = replace(space, offsets=space.slack(deep.point) - deep.depth).take(~binding)
        space, basis = restrict(shrunk, np.zeros(space.dimension), directions)[0], basis @ directions
        if not len(space):
            break
        start = np.zeros(space.dimension)
        found = next(deep_points(space, start, enough=math.inf), None)
        if found is None:  # They go on without end: step clear of where they begin.
            inside = replace(space, offsets=space.offsets - radius)
            found = next(deep_points(inside, start, enough=0.0), None)
            return origin if found is None else origin + basis @ found.point
        deep = found
        origin = origin + basis @ deep.point
    return origin
