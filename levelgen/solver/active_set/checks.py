"""Checks on what an objective and its black box say."""

import numpy as np

from ...errors import LevelgenError
from ..arrays import Array
from ..least_distance.dual import descend
from .objectives import Objective, describe


def value_at(objective: Objective, x: Array) -> float:
    value = objective.value(x.copy())
    try:
        if np.isfinite(number := np.asarray(value, dtype=np.float64).item()):
            return number
    except (TypeError, ValueError):
        pass
    raise LevelgenError(f"the objective's value at {describe(x)} is {value!r:.40}, not a finite number")


def check_multipliers(
    objective: Objective, x: Array, normals: Array, basis: Array | None, place: str
) -> None:
    """Refuses an answer if there is a gradient and it shows a way downhill within the active rows.

    `normals` are those rows, in the coordinates of `basis`.
    """
    if not callable(getattr(objective, "gradient", None)) or not normals.shape[1]:
        return
    slope = _gradient_at(objective, x)
    pull = -slope if basis is None else -slope @ basis
    if not (strength := np.abs(pull).max()):
        return
    # What remains of the pull once multipliers of the right sign have taken all that they can.
    downhill = descend(normals, np.zeros(len(normals)), pull / strength, 1e-12).x
    if downhill is None or (left := np.linalg.norm(downhill)) * strength <= 1e-3 * np.abs(slope).max():
        return
    direction = (downhill if basis is None else basis @ downhill) / left
    # If the answer is merely inexact, the slope has all but gone a short way on.
    if (
        _gradient_at(objective, x + 1e-3 * (1 + np.abs(x).max()) * direction) @ direction
        < -left * strength / 2
    ):
        raise LevelgenError(
            f"the black box's minimizer {describe(x)}, {place}, is not optimal: the objective falls along "
            f"{describe(direction.round(4))}. It must be strongly convex and match its gradient; "
            "for a linear one use solve_lp"
        )


def _gradient_at(objective: Objective, x: Array) -> Array:
    slope = objective.gradient(x.copy())  # type: ignore[attr-defined]
    try:
        if np.isfinite(array := np.asarray(slope, dtype=np.float64).reshape(x.shape)).all():
            return array
    except (TypeError, ValueError):
        pass
    raise LevelgenError(f"the objective's gradient at {describe(x)} is not {len(x)} finite numbers")
