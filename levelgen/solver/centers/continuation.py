"""The default way to the BI center from three dimensions up.

Along axis k the nearest row ahead is the one with the largest rate a_ik/s_i, and the nearest behind the
one with the least. Put p-norms of the positive and negative rates in place of these extremes: at p = 1 they
balance at the analytic center, and as p grows, at a BI center. So follow the balance while p grows.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ...randomness import Stream
from ..arrays import Array
from .chords import Chords
from .exhaustive import all_ends

_POWERS = [2.0 ** (stage / 1.5) for stage in range(1, 8)] + [50.0, 128.0]
_LAST_POWERS = [256.0, 1024.0, 4096.0]
_NEWTON_STEPS = 12
# Choices of the chords' ends, times the dimension: trying all comes first if they are few, and else last.
_FEW_CHOICES = 300_000
_MOST_CHOICES = 4_000_000
_MOST_RESTARTS = 240
# Restarts times rows times dimension² stays below this, which is a few seconds.
_RESTART_WORK = 1.2e8
# In more dimensions than this an exact center is rare, and restarts end once 1 − F is near _CLOSE.
_FEW_DIMENSIONS = 10
_CLOSE = 1e-4


def continuation(start: Chords, shape: Array) -> Iterator[Chords]:
    """Points of ever higher F. `shape` maps the unit ball to an ellipsoid about the start, inside the set."""
    search = _Search(start, shape, best=start)
    count, dimension = start.normals.shape
    even = np.zeros(count)
    yield from search.follow(start, _POWERS, even)
    sides = [int((column > 0).sum() * (column < 0).sum()) for column in start.normals.T]
    work = math.prod(sides) * dimension
    if work > _FEW_CHOICES:
        yield from search.restart(min(_MOST_RESTARTS, int(_RESTART_WORK / (count * dimension**2))))
    if 0 < work <= _MOST_CHOICES:
        yield from search.improve(all_ends(start))
    yield from search.follow(search.best, _LAST_POWERS, even)


@dataclass
class _Search:
    start: Chords
    shape: Array
    best: Chords

    @property
    def is_small(self) -> bool:
        return len(self.shape) <= _FEW_DIMENSIONS

    def improve(self, candidates: Iterable[Chords]) -> Iterator[Chords]:
        for candidate in candidates:
            if candidate.shortfall < self.best.shortfall:
                self.best = candidate
                yield candidate

    def follow(self, at: Chords, powers: list[float], favor: Array) -> Iterator[Chords]:
        for power in powers:
            at, error = _balance(at, self.shape, power, favor, 1e-14 if self.is_small else 1e-4 / power**2)
            yield from self.improve([at])
            if self.is_small or at.shortfall < 0.01:
                yield from self.improve(_land(at))
            # 1 − F will be about a quarter of the error, which seldom falls as p grows.
            if not self.is_small and favor.any() and error / 4 > self.best.shortfall:
                return

    def restart(self, times: int) -> Iterator[Chords]:
        """The way of the balance can fold back or run into a corner. Weights on the rows change the way but
        not the goal, as they fade with growing p. Each try varies the weights that have done best."""
        stream = Stream("bi center")
        kept = np.zeros(len(self.start.room))
        for attempt in range(min(times, 24) if self.is_small else times):
            if not self.is_small and self.best.shortfall < _CLOSE * (1 + attempt / 25):
                return
            # Most tries in many dimensions begin near the best point, which spares the lowest powers.
            nearby = not self.is_small and attempt % 3 > 0
            spread = (1 + attempt % 4) * (2.0 if self.is_small else 1.0 if nearby else 0.5)
            at = self.start.moved(0.8 * (self.best.shift - self.start.shift)) if nearby else self.start
            favor = 0.7 * kept + spread * np.array([stream.random() - 0.5 for _ in kept])
            for better in self.follow(at, _POWERS[3:] if nearby else _POWERS, favor):
                kept = favor
                yield better
            if self.is_small:  # Some centers lie near a corner, where no way from the middle leads.
                direction = self.shape @ [stream.random() - 0.5 for _ in self.shape]
                elsewhere = self.start.moved(
                    direction * self.start.span(direction)[1] * stream.uniform(0.5, 0.98)
                )
                yield from self.follow(elsewhere, _POWERS[4::2], 0 * favor)


def _land(at: Chords) -> Iterator[Chords]:
    """A few steps of `mi`, which finish exactly once the chords end on the right rows."""
    for _ in range(4):
        at = at.moved(at.toward_balance())
        if not at.is_clear:
            return
        yield at


def _balance(at: Chords, shape: Array, power: float, favor: Array, enough: float) -> tuple[Chords, float]:
    """Levenberg–Marquardt steps on the imbalances, damped by how much they change the slacks.
    It returns the point and the sum of their squares."""
    imbalance, shares = _imbalance(at, power, favor)
    damping = 1e-4
    for _ in range(_NEWTON_STEPS):
        error = imbalance @ imbalance
        if error < enough:
            break
        closing = at.rates @ shape
        jacobian = shares.T @ closing
        normal, metric, descent = jacobian.T @ jacobian, closing.T @ closing, -imbalance @ jacobian
        for failures in range(8):  # noqa: B007
            try:
                step = shape @ np.linalg.solve(normal + damping * metric, descent)
            except np.linalg.LinAlgError:
                return at, float(error)
            trial = at.moved(step * min(1.0, 0.6 * at.span(step)[1]))
            if trial.is_clear and (found := _imbalance(trial, power, favor))[0] @ found[0] < error:
                break
            damping *= 8
        else:
            break
        at, (imbalance, shares), damping = trial, found, max(damping / 10, 1e-12)
        if imbalance @ imbalance > 0.995 * error and (failures or error > 1e-4):
            break
    return at, float(imbalance @ imbalance)


def _imbalance(at: Chords, power: float, favor: Array) -> tuple[Array, Array]:
    """For each axis, the log of the p-norm ahead over the p-norm behind, with rows weighted by exp(favor).
    And each row's share in it, negative behind."""
    ahead, behind = at.reach
    nearness = np.maximum(at.rates * ahead, at.rates * behind)
    weights = np.exp(np.maximum(power * np.log(nearness + 1e-300), -60) + favor[:, None])
    forward = weights * (at.rates > 0)
    backward = weights - forward
    total_ahead, total_behind = forward.sum(axis=0), backward.sum(axis=0)
    imbalance = np.log(-behind / ahead) + np.log(total_ahead / total_behind) / power
    return imbalance, forward / total_ahead - backward / total_behind
