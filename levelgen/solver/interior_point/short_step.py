"""The short-step method on the self-dual embedding, as Černý and Šindelářová teach it.

It maximizes c·z subject to Az ≤ b, z ≥ 0. With q = (y, z, τ, η), the embedding is Eq + p = e, q ≥ 0, p ≥ 0,
and q = p = 1 lies on its central path at μ = 1. Each step lowers μ by a fixed factor, by one Newton step.
"""

import math
from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from .program import Iterate, Program

_SMALLEST_MU = 1e-22


def embedding_size(program: Program) -> int:
    """N, the number of rows and columns of E."""
    columns = 2 * len(program.cost) - len(program.floored) - len(program.capped)
    boxed = len(np.intersect1d(program.floored, program.capped))
    return len(program.matrix) + program.equalities + columns + 2 * boxed + 2


class ShortStep:
    """With `shrink_far_rows`, rows are divided so that no b is above 1; a huge b makes d as huge."""

    def __init__(self, program: Program, shrink_far_rows: bool) -> None:
        self.program = program
        lower, upper = program.bounds()
        floored, capped = np.isfinite(lower), np.isfinite(upper)
        # x = corner + basis·z. A variable counts from its bound; a free one is the difference of two.
        self.corner = np.where(floored, lower, np.where(capped, upper, 0.0))
        self.signs = np.where(capped & ~floored, -1.0, 1.0)
        axes = np.eye(len(program.cost))
        self.basis = np.hstack([axes * self.signs, -axes[:, ~floored & ~capped]])
        self.boxed = floored & capped
        rhs, equal = program.limits[program.rows], slice(program.equalities)
        rows = np.vstack([program.matrix, -program.matrix[equal], axes[self.boxed]])
        limits = np.concatenate([rhs, -rhs[equal], upper[self.boxed]]) - rows @ self.corner
        self.divisors = np.maximum(limits, 1.0) if shrink_far_rows else np.ones(len(rows))
        self.embedding = _embedding(
            rows @ self.basis / self.divisors[:, None], limits / self.divisors, -program.cost @ self.basis
        )
        self.y, self.z = slice(len(rows)), slice(len(rows), -2)
        self.factor = 1 - 1 / (2 * math.sqrt(len(self.embedding)))
        self.max_steps = math.ceil(math.log(_SMALLEST_MU) / math.log(self.factor))

    def wall_normals(self) -> Array:
        """Of Eq ≤ e and z ≥ 0, as x moves. The negative part of a free variable is held still."""
        size = len(self.program.cost)
        return np.vstack([self.embedding[:, self.z][:, :size], -np.eye(size)]) * self.signs

    def iterates(self) -> Iterator[Iterate]:
        """The start and every step after it, until rounding allows no more."""
        q, p, mu = np.ones(len(self.embedding)), np.ones(len(self.embedding)), 1.0
        while q.min() > 0 and p.min() > 0 and mu > _SMALLEST_MU:
            yield self._iterate(q, p, mu)
            mu *= self.factor
            # Zero in exact arithmetic. Left alone, the rounding of the first steps would swamp the last.
            drift = self.embedding @ q + p
            drift[-1] -= len(q)
            try:
                alpha = np.linalg.solve(np.diag(p / q) - self.embedding, mu / q - p + drift)
            except np.linalg.LinAlgError:
                return
            # β = −Eα in exact arithmetic; this form of it keeps the digits of the entries that vanish.
            q, p = q + alpha, (mu - p * alpha) / q

    def _iterate(self, q: Array, p: Array, mu: float) -> Iterate:
        program, tau = self.program, float(q[-2])
        multipliers = self._in_program_order(q[self.y] / self.divisors, p[self.z])
        slacks = self._in_program_order(p[self.y] * self.divisors, q[self.z])
        slacks[: program.equalities] = 0.0
        room = np.concatenate([p, q[self.z][: len(program.cost)]])
        return Iterate(self.corner * tau + self.basis @ q[self.z], multipliers, slacks, tau, mu, room)

    def _in_program_order(self, of_rows: Array, of_columns: Array) -> Array:
        program = self.program
        rows, opposites, boxes = np.split(
            of_rows, [len(program.matrix), len(program.matrix) + program.equalities]
        )
        rows = rows.copy()
        rows[: program.equalities] -= opposites
        caps = of_columns[: len(program.cost)].copy()
        caps[self.boxed] = boxes
        return np.concatenate([rows, of_columns[program.floored], caps[program.capped]])


def _embedding(a: Array, b: Array, c: Array) -> Array:
    rows, columns = a.shape
    upper = np.zeros((rows + columns + 2,) * 2)
    upper[:rows, rows:-2] = a
    upper[:rows, -2] = -b
    upper[rows:-2, -2] = c
    skew = upper - upper.T
    d = 1 + skew[:-1].sum(axis=1)
    skew[:-1, -1], skew[-1, :-1] = -d, d
    return skew
