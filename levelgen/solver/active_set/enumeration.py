"""Algorithm 1: visits intersections of hyperplanes by codimension, until a minimizer lies in the polytope.

A space is a set of independent rows, and m(S) is the minimizer over their half-spaces. If m(S less one row)
satisfies that row, it is m(S) too: S fails fast. Otherwise m(S) lies on all the hyperplanes of S, where the
black box finds it. Any m(S) that lies in the polytope is the answer, being the best point of a larger set.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Indices
from ..rows import DEPENDENT, Rows
from .black_box import BlackBox

# So few rows are all taken at once; otherwise the working set grows by this many in a round.
FEW_ROWS = 6
ROWS_PER_ROUND = 4
_NO_SPACE = -1


class TooManySpacesError(Exception):
    """The next codimension would pass the limit."""


@dataclass(frozen=True, eq=False)
class _Level:
    """All sets of one size, as places in the working set, and for each the number of its point m(S).

    They are in colexicographic order: a set's members give its position, and new rows only append sets.
    """

    sets: Indices
    owners: Indices


class Enumeration:
    """One run over `rows`. It keeps its counts for the caller, whether it ends well or not."""

    def __init__(self, rows: Rows, box: BlackBox, name_rows: Callable[[Indices], str], limit: int) -> None:
        self.rows, self.box, self.name_rows, self.limit = rows, box, name_rows, limit
        self.visited, self.failed_fast = 1, 0
        self._work = 1

    def run(self, tolerance: float, grow: bool) -> tuple[Array, Indices] | None:
        """The minimizer and its active rows, or None. Rows may be violated by `tolerance`."""
        self._tolerance = tolerance
        self._working = np.empty(0, dtype=np.intp)
        self._points = self.box.free_minimizer[None]
        self._levels = [_Level(np.empty((1, 0), dtype=np.intp), np.zeros(1, dtype=np.intp))]
        z, seen = self._points[0], set()
        while len(violated := self._violated(z)):
            active = frozenset(self._working.tolist())
            if active in seen:  # Only a black box that contradicts itself leads back to the same rows.
                return None
            seen.add(active)
            all_at_once = not active and (not grow or len(self.rows) <= FEW_ROWS)
            new = np.arange(len(self.rows)) if all_at_once else violated[:ROWS_PER_ROUND]
            self._working = np.concatenate([self._working, self._distinct(new)])
            found = self._search()
            if found is None:
                return None
            z = self._shed(*found)
        return z, self._working

    def _violated(self, z: Array) -> Indices:
        """The worst first."""
        excess = self._excess(self.rows, z)
        excess[self._working] = 0
        violated = np.flatnonzero(excess > 0)
        return violated[np.argsort(-excess[violated], kind="stable")]

    def _excess(self, rows: Rows, z: Array) -> Array:
        return z @ rows.normals.T - rows.offsets - self._tolerance - rows.rounding(z) / 2

    def _distinct(self, rows: Indices) -> Indices:
        first: dict[bytes, int] = {}
        for row in rows:
            first.setdefault(self.rows.normals[row].tobytes() + self.rows.offsets[row].tobytes(), row)
        return np.array(list(first.values()))

    def _search(self) -> tuple[int, Indices] | None:
        """The point and the set that are optimal for the working rows alone."""
        working = self.rows.take(self._working)
        # The same rows in as few coordinates as they span, which makes tests of independence cheap.
        compact = np.asarray(np.linalg.qr(working.normals.T, mode="r")).T
        independent = len(working) == compact.shape[1] and np.abs(compact.diagonal()).min() > DEPENDENT
        passes = self._excess(working, self._points) <= 0
        for size in range(1, compact.shape[1] + 1):
            known = self._levels[size].owners if size < len(self._levels) else np.empty(0, dtype=np.intp)
            self._work += math.comb(len(working), size) - len(known)
            if self._work > self.limit:
                raise TooManySpacesError
            sets = _next_sets(self._levels[size - 1].sets, len(working))
            new = sets[len(known) :]
            spaces = np.arange(len(new)) if independent else np.flatnonzero(_independent(compact, new))
            owners = np.full(len(new), _NO_SPACE)
            owners[spaces] = _inherit(new[spaces], self._levels[size - 1].owners, passes, len(working))
            unsolved = spaces[owners[spaces] == _NO_SPACE]
            self.visited += len(spaces)
            self.failed_fast += len(spaces) - len(unsolved)

            points = self._solve(working, new[unsolved])
            owners[unsolved] = len(self._points) + np.arange(len(unsolved))
            excess = self._excess(working, points)
            np.put_along_axis(excess, new[unsolved], 0, axis=1)
            self._points, passes = np.vstack([self._points, points]), np.vstack([passes, excess <= 0])
            self._levels[size : size + 1] = [_Level(sets, np.concatenate([known, owners]))]
            if len(inside := unsolved[excess.max(axis=1) <= 0]):
                return int(owners[inside[0]]), new[inside[0]]
        return None

    def _solve(self, working: Rows, sets: Indices) -> Array:
        def place(index: int) -> str:
            return self.name_rows(working.source[sets[index]])

        return self.box.minimize(working.normals, working.offsets, sets, place)

    def _shed(self, owner: int, active: Indices) -> Array:
        """Keeps the active rows alone, with all that is known of their subsets, and returns the point."""
        z = self._points[owner]
        place = np.full(len(self._working), -1)
        place[active] = np.arange(len(active))
        kept = []
        for level in self._levels[: len(active) + 1]:
            sets = place[level.sets]
            within = (sets >= 0).all(axis=1)
            kept.append(_Level(sets[within], level.owners[within]))
        needed = np.unique(np.concatenate([level.owners for level in kept]).clip(0))
        self._levels = [_Level(level.sets, np.searchsorted(needed, level.owners)) for level in kept]
        self._working, self._points = self._working[active], self._points[needed]
        return z


def _next_sets(smaller: Indices, count: int) -> Indices:
    """From all sets of one size to all sets of the next, among `count` rows."""
    size = smaller.shape[1]
    lengths = np.array([math.comb(top, size) for top in range(size, count)])
    below = np.arange(lengths.sum()) - np.repeat(lengths.cumsum() - lengths, lengths)
    return np.column_stack([smaller[below], np.repeat(np.arange(size, count), lengths)])


def _independent(normals: Array, sets: Indices) -> np.ndarray:
    verdicts = np.empty(len(sets), dtype=bool)
    for start in range(0, len(sets), 4096):
        packed = np.linalg.qr(normals[sets[start : start + 4096]].transpose(0, 2, 1), mode="raw")[0]
        verdicts[start : start + 4096] = np.abs(packed.diagonal(axis1=1, axis2=2)).min(axis=1) > DEPENDENT
    return verdicts


def _inherit(sets: Indices, owners_above: Indices, passes: np.ndarray, count: int) -> Indices:
    """The fast fail: for each set, the point of an immediate superspace that lies in its cone, if any."""
    size = sets.shape[1]
    choose = np.array([[math.comb(row, many) for many in range(size + 1)] for row in range(count)])
    # Leaving a member out keeps the terms of the position before it, and moves those after it down by one.
    kept, moved = choose[sets, np.arange(1, size + 1)], choose[sets, np.arange(size)]
    positions = kept.cumsum(axis=1) - kept + moved.sum(axis=1, keepdims=True) - moved.cumsum(axis=1)
    candidates = owners_above[positions]
    in_cone = passes[candidates, sets] & (candidates != _NO_SPACE)
    first = candidates[np.arange(len(sets)), in_cone.argmax(axis=1)]
    return np.where(in_cone.any(axis=1), first, _NO_SPACE)
