"""A black box for any smooth, strongly convex function: Newton's method within the affine space."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LevelgenError
from ..arrays import Array, describe_shape
from .objectives import AffineSpace, NoMinimizerError, describe, not_curved

_MAX_STEPS = 300
_EPSILON = float(np.finfo(np.float64).eps)


class Smooth:
    """A smooth, strongly convex function `f(x)` that is defined on the whole space.

    A `gradient` or `hessian` that is not given is found by differences, at the price of many more calls.
    """

    def __init__(
        self,
        f: Callable[[Array], float],
        gradient: Callable[[Array], ArrayLike] | None = None,
        hessian: Callable[[Array], ArrayLike] | None = None,
    ) -> None:
        for name, function in (("f", f), ("gradient", gradient), ("hessian", hessian)):
            if not callable(function) and (function is not None or name == "f"):
                raise LevelgenError(f"{name} must be a function of x, not {type(function).__name__}")
        self._f, self._gradient, self._hessian = f, gradient, hessian

    def value(self, x: Array, /) -> float:
        try:
            return float(_shaped(self._f(x), (), "f"))
        except OverflowError:
            return math.inf

    def gradient(self, x: Array, /) -> Array:
        return self._slope(x, np.eye(len(x)), _spacing(x, 1.0))

    def minimize_on(self, space: AffineSpace, /) -> Array:
        with np.errstate(all="ignore"):
            return self._newton(space.origin, space.basis)

    def _newton(self, x: Array, basis: Array) -> Array:
        value, last_length, scale = self.value(x), math.inf, 1.0
        for _ in range(_MAX_STEPS):
            spacing = _spacing(x, scale)
            slope = self._slope(x, basis, spacing)
            curvature, noise = self._curvature(x, basis, spacing, value, slope)
            if not (np.isfinite(value) and np.isfinite(slope).all() and np.isfinite(curvature).all()):
                raise NoMinimizerError(f"it or its derivatives are not finite near {describe(x)}")
            values, vectors = np.linalg.eigh(curvature)
            noise += 4 * _EPSILON * abs(values[-1])
            if values[0] <= noise and scale < 1e6 and self._hessian is None:
                scale *= 30  # The curve of a wide function is lost in rounding, unless it is measured widely.
                continue
            if values[0] <= noise:
                raise not_curved(values[0] + noise, basis @ vectors[:, 0])
            turned = -(slope @ vectors) / values
            move, gain = basis @ (vectors @ turned), float(turned**2 @ values)
            length = float(np.linalg.norm(move))
            if gain > 100 * _EPSILON * abs(value):
                moved = self._search(x, move, value, gain)
                if moved is not None and length > 1e-13 * spacing:
                    x, value = moved
                    if last_length / 4 < length < spacing:
                        if scale <= 1e-4 and length < 1e-3 * spacing:
                            return x
                        scale = max(
                            scale / 10, 1e-4
                        )  # Slow progress on a small scale: the differences are too coarse.
                    last_length = length
                    continue
                if length < 1e-4 * spacing:
                    return x
                if scale <= 1e-4:
                    raise NoMinimizerError(f"it is not smooth near {describe(x)}, or its gradient is wrong")
                scale /= 10
            elif length < spacing and not length < last_length / 2:
                return x
            else:
                # Values no longer tell points apart, but slopes do: go on while the steps keep shrinking.
                x, value, last_length = x + move, self.value(x + move), length
        raise NoMinimizerError(f"it is still falling at {describe(x)}")

    def _search(self, x: Array, move: Array, value: float, gain: float) -> tuple[Array, float] | None:
        """The first of ever shorter steps that gains a fair part of what the slope promises."""
        for share in 0.5 ** np.arange(60):
            trial = self.value(x + share * move)
            if trial < value - 0.01 * share * gain:
                return x + share * move, trial
        return None

    def _slope(self, x: Array, basis: Array, spacing: float) -> Array:
        if self._gradient is not None:
            return _shaped(self._gradient(x), x.shape, "gradient") @ basis
        samples = [[self.value(x + times * step) for times in (-2, -1, 1, 2)] for step in spacing * basis.T]
        far_back, back, ahead, far_ahead = np.array(samples).T
        return (8 * (ahead - back) - (far_ahead - far_back)) / (12 * spacing)

    def _curvature(
        self, x: Array, basis: Array, spacing: float, value: float, slope: Array
    ) -> tuple[Array, float]:
        """The Hessian within the space, and how much of it could be rounding."""
        if self._hessian is not None:
            return basis.T @ _shaped(self._hessian(x), 2 * x.shape, "hessian") @ basis, 0.0
        steps = spacing * basis.T
        if self._gradient is not None:
            rows = [
                self._slope(x + step, basis, spacing) - self._slope(x - step, basis, spacing)
                for step in steps
            ]
            curvature = np.array(rows) / (4 * spacing)
            return curvature + curvature.T, 100 * _EPSILON * float(np.abs(slope).max()) / spacing

        def bend(step: Array) -> float:
            return (self.value(x + step) + self.value(x - step) - 2 * value) / spacing**2

        curvature = np.diag([bend(step) for step in steps])
        for i, j in zip(*np.tril_indices(len(steps), -1), strict=True):
            curvature[i, j] = curvature[j, i] = (
                bend(steps[i] + steps[j]) - curvature[i, i] - curvature[j, j]
            ) / 2
        size = abs(value) + float(np.linalg.norm(slope) * (np.linalg.norm(x) + spacing))
        return curvature, 100 * _EPSILON * size / spacing**2


def _spacing(x: Array, scale: float) -> float:
    return scale * 1e-3 * (1 + 1e-3 * float(np.abs(x).max()))


def _shaped(returned: Any, shape: tuple[int, ...], name: str) -> Array:
    try:
        array = np.asarray(returned, dtype=np.float64)
    except (TypeError, ValueError):
        array = None
    if array is None or returned is None:
        raise LevelgenError(f"{name} must return numbers, not {returned!r:.40}")
    if array.size != math.prod(shape):
        wanted = "×".join(map(str, shape)) + " numbers" if shape else "one number"
        raise LevelgenError(f"{name} must return {wanted}, but its result {describe_shape(array)}")
    return array.reshape(shape)
