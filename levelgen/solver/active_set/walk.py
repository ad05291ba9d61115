"""The primal active-set method, for a black box with too many active rows to enumerate.

It needs no gradient: a row's multiplier is negative just when the minimizer without it obeys it strictly.
"""

from collections import Counter
from collections.abc import Callable

import numpy as np

from ..arrays import Array, Indices
from ..rows import DEPENDENT, Rows
from .black_box import BlackBox


class Walk:
    """Goes from face to face of `rows`, always feasible and never uphill. `calls` counts the spaces."""

    def __init__(self, rows: Rows, box: BlackBox, name_rows: Callable[[Indices], str], limit: int) -> None:
        self.rows, self.box, self.name_rows, self.limit = rows, box, name_rows, limit
        self.calls = 0

    def run(self, z: Array, active: Indices, tolerance: float) -> tuple[Array, Indices] | None:
        """From a feasible `z` on the independent rows `active`: the minimizer and its rows, or None."""
        normals, offsets = self.rows.normals, self.rows.offsets
        visits: Counter[frozenset[int]] = Counter()
        target = self._minimizers(active[None])[0]
        while self.calls < self.limit:
            rates, room = normals @ (target - z), np.maximum(offsets - normals @ z, 0)
            blocks = rates > room + tolerance + self.rows.rounding(target) / 2
            blocks &= rates > DEPENDENT * np.linalg.norm(target - z)
            blocks[active] = False
            if len(ahead := np.flatnonzero(blocks)):
                row = ahead[(room[ahead] / rates[ahead]).argmin()]
                z, active = z + room[row] / rates[row] * (target - z), np.append(active, row)
                target = self._minimizers(active[None])[0]
                continue
            z = target
            if not len(active):
                return z, active
            fewer = np.array([np.delete(active, place) for place in range(len(active))])
            freed = self._minimizers(fewer)
            gains = offsets[active] - (normals[active] * freed).sum(axis=1)
            useful = np.count_nonzero(gains > 1e3 * tolerance + 1e-12 * np.abs(freed).max())
            if not useful:
                return z, active
            # Where more rows meet than there are dimensions, the walk can come back; it then drops another.
            earlier = visits[face := frozenset(active.tolist())]
            if earlier >= useful:
                return None
            visits[face] += 1
            dropped = np.argsort(-gains, kind="stable")[earlier]
            active, target = fewer[dropped], freed[dropped]
        return None

    def _minimizers(self, sets: Indices) -> Array:
        self.calls += len(sets)
        return self.box.minimize(
            self.rows.normals, self.rows.offsets, sets, lambda at: self.name_rows(self.rows.source[sets[at]])
        )
