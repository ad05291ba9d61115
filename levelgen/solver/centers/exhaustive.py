"""Finds a BI center wherever there is one, by trying every choice of the rows that end the chords."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from .chords import CLEARANCE, Chords

_BATCH = 20_000


def all_ends(start: Chords) -> Iterator[Chords]:
    """Solves the chord equations for each choice, and yields the best interior solution of each batch."""
    normals, room = start.normals, start.room
    equations = [_equations(normals, room, axis) for axis in range(normals.shape[1])]
    counts = [len(options) for options in equations]
    total = math.prod(counts)
    for first in range(0, total, _BATCH):
        choices = np.unravel_index(np.arange(first, min(first + _BATCH, total)), counts)
        systems = np.stack(
            [options[chosen] for options, chosen in zip(equations, choices, strict=True)], axis=1
        )
        systems = systems[np.linalg.det(systems[:, :, :-1]) != 0]
        points = np.linalg.solve(systems[:, :, :-1], systems[:, :, -1:])[:, :, 0]
        slacks = room - points @ normals.T
        clear = (slacks > CLEARANCE * room).all(axis=1)
        if clear.any():
            rates = normals / slacks[clear][:, :, None]
            imbalances = np.log(-rates.max(axis=1) / rates.min(axis=1))
            best = Chords(normals, room, points[clear][(imbalances**2).sum(axis=1).argmin()])
            if best.is_clear:
                yield best


def _equations(normals: Array, room: Array, axis: int) -> Array:
    """For each row ahead and row behind, the hyperplane on which they are equally far along the axis."""
    column = normals[:, axis]
    rows = np.column_stack([normals, room])
    pairs = itertools.product(np.flatnonzero(column > 1e-14), np.flatnonzero(column < -1e-14))
    return np.array([rows[ahead] / column[ahead] + rows[behind] / column[behind] for ahead, behind in pairs])
