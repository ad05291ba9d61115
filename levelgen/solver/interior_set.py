"""Finds the affine space that a polytope fills, however it was written, and a point well inside."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from .arrays import Array
from .barrier import Barrier, minimize_barrier
from .linear import FINE, Deep, deep_points, meant
from .rows import ROUNDING, Reduced, Rows, affine_space, restrict

if TYPE_CHECKING:
    from .polytope import Polytope

# A multiplier below this is the LP's noise.
BINDING = 1e-8


@dataclass(frozen=True, eq=False)
class Interior:
    """The polytope is full-dimensional in `space`. `point`, in those coordinates, is clear of its rows."""

    space: Reduced
    point: Array
    moved: bool

    @cached_property
    def barrier(self) -> Barrier | None:
        return minimize_barrier(self.space, self.point)

    @property
    def is_bounded(self) -> bool:
        return self.barrier is not None


def find_interior(P: "Polytope", x: Array) -> Interior:
    """From a feasible point. Each round finds rows that are tight throughout, and eliminates them."""
    space = P.reduced
    point = space.coordinates(x)
    if _is_well_inside(space, point):
        return Interior(space, point, moved=False)
    flat = np.zeros(len(P.rows), dtype=bool)
    pinned = P.rows.source[_opposite_pairs(P.rows)]
    for _ in range(P.dimension + 2):
        if len(pinned):
            flat |= np.isin(P.rows.source, pinned)
            x = space.lift(point)
            space = _within(P, flat, x)
            point = space.coordinates(x)
        if not len(space):
            break
        point, pinned = _deepen(P, space, point)
        if not len(pinned):
            break
    return Interior(space, point, moved=True)


def _is_well_inside(space: Reduced, point: Array) -> bool:
    slack = space.slack(point)
    if not len(slack):
        return True
    noise = 1e4 * ROUNDING * np.abs(space.lift(point)).max()
    return bool(slack.min() > max(1e-4 * np.partition(slack, len(slack) // 2)[len(slack) // 2], noise))


def _deepen(P: "Polytope", space: Reduced, point: Array) -> tuple[Array, np.ndarray]:
    """The deepest point and, if its depth is mere rounding, the sources of the rows that keep it so."""
    deep = None
    for deep in deep_points(space, point, floor=1e4 * ROUNDING * np.abs(space.lift(point)).max()):
        noise = _noise(P, space, deep)
        if deep.depth > noise and deep.depth > FINE * deep.scale:
            return deep.point, np.empty(0, dtype=np.intp)
        extent = meant(np.abs(space.slack(deep.point))).max(initial=0)
        if deep.is_sharp or FINE * deep.scale < noise or deep.scale < 1e-10 * extent:
            break
    if deep is None:
        return point, space.source[space.slack(point) <= 0]
    return deep.point, space.source[deep.multipliers > BINDING * deep.multipliers.max()]


def _noise(P: "Polytope", space: Reduced, deep: Deep) -> float:
    """How deep rounding alone could make a flat set seem."""
    if space.basis is None:
        return float(deep.multipliers @ space.rounding(deep.point)) / 10
    # A row that is nearly parallel to the space was scaled up, and its errors with it.
    stretch = P.rows.lengths[np.searchsorted(P.rows.source, space.source)] / space.lengths
    size = max(np.abs(space.origin).max(), np.abs(space.lift(deep.point)).max())
    return float(deep.multipliers @ stretch) * ROUNDING * size


def _opposite_pairs(rows: Rows) -> np.ndarray:
    """Which rows have an exact opposite. It spares an LP for each equality written as two inequalities."""
    keys = (rows.normals * np.sqrt(np.arange(2, rows.normals.shape[1] + 2) + np.pi)).sum(axis=1)
    order = np.argsort(keys)
    partners = order[np.searchsorted(keys[order], -keys - 1e-13).clip(max=len(keys) - 1)]
    opposite = np.abs(rows.normals + rows.normals[partners]).max(axis=1) <= ROUNDING / 10
    return opposite & (rows.offsets + rows.offsets[partners] <= ROUNDING / 10 * np.abs(rows.offsets))


def _within(P: "Polytope", flat: np.ndarray, x: Array) -> Reduced:
    """The polytope in the space where the `flat` rows are equalities too, with its origin next to `x`."""
    normals = np.vstack([P.equalities.normals, P.rows.normals[flat]])
    misfit = np.concatenate([P.equalities.slack(x), P.rows.slack(x)[flat]])
    shift, basis = affine_space(normals, misfit)
    # Where the equalities are nearly dependent, chasing their last digits would lead out of the set.
    origin = x + shift if P.holds(x + shift) else x
    return restrict(P.rows.take(~flat), origin, basis)[0]
