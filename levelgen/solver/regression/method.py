"""The predictor-corrector method for minimizing Σ|y − g @ Q|, where Q has a few orthonormal rows.

A residual is u − v with u, v ≥ 0. The dual has one number d in [−1, 1] for each, with Q @ d = 0, and at the
optimum u∘(1 − d) = v∘(1 + d) = 0. All but g can be eliminated from Newton's equations one data point at a
time, so a step costs a few passes over the data and one system with a row for each coefficient.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array

_TO_BOUNDARY = 0.9995
# Each pass works through blocks that fit the cache, so that a row costs the same however many there are.
_BLOCK_NUMBERS = 125_000


@dataclass(frozen=True)
class Step:
    """`weights` grow without bound where a residual is heading for zero, and vanish elsewhere."""

    coefficients: Array
    residuals: Array
    dual: Array
    weights: Array
    gap: float


def steps(basis: Array, y: Array) -> Iterator[Step]:
    """The least-squares fit, and then every step from it, until rounding allows no more.

    To spare memory, a step's `residuals` and `dual` are overwritten by the next one.
    """
    coefficients = basis @ y
    residuals, dual = y - coefficients @ basis, np.empty_like(y)
    margin = np.abs(residuals).mean() or 1.0
    size = max(2_000, _BLOCK_NUMBERS // max(len(basis), 5))
    spans = [slice(start, start + size) for start in range(0, len(y), size)]
    blocks = [_Block(basis[:, span], y[span], residuals[span], dual[span], margin) for span in spans]
    while True:
        weights = np.empty_like(y)
        parts = [block.weigh(weights[span]) for block, span in zip(blocks, spans, strict=True)]
        gap, normal, imbalance, pull = (np.sum(terms, axis=0) for terms in zip(*parts, strict=True))
        yield Step(coefficients, residuals, dual, weights, float(gap))
        if not (gap > 0 and np.isfinite(weights.sum())):
            return
        solve = _solver_of(normal)

        change = solve(pull + imbalance)
        outlook = np.array([block.predict(change) for block in blocks])
        primal_step, dual_step = 1 / outlook[:, :2].max(axis=0, initial=1.0)
        predicted = gap + outlook[:, 2:].sum(axis=0) @ (primal_step, dual_step, primal_step * dual_step)
        target = (predicted / gap) ** 3 * gap / (2 * len(y))

        change = solve(sum((block.aim(target) for block in blocks), imbalance))
        losses = np.array([block.correct(change) for block in blocks])
        primal_step, dual_step = _TO_BOUNDARY / losses.max(axis=0, initial=_TO_BOUNDARY)
        coefficients = coefficients + primal_step * change
        for block in blocks:
            block.move(primal_step, dual_step, coefficients)


def _solver_of(normal: Array) -> Callable[[Array], Array]:
    values, vectors = np.linalg.eigh(normal)
    # Along a flat optimum the curvature sinks below the rounding of the other directions.
    values = np.maximum(values, 1e-15 * values.max(initial=0.0))
    return lambda pull: vectors @ (pull @ vectors / values)


class _Block:
    """Some of the data points, with their share of each pass of a step, in order."""

    def __init__(self, basis: Array, y: Array, residuals: Array, dual: Array, margin: float) -> None:
        self.basis, self.y, self.residuals, self.dual = basis, y, residuals, dual
        self.u, self.v = np.maximum(residuals, 0) + margin, np.maximum(-residuals, 0) + margin
        self.below, self.above = np.ones_like(y), np.ones_like(y)  # 1 − d and 1 + d; either may be tiny.
        self.du, self.dv, self.dd = np.empty((3, len(y)))

    def weigh(self, weights: Array) -> tuple[Any, ...]:
        """Its part of the gap, of the normal matrix, of Q @ d and of the predictor's right side."""
        np.multiply(self.above - self.below, 0.5, out=self.dual)
        self.weights = np.divide(1, self.u / self.below + self.v / self.above, out=weights)
        weighted = self.basis * weights
        gap = self.u @ self.below + self.v @ self.above
        return gap, weighted @ self.basis.T, self.basis @ self.dual, weighted @ self.residuals

    def predict(self, change: Array) -> tuple[Any, ...]:
        """The largest shares that a full step takes from u or v and from 1 ± d; then the gap's terms."""
        u, v, below, above = self.u, self.v, self.below, self.above
        dd = np.multiply(self.weights, self.residuals - change @ self.basis, out=self.dd)
        falls, rises = dd / below, dd / above
        du, dv = np.multiply(u, falls - 1, out=self.du), np.multiply(v, -1 - rises, out=self.dv)
        losses = max(1 - falls.min(), 1 + rises.max()), max(falls.max(), -rises.min())
        return *losses, du @ below + dv @ above, v @ dd - u @ dd, dv @ dd - du @ dd

    def aim(self, target: float) -> Array:
        """Its part of the corrector's right side, which stays in `dd`."""
        np.divide(target + self.du * self.dd, self.below, out=self.du)
        np.divide(target - self.dv * self.dd, self.above, out=self.dv)
        np.add(self.residuals - self.du, self.dv, out=self.dd)
        return self.basis @ (self.weights * self.dd)

    def correct(self, change: Array) -> tuple[float, float]:
        """The largest shares that a full step takes from u or v and from 1 ± d."""
        u, v, du, dv, dd = self.u, self.v, self.du, self.dv, self.dd
        dd -= change @ self.basis
        dd *= self.weights
        falls, rises = dd / self.below, dd / self.above
        du += u * falls - u
        dv -= v * rises + v
        return -min((du / u).min(), (dv / v).min()), max(falls.max(), -rises.min())

    def move(self, primal_step: float, dual_step: float, coefficients: Array) -> None:
        self.dd *= dual_step
        self.below -= self.dd
        self.above += self.dd
        self.u += primal_step * self.du
        self.v += primal_step * self.dv
        np.subtract(self.y, coefficients @ self.basis, out=self.residuals)
