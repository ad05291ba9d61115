"""Patwardhan's four ways to the BI center. Each yields the point after every step."""

from collections.abc import Callable, Iterator

import numpy as np

from .chords import Chords

# `combined` turns to `mi` from this F on.
_SWITCH = 0.95
# 1 − F at which the point is right to about ten digits.
SETTLED = 1e-20


def coordinate_search(at: Chords, alpha: float) -> Iterator[Chords]:
    """`cs`: toward the middle of each chord in turn."""
    while True:
        slack, step = at.slack.copy(), np.zeros(len(at.shift))
        for axis, column in enumerate(at.normals.T):
            rates = column / slack
            step[axis] = alpha * (1 / rates.max() + 1 / rates.min()) / 2
            slack -= step[axis] * column
        at = at.moved(step)
        yield at


def simultaneous_search(at: Chords, alpha: float) -> Iterator[Chords]:
    """`scs`: toward the middles of all chords at once.

    A step that would leave goes halfway to the boundary, and one that would undo the last is halved.
    """
    last = np.zeros(len(at.shift))
    while True:
        step = alpha * np.add(*at.reach) / 2
        if np.abs(step + last).max() < 1e-6 * np.abs(step).max():
            step /= 2
        fits = at.span(step)[1]
        last = step if fits > 1.001 else step * fits / 2
        at = at.moved(last)
        yield at


def matrix_inversion(at: Chords, alpha: float = 1.0) -> Iterator[Chords]:
    """`mi`: to where the chords' ends balance, or to the middle of the chord toward it. A cycle stops it."""
    seen = set()
    while (key := np.round(np.log(at.slack), 9).tobytes()) not in seen:
        seen.add(key)
        step = at.toward_balance()
        if not step.any():
            return
        landing = at.moved(step)
        at = landing if landing.is_inside else at.moved(step * sum(at.span(step)) / 2)
        yield at


def combined(at: Chords, alpha: float) -> Iterator[Chords]:
    """`cs` until F is high, then `mi` for as long as it helps, and so on by turns."""
    while True:
        at = next(coordinate_search(at, alpha))
        yield at
        if 1 - at.shortfall >= _SWITCH:
            for landing in matrix_inversion(at):
                if not landing.is_inside or landing.shortfall >= at.shortfall:
                    break
                at = landing
                yield at


METHODS: dict[str, Callable[[Chords, float], Iterator[Chords]]] = {
    "cs": coordinate_search,
    "scs": simultaneous_search,
    "mi": matrix_inversion,
    "combined": combined,
}
