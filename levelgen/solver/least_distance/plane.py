"""Projection in the plane, from a table of the polygon's edges.

Once the rows that never touch the polygon are left out, the nearest point lies on the edge whose line the
point is farthest beyond. So it is the foot on that line, moved to the edge's end if it overshoots.
"""

import numpy as np

from ..arrays import Array, Indices

# The table compares every row with every other.
MAX_ROWS = 1000
PARALLEL = 1e-9


class Edges:
    """Where each row's line enters and leaves the polygon. It has no rows if the polygon seems empty."""

    def __init__(self, normals: Array, offsets: Array, floor: float) -> None:
        tangents = normals[:, ::-1] * (-1.0, 1.0)
        slopes, cosines = tangents @ normals.T, normals @ normals.T
        room = offsets - offsets[:, None] * cosines
        parallel = np.abs(slopes) <= PARALLEL
        slopes[parallel] = np.nan
        crossings = room / slopes
        behind = np.where(slopes < 0, crossings, -np.inf)
        ahead = np.where(slopes > 0, crossings, np.inf)
        low, high = behind.max(axis=1), ahead.min(axis=1)
        noise = floor + 1e-15 * np.abs(offsets)
        live = (low <= high + noise) & ~(parallel & (room < -noise)).any(axis=1)
        self.rows: Indices = live.nonzero()[0]
        self.normals, self.offsets = normals[live], offsets[live, None]
        self._table = np.array([normals[:, 0], normals[:, 1], offsets, low, high])[:, live]
        # For both ends of each edge: the row that ends it, and the cotangent of the turn there.
        ends = np.array([behind.argmax(axis=1), ahead.argmin(axis=1)]).T[live]
        self._ends = ends.ravel()
        self._turns = np.fmax((cosines / np.abs(slopes))[self.rows[:, None], ends], 0).ravel()

    def project(self, points: Array) -> tuple[Array, Indices, Indices, np.ndarray]:
        """For 2×k points: the nearest points, their active rows (2×k), steps, and which are proved."""
        excess = self.normals @ points
        excess -= self.offsets
        edge, beyond = excess.argmax(axis=0), excess.max(axis=0)
        normal_x, normal_y, offset, low, high = self._table.take(edge, axis=1)
        foot = normal_x * points[1] - normal_y * points[0]
        along = np.minimum(np.maximum(foot, low), high)
        outside = beyond > 0
        on_edge = np.array([normal_x * offset - normal_y * along, normal_y * offset + normal_x * along])
        overshoot = foot - along
        end = 2 * edge + (overshoot > 0)
        at_corner = outside & (overshoot != 0)
        active = np.array([(self.rows.take(edge) + 1) * outside, (self._ends.take(end) + 1) * at_corner]) - 1
        # Rounding can pick the wrong one of two edges almost in line; its multiplier is then negative.
        proved = ~outside | (beyond >= np.abs(overshoot) * self._turns.take(end))
        return np.where(outside, on_edge, points), active, outside.astype(np.intp) + at_corner, proved
