"""Turns a polytope and a cost into a `Program`, and the program's answers back."""

from functools import cached_property

import numpy as np

from ..arrays import Array
from ..polytope import TOLERANCE, Polytope
from ..rows import ROUNDING
from .forcing import force, price
from .program import Program


class Presolved:
    """Fixed variables are substituted. Rows with no limit, or with no variable left in them, are dropped.

    With `forcing`, the variables that a row holds at their bounds count as fixed too.
    """

    def __init__(self, cost: Array, polytope: Polytope, forcing: bool) -> None:
        self.cost, self.polytope, self.forcing = cost, polytope, forcing
        self.matrix = np.vstack([polytope.A, polytope.A_eq])
        rhs = np.concatenate([polytope.b, polytope.b_eq])
        self.equal = np.arange(len(rhs)) >= len(polytope.b)
        lower, upper = polytope.lower.copy(), polytope.upper.copy()
        with np.errstate(all="ignore"):
            self.forcings = force(self.matrix, rhs, self.equal, lower, upper) if forcing else []
        self.varies = lower != upper
        self.fixed = np.where(self.varies, 0.0, lower)
        self.rhs = rhs - self.matrix @ self.fixed
        self.constant = ~self.matrix[:, self.varies].any(axis=1)
        live = ~self.constant & np.isfinite(self.rhs)
        self.source = np.concatenate([np.flatnonzero(live & self.equal), np.flatnonzero(live & ~self.equal)])
        self.program = Program.of(
            cost[self.varies],
            self.matrix[np.ix_(self.source, self.varies)],
            self.rhs[self.source],
            int((live & self.equal).sum()),
            polytope.lower[self.varies],
            polytope.upper[self.varies],
        )

    @cached_property
    def rows_alone(self) -> Polytope:
        return Polytope(self.polytope.A, self.polytope.b, self.polytope.A_eq, self.polytope.b_eq)

    def plain_contradiction(self) -> Array | None:
        """A certificate, where two bounds cross or a row with no variable left in it fails."""
        rows, bounds = np.zeros(len(self.rhs)), np.zeros((2, len(self.cost)))
        crossed = self.polytope.lower > self.polytope.upper
        if crossed.any():
            bounds[:, crossed.argmax()] = 1.0
            return self._in_order(rows, *bounds)
        noise = np.abs(self.matrix) @ (
            TOLERANCE / 2 * np.minimum(np.abs(self.fixed), 1) + ROUNDING * np.abs(self.fixed)
        )
        failing = self.constant & (np.where(self.equal, np.abs(self.rhs), -self.rhs) > noise)
        if not failing.any():
            return None
        row = failing.argmax()
        rows[row] = -np.sign(self.rhs[row])
        return self._in_order(rows, *self._of_fixed(rows, 0.0))

    def point(self, x: Array) -> Array:
        return np.clip(self.fixed + self.direction(x), self.polytope.lower, self.polytope.upper) + 0.0

    def direction(self, x: Array) -> Array:
        full = np.zeros((*x.shape[:-1], len(self.cost)))
        full[..., self.varies] = x
        return full

    def multipliers(self, weights: Array, cost: Array | float) -> tuple[Array, Array, Array]:
        """Those of all rows, of the lower bounds and of the upper bounds, which together cancel `cost`."""
        program, columns = self.program, np.flatnonzero(self.varies)
        rows = np.zeros(len(self.rhs))
        rows[self.source] = weights[program.rows]
        lower, upper = self._of_fixed(rows, cost)
        lower[columns[program.floored]] = weights[program.floors]
        upper[columns[program.capped]] = weights[program.caps]
        return rows, lower, upper

    def certificate(self, weights: Array) -> Array:
        certificate = self._in_order(*self.multipliers(weights, 0.0))
        return certificate / np.abs(certificate).max()

    def _of_fixed(self, rows: Array, cost: Array | float) -> tuple[Array, Array]:
        """The multipliers of the fixed variables' bounds. Those of the forcing rows are added to `rows`."""
        reduced_cost = np.where(self.varies, 0.0, price(self.forcings, self.matrix, rows, cost))
        return np.maximum(reduced_cost, 0.0), np.maximum(-reduced_cost, 0.0)

    def _in_order(self, rows: Array, lower: Array, upper: Array) -> Array:
        return np.concatenate([rows, lower, upper]) if self.polytope.has_bounds else rows
