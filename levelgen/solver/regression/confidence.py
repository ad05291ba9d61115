"""δ-confidence polygons: the lines that fit almost as well as the best one, at every single point."""

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LevelgenError
from ..arrays import Array, as_floats
from .basis import orthonormal_basis
from .fit import Regression, as_regression


def confidence_polygons(fit: Regression, deltas: ArrayLike) -> list[Array]:
    """For each δ, the corners of {β : |y − Xβ| ≤ |residuals| + δ}, counterclockwise, as a k×2 array.

    The fit must have two coefficients, such as an intercept and a slope. At δ = 0 the polygon is one point.
    """
    fitted = as_regression(fit).history[-1]
    if len(fitted) != 2:
        raise LevelgenError(
            f"confidence polygons need a fit of 2 coefficients, such as a line; this one has {len(fitted)}"
        )
    if fit.rank < 2:
        raise LevelgenError(
            "the two columns of this design are dependent, so its confidence polygons have no end"
        )
    if not fit.ok:
        raise LevelgenError("confidence polygons need an optimal fit, but this one stopped at its step limit")
    margins = np.ravel(as_floats(deltas, "deltas"))
    if (margins < 0).any():
        raise LevelgenError(f"δ must be 0 or more, not {margins.min():g}")
    design = fit.X if fit.degree is None else np.column_stack([np.ones(len(fit.X)), fit.X])
    basis, to_design = orthonormal_basis(design)
    if np.linalg.det(to_design) < 0:
        basis, to_design = basis[::-1], to_design[::-1]
    normals = np.vstack([basis.T, -basis.T])
    slacks = np.abs(np.tile(fit.residuals, 2)) + np.concatenate([fit.residuals, -fit.residuals])
    return [fitted + _corners(normals, slacks, delta) @ to_design for delta in margins]


def _corners(normals: Array, slacks: Array, delta: float) -> Array:
    """Of normals @ z ≤ slacks + δ. Each edge of the polar polygon, which is a convex hull, is a corner."""
    from scipy.spatial import ConvexHull

    if delta == 0:
        return np.zeros((1, 2))
    polar = normals / (slacks / delta + 1)[:, None]
    ring = polar[ConvexHull(polar).vertices]
    edges = np.stack([ring, np.roll(ring, -1, axis=0)], axis=1)
    return delta * np.linalg.solve(edges, np.ones((len(ring), 2, 1)))[:, :, 0]
