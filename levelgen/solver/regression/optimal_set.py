"""Finishes a fit exactly, from a guess at which residuals vanish, and proves it optimal."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arrays import Array
from ..rows import DEPENDENT, ROUNDING
from .method import Step

_CENTERING_STEPS = 200


@dataclass(frozen=True)
class Optimum:
    coefficients: Array
    dimension: int  # That of the set of optimal fits.


def finish(basis: Array, y: Array, step: Step, vanishing: NDArray[np.bool_], noise: Array) -> Optimum | None:
    """The analytic center of the optimal set, if just these residuals are zero all over it.

    The proof is a d with Q @ d = 0 that is the sign of every other residual, and inside (−1, 1) on these.
    `noise` is the rounding that y has already suffered.
    """
    block = basis[:, vanishing]
    left, singular, right = np.linalg.svd(block, full_matrices=block.shape[1] < len(basis))
    rank = np.count_nonzero(singular > DEPENDENT * singular.max(initial=0.0))
    flat, left, singular, right = left[:, rank:].T, left[:, :rank], singular[:rank], right[:rank]

    coefficients = step.coefficients + left @ (right @ step.residuals[vanishing] / singular)
    residuals, signs = y - coefficients @ basis, np.sign(step.residuals)
    allowed = (noise[vanishing] + ROUNDING * (np.abs(coefficients) @ np.abs(block))).max(initial=0.0)
    if not np.where(vanishing, np.abs(residuals) <= allowed, signs * residuals > allowed).all():
        return None
    dual = np.where(vanishing, step.dual, signs)
    dual[vanishing] -= (basis @ dual) @ left / singular @ right
    if np.abs(dual[vanishing]).max(initial=0.0) > 1 - 1e-9 or np.abs(basis @ dual).max(initial=0.0) > 1e-10:
        return None
    if len(flat):
        others = ~vanishing
        coefficients += _center((flat @ basis * signs)[:, others], np.abs(residuals[others])) @ flat
    return Optimum(coefficients, len(flat))


def _center(normals: Array, slacks: Array) -> Array:
    """The z that maximizes Σ log(slacks − z @ normals), by Newton's method from 0."""
    z = np.zeros(len(normals))
    for _ in range(_CENTERING_STEPS):
        scaled = normals / (slacks - z @ normals)
        change = -np.linalg.lstsq(scaled.T, np.ones(len(slacks)), rcond=None)[0]
        shares = change @ scaled
        z += change / (1 + max(shares.max(), 0.0))  # No slack loses all that it has.
        if not np.abs(shares).max() > 1e-8:
            break
    return z
