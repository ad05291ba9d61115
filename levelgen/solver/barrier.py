"""The analytic center by Newton's method. Its convergence also proves that the set is bounded."""

from dataclasses import dataclass

import numpy as np

from .arrays import Array
from .linear import find_ray
from .rows import Rows

_MAX_STEPS = 500
# Newton's method seldom needs more on a bounded set, so from here an LP looks for a way out.
_SUSPICIOUS = 20


@dataclass(frozen=True, eq=False)
class Barrier:
    """Newton's path, which ends at the center if it `converged`.

    `shape` maps the unit ball to an ellipsoid about that end which lies inside the set and takes after it.
    """

    path: list[Array]
    shape: Array
    converged: bool


def minimize_barrier(rows: Rows, start: Array) -> Barrier | None:
    """Minimizes −Σ log(slack) from an interior point. None if the set is unbounded."""
    count, dimension = rows.normals.shape
    if not dimension:
        return Barrier([start], np.empty((0, 0)), True)
    if count <= dimension or _holds_a_line(rows.normals):
        return None
    path, slack = [start], rows.slack(start)
    shape, previous = np.eye(dimension) * slack.min(), np.inf
    for step in range(_MAX_STEPS):
        # Least squares by QR: the Hessian itself would square the condition of a thin set.
        scaled = rows.normals / slack[:, None]
        triangle = np.asarray(np.linalg.qr(np.column_stack([scaled, np.ones(count)]), mode="r"))[:dimension]
        if not triangle.diagonal().all():
            break
        shape = np.linalg.inv(triangle[:, :-1])
        direction = shape @ -triangle[:, -1]
        decrement = float(np.linalg.norm(triangle[:, -1]))
        if decrement < 1e-13 or previous / 2 < decrement < 1e-3:
            # Rows that are parallel but for rounding do meet, some 1e15 widths away.
            is_needle = slack.max() > 1e12 * slack.min()
            return None if is_needle and find_ray(rows.normals) is not None else Barrier(path, shape, True)
        rates = scaled @ direction
        if decrement > 0.9 and (
            rates.max() <= 0 or (step == _SUSPICIOUS and find_ray(rows.normals) is not None)
        ):
            return None
        length = 1.0 if decrement < 0.3 else _best_length(rates)
        if np.abs(path[-1] + length * direction).max() > 1e150:
            break
        # Slacks are carried along: far from the origin, computing them anew would add noise at every step.
        slack = slack * (1 - length * rates)
        path.append(path[-1] + length * direction)
        previous = decrement
    return None if find_ray(rows.normals) is not None else Barrier(path, shape, False)


def _holds_a_line(normals: Array) -> bool:
    sizes = np.abs(normals).max(axis=0)
    if sizes.min() < 1e-14:
        return True
    singular = np.linalg.svd(normals / sizes, compute_uv=False)
    return bool(singular[-1] < 1e-13 * singular[0])


def _best_length(rates: Array) -> float:
    """Nearly the t that minimizes −Σ log(1 − t·rate), and no more than 8."""
    low, high = 0.0, 1 / max(rates.max() / 0.95, 1 / 8)
    for _ in range(8):
        middle = (low + high) / 2
        low, high = (middle, high) if (rates / (1 - middle * rates)).sum() < 0 else (low, middle)
    return (low + high) / 2
