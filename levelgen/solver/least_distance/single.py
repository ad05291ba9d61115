"""One careful least-distance solve on a `Polytope`, which ends in a checked point or certificate."""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Indices, largest
from ..polytope import TOLERANCE, Polytope
from ..result import Status
from ..rows import ROUNDING
from .dual import descend
from .guess import guess_active

# From this many dimensions and violated rows on, guessing beats pivoting from nothing.
_GUESS_DIMENSIONS, _GUESS_ROWS = 12, 4
# Rounding can leave a flat set just empty. These shares of the tolerance are given away, in turn, to find it.
_WIDENINGS = (0.0, 1e-3, 0.05, 0.6)


class Nearest(NamedTuple):
    """`rows` index `polytope.reduced`."""

    status: Status
    x: Array | None
    rows: Indices
    steps: int
    certificate: Array | None = None


def allowance(polytope: Polytope) -> float:
    """How far beyond a row `contains` lets any point lie, before rounding is added."""
    return TOLERANCE * polytope._unit


def _passes(polytope: Polytope, x: Array) -> bool:
    """`contains`, after a stricter test that is quicker."""
    rows = polytope.rows
    plain = (
        len(rows)
        and not len(polytope.b_eq)
        and largest(rows.normals @ x - rows.offsets) <= allowance(polytope)
    )
    return bool(plain or polytope.holds(x))


def nearest(polytope: Polytope, target: Array, stretch: Array | None = None) -> Nearest:
    """The point nearest to `target`, which is in the coordinates z of `polytope.reduced`.

    With `stretch`, distances and the target are in coordinates u, where z = stretch @ u.
    """
    reduced = polytope.reduced
    normals, offsets, lengths = reduced.normals, reduced.offsets, np.ones(len(reduced))
    floor = 1e-4 * allowance(polytope)
    if stretch is not None:
        normals = normals @ stretch
        lengths = np.linalg.norm(normals, axis=1)
        normals, offsets, floor = (
            normals / lengths[:, None],
            offsets / lengths,
            floor / lengths.max(initial=1e-300),
        )
    floor = min(floor, 1e-4 * TOLERANCE * math.sqrt(target @ target))
    guess = None
    if len(target) >= _GUESS_DIMENSIONS and np.count_nonzero(normals @ target > offsets) >= _GUESS_ROWS:
        guess = guess_active(normals, offsets, target)

    steps, certificate, widened = 0, None, offsets
    for widening in _WIDENINGS:
        if widening:
            allowed = allowance(polytope) + ROUNDING * (
                np.abs(reduced.offsets) + np.abs(reduced.origin).max()
            )
            widened, guess = offsets + widening * allowed / lengths, None
        descent = descend(normals, widened, target, floor, guess)
        steps += descent.steps
        if descent.x is not None:
            x = reduced.lift(descent.x if stretch is None else stretch @ descent.x)
            if _passes(polytope, x):
                return Nearest("ok", x, descent.rows, steps)
        elif descent.weights is not None:
            weights = descent.weights / lengths[descent.rows]
            weights /= weights.sum()
            proof = polytope.certificate_from(reduced.take(descent.rows), weights)
            if polytope.proves_empty(proof):
                certificate = proof
                if -(weights @ reduced.offsets[descent.rows]) > 1e-6 * (1 + np.abs(reduced.offsets).max()):
                    break
    return Nearest("step_limit" if certificate is None else "empty", None, descent.rows, steps, certificate)
