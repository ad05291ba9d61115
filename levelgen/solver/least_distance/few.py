"""Projects a few points on a small polygon in plain floats, by the rule that `plane` explains.

At this size numpy's overhead would be most of the time. Without BLAS, the bits are the same everywhere too.
"""

import math

import numpy as np

from ..arrays import Array
from ..optimum import Optimum
from ..rows import Rows
from .plane import PARALLEL

# Rows times points.
MAX_WORK = 160

Line = tuple[float, float, float, int]


def project_few(rows: Rows, points: Array, allowance: float) -> Optimum | None:
    """None if any answer fails its check, which leaves the case to a more careful method."""
    lines: list[Line] = list(
        zip(*rows.normals.T.tolist(), rows.offsets.tolist(), rows.source.tolist(), strict=True)
    )
    nearest, distances, actives, steps = [], [], [], []
    for x, y in points.tolist():
        answer = _nearest(lines, x, y, allowance)
        if answer is None:
            return None
        new_x, new_y, active = answer
        nearest.append((new_x, new_y))
        distances.append(math.sqrt((new_x - x) * (new_x - x) + (new_y - y) * (new_y - y)))
        actives.append([*active, -1, -1][:2])
        steps.append(len(active))
    return Optimum(
        status="ok",
        x=np.array(nearest),
        value=np.array(distances),
        steps=np.array(steps),
        active=np.array(actives),
        method="edges",
    )


def _nearest(
    lines: list[Line], x: float, y: float, allowance: float
) -> tuple[float, float, list[int]] | None:
    violated = [(beyond, line) for line in lines if (beyond := line[0] * x + line[1] * y - line[2]) > 0]
    if not violated:
        return x, y, []
    for beyond, (normal_x, normal_y, offset, row) in sorted(violated, reverse=True):
        foot = along = normal_x * y - normal_y * x
        active, turn, pull = [row], 0.0, 0.0
        for other_x, other_y, other_offset, other in lines:
            slope, cosine = normal_x * other_y - normal_y * other_x, normal_x * other_x + normal_y * other_y
            if abs(slope) > PARALLEL and slope * along > (room := other_offset - offset * cosine):
                along, active, turn = room / slope, sorted((row, other)), cosine
                pull = (foot - along) / slope
        new_x, new_y = normal_x * offset - normal_y * along, normal_y * offset + normal_x * along
        # A row that never touches the polygon ends outside it, and the next one is tried.
        if max(a * new_x + b * new_y - c for a, b, c, _ in lines) <= allowance / 1000:
            multipliers_hold = pull >= 0 and beyond >= pull * turn
            return (new_x, new_y, active) if multipliers_hold else None
    return None
