"""From points to inequalities and back, by Qhull. Flat sets are handled within their own affine space."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import LevelgenError
from .arrays import Array, Indices, as_points, check_size
from .polytope import Polytope, as_polytope
from .result import NOT_IN_JSON, Result, recast
from .rows import ROUNDING

# The most simplices on a hull, times the dimension.
MAX_WORK = 2_000_000


@dataclass(frozen=True, kw_only=True, eq=False)
class HullResult(Result):
    """A hull both ways: `x` holds its vertices, and `polytope` has one row of `A` for each facet.

    `value` is the volume within its own `affine_dimension`: a length, an area and so on.
    Of a `Polytope`, the facets are its own rows, less the redundant ones. With rays, `x` holds the given
    points and the volume is infinite.
    """

    polytope: Polytope | None = field(default=None, metadata=NOT_IN_JSON)
    affine_dimension: int | None = None

    def to_dict(self) -> dict[str, Any]:
        """With the constraints under the names that a polytope file uses."""
        names = ("A", "b", "A_eq", "b_eq") if self.polytope else ()
        return super().to_dict() | {name: (getattr(self.polytope, name) + 0.0).tolist() for name in names}


@dataclass(frozen=True, eq=False)
class _Shell:
    """Unit normals of the facets and of the equalities, and which points are vertices."""

    normals: Array
    flat: Array
    vertices: Indices
    volume: float


def hull(points: ArrayLike | Polytope, rays: ArrayLike | None = None) -> HullResult:
    """The convex hull of k×n points, plus any non-negative mix of `rays`; or a polytope's vertices.

    >>> len(hull([[0, 0], [2, 0], [0, 2], [0.5, 0.5]]).x)
    3
    """
    if isinstance(points, Polytope):
        if rays is not None:
            raise LevelgenError("rays go with points, not with a Polytope")
        return _of_polytope(points)
    given = as_points(points, None, "points")
    if not len(given):
        raise LevelgenError("a hull needs at least one point")
    check_size(given.shape[1], given.shape[1], "the hull's coordinates")
    directions = np.empty((0, 0)) if rays is None else as_points(rays, given.shape[1], "rays")
    shell = _cone_shell(given, directions) if directions.any() else _shell(given)
    vertices = given[shell.vertices]
    offsets = [
        (vertices @ part.T).max(axis=0)
        for part in np.array_split(shell.normals, len(shell.normals) // 500 + 1)
    ]
    levels = given @ shell.flat.T
    polytope = Polytope(
        shell.normals, np.concatenate(offsets), shell.flat, (levels.min(0) + levels.max(0)) / 2
    )
    holds_all = bool(polytope.contains(given).all())
    return HullResult(
        status="ok" if holds_all else "step_limit",
        x=vertices,
        value=shell.volume,
        method="qhull",
        message="" if holds_all else "the points are too nearly flat for double precision",
        polytope=polytope,
        affine_dimension=given.shape[1] - len(shell.flat),
    )


def _of_polytope(P: Polytope) -> HullResult:
    """A vertex of the polytope is a facet of its polar about an interior point."""
    if (obstacle := as_polytope(P).obstacle()) is not None:
        return recast(HullResult, obstacle)
    space, barrier = P.interior.space, P.interior.barrier
    if barrier is None:
        return HullResult(status="unbounded", message="an unbounded set is not the hull of its vertices")
    if not space.dimension:
        return hull(space.origin[None])
    middle = barrier.path[-1]
    poles = space.normals @ barrier.shape / space.slack(middle)[:, None]
    polar = _shell(poles)
    reach = np.array([(poles[polar.vertices] @ normal).max() for normal in polar.normals])
    A, b = _own_rows(P, np.sort(space.source[polar.vertices]))
    found = hull(
        _on_their_bounds(space.lift(middle + polar.normals / reach[:, None] @ barrier.shape.T), A, b)
    )
    assert found.polytope is not None
    if found.affine_dimension != space.dimension:
        return found
    stated = len(P.b_eq) == P.dimension - space.dimension == P.dimension - P.reduced.dimension
    flat = P if stated else found.polytope
    return replace(found, polytope=Polytope(A, b, flat.A_eq, flat.b_eq))


def _own_rows(P: Polytope, sources: Indices) -> tuple[Array, Array]:
    """As the caller wrote them. `sources` are in rising order, and numbered as in a certificate."""
    rows = sources[sources < len(P.b)]
    upper, variables = np.divmod(sources[len(rows) :] - len(P.b) - len(P.b_eq), P.dimension)
    normals = np.where(upper, 1.0, -1.0)[:, None] * (variables[:, None] == np.arange(P.dimension))
    limits = np.where(upper, P.upper[variables], -P.lower[variables])
    return np.vstack([P.A[rows], normals]) + 0.0, np.concatenate([P.b[rows], limits]) + 0.0


def _on_their_bounds(vertices: Array, A: Array, b: Array) -> Array:
    """Puts a vertex exactly on each row of one variable that it misses only by rounding."""
    for row in np.flatnonzero(np.count_nonzero(A, axis=1) == 1):
        column = vertices[:, axis := np.flatnonzero(A[row])[0]]
        bound = b[row] / A[row, axis] + 0.0
        column[np.abs(column - bound) <= min(1e-13 * np.abs(column).max(), 1e-9 * np.ptp(column))] = bound
    return vertices


def _shell(points: Array) -> _Shell:
    centered = points - points[0]
    centered -= centered.mean(axis=0)
    axes = np.linalg.svd(centered, full_matrices=len(points) < points.shape[1])[2]
    widths = np.ptp(centered @ axes.T, axis=0)
    filled = widths > max(ROUNDING * np.abs(points).max(), 1e-10 * min(widths.max(), 1))
    flat = _tidy(_echelon(axes[~filled]))
    if not filled.any():
        return _Shell(np.empty((0, points.shape[1])), flat, np.zeros(1, dtype=np.intp), 0.0)
    # Qhull's tolerances suit a round cloud. Where it is round enough, its own axes keep simple numbers exact.
    is_round = filled.all() and widths.min() > 1e-3 * widths.max()
    scales = np.full(len(widths), 2.0 ** math.frexp(widths.max())[1]) if is_round else widths[filled]
    to_round = (np.eye(len(widths)) if is_round else axes[filled].T) / scales
    normals, vertices, volume = _qhull(centered @ to_round)
    return _Shell(_tidy(normals @ to_round.T), flat, vertices, math.prod(scales.tolist(), start=volume))


def _cone_shell(points: Array, rays: Array) -> _Shell:
    """With one more coordinate, 1 for points and 0 for rays, the facets are those through the origin."""
    centered = points - points.mean(axis=0)
    lifted = np.column_stack([centered / (np.abs(centered).max() or 1.0), np.ones(len(points))])
    rays = _tidy(rays[rays.any(axis=1)])
    cloud = np.vstack([np.zeros(lifted.shape[1]), lifted, np.column_stack([rays, np.zeros(len(rays))])])
    shell = _shell(cloud)
    normals = shell.normals[[(cloud @ normal).max() < 1e-11 for normal in shell.normals], :-1]
    flat = _tidy(_echelon(shell.flat[:, :-1]))
    normals = normals - normals @ np.linalg.pinv(flat) @ flat
    return _Shell(_tidy(normals[np.abs(normals).max(axis=1) > 1e-11]), flat, np.arange(len(points)), math.inf)


def _qhull(points: Array) -> tuple[Array, Indices, float]:
    """The facets' normals, the vertices and the volume of a round, full-dimensional cloud."""
    if points.shape[1] == 1:
        return np.array([[-1.0], [1.0]]), np.array([points.argmin(), points.argmax()]), float(np.ptp(points))
    from scipy.spatial import ConvexHull, QhullError

    _refuse_if_huge(points)
    try:
        found = ConvexHull(points, qhull_options="Qx Q12" if points.shape[1] > 4 else "Q12")
    except QhullError as error:
        raise LevelgenError(f"Qhull cannot build this hull: {str(error).strip().splitlines()[0]}") from None
    # Qhull cuts each facet into simplices.
    normals = found.equations[np.unique(found.equations.round(10) + 0.0, axis=0, return_index=True)[1], :-1]
    if points.shape[1] == 2:
        normals = normals[np.argsort(np.arctan2(normals[:, 1], normals[:, 0]))]
    return normals, found.vertices.astype(np.intp), float(found.volume)


def _refuse_if_huge(points: Array) -> None:
    """Facets can vastly outnumber points, and Qhull cannot be stopped. So try growing samples first."""
    from scipy.spatial import ConvexHull

    count, dimension = points.shape
    most = MAX_WORK // dimension
    if dimension < 4 or 2 * math.comb(count - (dimension + 1) // 2, dimension // 2) <= most:
        return
    shuffled = points[np.argsort(np.arange(count) * (math.sqrt(5) - 1) / 2 % 1)]
    size, before = dimension + 2, dimension + 1
    while size < count and (dimension > 5 or size < 4000):
        simplices = len(ConvexHull(shuffled[:size], qhull_options="QJ").simplices)
        if simplices * simplices > most * before:
            raise LevelgenError(
                f"the hull of {count:,} points in {dimension} dimensions is too large: "
                f"the limit there is about {most:,} facets, counted as simplices"
            )
        size, before = size + max(1, 2 * (size - dimension) // dimension), simplices


def _echelon(rows: Array) -> Array:
    """The same equalities in reduced row echelon form, which is how a person would write them."""
    rows, done = rows.copy(), 0
    for column in range(rows.shape[1]):
        if done < len(rows) and np.abs(rows[done:, column]).max() > 0.1 / math.sqrt(rows.shape[1]):
            pivot = done + int(np.abs(rows[done:, column]).argmax())
            rows[[done, pivot]] = rows[[pivot, done]]
            leading = rows[done] / rows[done, column]
            rows -= np.outer(rows[:, column], leading)
            rows[done], done = leading, done + 1
    return rows


def _tidy(normals: Array) -> Array:
    normals = normals / np.abs(normals).max(axis=1, keepdims=True)
    normals[np.abs(normals) < 1e-15] = 0
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)
