"""The BI center: the point that bisects every chord through it along a coordinate axis."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from ..arrays import Array
from ..polytope import Polytope
from ..rows import Reduced
from . import plane
from .chords import EXACT, Chords
from .continuation import continuation
from .paper import METHODS, SETTLED
from .result import CenterResult


def bi_center(P: Polytope, method: str, x0: Array | None, alpha: float, max_steps: int) -> CenterResult:
    """For a bounded set that is not empty."""
    space, barrier = P.interior.space, P.interior.barrier
    assert barrier is not None
    if not space.dimension:
        return conclude(P, method, space.origin[None], [1.0])
    turn = _natural_axes(space)
    normals = space.normals @ turn
    origin, remark = barrier.path[-1], ""
    if x0 is not None and (space.slack(space.coordinates(x0)) > space.rounding(space.coordinates(x0))).all():
        start = space.coordinates(x0)
    else:
        start = origin
        remark = "" if x0 is None else "x0 is not strictly inside, so the search began at the analytic center"
    if method != "auto":
        origin = start
    first = Chords(normals, space.slack(start), np.zeros(space.dimension))
    middle = Chords(normals, space.slack(origin), np.zeros(space.dimension))
    steps = _search(middle, turn.T @ barrier.shape) if method == "auto" else METHODS[method](first, alpha)
    points, values = [start], [1 - first.shortfall]
    if first.shortfall > SETTLED:
        for at in _until_settled(islice(steps, max_steps)):
            points.append(origin + turn @ at.shift)
            values.append(1 - at.shortfall)
    # The verdict is on the point as it is returned, rounded to the coordinates of the caller.
    best = max(range(len(values)), key=lambda index: (values[index], index))
    slack = space.slack(points[best])
    values[best] = 1 - Chords(normals, slack, first.shift).shortfall if slack.min() > 0 else 0.0
    result = conclude(P, method, space.lift(np.array(points)), values)
    axes = None if space.basis is None else (space.basis @ turn).T
    return replace(result, axes=axes, message="; ".join(filter(None, [result.message, remark])))


def conclude(P: Polytope, method: str, path: Array, values: list[float]) -> CenterResult:
    best = max(range(len(values)), key=lambda index: (values[index], index))
    x = path[best].copy()
    found = values[best] >= EXACT and P.holds(x)
    # A polygon always has a center, so only rounding can hide it.
    why = "there may be none" if P.dimension > 2 else "the coordinates have too few digits for so thin a set"
    if method != "auto":
        why = "the default method may find one"
    return CenterResult(
        status="ok" if found else "step_limit",
        x=x,
        value=values[best],
        steps=len(path) - 1,
        method=method,
        message="" if found else f"no exact BI center was found ({why}); x is the best interior point",
        kind="bi",
        path=path,
        path_values=np.array(values),
    )


def _search(middle: Chords, shape: Array) -> Iterator[Chords]:
    yield middle
    if len(shape) == 2:
        lines = list(zip(*middle.normals.T.tolist(), middle.room.tolist(), strict=True))
        yield from (middle.moved(np.array(point)) for point in plane.bisect_chords(lines, (0.0, 0.0))[1:])
        return
    for at in continuation(middle, shape):
        yield at
        if at.is_center:
            if (landing := at.moved(at.toward_balance())).is_inside and landing.shortfall < at.shortfall:
                yield landing
            return


def _until_settled(steps: Iterator[Chords]) -> Iterator[Chords]:
    """Ends at a center, or where the steps have drifted into the boundary."""
    for at in steps:
        if not at.is_inside:
            return
        yield at
        if at.shortfall <= SETTLED:
            return


def _natural_axes(space: Reduced) -> Array:
    """The chords of a flat set follow the coordinate axes, projected into it and made orthonormal in order.

    The basis of the space would not do: it is whichever one the SVD happens to give.
    """
    if space.basis is None:
        return np.eye(space.dimension)
    axes = np.empty((space.dimension, 0))
    for projected in space.basis:
        for _ in range(2):
            projected = projected - axes @ (projected @ axes)
        if (length := np.linalg.norm(projected)) > 1e-6:
            axes = np.column_stack([axes, projected / length])
    return axes
