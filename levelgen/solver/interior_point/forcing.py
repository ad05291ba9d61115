"""Rows that hold only with every one of their variables at a bound, such as x + y ≤ 0 for x, y ≥ 0.

They leave the set no interior and the multipliers no limit, and models are full of them.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices
from .program import Mask

_PASSES = 20
# An entry this far below the largest of its row may be a zero in disguise, and then forces nothing.
_FAINT = 1e-9


class Forcing(NamedTuple):
    """`sign` times the row is at its least with these variables at their bounds, and that is its limit."""

    row: int
    sign: float
    columns: Indices


def force(matrix: Array, rhs: Array, equal: Mask, lower: Array, upper: Array) -> list[Forcing]:
    """Closes `lower` and `upper` on the forced values, in place. One row can make the next one force."""
    if not np.isfinite([lower, upper]).any():
        return []
    rows, columns = np.nonzero(matrix)
    entries = matrix[rows, columns]
    found: list[Forcing] = []
    for _ in range(_PASSES):
        before = len(found)
        for sign, eligible in ((1.0, np.isfinite(rhs)), (-1.0, equal)):
            ends = np.where(sign * entries > 0, lower[columns], upper[columns])
            for row in np.flatnonzero(eligible & (np.bincount(rows, entries * ends, len(rhs)) == rhs)):
                if len(forced := _close(sign * matrix[row], sign * rhs[row], lower, upper)):
                    found.append(Forcing(int(row), sign, forced))
        if len(found) == before:
            break
    return found


def _close(row: Array, limit: float, lower: Array, upper: Array) -> Indices:
    """The variables that this row fixes, given what the rows before it have fixed."""
    used = np.flatnonzero(row)
    ends, sizes = np.where(row[used] > 0, lower[used], upper[used]), np.abs(row[used])
    if not len(used) or row[used] @ ends != limit or sizes.min() < _FAINT * sizes.max():
        return used[:0]
    forced = used[lower[used] < upper[used]]
    lower[used] = upper[used] = ends
    return forced


def price(forcings: list[Forcing], matrix: Array, multipliers: Array, cost: Array | float) -> Array:
    """Gives each forcing row the least multiplier that presses its variables against their bounds, in place.

    Returns the reduced costs.
    """
    reduced = cost + multipliers @ matrix
    for row, sign, columns in reversed(forcings):
        entries = sign * matrix[row]
        weight = max((-reduced[columns] / entries[columns]).max(), 0.0)
        multipliers[row] += sign * weight
        reduced += weight * entries
        reduced[columns[reduced[columns] * entries[columns] < 0]] = 0.0  # Only rounding is left there.
    return reduced
