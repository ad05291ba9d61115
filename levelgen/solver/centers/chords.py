"""The chords through an interior point along the axes, and how evenly the point cuts them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Indices

# F from here up counts as a center.
EXACT = 1 - 1e-9
# With no center to find, F may go on rising toward a vertex. A search keeps this share of each first slack.
CLEARANCE = 1e-7


@dataclass(frozen=True, eq=False)
class Chords:
    """At the point `shift` away from a start where the rows `normals` had the slacks `room`.

    Working from the start keeps all digits for a small set that lies far from the origin.
    """

    normals: Array
    room: Array
    shift: Array

    def moved(self, step: Array) -> "Chords":
        return Chords(self.normals, self.room, self.shift + step)

    @cached_property
    def slack(self) -> Array:
        return self.room - self.normals @ self.shift

    @property
    def is_inside(self) -> bool:
        """By a margin, since the chords at a vertex are noise that can balance by chance."""
        return bool((self.slack > 1e-11 * self.room + 1e-14 * np.abs(self.shift).max()).all())

    @property
    def is_clear(self) -> bool:
        return bool((self.slack > CLEARANCE * self.room).all()) and self.is_inside

    @cached_property
    def rates(self) -> Array:
        """One over the distance to each row along each axis."""
        return self.normals / self.slack[:, None]

    @cached_property
    def ends(self) -> tuple[Indices, Indices]:
        """The rows that end each chord, ahead and behind."""
        return self.rates.argmax(axis=0), self.rates.argmin(axis=0)

    @cached_property
    def reach(self) -> tuple[Array, Array]:
        """d₊ and d₋."""
        return 1 / self.rates.max(axis=0), 1 / self.rates.min(axis=0)

    @cached_property
    def shortfall(self) -> float:
        """1 − F, with its digits kept near a center."""
        ahead, behind = self.reach
        squares = np.minimum(((ahead + behind) / (ahead - behind)) ** 2, 1 - 1e-16)
        return float(-np.expm1(np.log1p(-squares).sum()))

    @property
    def is_center(self) -> bool:
        return 1 - self.shortfall >= EXACT

    def toward_balance(self) -> Array:
        """The step to where the present ends would bisect every chord; the shortest, if there are many."""
        axes = np.arange(len(self.shift))
        ahead, behind = self.reach
        matrix = sum(self.normals[rows] / self.normals[rows, axes][:, None] for rows in self.ends)
        lengths = ahead - behind
        scaled = matrix * lengths / lengths[:, None]
        return np.linalg.lstsq(scaled, (ahead + behind) / lengths, rcond=1e-13)[0] * lengths

    def span(self, direction: Array) -> tuple[float, float]:
        """How many times `direction` fits behind (negative) and ahead."""
        rates = self.rates @ direction
        return 1 / min(rates.min(), -1e-300), 1 / max(rates.max(), 1e-300)
