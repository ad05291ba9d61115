"""Writes a constraint as a person would."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

import numpy as np

from .arrays import Array

_LARGEST_WHOLE = 999


def constraint_text(
    row: Array,
    limit: float,
    names: Sequence[str],
    *,
    equal: bool = False,
    digits: int = 6,
    as_given: bool = False,
    among: Array | None = None,
) -> str:
    """Such as "2 x - 3 y <= 6": with small whole coefficients if it has them, and the first one positive.

    `as_given` keeps the row's scale. A limit that is only the rounding of the points `among` is written as 0.
    """
    if not as_given:
        if among is not None and abs(limit) < 2e-15 * (np.abs(among) @ np.abs(row)).max():
            limit = 0.0
        size = np.abs(row).max()
        row, limit = np.where(np.abs(row) > 1e-13 * size, row / size, 0), limit / size
    sign = np.sign(row[np.flatnonzero(row)[0]])
    factor = sign if as_given else sign * _common_denominator(row)
    terms = []
    for coefficient, name in zip(factor * row, names, strict=True):
        if coefficient:
            number = f"{abs(coefficient):.{digits}g}"
            terms += ["+" if coefficient > 0 else "-", name if number == "1" else f"{number} {name}"]
    relation = "=" if equal else "<=" if sign > 0 else ">="
    return " ".join([*terms[1:], relation, _limit_text(factor * limit, digits)])


def _common_denominator(row: Array) -> int:
    fractions = [Fraction(value).limit_denominator(_LARGEST_WHOLE) for value in row.tolist()]
    denominator = lcm(*(fraction.denominator for fraction in fractions))
    is_exact = all(
        abs(value - fraction) < 1e-11 for value, fraction in zip(row.tolist(), fractions, strict=True)
    )
    return denominator if is_exact and denominator <= _LARGEST_WHOLE else 1


def _limit_text(limit: float, digits: int) -> str:
    """A large limit keeps its units and more: a small set far from the origin would be rounded away."""
    whole_digits = len(f"{abs(limit):.0f}")
    return f"{limit + 0.0:.{min(digits + whole_digits - 1, 15)}g}"
