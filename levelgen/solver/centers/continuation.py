"""The default way to the BI center from three dimensions up.

Along axis k the nearest row ahead is the one with the largest rate a_ik/s_i, and the nearest behind the one with
the least. Put p-norms of the positive and negative rates in place of these extremes: at p = 1 they balance at
the analytic center, and as p grows, at a BI center. So follow the balance while p grows.
"""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from .chords import Chords

_POWERS = [2.0 ** (stage / 1.5) for stage in range(1, 19)]
_NEWTON_STEPS = 12
# With no center to find, F may go on rising toward a vertex. The search keeps this share of each first slack.
_CLEARANCE = 1e-7
_MOST_CHOICES = 300_000
_RESTARTS = 24


def continuation(start: Chords, shape: Array) -> Iterator[Chords]:
    """Points of ever higher F. `shape` maps the unit ball to an ellipsoid about the start, inside the set."""
    best = start
    for candidate in _candidates(start, shape):
        if candidate.shortfall < best.shortfall:
            best = candidate
            yield best


def _candidates(start: Chords, shape: Array) -> Iterator[Chords]:
    yield from _follow(start, shape, _POWERS)
    count, dimension = start.normals.shape
    sides = [((column > 0).sum(), (column < 0).sum()) for column in start.normals.T]
    if math.prod(int(ahead * behind) for ahead, behind in sides) * dimension <= _MOST_CHOICES:
        yield from _try_all_ends(start)
    elif count * dimension <= 1500:
        for other in _scatter(start, shape, _RESTARTS if dimension <= 6 else 4):
            yield from _follow(other, shape, _POWERS[4:14:2])


def _follow(at: Chords, shape: Array, powers: list[float]) -> Iterator[Chords]:
    yield from _land(at)
    for power in powers:
        at = _balance(at, shape, power)
        yield at
        yield from _land(at)


def _land(at: Chords) -> Iterator[Chords]:
    """A few steps of `mi`, which finish exactly once the chords end on the right rows."""
    for _ in range(4):
        at = at.moved(at.toward_balance())
        if not _is_clear(at):
            return
        yield at


def _balance(at: Chords, shape: Array, power: float) -> Chords:
    """Levenberg–Marquardt steps on the imbalances, measured so that no row comes much closer in one step."""
    imbalance, slopes = _imbalance(at, power)
    damping = 1e-4
    for _ in range(_NEWTON_STEPS):
        error = imbalance @ imbalance
        if error < 1e-4 / power**2:
            break
        jacobian, closing = slopes @ shape, at.rates @ shape
        normal, metric, descent = jacobian.T @ jacobian, closing.T @ closing, -jacobian.T @ imbalance
        for _ in range(10):
            step = shape @ np.linalg.lstsq(normal + damping * metric, descent, rcond=1e-15)[0]
            trial = at.moved(step * min(1.0, 0.6 * at.span(step)[1]))
            if _is_clear(trial) and (found := _imbalance(trial, power))[0] @ found[0] < error:
                break
            damping *= 8
        else:
            break
        at, (imbalance, slopes), damping = trial, found, damping / 10
        if imbalance @ imbalance > 0.995 * error:
            break
    return at


def _imbalance(at: Chords, power: float) -> tuple[Array, Array]:
    """For each axis, the log of the p-norm ahead over the p-norm behind; and its derivatives."""
    ahead, behind = at.reach
    is_ahead = at.rates > 0
    shares = at.rates * np.where(is_ahead, ahead, behind)
    weights = np.exp(np.maximum(power * np.log(shares + 1e-300), -60))
    forward = np.where(is_ahead, weights, 0)
    backward = weights - forward
    total_ahead, total_behind = forward.sum(axis=0), backward.sum(axis=0)
    imbalance = np.log(-behind / ahead) + np.log(total_ahead / total_behind) / power
    return imbalance, (forward / total_ahead - backward / total_behind).T @ at.rates


def _try_all_ends(start: Chords) -> Iterator[Chords]:
    """Solves the chord equations for every choice of ends, and yields the solutions that end on those rows."""
    normals, room = start.normals, start.room
    equations = []
    for column in normals.T:
        with np.errstate(all="ignore"):
            scaled = np.column_stack([normals, room]) / column[:, None]
        pairs = itertools.product(np.flatnonzero(column > 1e-14), np.flatnonzero(column < -1e-14))
        equations.append(np.array([scaled[ahead] + scaled[behind] for ahead, behind in pairs]))
    if not all(map(len, equations)):
        return
    choices = np.indices([len(options) for options in equations]).reshape(len(equations), -1)
    systems = np.stack([options[chosen] for options, chosen in zip(equations, choices, strict=True)], axis=1)
    systems = systems[np.linalg.det(systems[:, :, :-1]) != 0]
    points = np.linalg.solve(systems[:, :, :-1], systems[:, :, -1:])[:, :, 0]
    slacks = room - points @ normals.T
    clear = (slacks > _CLEARANCE * room).all(axis=1)
    rates = normals / slacks[clear][:, :, None]
    lopsided = np.abs(np.log(-rates.max(axis=1) / rates.min(axis=1))).sum(axis=1)
    for point in points[clear][np.argsort(lopsided)[:3]]:
        if _is_clear(at := Chords(normals, room, point)):
            yield at


def _scatter(start: Chords, shape: Array, count: int) -> Iterator[Chords]:
    """Fixed points all around the start, most of the way to the boundary."""
    turns = np.sqrt(np.arange(len(shape)) * 2.7 + np.e)
    for index in range(1, count + 1):
        direction = shape @ (index * turns % 1 - 0.5)
        yield start.moved(direction * start.span(direction)[1] * (0.6 if index % 2 else 0.9))


def _is_clear(at: Chords) -> bool:
    return bool((at.slack > _CLEARANCE * at.room).all()) and at.is_inside
