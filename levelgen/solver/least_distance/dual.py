"""The dual active-set method of Goldfarb and Idnani, for the distance to {x : Ax ≤ b} with unit rows.

It keeps the point nearest to the target on the hyperplanes of some independent rows, with multipliers that
are never negative, and brings in the most violated row until none is left.
"""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, largest, least
from ..rows import DEPENDENT, ROUNDING


class Descent(NamedTuple):
    """`rows` hold `x` in place, or else their `weights` add up to 0 ≤ −1. At the step limit both are None."""

    x: Array | None
    rows: Indices
    steps: int
    weights: Array | None = None


class ActiveRows:
    """Independent rows N, as an orthonormal basis of their span and the matrix that mixes N from it.

    A vector with coordinates h in `basis` equals `(mix @ h) @ N`. Rows come and go by rank-one changes.
    """

    def __init__(self, normals: Array, offsets: Array) -> None:
        self.normals, self.offsets = normals, offsets
        most = min(normals.shape)
        self._rows = np.empty(most, dtype=np.intp)
        self._basis = np.empty((most, normals.shape[1]))
        self._mix = np.zeros((most, most))
        self._multipliers = np.empty(most)
        self._resize(0)

    def _resize(self, count: int) -> None:
        self.count = count
        self.rows, self.multipliers = self._rows[:count], self._multipliers[:count]
        self.basis, self.mix = self._basis[:count], self._mix[:count, :count]

    def start_from(self, guess: Indices, target: Array) -> Array:
        """Takes in as much of a guess as is independent and has no negative multiplier; returns the point."""
        from scipy.linalg import lapack

        guess = guess[: len(self._rows)]
        while len(guess):
            packed, reflectors, _, _ = lapack.dgeqrf(self.normals[guess].T, lwork=32 * len(guess))
            independent = np.abs(packed.diagonal()) > 1e-6
            if independent.all():
                self._resize(len(guess))
                self.rows[:] = guess
                self.mix[:] = np.triu(lapack.dtrtri(packed[: len(guess)])[0])
                self.basis[:] = lapack.dorgqr(packed, reflectors, lwork=32 * len(guess))[0].T
                break
            guess = guess[independent]
        while True:
            shift = (self.normals[self.rows] @ target - self.offsets[self.rows]) @ self.mix
            self.multipliers[:] = self.mix @ shift
            if not self.count or self.multipliers.min() >= 0:
                return self.settle(target - shift @ self.basis)
            self.drop(int(self.multipliers.argmin()))

    def split(self, normal: Array) -> tuple[Array, Array]:
        """A normal as a mix of the active rows, and what is left at right angles to them all."""
        along = self.basis @ normal
        across = normal - along @ self.basis
        again = self.basis @ across  # One pass of Gram–Schmidt is not enough for nearly dependent rows.
        return self.mix @ (along + again), across - again @ self.basis

    def settle(self, x: Array) -> Array:
        """Puts `x` back on the active hyperplanes, from which the rounding of a far target moves it."""
        return x - (self.normals[self.rows] @ x - self.offsets[self.rows]) @ self.mix @ self.basis

    def add(self, row: int, multiplier: float, shares: Array, across: Array) -> None:
        length = math.sqrt(across @ across)
        self._resize(self.count + 1)
        self.rows[-1], self.multipliers[-1], self.basis[-1] = row, multiplier, across / length
        self.mix[-1] = 0
        self.mix[:-1, -1] = shares / -length
        self.mix[-1, -1] = 1 / length

    def drop(self, slot: int) -> None:
        # A Householder reflection turns the last basis vector into the one that only this row needs.
        mirror = self.mix[slot] / np.linalg.norm(self.mix[slot])
        mirror[-1] += math.copysign(1, mirror[-1])
        scaled = mirror / abs(mirror[-1])
        self.basis -= scaled[:, None] * (mirror @ self.basis)
        self.mix -= (self.mix @ mirror)[:, None] * scaled
        for array in (self.rows, self.multipliers, self.mix):
            array[slot] = array[-1]
        self._resize(self.count - 1)


def descend(
    normals: Array, offsets: Array, target: Array, floor: float, guess: Indices | None = None
) -> Descent:
    """The point nearest to `target`. A row may be violated by `floor` and by rounding."""
    if guess is not None and (confirmed := _confirm(normals, offsets, target, floor, guess)) is not None:
        return confirmed
    active = ActiveRows(normals, offsets)
    x = target if guess is None else active.start_from(guess, target)
    steps, limit = 0, 100 + 20 * min(normals.shape) + 2 * len(offsets)
    while steps < limit:
        row = _most_violated(active, x, floor)
        if row is None:
            return Descent(x, active.rows, steps)
        normal, multiplier = normals[row], 0.0
        while True:
            steps += 1
            shares, across = active.split(normal)
            noise = DEPENDENT * math.sqrt(1 + shares @ shares)
            squared = float(across @ across)
            full = float(normal @ x - offsets[row]) / squared if squared > noise * noise else math.inf
            partial, slot = _first_to_vanish(active.multipliers, shares, noise)
            step = min(full, partial)
            if step == math.inf:
                return Descent(None, np.append(active.rows, row), steps, np.append(-shares, 1.0).clip(0))
            active.multipliers -= step * shares
            multiplier += step
            if full < math.inf:
                x = x - step * across
            if full <= partial:
                active.add(row, multiplier, shares, across)
                x = active.settle(x)
                break
            active.drop(slot)
    return Descent(None, active.rows, steps)


def _confirm(normals: Array, offsets: Array, target: Array, floor: float, rows: Indices) -> Descent | None:
    """The answer, if its active rows are among these and well apart. Cholesky is enough for that."""
    from scipy.linalg import lapack

    while True:
        if not 0 < len(rows) <= len(target):
            return None
        chosen, limits = normals.take(rows, axis=0), offsets[rows]
        factor, multipliers, failed = lapack.dposv(
            (chosen @ chosen.T).T, chosen @ target - limits, lower=True
        )
        if failed or not least(factor.diagonal()) > 1e-3:
            return None
        if (positive := multipliers > 0).all():
            break
        rows = rows[positive]
    x = target - multipliers @ chosen
    x -= lapack.dpotrs(factor, chosen @ x - limits, lower=True)[0] @ chosen
    excess = normals @ x - offsets
    return Descent(x, rows, 0) if max(largest(excess), -least(excess[rows])) <= floor else None


def _most_violated(active: ActiveRows, x: Array, floor: float) -> int | None:
    excess = active.normals @ x - active.offsets
    excess[active.rows] = 0
    if not len(excess) or excess[row := int(excess.argmax())] <= floor:
        return None
    if excess[row] > floor + ROUNDING * math.sqrt(x @ x):
        return row
    doubtful = np.flatnonzero(excess > floor)
    beyond = excess[doubtful] - ROUNDING / 4 * (np.abs(active.normals[doubtful]) @ np.abs(x))
    return int(doubtful[beyond.argmax()]) if beyond.max() > floor else None


def _first_to_vanish(multipliers: Array, shares: Array, noise: float) -> tuple[float, int]:
    """How long a step brings a multiplier down to zero, and whose."""
    falling = (shares > noise).nonzero()[0]
    if not len(falling):
        return math.inf, -1
    lengths = multipliers[falling] / shares[falling]
    first = lengths.argmin()
    return max(float(lengths[first]), 0.0), int(falling[first])
