"""Projects many points on a non-convex shape, skipping the faces and pieces that are plainly too far."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..least_distance.many import project_points
from ..optimum import Optimum, Progress, empty_union
from ..polytope import Polytope
from .boundary import Boundary

_BLOCK = 2048
_UNION_BLOCK = 16_384


def project_on_boundary(boundary: Boundary, points: Array, progress: Progress | None) -> Optimum:
    count = len(points)
    x, distances = points.copy(), np.zeros(count)
    faces, steps = np.full(count, -1), np.zeros(count, dtype=np.intp)
    for start in range(0, count, _BLOCK):
        outside = start + np.flatnonzero(~boundary.encloses(points[start : start + _BLOCK]))
        feet, gaps, facets, steps[outside] = boundary.nearest(points[outside])
        apart = gaps > boundary.rounding
        moved = outside[apart]
        x[moved], distances[moved], faces[moved] = feet[apart], gaps[apart], boundary.faces[facets[apart]]
        if progress is not None:
            progress(min(start + _BLOCK, count), count)
    return Optimum(status="ok", x=x, value=distances, steps=steps, face=faces, method="box-tree")


def project_on_union(pieces: Sequence[Polytope], points: Array, progress: Progress | None) -> Optimum:
    count = len(points)
    x, distances = points.copy(), np.full(count, np.inf)
    owners, steps = np.full(count, -1), np.zeros(count, dtype=np.intp)
    active = np.full(points.shape, -1)
    empty: dict[int, Optimum] = {}
    for start in range(0, count, _UNION_BLOCK):
        block = slice(start, start + _UNION_BLOCK)
        for number, piece in enumerate(pieces):
            # No point of a piece is nearer than the hyperplane that is violated most.
            hopeful = start + np.flatnonzero(piece.violation(points[block]) < distances[block])
            if number in empty or not len(hopeful):
                continue
            result = project_points(piece, points[hopeful])
            if result.status == "empty":
                empty[number] = result
                continue
            if result.x is None or result.active is None:
                return result
            steps[hopeful] += result.steps
            nearer = result.value < distances[hopeful]
            won = hopeful[nearer]
            x[won], distances[won] = result.x[nearer], result.value[nearer]
            owners[won], active[won] = number, -1
            active[won, : result.active.shape[1]] = result.active[nearer]
        if len(empty) == len(pieces):
            return empty_union(list(empty.values()))
        if progress is not None:
            progress(min(start + _UNION_BLOCK, count), count)
    return Optimum(
        status="ok", x=x, value=distances, steps=steps, active=active, piece=owners, method="least-distance"
    )
