"""Finite differences along a line, with a spacing that fits the function's own scale."""

import math
from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ..arrays import Array

EPSILON = float(np.finfo(np.float64).eps)
# How many times its rounding a bend should be.
_CLEAR = 1e7
# Spacings are tried in this ratio, this many times each way, until the misfit is good.
_RUNG, _RUNGS = 6, 12
_GOOD_FIT = 3e-3
_misfit = attrgetter("misfit")


class Probe(NamedTuple):
    """The first and second derivative, with `spacing` as the unit of length.

    `noise` is the rounding in them. `misfit` compares what is not a parabola, rounding included, with `bend`.
    """

    spacing: float
    slope: float
    bend: float
    noise: float
    misfit: float


def fitting_probe(
    f: Callable[[Array], float], x: Array, value: float, direction: Array, start: float
) -> Probe:
    """A probe over which `f` is all but a parabola, as narrow as rounding allows: width hides detail."""
    at = partial(_probe, f, x, value, direction)
    first = at(start)
    for _ in range(4):
        if not abs(first.bend) > 30 * _CLEAR * first.noise or first.spacing < 1e-12:
            break
        first = at(first.spacing * max(math.sqrt(_CLEAR * first.noise / abs(first.bend)), 1e-3))
    best = probe = first
    for _ in range(_RUNGS):
        if best.misfit <= _GOOD_FIT or abs(probe.bend) < 1000 * probe.noise:
            break
        best = min(best, probe := at(probe.spacing / _RUNG), key=_misfit)
    probe = first
    for _ in range(_RUNGS):
        if best.misfit <= _GOOD_FIT or 3 * best.misfit < min(probe.misfit, 1):
            break
        best = min(best, probe := at(probe.spacing * _RUNG), key=_misfit)
    return best


def rises_both_ways(f: Callable[[Array], float], x: Array, value: float, step: Array) -> bool:
    """Whether `f` is clearly higher on both sides, at `step` or at some multiple of it.

    One side must soon follow the other: far enough out, any error in the direction makes both rise.
    """
    higher, one_sided = value + 100 * EPSILON * abs(value), 0
    for rung in range(_RUNGS):
        rising = [f(x + sign * _RUNG**rung * step) > higher for sign in (1, -1)]
        one_sided += any(rising)
        if all(rising) or one_sided > 2:
            return all(rising)
    return False


def _probe(f: Callable[[Array], float], x: Array, value: float, direction: Array, spacing: float) -> Probe:
    far_back, back, ahead, far_ahead = (
        f(x + times * spacing * direction) - value for times in (-2, -1, 1, 2)
    )
    near, far, bend = ahead - back, far_ahead - far_back, ahead + back
    # Both the values and the places at which they were taken are rounded.
    noise = 20 * EPSILON * (abs(value) + (abs(ahead) + abs(back)) * (1 + float(np.abs(x).max()) / spacing))
    rough = abs(far - 2 * near) + abs(far_ahead + far_back - 4 * bend)
    misfit = (rough + 1000 * noise) / abs(bend) if abs(bend) > noise else math.inf
    misfit = misfit if math.isfinite(misfit) else math.inf
    return Probe(spacing, (8 * near - far) / 12, bend, noise, misfit)
