"""The dual active-set method for many points in step, in few dimensions.

The last axis of every array runs over the points. Each point has n slots for active rows, and for each slot
the dual vector: the one in their span that has product 1 with that row and 0 with the others. This is quick
but not careful, so a point that meets nearly dependent rows is reported as unproved and solved again alone.
"""

import numpy as np

from ..arrays import Array, Indices

MAX_DIMENSION = 24
_NEARLY_DEPENDENT = 1e-10
_NEVER = 1e300


class _Flock:
    """The points that are still moving."""

    def __init__(self, points: Array, floor: float) -> None:
        dimension, count = points.shape
        self.index = np.arange(count)
        self.x = points.copy()
        self.tolerance = floor + 1e-14 * np.abs(points).max(axis=0)
        self.rows = np.full((dimension, count), -1)
        self.multipliers = np.zeros((dimension, count))
        self.duals = np.zeros((dimension, dimension, count))
        # The row that is on its way in, or −1, and the multiplier that it has gathered.
        self.entering = np.full(count, -1)
        self.gathered = np.zeros(count)

    def keep(self, chosen: Indices) -> None:
        for name, array in vars(self).items():
            setattr(self, name, array.take(chosen, axis=-1))


def project_batch(
    normals: Array, offsets: Array, points: Array, floor: float
) -> tuple[Array, Indices, Indices, np.ndarray]:
    """For n×k points: the nearest points, their active rows (n×k), steps, and which are proved nearest."""
    dimension, count = points.shape
    # Row −1, which empty slots name, is all zeros.
    columns, limits = np.hstack([normals.T, np.zeros((dimension, 1))]), np.append(offsets, 0.0)
    x, active = points.copy(), np.full((dimension, count), -1)
    steps, proved = np.zeros(count, dtype=np.intp), np.zeros(count, dtype=bool)
    flock = _Flock(points, floor)
    for step in range(10 + 8 * dimension):
        excess = flock.x.T @ normals.T
        excess -= offsets
        row = np.where(flock.entering < 0, excess.argmax(axis=1), flock.entering)
        violation = excess.ravel().take(row + len(offsets) * np.arange(len(row)))
        arrived = (violation <= flock.tolerance) & (flock.entering < 0)
        moving = ~arrived & np.isfinite(violation)
        if not moving.all():
            done, chosen = arrived.nonzero()[0], moving.nonzero()[0]
            index = flock.index[done]
            x[:, index], proved[index] = _settle(flock, done, columns, limits)
            active[:, index], steps[index] = flock.rows.take(done, axis=1), step
            if not len(chosen):
                break
            flock.keep(chosen)
            row, violation = row[chosen], violation[chosen]
        _pivot(flock, row, violation, columns, min(step, dimension))
    return x, active, steps, proved


def _settle(flock: _Flock, done: Indices, columns: Array, limits: Array) -> tuple[Array, np.ndarray]:
    """Puts points exactly on their hyperplanes, and says which had not drifted from them."""
    x, rows = flock.x.take(done, axis=1), flock.rows.take(done, axis=1)
    misfit = np.einsum("dsk,dk->sk", columns.take(rows, axis=1), x) - limits.take(rows)
    shift = np.einsum("sdk,sk->dk", flock.duals.take(done, axis=2), misfit)
    return x - shift, np.abs(shift).max(axis=0) <= 100 * flock.tolerance[done]


def _pivot(flock: _Flock, row: Indices, violation: Array, columns: Array, used: int) -> None:
    """Moves toward `row` until it is met or a multiplier reaches zero. At most `used` slots are taken."""
    normal = columns.take(row, axis=1)
    duals, multipliers = flock.duals[:used], flock.multipliers[:used]
    shares = np.einsum("sdk,dk->sk", duals, normal)
    across = normal - np.einsum("dsk,sk->dk", columns.take(flock.rows[:used], axis=1), shares)
    squared = np.einsum("dk,dk->k", across, across)
    vacant = flock.rows[: used + 1] < 0
    free = (squared > _NEARLY_DEPENDENT) & vacant.any(axis=0)
    inverse = free / np.maximum(squared, _NEARLY_DEPENDENT)
    full = violation * inverse + _NEVER * ~free
    lengths = np.maximum(multipliers, 0) / np.maximum(shares, 1e-9) + _NEVER * (shares <= 1e-9)
    partial = lengths.min(axis=0, initial=_NEVER)
    step = np.minimum(full, partial)
    stuck = step >= _NEVER
    step[stuck] = np.nan  # It leaves the flock at the next look, unproved.

    flock.x -= step * across
    multipliers -= step * shares
    flock.gathered += step
    enters = full <= partial
    new_dual = across * (inverse * enters)
    duals -= shares[:, None] * new_dual
    waiting = enters.copy()
    for slot, is_vacant in enumerate(vacant):
        here = waiting & is_vacant
        waiting ^= here
        flock.duals[slot] += new_dual * here
        flock.multipliers[slot] += flock.gathered * here
        flock.rows[slot] += (row + 1) * here
    flock.gathered *= ~enters
    flock.entering = (row + 1) * ~enters - 1

    if len(blocked := (~enters).nonzero()[0]):
        _drop(flock, blocked, lengths.take(blocked, axis=1).argmin(axis=0))


def _drop(flock: _Flock, points: Indices, slots: Indices) -> None:
    duals, each = flock.duals.take(points, axis=2), np.arange(len(points))
    leaving = np.ascontiguousarray(duals[slots, :, each].T)
    overlap = np.einsum("sdk,dk->sk", duals, leaving)
    duals -= (overlap / overlap[slots, each])[:, None] * leaving
    flock.duals[:, :, points] = duals
    flock.rows[slots, points] = -1
    flock.multipliers[slots, points] = 0
