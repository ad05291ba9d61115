"""Algorithm B: mirror a point in the hyperplane that it is farthest outside of, until it is inside.

Ekanayake, LaFountain and Petracovici prove that this ends whenever the polytope has an interior.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import MAX_ENTRIES, Array, Indices, as_count, as_point, as_points, largest, least
from .polytope import Polytope, as_polytope
from .result import Result, empty
from .rows import ROUNDING, Rows

Progress = Callable[[int, int], object]

MAX_STEPS = 100_000
METHOD = "reflection"
# Points move in blocks of about this many distances, which stay in the processor's cache.
_BLOCK = 65_536
_FEW = 400
# After this many steps it pays to ask an LP whether the points can arrive at all.
_PATIENCE = 500
_NO_INTERIOR = "the set is empty or flat, so reflections do not end; find_feasible and mesh handle such sets"


@dataclass(frozen=True, kw_only=True, eq=False)
class PathResult(Result):
    """`path`, if it was asked for, holds the start and the point after each step."""

    path: Array | None = None


def reflect(P: Polytope, x0: ArrayLike, *, max_steps: int = MAX_STEPS, path: bool = False) -> PathResult:
    """Runs algorithm B from `x0`, which is first moved onto the equalities, if there are any.

    Into an empty or flat set, or from too far away, it ends with "step_limit" and the last point.

    >>> reflect(Polytope(bounds=[(0, 1), (0, 1)]), [3.25, 0.5]).x.tolist()
    [0.75, 0.5]
    """
    start = as_point(x0, as_polytope(P).dimension, "x0")
    limit = as_count(max_steps, "max_steps")
    space = P.reduced
    if space.certificate is not None:
        return empty(PathResult, space.certificate, METHOD)
    trail: list[Array] | None = [] if path else None
    if path:
        limit = min(limit, MAX_ENTRIES // max(P.dimension, 20))
    z, steps = bounce(space, space.coordinates(start), limit, trail)
    x = space.lift(z)
    inside = P.holds(x)
    return PathResult(
        status="ok" if inside else "step_limit",
        x=x,
        steps=steps,
        method=METHOD,
        message="" if inside else f"still outside after {steps:,} reflections; find_feasible always answers",
        path=None if trail is None else space.lift(np.array(trail)),
    )


def reflect_many(
    P: Polytope, points: ArrayLike, *, max_steps: int = MAX_STEPS, progress: Progress | None = None
) -> Result:
    """Runs algorithm B on k×n points at once. `x` is k×n, and `steps` has k counts.

    The status is "ok" if all arrive; otherwise `P.contains(result.x)` tells which did.
    `progress(done, total)` is called as the work goes on.
    """
    starts = as_points(points, as_polytope(P).dimension, "points")
    limit = as_count(max_steps, "max_steps")
    space = P.reduced
    if space.certificate is not None:
        return empty(Result, space.certificate, METHOD)
    if P.dimension == 2 and space.basis is None and not progress and len(starts) * len(space) <= _FEW:
        folded = _fold_few(space, starts.tolist(), min(limit, 40))
        if folded is not None:
            return Result(status="ok", x=folded[0], steps=folded[1], method=METHOD)
    x, steps = np.empty(starts.shape), np.empty(len(starts), dtype=np.intp)
    outside, hopeless = 0, False
    size = max(_BLOCK // max(len(space), P.dimension), 64)
    for first in range(0, len(starts), size):
        block = slice(first, first + size)
        z = np.array(space.coordinates(starts[block]))
        counts = _fold(space, z, allowed := 0 if hopeless else min(limit, _PATIENCE))
        if limit > _PATIENCE and counts.max() == _PATIENCE:
            hopeless = P.affine_dimension < space.dimension
            counts += _fold(space, z, 0 if hopeless else limit - _PATIENCE)
        x[block], steps[block] = space.lift(z), counts
        if space.basis is not None or counts.max() >= allowed:  # Otherwise the last step was the check.
            outside += len(z) - int(P.contains(x[block]).sum())
        if progress:
            progress(first + len(z), len(starts))
    if not outside:
        return Result(status="ok", x=x, steps=steps, method=METHOD)
    why = _NO_INTERIOR if hopeless else f"they need more than {limit:,} reflections"
    message = f"{outside:,} of {len(x):,} points are still outside: {why}"
    return Result(status="step_limit", x=x, steps=steps, method=METHOD, message=message)


def bounce(rows: Rows, start: Array, limit: int, trail: list[Array] | None = None) -> tuple[Array, int]:
    """Where one point is after at most `limit` reflections, and how many it took."""
    normals, offsets = rows.normals, rows.offsets
    z = start.copy()
    if trail is not None:
        trail.append(z)
    if not len(offsets):
        return z, 0
    for step in range(limit):
        excess = normals.dot(z)
        excess -= offsets
        worst = excess.argmax()
        distance = excess.item(worst)
        if distance <= 0:
            return z, step
        # Only a short way out can be rounding; the dear test is kept for those steps.
        if (distance < 1e-6 or distance < 1e-11 * abs(offsets.item(worst)) or step % 32 == 31) and (
            excess <= rows.rounding(z)
        ).all():
            return z, step
        z = z - (2 * distance) * normals[worst]
        if trail is not None:
            trail.append(z)
    return z, limit


def _fold(rows: Rows, points: Array, limit: int) -> Indices:
    """Reflects the points in place, and returns how many steps each took."""
    steps = np.zeros(len(points), dtype=np.intp)
    if not len(rows):
        return steps
    normals, offsets = rows.normals, rows.offsets
    moving, z = np.arange(len(points)), points
    for step in range(limit):
        excess = _products(z, normals)
        excess -= offsets
        worst = excess.argmax(axis=1)
        distances = excess[np.arange(len(z)), worst]
        mirrored = z - (2 * distances)[:, None] * normals.take(worst, axis=0)
        outside = distances > 3 * ROUNDING * z.shape[1] * max(largest(z), -least(z))
        if np.count_nonzero(outside) < len(z):
            if np.count_nonzero(close := (distances > 0) & ~outside):
                outside[close] = (excess[close] > rows.rounding(z[close])).any(axis=1)
            points[moving], steps[moving] = z, step
            moving, mirrored = moving[outside], mirrored[outside]
            if not len(moving):
                return steps
        z = mirrored
    points[moving], steps[moving] = z, limit
    return steps


def _fold_few(rows: Rows, points: list[list[float]], limit: int) -> tuple[Array, Indices] | None:
    """`_fold` for a few points of the plane, where numpy's overhead would be most of the cost. It gives the
    same bits, or None if a point needs many steps."""
    lines = rows.lines
    ends: list[float] = []
    steps = []
    for x, y in points:
        for step in range(limit):
            worst = mirror_x = mirror_y = 0.0
            for nx, ny, offset in lines:
                if (distance := x * nx + y * ny - offset) > worst:
                    worst, mirror_x, mirror_y = distance, nx, ny
            if not worst or (worst < 1e-12 * (abs(x) + abs(y)) and _is_rounding(lines, x, y)):
                ends += x, y
                steps.append(step)
                break
            x, y = x - 2 * worst * mirror_x, y - 2 * worst * mirror_y
        else:
            return None
    return np.array(ends).reshape(-1, 2), np.array(steps, dtype=np.intp)


def _is_rounding(lines: list[tuple[float, float, float]], x: float, y: float) -> bool:
    return all(x * nx + y * ny - b <= ROUNDING * (abs(x * nx) + abs(y * ny) + abs(b)) for nx, ny, b in lines)


def _products(points: Array, normals: Array) -> Array:
    if normals.shape[1] != 2:
        return points @ normals.T
    # Rooms are furnished by this, and BLAS rounds differently from one processor to the next.
    products = points[:, :1] * normals[:, 0]
    products += points[:, 1:] * normals[:, 1]
    return products
