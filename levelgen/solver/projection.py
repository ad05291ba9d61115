"""The nearest point of a polytope or a non-convex shape."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import LevelgenError
from .active_set.objectives import Distance
from .arrays import Array
from .least_distance.many import project_point, project_points
from .minimization import check_method, minimize
from .nonconvex.nearest import project_on_boundary, project_on_union
from .nonconvex.shape import NonConvex, as_region, one_or_many
from .optimum import Optimum, Progress, first_of
from .polytope import Polytope

# The most spaces that "enumerate" may visit for all points. Setting out costs as much as some of them.
MAX_TOTAL_SPACES = 5_000_000
_SPACES_TO_SET_OUT = 250


def project(
    P: Polytope | NonConvex, y: ArrayLike, method: str = "auto", *, progress: Progress | None = None
) -> Optimum:
    """The point of `P` nearest to `y`, which is one point or k×n points. `value` is the distance.

    Args:
        method: "auto" is exact at every size. "enumerate" runs algorithm 1 or 2 for each point and counts its
            spaces; it refuses too much work with a `LevelgenError`.
        progress: Called now and then with how many points are done, and how many there are.

    >>> project(Polytope([[1, 1]], [1]), [2, 2]).x.round(9).tolist()
    [0.5, 0.5]
    """
    region = as_region(P)
    check_method(method)
    points, single = one_or_many(y, region.dimension, "y")
    if method == "enumerate" and len(points):
        if single:
            return minimize(Distance(points[0]), region, method=method)
        return _enumerate_each(region, points, progress)
    if isinstance(region, Polytope):
        return project_point(region, points[0]) if single else project_points(region, points, progress)
    if region._boundary is not None:
        result = project_on_boundary(region._boundary, points, progress)
    else:
        result = project_on_union(region._pieces, points, progress)
    return first_of(result) if single else result


def _enumerate_each(region: Polytope | NonConvex, points: Array, progress: Progress | None) -> Optimum:
    results: list[Optimum] = []
    work = 0
    for done, point in enumerate(points, start=1):
        results.append(result := minimize(Distance(point), region, method="enumerate"))
        if not result.ok:
            return result
        work += (result.visited or 0) + _SPACES_TO_SET_OUT
        # Judging by the pace so far refuses at the start, and not after minutes.
        if work * len(points) > MAX_TOTAL_SPACES * max(done, min(len(points), 5)):
            raise LevelgenError(
                f"enumeration for {len(points):,} points would cost more than {MAX_TOTAL_SPACES:,} "
                'affine spaces; use method="auto", which is exact at every size'
            )
        if progress is not None:
            progress(done, len(points))
    return _stacked(results, region.dimension)


def _stacked(results: list[Optimum], dimension: int) -> Optimum:
    stacked: dict[str, Any] = {
        name: np.array([getattr(result, name) for result in results])
        for name in ("x", "value", "steps", "face", "piece", "visited", "failed_fast")
        if getattr(results[0], name) is not None
    }
    if results[0].active is not None:
        stacked["active"] = np.full((len(results), dimension), -1)
        for line, result in zip(stacked["active"], results, strict=True):
            assert result.active is not None
            line[: len(result.active)] = result.active
    return replace(results[0], **stacked)
