"""Mehrotra's predictor-corrector method on the homogeneous self-dual embedding.

The unknowns are x, multipliers w, slacks s, τ and κ, with

    Gᵀw + cτ = 0,    Gx + s = hτ,    c·x + h·w + κ = 0,    s∘w = 0,    τκ = 0.

A step shrinks the residuals of the three equations and the mean μ of the products by the same factor.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .newton import NewtonSystem
from .program import Iterate, Program

_REFINEMENTS = 3
_CENTERING_CORRECTIONS = 2
_PENALTY = 1e3
# The larger ones are for a system that is singular to rounding, as the halves of a split variable make it.
_REGULARIZATIONS = (1e-20, 1e-14, 1e-10)


class _Point(NamedTuple):
    """A point, or a direction. `primal` is s then κ, and `dual` is w then τ, over the inequalities."""

    x: Array
    free: Array  # The multipliers of the equalities.
    primal: Array
    dual: Array

    def moved(self, direction: "_Point", length: float) -> "_Point":
        return _Point(*(here + length * change for here, change in zip(self, direction, strict=True)))

    def reach(self, direction: "_Point") -> float:
        """How far the direction can be followed, up to 1, before a slack or a multiplier turns negative."""
        return 1 / max(1.0, -np.min(direction.primal / self.primal), -np.min(direction.dual / self.dual))


class PredictorCorrector:
    max_steps = 200

    def __init__(self, program: Program) -> None:
        self.program = program

    def wall_normals(self) -> Array:
        rows = np.column_stack([self.program.apply(axis) for axis in np.eye(len(self.program.cost))])
        return np.vstack([rows[self.program.inequalities], self.program.cost])

    def iterates(self) -> Iterator[Iterate]:
        """The start and every step after it, until rounding allows no more."""
        program = self.program
        point = _start(program)
        while True:
            iterate = _iterate(point)
            yield iterate
            for regularization in _REGULARIZATIONS:
                direction = _direction(point, _Linearization(program, point, iterate, regularization))
                reach = point.reach(direction)
                if reach > 1e-8 and all(np.isfinite(part).all() for part in direction):
                    break
            else:
                return
            point = point.moved(direction, reach * max(0.9, min(reach, 0.995)))


def _start(program: Program) -> _Point:
    """Every product is 1, and the huge numbers that people write leave no residual to work off.

    A far constraint starts with its true slack. A variable that a penalty presses against its bound starts
    there, with the penalty as its multiplier.
    """
    pressure = np.zeros(len(program.limits))
    pressure[program.floors] = program.cost[program.floored]
    pressure[program.caps] = -program.cost[program.capped]
    pressed = (pressure > _PENALTY) & (np.abs(program.limits) < _PENALTY)
    x = program.combine(np.where(pressed, program.limits, 0.0))
    slacks = np.maximum(program.limits - program.apply(x), 1.0)
    slacks[pressed] = 1 / pressure[pressed]
    primal = np.append(slacks[program.inequalities], 1.0)
    return _Point(x, np.zeros(program.equalities), primal, 1 / primal)


def _iterate(point: _Point) -> Iterate:
    return Iterate(
        x=point.x,
        multipliers=np.concatenate([point.free, point.dual[:-1]]),
        slacks=np.concatenate([np.zeros_like(point.free), point.primal[:-1]]),
        tau=float(point.dual[-1]),
        mu=float(point.primal @ point.dual / len(point.dual)),
        room=point.primal,
    )


def _direction(point: _Point, equations: "_Linearization") -> _Point:
    products = point.primal * point.dual
    predictor = equations.direction(1.0, -products)
    centering = min((1 - point.reach(predictor)) ** 3, 0.9)
    target = centering * products.mean()
    change = target - products - predictor.primal * predictor.dual
    direction = equations.direction(1 - centering, change)
    reach = point.reach(direction)
    # Gondzio's corrections: pull the products that would block a longer step back toward the target.
    for _ in range(_CENTERING_CORRECTIONS):
        if reach > 0.9:
            break
        trial = point.moved(direction, min(1.0, 1.5 * reach + 0.2))
        reached = trial.primal * trial.dual
        change = change + np.maximum(np.clip(reached, 0.1 * target, 10 * target) - reached, -10 * target)
        corrected = equations.direction(1 - centering, change)
        if not point.reach(corrected) > 1.01 * reach:
            break
        direction, reach = corrected, point.reach(corrected)
    return direction


class _Linearization:
    """Newton's equations at one point.

    A direction is written as (u, v) plus θ times the point itself, with θ = Δτ/τ. The equation for θ then
    holds only residuals and products, where the usual one subtracts nearly equal objective values.
    """

    def __init__(self, program: Program, point: _Point, iterate: Iterate, regularization: float) -> None:
        self.program, self.point, self.iterate = program, point, iterate
        self.dual_residual = program.combine(iterate.multipliers) + program.cost * iterate.tau
        self.primal_residual = program.apply(point.x) + iterate.slacks - program.limits * iterate.tau
        self.gap = float(point.primal @ point.dual)
        self.ratios = self._padded(point.primal / point.dual)
        self.system = NewtonSystem(program, self.ratios, regularization)
        self.theta_column = self.primal_residual - 2 * iterate.slacks
        self.theta_u, self.theta_v = self.system.solve(-self.dual_residual, -self.theta_column)
        self.theta_pivot = self._last_row(self.theta_u, self.theta_v, 1.0)

    def direction(self, shrink: float, change: Array) -> _Point:
        """Removes the share `shrink` of the residuals, and adds `change` to the products."""
        point, equalities = self.point, self.program.equalities
        u, v, theta = self._refined(
            -shrink * self.dual_residual,
            -shrink * self.primal_residual - self._padded(change / point.dual),
            -shrink * self.gap - float(change.sum()),
        )
        dual = np.append(v[equalities:], 0.0) + theta * point.dual
        primal = (change - point.primal * dual) / point.dual
        return _Point(u + theta * point.x, v[:equalities] + theta * point.free, primal, dual)

    def _padded(self, values: Array) -> Array:
        return np.concatenate([np.zeros(self.program.equalities), values[:-1]])

    def _last_row(self, u: Array, v: Array, theta: float) -> float:
        return float(self.dual_residual @ u - self.primal_residual @ v) - self.gap * theta

    def _solve(self, a: Array, b: Array, last: float) -> tuple[Array, Array, float]:
        u, v = self.system.solve(a, b)
        theta = np.divide(last - self._last_row(u, v, 0.0), self.theta_pivot)
        return u + theta * self.theta_u, v + theta * self.theta_v, theta

    def _refined(self, a: Array, b: Array, last: float) -> tuple[Array, Array, float]:
        program = self.program
        u, v, theta = self._solve(a, b, last)
        weights = 1 / (1 + self.iterate.slacks / self.iterate.tau)  # A far constraint may be missed by more.
        enough = 1e-6 * self.iterate.mu
        best, least = (u, v, theta), np.inf
        for attempt in range(_REFINEMENTS + 1):
            miss_a = a - program.combine(v) - theta * self.dual_residual
            miss_b = b - program.apply(u) + self.ratios * v - theta * self.theta_column
            miss = max(np.abs(miss_a).max(initial=0.0), np.abs(miss_b * weights).max(initial=0.0))
            if not miss < least:
                break
            best, least, slow = (u, v, theta), miss, miss > 0.5 * least
            if miss <= enough or slow or attempt == _REFINEMENTS:
                break
            du, dv, dtheta = self._solve(miss_a, miss_b, last - self._last_row(u, v, theta))
            u, v, theta = u + du, v + dv, theta + dtheta
        return best
