"""The set that every solver works on."""

from dataclasses import replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import LevelgenError
from .arrays import (
    MAX_COORDINATE,
    Array,
    as_floats,
    as_point,
    as_points,
    check_size,
    describe_shape,
    largest,
    least,
)
from .result import Result
from .rows import ROUNDING, Reduced, Rows, affine_space, column_units, restrict, unit_rows

if TYPE_CHECKING:
    from .interior_set import Interior

TOLERANCE = 1e-9


class Polytope:
    """The points with `A @ x <= b`, `A_eq @ x == b_eq` and `lower <= x <= upper`.

    The set may be empty, flat or unbounded. `bounds` is one (low, high) pair for all variables, a pair for
    each, or a `scipy.optimize.Bounds`; None means no limit, and so does +inf in `b`. Variables are free by
    default. The arrays are copied and read-only.

    >>> triangle = Polytope([[1, 1]], [1], bounds=(0, None))
    >>> triangle.contains([0.25, 0.25])
    True
    """

    def __init__(
        self,
        A: ArrayLike | None = None,
        b: ArrayLike | None = None,
        A_eq: ArrayLike | None = None,
        b_eq: ArrayLike | None = None,
        bounds: Any = None,
    ) -> None:
        A, b = _system(A, b, "A", "b")
        A_eq, b_eq = _system(A_eq, b_eq, "A_eq", "b_eq")
        pairs = None if bounds is None else _pairs(bounds)
        n = A.shape[1] or A_eq.shape[1] or (len(pairs) if pairs is not None and pairs.ndim == 2 else 0)
        if n == 0:
            raise LevelgenError("a polytope needs a variable: give A, A_eq or a pair of bounds for each one")
        if A_eq.shape[1] not in (0, n):
            raise LevelgenError(f"A has {n} columns, but A_eq has {A_eq.shape[1]}")
        self.dimension: int = n
        self.A: Array = A.reshape(len(b), n)
        self.b: Array = b
        self.A_eq: Array = A_eq.reshape(len(b_eq), n)
        self.b_eq: Array = b_eq
        self.lower, self.upper = _no_limits(n) if pairs is None else _limits(pairs, n)
        self.has_bounds = pairs is not None and bool(np.isfinite(pairs).any())
        for array in (self.A, self.b, self.A_eq, self.b_eq):
            array.setflags(write=False)

    @classmethod
    def from_points(cls, points: ArrayLike, rays: ArrayLike | None = None) -> "Polytope":
        """The convex hull of k×n points, plus any non-negative mix of `rays`. A flat hull gets equalities."""
        from .hulls import hull

        found = hull(points, rays)
        if found.polytope is None or not found.ok:
            raise LevelgenError(found.message)
        return found.polytope

    def __repr__(self) -> str:
        bounds = int(np.isfinite(self.lower).sum() + np.isfinite(self.upper).sum())
        return (
            f"<Polytope: {self.dimension} variables, {len(self.b)} inequalities, "
            f"{len(self.b_eq)} equalities, {bounds} bounds>"
        )

    @property
    def is_empty(self) -> bool:
        return self._feasible.status == "empty"

    @property
    def is_bounded(self) -> bool:
        """Whether some ball holds the whole set. The empty set is bounded."""
        return self.is_empty or self.interior.is_bounded

    @property
    def is_full_dimensional(self) -> bool:
        """Whether some ball fits inside."""
        return self.affine_dimension == self.dimension

    @property
    def affine_dimension(self) -> int:
        """0 for a point, 1 for a segment and so on; −1 for the empty set."""
        return -1 if self.is_empty else self.interior.space.dimension

    def contains(self, x: ArrayLike, tolerance: float = TOLERANCE) -> Any:
        """Whether a point passes every constraint; for k×n points, k answers. Every "ok" rests on this.

        A point may lie beyond a hyperplane by the distance `tolerance`, plus the rounding of its coordinates.
        Where all hyperplanes pass within 1 of the origin, `tolerance` shrinks in proportion.
        """
        points, single = self._points(x)
        inside = np.ones(len(points), dtype=bool)
        for block, rows, excess in self._excesses(points):
            if excess.max() > 0:
                allowed = tolerance * self._unit + rows.rounding(points[block])
                inside[block] &= (excess <= allowed).all(axis=1)
        return bool(inside[0]) if single else inside

    def violation(self, x: ArrayLike) -> Any:
        """The greatest distance of a point beyond any hyperplane, 0 inside; for k×n points, k answers."""
        points, single = self._points(x)
        worst = np.zeros(len(points))
        for block, _, excess in self._excesses(points):
            worst[block] = np.maximum(worst[block], excess.max(axis=1))
        return float(worst[0]) if single else worst

    def proves_empty(self, certificate: ArrayLike, tolerance: float = TOLERANCE) -> bool:
        """Whether these multipliers add the constraints up to 0 ≤ a negative number.

        The order is: one for each row of `A`; one for each row of `A_eq`, of either sign; and, if any bound
        is finite, one for each lower bound (−x ≤ −lower) and then one for each upper bound.
        """
        y = as_floats(certificate, "the certificate")
        if y.shape != (self._certificate_size,):
            raise LevelgenError(
                f"a certificate needs {self._certificate_size} numbers, but {describe_shape(y)}"
            )
        rows, equalities = self.rows, self.equalities
        weights = np.concatenate([y[part.source] * part.lengths for part in (rows, equalities)])
        if (y[rows.source] < 0).any():
            return False
        offsets = np.concatenate([rows.offsets, equalities.offsets])
        residual = weights[: len(rows)] @ rows.normals + weights[len(rows) :] @ equalities.normals
        # A variable in a small unit goes far, so its entries must cancel in proportion.
        units = column_units(rows.normals[rows.source < len(self.b)], equalities.normals)
        cancels = (np.abs(residual) <= (tolerance * units + 1e-16) * np.abs(weights).sum()).all()
        return bool(cancels and weights @ offsets < -ROUNDING / 10 * (np.abs(weights) @ np.abs(offsets)))

    # What follows is for the solvers.

    @cached_property
    def rows(self) -> Rows:
        """The inequalities and then the finite bounds, with unit normals, less those that always hold."""
        matrix, limits, source = self.A, self.b, np.arange(len(self.b))
        if self.has_bounds:
            n = self.dimension
            both = np.concatenate([-self.lower, self.upper])
            finite = np.flatnonzero(np.isfinite(both))
            check_size(len(limits) + len(finite), n, "the rows and bounds")
            axes = np.zeros((len(finite), n))
            axes[np.arange(len(finite)), finite % n] = np.where(finite < n, -1.0, 1.0)
            matrix, limits = np.vstack([matrix, axes]), np.concatenate([limits, both[finite]])
            source = np.concatenate([source, len(self.b) + len(self.b_eq) + finite])
        return unit_rows(matrix, limits, source)

    @cached_property
    def equalities(self) -> Rows:
        source = np.arange(len(self.b), len(self.b) + len(self.b_eq))
        if not len(source):
            return Rows(self.A_eq, self.b_eq, source, self.b_eq)
        return unit_rows(self.A_eq, self.b_eq, source, equal=True)

    @cached_property
    def reduced(self) -> Reduced:
        """The polytope with `A_eq` eliminated. Look at its `certificate` first."""
        rows = self.rows
        if not len(self.b_eq) or not len(self.equalities):
            reduced = Reduced(rows.normals, rows.offsets, rows.source, rows.lengths, np.zeros(self.dimension))
            # The rows are unit vectors, but for a zero row that never holds.
            if np.vdot(rows.normals, rows.normals) > len(rows) - 0.5:
                return reduced
            zero = np.where(rows.normals.any(axis=1), 0.0, 1.0)
            return replace(reduced, certificate=self.certificate_from(rows, zero))
        equalities = self.equalities
        check_size(self.dimension, self.dimension, "eliminating the equalities")
        origin, basis = affine_space(equalities.normals, equalities.offsets)
        reduced, constant = restrict(rows, origin, basis)
        noise = TOLERANCE * self._unit / 2 + ROUNDING * np.abs(origin).max()
        misfit = equalities.normals @ origin - equalities.offsets
        if (np.abs(misfit) > noise + equalities.rounding(origin)).any():
            # The misfit of a least-squares solution is orthogonal to the columns, but for its rounding.
            misfit -= equalities.normals @ np.linalg.lstsq(equalities.normals, misfit, rcond=1e-11)[0]
            certificate = np.zeros(self._certificate_size)
            certificate[equalities.source] = misfit / np.abs(misfit).max() / equalities.lengths
            return replace(reduced, certificate=certificate)
        excess = constant.normals @ origin - constant.offsets - constant.rounding(origin)
        if (excess > noise).any():
            worst = np.arange(len(constant)) == excess.argmax()
            return replace(reduced, certificate=self.certificate_from(constant, worst.astype(np.float64)))
        return reduced

    @cached_property
    def interior(self) -> "Interior":
        """The affine hull and a point well inside it, for a set that is not empty."""
        from .interior_set import find_interior

        if self._feasible.x is None or not self._feasible.ok:
            raise LevelgenError(self._feasible.message)
        return find_interior(self, self._feasible.x)

    def obstacle(self) -> Result | None:
        """The answer to give if no feasible point is to be had."""
        return None if self._feasible.ok else self._feasible

    def holds(self, x: Array) -> bool:
        """`contains` for a point that is known to have the right shape."""
        rows = self.rows
        worst = largest(rows.normals.dot(x) - rows.offsets) if len(rows) else 0.0
        if worst <= 0 and not len(self.b_eq):
            return True
        size = largest(np.abs(x))
        return worst <= TOLERANCE + 1e-12 * size * len(x) and size <= MAX_COORDINATE and self.contains(x)

    def certificate_from(self, rows: Rows, multipliers: Array) -> Array:
        """The caller's certificate, equalities included, from multipliers of `rows` or `reduced`."""
        certificate = np.zeros(self._certificate_size)
        certificate[rows.source] = np.maximum(multipliers, 0) / rows.lengths
        if len(equalities := self.equalities):
            residual = (certificate[self.rows.source] * self.rows.lengths) @ self.rows.normals
            weights = np.linalg.lstsq(equalities.normals.T, -residual, rcond=1e-11)[0]
            certificate[equalities.source] = weights / equalities.lengths
        return certificate

    @property
    def _certificate_size(self) -> int:
        return len(self.b) + len(self.b_eq) + 2 * self.dimension * self.has_bounds

    @cached_property
    def _unit(self) -> float:
        reach = max(np.abs(part.offsets).max(initial=0) for part in (self.rows, self.equalities))
        return min(float(reach), 1.0) or 1.0

    @cached_property
    def _feasible(self) -> Result:
        from .feasible import find_feasible

        return find_feasible(self)

    def _points(self, x: ArrayLike) -> tuple[Array, bool]:
        points = as_floats(x, "x")
        if points.ndim < 2:
            return as_point(points, self.dimension, "x")[None], True
        return as_points(points, self.dimension, "x"), False

    def _excesses(self, points: Array) -> Any:
        """The distances beyond each row, for blocks of points that keep the memory small."""
        for rows in (self.rows, self.equalities):
            size = max(1, 250_000 // max(len(rows), 1))
            for start in range(0, len(points) if len(rows) else 0, size):
                block = slice(start, start + size)
                excess = points[block] @ rows.normals.T - rows.offsets
                yield block, rows, excess if rows is self.rows else np.abs(excess)


def as_polytope(value: object) -> Polytope:
    if not isinstance(value, Polytope):
        raise LevelgenError(f"expected a Polytope, such as Polytope(A, b), not {type(value).__name__}")
    return value


def _system(matrix: Any, limits: Any, name: str, limits_name: str) -> tuple[Array, Array]:
    if matrix is None or limits is None:
        if matrix is not None or limits is not None:
            raise LevelgenError(f"{name} and {limits_name} must be given together")
        return np.empty((0, 0)), np.empty(0)
    A = np.array(as_floats(matrix, name), order="C")
    b = np.array(as_floats(limits, limits_name, infinite=name == "A"), ndmin=1)
    if b.ndim == 2 and 1 in b.shape:
        b = b.ravel()
    if A.ndim < 2 and len(b) == 1:
        A = A.reshape(1, -1)
    elif A.ndim == 1 and len(A) == len(b):
        A = A.reshape(len(b), min(len(b), 1))
    if A.ndim != 2 or (len(A) and not A.size):
        raise LevelgenError(
            f"{name} must be a matrix with a row for each constraint, but {describe_shape(A)}"
        )
    if b.shape != (len(A),):
        raise LevelgenError(f"{name} has {len(A)} rows, but {limits_name} {describe_shape(b)}")
    if len(b) and least(b) == -np.inf:
        raise LevelgenError(
            f"b is -inf in row {b.argmin()} (counting from 0); only +inf, no limit, is allowed"
        )
    return A, b


def _pairs(bounds: Any) -> Array:
    """One (low, high) pair, or n×2."""
    if hasattr(bounds, "lb"):
        bounds = np.squeeze(np.stack(np.broadcast_arrays(bounds.lb, bounds.ub), axis=-1))
    try:
        pairs = np.array(bounds, dtype=object)
    except ValueError:
        pairs = np.empty(0)
    if pairs.ndim not in (1, 2) or pairs.shape[-1] != 2:
        raise LevelgenError("bounds must be one (low, high) pair, or a pair for each variable")
    missing = np.array([value is None for value in pairs.flat]).reshape(pairs.shape)
    return as_floats(np.where(missing, [-np.inf, np.inf], pairs).tolist(), "bounds", infinite=True)


@lru_cache(maxsize=16)
def _no_limits(n: int) -> tuple[Array, Array]:
    return _limits(np.array([-np.inf, np.inf]), n)


def _limits(pairs: Array, n: int) -> tuple[Array, Array]:
    if pairs.size not in (2, 2 * n):
        raise LevelgenError(f"there are {n} variables, but bounds has {len(pairs)} pairs")
    both = np.broadcast_to(pairs, (n, 2)).T.copy()
    both.setflags(write=False)
    lower, upper = both
    if (impossible := (lower == np.inf) | (upper == -np.inf)).any():
        raise LevelgenError(f"the bounds of variable {impossible.argmax()} (counting from 0) admit no number")
    return lower, upper
