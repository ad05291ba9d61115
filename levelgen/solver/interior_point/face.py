"""Moves an iterate the last little way onto the face that it is heading for."""

import numpy as np

from ..arrays import Array
from .program import Mask, Program


class Face:
    """Where the `active` constraints hold exactly, and only they have multipliers."""

    def __init__(self, program: Program, active: Mask) -> None:
        self.program, self.active = program, active
        self.at_floor = program.floored[active[program.floors]]
        self.at_cap = program.capped[active[program.caps]]
        self.rows = np.flatnonzero(active[program.rows])
        self.loose = np.ones(len(program.cost), dtype=bool)
        self.loose[self.at_floor] = self.loose[self.at_cap] = False
        self.block = program.matrix[np.ix_(self.rows, self.loose)]

    def point(self, x: Array) -> Array:
        """The nearest point of the face, kept within the bounds."""
        program = self.program
        lower, upper = program.bounds()
        x = x.copy()
        x[self.at_floor], x[self.at_cap] = lower[self.at_floor], upper[self.at_cap]
        x[self.loose] += _shortest_solution(self.block, (program.limits - program.apply(x))[self.rows])
        return np.clip(x, lower, upper)

    def multipliers(self, estimate: Array) -> Array:
        """The nearest multipliers of the active constraints that cancel the cost, with their signs kept."""
        program = self.program
        weights = np.zeros_like(estimate)
        weights[self.rows] = estimate[self.rows]
        weights[self.rows] -= _shortest_solution(
            self.block.T, (program.cost + program.combine(weights))[self.loose]
        )
        weights[program.inequalities] = np.maximum(weights[program.inequalities], 0.0)
        reduced = program.cost + program.combine(weights)
        weights[program.floors] = np.maximum(reduced[program.floored], 0.0)
        weights[program.caps] = np.maximum(-reduced[program.capped], 0.0)
        return np.where(self.active, weights, 0.0)


def _shortest_solution(matrix: Array, rhs: Array) -> Array:
    from scipy.linalg import lstsq

    if not matrix.size:
        return np.zeros(matrix.shape[1])
    return lstsq(matrix, rhs, cond=1e-13, lapack_driver="gelsy", check_finite=False)[0]
