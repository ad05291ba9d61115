"""Changes of basis that take bad scaling and dependent columns out of a design."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import chebyshev

from ..arrays import Array

_DEPENDENT = 1e-13


def orthonormal_basis(design: Array) -> tuple[Array, Array]:
    """Orthonormal rows Q that span the design's columns, and the matrix T with Q = T @ design.T.

    A fit g @ Q has the coefficients g @ T. Among those that give this fit they are the shortest, once
    every column is scaled to a largest entry of 1, so that equal columns get equal shares.
    """
    columns = np.array(design.T, order="C")
    peaks = np.abs(columns).max(axis=1)
    peaks[peaks < np.finfo(float).tiny] = np.inf
    columns /= peaks[:, None]
    _, singular, right = np.linalg.svd(np.linalg.qr(columns.T, mode="r"), full_matrices=False)
    rank = np.count_nonzero(singular > _DEPENDENT * singular[0])
    mixing = right[:rank] / singular[:rank, None]
    return mixing @ columns, mixing / peaks


@dataclass(frozen=True)
class Polynomials:
    """Chebyshev polynomials over the range of the data. They stay independent where plain powers do not."""

    degree: int
    middle: float
    half_width: float

    @classmethod
    def over(cls, x: Array, degree: int) -> "Polynomials":
        return cls(degree, float(x.min() + x.max()) / 2, float(np.ptp(x)) / 2 or 1.0)

    def design(self, x: Array) -> Array:
        return np.asarray(chebyshev.chebvander((x - self.middle) / self.half_width, self.degree), dtype=float)

    def in_powers(self) -> Array:
        """Row j holds the coefficients of polynomial j in 1, x, x², …"""
        rows = np.zeros((self.degree + 1,) * 2)
        rows[0, 0] = 1.0
        for j in range(self.degree):
            times_x = (np.roll(rows[j], 1) - self.middle * rows[j]) / self.half_width
            rows[j + 1] = 2 * times_x - rows[j - 1] if j else times_x
        return rows
