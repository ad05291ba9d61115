"""Folds a grid, or a low-discrepancy sample, into a polytope by algorithm B."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..errors import LevelgenError, unknown_name
from .arrays import Array, as_count, as_floats, check_size
from .barrier import Barrier
from .linear import farthest
from .polytope import Polytope, as_polytope
from .reflection import MAX_STEPS, Progress, reflect_many
from .result import NOT_IN_JSON, Result, recast
from .rows import Reduced

SAMPLES = ("auto", "grid", "sobol")
SIZE = 2500
_GRID_DIMENSIONS = 3
_SOBOL_DIMENSIONS = 21_201


@dataclass(frozen=True, kw_only=True, eq=False)
class MeshResult(Result):
    """`x` is the k×n mesh, `starts` the points before they were folded, and `method` is "grid" or "sobol"."""

    starts: Array | None = field(default=None, metadata=NOT_IN_JSON)


def mesh(
    P: Polytope,
    size: int = SIZE,
    *,
    box: Any = None,
    sample: str = "auto",
    max_steps: int = MAX_STEPS,
    progress: Progress | None = None,
) -> MeshResult:
    """Up to `size` points of `P`, made by reflecting a sample of a box into it. The mesh is not uniform.

    Args:
        box: One (low, high) pair, or a pair for each variable. By default, a box that just holds the
            polytope, in coordinates in which it is not thin. An unbounded set needs one.
        sample: "grid", "sobol", or "auto": a grid in up to three dimensions.
        progress: Called with the points done and their total.

    >>> mesh(Polytope([[1, 1]], [1], bounds=(0, None)), 100).x.shape
    (100, 2)
    """
    size = as_count(size, "size", least=1)
    check_size(size, as_polytope(P).dimension, "the mesh")
    if sample not in SAMPLES:
        raise unknown_name("sample", sample, SAMPLES)
    corners = None if box is None else _corners(box, P.dimension)
    if (obstacle := P.obstacle()) is not None:
        return recast(MeshResult, obstacle)
    space = P.interior.space
    if not space.dimension:
        return MeshResult(
            status="ok", x=space.origin[None].copy(), steps=np.zeros(1, dtype=np.intp), method="grid"
        )
    if corners is not None:
        origin, shape = np.zeros(space.dimension), np.eye(space.dimension)
        sample, units = _unit_sample(size, P.dimension, sample, to_the_edges=True)
        starts = space.coordinates(corners[0] + units * (corners[1] - corners[0]))
        frame = Polytope(space.normals, space.offsets)
    elif (barrier := P.interior.barrier) is not None:
        origin, shape = barrier.path[-1], _rounding_map(barrier)
        frame = Polytope(space.normals @ shape, space.slack(origin))
        low, high = _extent(frame.reduced)
        sample, units = _unit_sample(size, space.dimension, sample, to_the_edges=False)
        starts = low + units * (high - low)
    else:
        return MeshResult(
            status="unbounded", message="the set is unbounded, so give a box of points to fold in"
        )
    folded = reflect_many(frame, starts, max_steps=max_steps, progress=progress)
    assert folded.x is not None
    x, starts = (space.lift(origin + points @ shape.T) for points in (folded.x, starts))
    result = recast(MeshResult, folded, x=x, starts=starts, method=sample)
    if result.ok and not P.contains(x).all():
        return replace(result, status="step_limit", message="rounding leaves some points outside")
    return result


def _corners(box: Any, dimension: int) -> Array:
    pairs = as_floats(box, "box")
    if pairs.shape not in ((2,), (1, 2), (dimension, 2)):
        raise LevelgenError(f"box must be one (low, high) pair, or {dimension} of them")
    if (pairs[..., 0] > pairs[..., 1]).any():
        raise LevelgenError("box has a low end above its high end")
    return np.broadcast_to(pairs, (dimension, 2)).T


def _rounding_map(barrier: Barrier) -> Array:
    """Reflections need about length/width steps, so a thin set is stretched. Others keep their angles."""
    widths = np.linalg.svd(barrier.shape, compute_uv=False)
    return barrier.shape if widths[0] > 20 * widths[-1] else np.eye(len(widths)) * widths[-1]


def _extent(space: Reduced) -> tuple[Array, Array]:
    """The bounding box. In many dimensions, the box of the chords through the origin, which is already far
    larger than the set."""
    rates = space.normals / space.offsets[:, None]
    low, high = 1 / rates.min(axis=0), 1 / rates.max(axis=0)
    for axis, direction in enumerate(np.eye(space.dimension) if space.dimension <= 8 else ()):
        for ends, sign in ((low, -1), (high, 1)):
            if (point := farthest(space, sign * direction)) is not None:
                ends[axis] = point[axis]
    return low, high


def _unit_sample(size: int, dimension: int, sample: str, *, to_the_edges: bool) -> tuple[str, Array]:
    if sample == "grid" or (sample == "auto" and dimension <= _GRID_DIMENSIONS):
        side = int(size ** (1 / dimension) + 1e-9)
        if side < 2 and size > 1 and sample == "grid":
            raise LevelgenError(
                f"a grid in {dimension} dimensions needs at least 2^{dimension} points; use sobol"
            )
        ticks = np.linspace(0, 1, side) if to_the_edges and side > 1 else (np.arange(side) + 0.5) / side
        places = np.arange(side**dimension)[:, None] // side ** np.arange(dimension)[::-1] % side
        return "grid", ticks[places]
    from scipy.stats import qmc

    if dimension > _SOBOL_DIMENSIONS:
        raise LevelgenError(f"a mesh has at most {_SOBOL_DIMENSIONS:,} dimensions")
    sequence = qmc.Sobol(dimension, scramble=False)
    sequence.fast_forward(1)  # Its first point is a corner.
    return "sobol", sequence.random(size)
