"""The predictor-corrector method for minimizing Σ|y − g @ Q|, where Q has a few orthonormal rows.

A residual is u − v with u, v ≥ 0. The dual has one number d in [−1, 1] for each, with Q @ d = 0, and at the
optimum u∘(1 − d) = v∘(1 + d) = 0. All but g can be eliminated from Newton's equations one data point at a
time, so a step costs a few passes over the data and one system with a row for each coefficient.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Array

_TO_BOUNDARY = 0.9995
# The normal matrix is summed over blocks this large, which is five times faster than in one product.
_CACHED_NUMBERS = 40_000


@dataclass(frozen=True)
class Step:
    """`weights` grow without bound where a residual is heading for zero, and vanish elsewhere."""

    coefficients: Array
    residuals: Array
    dual: Array
    weights: Array
    gap: float


def steps(basis: Array, y: Array) -> Iterator[Step]:
    """The least-squares fit, and then every step from it, until rounding allows no more."""
    coefficients = basis @ y
    residuals = y - coefficients @ basis
    margin = np.abs(residuals).mean() or 1.0
    u, v = np.maximum(residuals, 0) + margin, np.maximum(-residuals, 0) + margin
    below, above = np.ones_like(y), np.ones_like(y)  # 1 − d and 1 + d, apart, since either may be tiny.
    while True:
        dual, gap = (above - below) / 2, float(u @ below + v @ above)
        u_ratio, v_ratio = u / below, v / above
        weights = 1 / (u_ratio + v_ratio)
        yield Step(coefficients, residuals, dual, weights, gap)
        if not (gap > 0 and np.isfinite(weights.sum())):
            return
        newton = _Newton(basis, weights, basis @ dual)

        _, dd = newton.solve(residuals)
        # Changes as shares of the values: below loses `falls`, above gains `rises`, u and v lose the rest.
        falls, rises = dd / below, dd / above
        dual_step = 1 / max(1.0, falls.max(), -rises.min())
        primal_step = 1 / max(1.0, 1 - falls.min(), 1 + rises.max())
        du, dv = u * (falls - 1), v * (-1 - rises)
        predicted = (
            gap
            + primal_step * (du @ below + dv @ above)
            + dual_step * (v @ dd - u @ dd)
            + primal_step * dual_step * (dv @ dd - du @ dd)
        )
        target = (predicted / gap) ** 3 * gap / (2 * len(y))

        du, dv = (target + du * dd) / below, (target - dv * dd) / above
        change, dd = newton.solve(residuals - du + dv)
        du += u_ratio * dd - u
        dv -= v_ratio * dd + v
        dual_step = _TO_BOUNDARY / max(_TO_BOUNDARY, (dd / below).max(), -(dd / above).min())
        primal_step = _TO_BOUNDARY / max(_TO_BOUNDARY, -(du / u).min(), -(dv / v).min())
        dd *= dual_step
        below -= dd
        above += dd
        u += primal_step * du
        v += primal_step * dv
        coefficients = coefficients + primal_step * change
        residuals = y - coefficients @ basis


class _Newton:
    def __init__(self, basis: Array, weights: Array, imbalance: Array) -> None:
        self.basis, self.weights, self.imbalance = basis, weights, imbalance
        size = max(1_000, _CACHED_NUMBERS // max(len(basis), 1))
        blocks = (slice(start, start + size) for start in range(0, len(weights), size))
        normal = sum((basis[:, block] * weights[block]) @ basis[:, block].T for block in blocks)
        values, self.vectors = np.linalg.eigh(normal)
        # Along a flat optimum the curvature sinks below the rounding of the other directions.
        self.values = np.maximum(values, 1e-15 * values.max(initial=0.0))

    def solve(self, target: Array) -> tuple[Array, Array]:
        """The changes of the coefficients and of d."""
        pull = self.basis @ (self.weights * target) + self.imbalance
        change = self.vectors @ (pull @ self.vectors / self.values)
        return change, self.weights * (target - change @ self.basis)
