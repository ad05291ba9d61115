"""Projects an array of points a block at a time: by the quickest method, then carefully where that fails."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from ..arrays import Array, Indices, largest, least
from ..optimum import Optimum, Progress, failure, first_of
from ..polytope import Polytope
from . import batch, few, plane
from .single import allowance, nearest

Projector = Callable[[Array], tuple[Array, Indices, Indices, np.ndarray]]

# Numbers in a block's largest array: enough to hide numpy's overhead, and few enough for the cache.
_BLOCK_NUMBERS = 150_000
_MAX_BLOCK = 8192
_WORTH_A_BATCH = 8
_WORTH_A_LOOK = 5000


def project_point(polytope: Polytope, point: Array) -> Optimum:
    if _is_plainly_inside(polytope, point):
        none = np.empty(0, dtype=np.intp)
        return Optimum(status="ok", x=point.copy(), value=0.0, steps=0, active=none, method="least-distance")
    reduced = polytope.reduced
    if reduced.certificate is not None or reduced.dimension == 2:
        return first_of(project_points(polytope, point[None]))
    found = nearest(polytope, reduced.coordinates(point).copy())
    if found.x is None:
        return failure(found.status, found.certificate, "least-distance", found.steps)
    distance, active = math.sqrt((found.x - point) @ (found.x - point)), np.sort(reduced.source[found.rows])
    return Optimum(
        status="ok", x=found.x, value=distance, steps=found.steps, active=active, method="least-distance"
    )


def _is_plainly_inside(polytope: Polytope, point: Array) -> bool:
    """By the rows as they were given. For many rows, scaling them would cost more than all the rest."""
    if polytope.A.size < _WORTH_A_LOOK or polytope.has_bounds or len(polytope.b_eq):
        return False
    with np.errstate(all="ignore"):
        sides = polytope.A @ point
        return largest(sides - polytope.b) <= 0 and least(sides) > -math.inf


def project_points(polytope: Polytope, points: Array, progress: Progress | None = None) -> Optimum:
    """The answers for k×n points."""
    reduced, count = polytope.reduced, len(points)
    if reduced.certificate is not None:
        return failure("empty", reduced.certificate, "least-distance")
    small = points.shape[1] == reduced.dimension == 2 and 0 < count * len(reduced) <= few.MAX_WORK
    if (
        small
        and not len(polytope.b_eq)
        and (quick := few.project_few(reduced, points, allowance(polytope))) is not None
    ):
        return quick
    method, projector = _choose(polytope, count)
    x, distances, steps = np.empty(points.shape), np.empty(count), np.zeros(count, dtype=np.intp)
    active = np.full(points.shape, -1)
    numbering = np.concatenate((reduced.source, (-1,)))
    size = max(16, min(_MAX_BLOCK, _BLOCK_NUMBERS // max(len(reduced), reduced.dimension**2 // 4, 1)))
    for start in range(0, count, size):
        block = slice(start, start + size)
        targets = reduced.coordinates(points[block])
        left = np.arange(len(targets))
        if projector is not None:
            with np.errstate(all="ignore"):
                z, rows, steps[block], proved = projector(np.ascontiguousarray(targets.T))
                x[block] = reduced.lift(z.T)
                left = left[~_checked(polytope, z, x[block], proved)]
            active[block, : len(rows)] = numbering.take(_packed(rows)).T
        for index in left + start:
            found = nearest(polytope, targets[index - start])
            if found.x is None:
                return failure(found.status, found.certificate, "least-distance", found.steps)
            x[index], steps[index], active[index] = found.x, found.steps, -1
            active[index, : len(found.rows)] = np.sort(reduced.source[found.rows])
        gaps = (x[block] - points[block]).T
        distances[block] = np.sqrt(np.einsum("dk,dk->k", gaps, gaps))
        if progress is not None:
            progress(min(start + size, count), count)
    return Optimum(status="ok", x=x, value=distances, steps=steps, active=active, method=method)


def _choose(polytope: Polytope, count: int) -> tuple[str, Projector | None]:
    reduced, floor = polytope.reduced, 1e-4 * allowance(polytope)
    if reduced.dimension == 2 and 0 < len(reduced) <= min(plane.MAX_ROWS, 50 + 5 * count):
        edges = plane.Edges(reduced.normals, reduced.offsets, floor)
        if len(edges.rows):
            return "edges", edges.project
    if count >= _WORTH_A_BATCH and len(reduced) and 0 < reduced.dimension <= batch.MAX_DIMENSION:
        return "least-distance", partial(batch.project_batch, reduced.normals, reduced.offsets, floor=floor)
    return "least-distance", None


def _checked(polytope: Polytope, z: Array, x: Array, proved: np.ndarray) -> np.ndarray:
    """Which of the proved points the polytope contains. Most pass a stricter test that is quicker."""
    reduced = polytope.reduced
    passed = np.zeros(len(x), dtype=bool)
    if reduced.basis is None:
        excess = reduced.normals @ z
        excess -= reduced.offsets[:, None]
        passed = proved & (excess.max(axis=0) <= allowance(polytope))
    if len(doubtful := (proved ^ passed).nonzero()[0]):
        passed[doubtful] = polytope.contains(x[doubtful])
    return passed


def _packed(rows: Indices) -> Indices:
    """Sorts each column, with the −1s last: read as unsigned, they are the largest."""
    keys = rows.view(np.uintp)
    if len(keys) > 4:
        keys.sort(axis=0)
        return rows
    for end in range(len(keys) - 1, 0, -1):  # For short columns, exchanges are much quicker than sort.
        for slot in range(end):
            low = np.minimum(keys[slot], keys[slot + 1])
            np.maximum(keys[slot], keys[slot + 1], out=keys[slot + 1])
            keys[slot] = low
    return rows
