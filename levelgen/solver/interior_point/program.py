"""A linear program as the methods see it, and one point of its embedding."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..arrays import Array, Indices

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Program:
    """Minimize cost·x subject to Gx ≤ limits, where the first `equalities` rows of G hold exactly.

    G is never formed. It is `matrix`, then −x for the variables in `floored`, then x for those in `capped`.
    """

    cost: Array
    matrix: Array
    equalities: int
    floored: Indices
    capped: Indices
    limits: Array

    @classmethod
    def of(
        cls, cost: Array, matrix: Array, rhs: Array, equalities: int, lower: Array, upper: Array
    ) -> "Program":
        floored, capped = np.flatnonzero(np.isfinite(lower)), np.flatnonzero(np.isfinite(upper))
        limits = np.concatenate([rhs, -lower[floored], upper[capped]])
        return cls(cost, matrix, equalities, floored, capped, limits)

    @cached_property
    def rows(self) -> slice:
        return slice(0, len(self.matrix))

    @cached_property
    def floors(self) -> slice:
        return slice(self.rows.stop, self.rows.stop + len(self.floored))

    @cached_property
    def caps(self) -> slice:
        return slice(self.floors.stop, len(self.limits))

    @cached_property
    def inequalities(self) -> slice:
        return slice(self.equalities, len(self.limits))

    @cached_property
    def magnitudes(self) -> Array:
        return np.abs(self.matrix)

    @cached_property
    def free(self) -> Indices:
        return np.setdiff1d(np.arange(len(self.cost)), np.concatenate([self.floored, self.capped]))

    @cached_property
    def dependent_equalities(self) -> Indices:
        return _dependent_columns(self.matrix[: self.equalities].T)

    @cached_property
    def dependent_free(self) -> Indices:
        return self.free[_dependent_columns(self.matrix[:, self.free])]

    def bounds(self) -> tuple[Array, Array]:
        lower, upper = np.full(len(self.cost), -np.inf), np.full(len(self.cost), np.inf)
        lower[self.floored] = -self.limits[self.floors]
        upper[self.capped] = self.limits[self.caps]
        return lower, upper

    def apply(self, x: Array) -> Array:
        """Gx."""
        return np.concatenate([self.matrix @ x, -x[self.floored], x[self.capped]])

    def combine(self, weights: Array) -> Array:
        """Gᵀw."""
        total = weights[self.rows] @ self.matrix
        total[self.floored] -= weights[self.floors]
        total[self.capped] += weights[self.caps]
        return total

    def row_sizes(self, x: Array) -> Array:
        """|G||x|, the size of the terms that Gx adds up."""
        size = np.abs(x)
        return np.concatenate([self.magnitudes @ size, size[self.floored], size[self.capped]])

    def column_sizes(self, weights: Array) -> Array:
        """|G|ᵀ|w|, the size of the terms that Gᵀw adds up."""
        size = np.abs(weights)
        total = size[self.rows] @ self.magnitudes
        total[self.floored] += size[self.floors]
        total[self.capped] += size[self.caps]
        return total

    def violations(self, x: Array) -> Array:
        excess = self.apply(x) - self.limits
        excess[self.inequalities] = np.maximum(excess[self.inequalities], 0.0)
        return np.abs(excess)

    def without_cost(self) -> "Program":
        return replace(self, cost=np.zeros_like(self.cost))

    def directions(self) -> "Program":
        """The program whose feasible points are the directions in which this one's set has no end."""
        return replace(self, limits=np.zeros_like(self.limits))


def _dependent_columns(matrix: Array) -> Indices:
    """Columns that the remaining ones span."""
    from scipy.linalg import qr

    if not matrix.size:
        return np.arange(matrix.shape[1])
    triangle, order = qr(matrix, mode="r", pivoting=True, check_finite=False)
    pivots = np.abs(np.diag(triangle))
    return order[np.count_nonzero(pivots > 1e-12 * pivots[0]) :]


@dataclass(frozen=True)
class Iterate:
    """A point of the embedding: x/τ estimates the solution, and multipliers/τ the dual solution.

    Where there is no optimum τ vanishes, and x or the multipliers become the proof.
    """

    x: Array
    multipliers: Array
    slacks: Array
    tau: float
    mu: float
    room: Array  # The slack of each wall of the embedded polyhedron; the method gives their normals.
