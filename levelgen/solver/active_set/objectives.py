"""What `minimize` needs of an objective, and the two that have a closed form."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LevelgenError
from ..arrays import Array, as_floats, as_point, describe_shape


@dataclass(frozen=True, eq=False)
class AffineSpace:
    """The points `origin + basis @ t`, which are also the solutions of `A @ x == b`.

    The columns of `basis` are orthonormal, and there is at least one. `origin` is a good start for a search.
    """

    origin: Array
    basis: Array

    @property
    def dimension(self) -> int:
        return self.basis.shape[1]

    @cached_property
    def A(self) -> Array:
        """Orthonormal rows; none for the whole space."""
        return np.linalg.qr(self.basis, mode="complete")[0][:, self.dimension :].T

    @property
    def b(self) -> Array:
        return self.A @ self.origin


@runtime_checkable
class Objective(Protocol):
    """A convex function with one minimizer on every affine space, and the black box that finds it.

    If it also has a method `gradient(x)`, `minimize` uses that to check its answer.
    """

    def value(self, x: Array, /) -> float: ...

    def minimize_on(self, space: AffineSpace, /) -> ArrayLike | None:
        """The point of `space` with the least value, or None if there is no such point."""


class NoMinimizerError(LevelgenError):
    """Raised by a black box with the reason; the caller adds the place."""


class Bowl:
    """An objective that is a rising function of a distance, once the coordinates are stretched."""

    dimension: int

    def value(self, x: Array, /) -> float:
        raise NotImplementedError

    def gradient(self, x: Array, /) -> Array:
        raise NotImplementedError

    def _curvature(self) -> Array | None:
        """The Hessian, or None for the identity."""
        raise NotImplementedError

    def _as_distance(self, origin: Array, basis: Array | None) -> tuple[Array | None, Array]:
        """`stretch` and `target`: the value at `origin + basis @ stretch @ u` rises with |u − target|."""
        slope, curvature = self.gradient(origin), self._curvature()
        if basis is not None:
            slope = slope @ basis
        if curvature is None:
            return None, -slope
        stretch = _inverse_root(curvature if basis is None else basis.T @ curvature @ basis, basis)
        return stretch, -slope @ stretch

    def minimize_on(self, space: AffineSpace, /) -> Array:
        stretch, target = self._as_distance(space.origin, space.basis)
        return space.origin + space.basis @ (target if stretch is None else stretch @ target)


class Distance(Bowl):
    """The distance to a point: √((x − point)ᵀ W (x − point)).

    `weights` gives W, as a positive number for each coordinate or as a positive definite matrix.
    """

    def __init__(self, point: ArrayLike, weights: ArrayLike | None = None) -> None:
        self.point = _vector(point, "the point")
        self.dimension = len(self.point)
        self.weights = None if weights is None else _symmetric(weights, self.dimension, "weights")
        if self.weights is not None:
            try:
                _inverse_root(self.weights, None)
            except NoMinimizerError:
                raise LevelgenError(
                    "weights must be positive numbers or a positive definite matrix"
                ) from None

    def value(self, x: Array, /) -> float:
        return math.sqrt(max(float((x - self.point) @ self.gradient(x)), 0))

    def gradient(self, x: Array, /) -> Array:
        """The gradient of half the square, which points the same way and is smooth."""
        return x - self.point if self.weights is None else self.weights @ (x - self.point)

    def _curvature(self) -> Array | None:
        return self.weights


class Quadratic(Bowl):
    """½ xᵀHx + cᵀx + constant. H, a matrix or its diagonal, must be positive definite where x can move."""

    def __init__(self, H: ArrayLike, c: ArrayLike | None = None, constant: float = 0.0) -> None:
        self.dimension = len(np.atleast_1d(as_floats(H, "H")))
        self.H = _symmetric(H, self.dimension, "H")
        self.c = np.zeros(self.dimension) if c is None else as_point(c, self.dimension, "c").copy()
        self.constant = float(as_point(constant, 1, "the constant")[0])

    def value(self, x: Array, /) -> float:
        return float(x @ (self.H @ x / 2 + self.c) + self.constant)

    def gradient(self, x: Array, /) -> Array:
        return self.H @ x + self.c

    def _curvature(self) -> Array:
        return self.H


def describe(vector: Array) -> str:
    shown = ", ".join(f"{value + 0.0:.7g}" for value in vector[:6])
    return f"({shown}{', ...' if len(vector) > 6 else ''})"


def not_curved(curvature: float, direction: Array) -> NoMinimizerError:
    direction = direction / direction[np.abs(direction).argmax()]
    shape = "curves downward" if curvature < 0 else "is linear or constant"
    return NoMinimizerError(f"it {shape} along {describe(direction.round(4))}")


def _inverse_root(curvature: Array, basis: Array | None) -> Array:
    """A matrix S with SᵀHS = I. Scaling by the diagonal makes the test blind to the variables' units."""
    diagonal = np.abs(curvature.diagonal())
    if basis is not None:
        # Mixed coordinates have no units of their own, and a diagonal can be mere rounding.
        diagonal = np.full(len(diagonal), diagonal.max(initial=0))
    scale = 1 / np.sqrt(np.where(diagonal > 0, diagonal, 1))
    values, vectors = np.linalg.eigh(curvature * scale * scale[:, None])
    vectors *= scale[:, None]
    if len(values) and values[0] <= (noise := 1e-14 * max(values[-1], 1)):
        direction = vectors[:, 0] if basis is None else basis @ vectors[:, 0]
        raise not_curved(values[0] + noise, direction)
    return vectors / np.sqrt(values)


def _vector(values: ArrayLike, name: str) -> Array:
    vector = np.atleast_1d(as_floats(values, name))
    if vector.ndim != 1 or not vector.size:
        raise LevelgenError(f"{name} must be a list of coordinates, but {describe_shape(vector)}")
    return as_point(vector, len(vector), name).copy()


def _symmetric(values: ArrayLike, dimension: int, name: str) -> Array:
    """The symmetric part of a matrix, which has the same quadratic form; a list is a diagonal."""
    matrix = np.atleast_1d(as_floats(values, name))
    if not dimension or matrix.shape not in ((dimension,), (dimension, dimension)):
        raise LevelgenError(
            f"{name} must be {dimension}×{dimension} or have {dimension} numbers, "
            f"but {describe_shape(matrix)}"
        )
    return np.diag(matrix) if matrix.ndim == 1 else (matrix + matrix.T) / 2
