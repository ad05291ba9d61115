"""Guesses the active rows of a large projection in a few matrix steps, so that few single pivots are left.

A wrong guess costs time and nothing else: the dual method checks it and carries on from it.
"""

import math

import numpy as np

from ..arrays import Array, Indices

_BLOCK_ROUNDS = 25
_BARRIER_ROUNDS = 25


def guess_active(normals: Array, offsets: Array, target: Array) -> Indices:
    """Rows that are likely to be active at the point nearest to `target`, the likeliest first."""
    with np.errstate(all="ignore"):
        guess = _pivot_in_blocks(normals, normals @ target - offsets)
        return _follow_barrier(normals, offsets, target) if guess is None else guess


def _pivot_in_blocks(normals: Array, violation: Array) -> Indices | None:
    """Swaps many rows at a time, under a damping that fades. None if it thrashes, as it does near a vertex."""
    from scipy.linalg.lapack import dposv

    dimension = normals.shape[1]
    rows = np.empty(0, dtype=np.intp)
    excess, damping, dropped = violation, 0.1, 0
    worst = violation.max()
    for _ in range(_BLOCK_ROUNDS):
        new = (excess > 1e-12 * worst).nonzero()[0]
        changes = len(new) + dropped
        if not changes and (damping < 1e-3 or not len(rows)):
            return rows
        if len(rows):
            damping *= min(1.0, max(0.3, math.sqrt(changes / dimension))) if changes else 0.01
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
        if len(rows) > dimension or not len(rows):
            break
    return None


def _follow_barrier(normals: Array, offsets: Array, target: Array) -> Indices:
    """Predictor-corrector steps, until slacks and multipliers have drawn apart."""
    from scipy.linalg.lapack import dposv, dpotrs

    count, dimension = normals.shape
    gram = normals.T @ normals
    gram.ravel()[:: dimension + 1] += 1e-6
    x = target + dposv(gram.T, (offsets - normals @ target) @ normals, lower=True)[1]
    room = offsets - normals @ x
    size, pull = np.abs(room).mean(), np.linalg.norm(target - x) / dimension
    slack, multipliers = np.full(count, size), np.full(count, pull)
    misfit = slack - room
    for _ in range(_BARRIER_ROUNDS):
        gap = slack @ multipliers / count
        if not gap > 1e-5 * size * pull:
            break
        weights = multipliers / slack
        weighted = normals * np.sqrt(weights)[:, None]
        system = weighted.T @ weighted
        system.ravel()[:: dimension + 1] += 1
        force = target - x - (weights * misfit) @ normals
        factor, move, failed = dposv(system.T, force, lower=True, overwrite_a=True)
        if failed:
            break
        loss = (misfit + normals @ move) / slack
        centering = (1 - 1 / max(1, loss.max(), 1 - loss.min())) ** 2
        aim = centering * gap / slack + multipliers * loss * (loss - 1)
        move = dpotrs(factor, force - aim @ normals, lower=True)[0]
        shrink = misfit + normals @ move
        change = aim - multipliers + weights * shrink
        step = 0.99 / max(0.99, (shrink / slack).max(), -(change / multipliers).min())
        x += step * move
        slack -= step * shrink
        multipliers += step * change
        misfit *= 1 - step
    tightness = multipliers / slack * (size / pull)
    rows = (tightness > 1).nonzero()[0]
    return rows[np.argsort(-tightness[rows])]
