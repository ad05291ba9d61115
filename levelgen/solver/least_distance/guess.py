"""Guesses the active rows of a large projection in a few matrix steps, so that few single pivots are left.

A wrong guess costs time and nothing else: the dual method checks it and carries on from it.
"""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, largest, least

_BLOCK_ROUNDS = 22
_BARRIER_ROUNDS = 25
# After its first steps, the barrier goes on with this many rows to a dimension: the others will stay slack.
_ROWS_KEPT = 4
# A target's distance from the hub for each coordinate, in the hub's size: blocks thrash beyond the first,
# and beyond the second the hyperplanes all but meet in one point, which gives the barrier no scale.
_FAR, _CONE = 8, 1e6
# When the rounds run out with so few changes, single pivots finish sooner than a fresh start.
_ALMOST_SETTLED = 8


class _Hub(NamedTuple):
    """The point nearest to all hyperplanes: the way on to the target, its slacks, and their mean size."""

    way: Array
    room: Array
    size: np.float64


def guess_active(normals: Array, offsets: Array, target: Array) -> Indices:
    """Rows that are likely to be active at the point nearest to `target`, the likeliest first."""
    with np.errstate(all="ignore"):
        violation, hub = normals @ target - offsets, None
        if _may_be_near_a_vertex(normals, violation):
            hub = _find_hub(normals, violation)
            if _FAR < math.sqrt(hub.way @ hub.way / len(target)) / hub.size < _CONE:
                return _follow_barrier(normals, hub)
        guess = _pivot_in_blocks(normals, violation)
        return _follow_barrier(normals, hub or _find_hub(normals, violation)) if guess is None else guess


def _may_be_near_a_vertex(normals: Array, violation: Array) -> bool:
    """Whether many rows face all ways and about half of them are violated, as they are from afar."""
    count, dimension = normals.shape
    if count <= _ROWS_KEPT * dimension or np.count_nonzero(violation > 0) <= 0.41 * count:
        return False
    lean = np.ones(count) @ normals
    return bool(lean @ lean < 2 * count)


def _find_hub(normals: Array, violation: Array) -> _Hub:
    from scipy.linalg.lapack import dposv

    gram = normals.T @ normals
    gram.ravel()[:: len(gram) + 1] += 1e-9
    way = dposv(gram.T, violation @ normals, lower=True)[1]
    room = normals @ way - violation
    return _Hub(way, room, np.abs(room).mean())


def _pivot_in_blocks(normals: Array, violation: Array) -> Indices | None:
    """Swaps many rows at a time, under a fading damping. None if it thrashes, as it does near a vertex."""
    from scipy.linalg.lapack import dposv

    dimension = normals.shape[1]
    rows = np.empty(0, dtype=np.intp)
    excess, damping, dropped = violation, 0.03, 0
    worst = violation.max()
    for _ in range(_BLOCK_ROUNDS):
        new = (excess > 1e-12 * worst).nonzero()[0]
        changes = len(new) + dropped
        if not changes and (damping < 1e-3 or not len(rows)) and len(rows) <= dimension:
            return rows
        if len(rows):
            damping *= min(1.0, max(0.3, math.sqrt(changes / dimension / 0.6))) if changes else 0.03
        room = max(4, dimension // 10, (dimension - len(rows)) * 3 // 5)
        if len(new) > room:
            new = new[excess[new].argpartition(-room)[-room:]]
        rows = np.concatenate((rows, new))
        chosen = normals.take(rows, axis=0)
        gram = chosen @ chosen.T
        gram.ravel()[:: len(rows) + 1] += damping + 1e-10
        multipliers = dposv(gram.T, violation[rows], lower=True, overwrite_a=True)[1]
        excess = violation - normals @ (multipliers @ chosen)
        excess[rows] = 0
        kept = rows[multipliers > 0]
        rows, dropped = kept, len(rows) - len(kept)
        if not 0 < len(rows) <= 1.1 * dimension or dropped > dimension / 2:
            return None
    return rows if changes <= _ALMOST_SETTLED else None


def _follow_barrier(normals: Array, hub: _Hub) -> Indices:
    """Predictor-corrector steps in single precision, until slacks and multipliers have drawn apart."""
    from scipy.linalg.lapack import sposv, spotrs

    count, dimension = normals.shape
    # Start at the hub, and measure in units in which slacks and multipliers are about 1.
    way, room, size = hub
    pull = math.sqrt(way @ way) / dimension
    columns = np.ascontiguousarray(normals.T, dtype=np.float32)
    force, misfit = (way / pull).astype(np.float32), (1 - room / size).astype(np.float32)
    stiffness = float(np.divide(size, pull))
    slack, multipliers = np.ones((2, count), dtype=np.float32)
    rows = np.arange(count)
    for _ in range(_BARRIER_ROUNDS):
        gap = float(slack @ multipliers) / len(rows)
        if not gap > 1e-4:
            break
        weights = multipliers / slack
        if gap < 0.3 and len(rows) > _ROWS_KEPT * dimension:
            rows = weights.argpartition(-_ROWS_KEPT * dimension)[-_ROWS_KEPT * dimension :]
            columns, misfit, slack, multipliers, weights = (
                array.take(rows, axis=-1) for array in (columns, misfit, slack, multipliers, weights)
            )
        weighted = columns * np.sqrt(weights)
        system = weighted @ weighted.T
        system.ravel()[:: dimension + 1] += stiffness
        net_force = force - columns @ (weights * misfit)
        factor, move, failed = sposv(system.T, net_force, lower=True, overwrite_a=True)
        if failed:
            break
        loss = (misfit + move @ columns) / slack
        centering = (1 - 1 / max(1.0, largest(loss), 1 - least(loss))) ** 2
        aim = centering * gap / slack + multipliers * loss * (loss - 1)
        move = spotrs(factor, net_force - columns @ aim, lower=True)[0]
        shrink = misfit + move @ columns
        fall = multipliers - aim - weights * shrink
        step = 0.99 / max(0.99, largest(shrink / slack), largest(fall / multipliers))
        force -= step * stiffness * move
        slack -= step * shrink
        multipliers -= step * fall
        misfit *= 1 - step
    return rows[np.argsort(slack / multipliers)[: min(np.count_nonzero(multipliers > slack), dimension)]]
