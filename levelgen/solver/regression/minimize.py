"""Follows the method's steps until a fit is proved optimal."""

from itertools import islice
from typing import NamedTuple

import numpy as np

from ...errors import LevelgenError
from ..arrays import Array
from ..interior_point.solve import MAX_EMBEDDING, solve_lp
from ..polytope import Polytope
from .method import steps
from .optimal_set import finish

_WORTH_FINISHING = 1e-7
_ACCEPTABLE_GAP = 1e-9


class Descent(NamedTuple):
    path: Array
    solved: bool
    flat_dimension: int | None  # That of the set of optimal fits, where it is known.


def minimize(basis: Array, y: Array, max_steps: int) -> Descent:
    unit = np.exp2(np.frexp(np.abs(y).max())[1])
    y = y / unit
    noise = 2e-15 * np.abs(y)
    # An offset such as 1e9 would round every residual anew at each step, so it is taken off first. But a wild
    # outlier drags the least-squares fit away, and taking that off would round the good data instead.
    offset = basis @ y
    rest, sample = y - offset @ basis, slice(None, None, 1 + len(y) // 1000)
    if np.median(np.abs(rest[sample])) >= 1e-3 * np.median(np.abs(y[sample])):
        offset, rest = np.zeros(len(basis)), y
    descent = _descend(basis, rest, noise, max_steps)
    return descent._replace(path=(descent.path + offset) * unit)


def minimize_as_lp(basis: Array, y: Array, max_steps: int) -> Descent:
    """By the short-step method on: minimize Σ r subject to −r ≤ y − Xβ ≤ r."""
    rank, count = basis.shape
    most = (MAX_EMBEDDING - 2 * rank - 2) // 3
    if count > most:
        raise LevelgenError(
            f"the short-step method fits at most {max(most, 0)} rows here, not {count:,}; "
            "use the predictor-corrector method"
        )
    design, unit, slack = basis.T * np.sqrt(count), np.abs(y).max() or 1.0, np.eye(count)
    rows = np.block([[design, -slack], [-design, -slack]])
    region = Polytope(
        rows, np.concatenate([y, -y]) / unit, bounds=[(None, None)] * rank + [(0, None)] * count
    )
    result = solve_lp([0] * rank + [1] * count, region, method="short-step", path=True, max_steps=max_steps)
    assert result.path is not None
    return Descent(result.path[:, :rank] * np.sqrt(count) * unit, result.ok, None)


def _descend(basis: Array, y: Array, noise: Array, max_steps: int) -> Descent:
    path: list[Array] = []
    weights, rounding, good_until = np.zeros_like(y), noise.sum(), None
    for step in islice(steps(basis, y), max_steps + 1):
        path.append(step.coefficients)
        sizes = np.abs(step.residuals)
        value = sizes.sum()
        if value <= 2 * rounding and (sizes <= noise + noise.mean()).all():
            return Descent(np.array(path), True, 0)
        if step.gap <= _WORTH_FINISHING * value + rounding:
            if optimum := finish(basis, y, step, step.weights > weights, noise):
                return Descent(np.array([*path[:-1], optimum.coefficients]), True, optimum.dimension)
            # Near ties can defeat the exact finish. The dual still bounds the error of the value.
            imbalance = np.abs(basis @ step.dual).sum() * np.linalg.norm(step.residuals)
            if value - step.dual @ step.residuals + imbalance <= _ACCEPTABLE_GAP * value + rounding:
                good_until = len(path)
            if step.gap <= 1e-17 * np.median(sizes + noise):
                break
        weights = step.weights
    return Descent(np.array(path[:good_until]), good_until is not None, None)
