"""A black box for any smooth, strongly convex function: Newton's method within the affine space."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LevelgenError
from ..arrays import Array, describe_shape
from .differences import EPSILON, Probe, fitting_probe, rises_both_ways
from .objectives import AffineSpace, NoMinimizerError, describe, not_curved

_MAX_STEPS = 300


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
        if self._gradient is not None:
            return _shaped(self._gradient(x), x.shape, "gradient")
        with np.errstate(all="ignore"):
            value = self.value(x)
            return np.array([probe.slope / probe.spacing for probe in self._probes(x, value, np.eye(len(x)))])

    def minimize_on(self, space: AffineSpace, /) -> Array:
        with np.errstate(all="ignore"):
            return self._newton(space.origin, space.basis.T)

    def _newton(self, x: Array, directions: Array) -> Array:
        """Slopes, curvatures and lengths are in units of `steps`: a fitting spacing along each direction."""
        value, last_length, last_blind, converging = self.value(x), math.inf, math.inf, False
        probes: list[Probe] = []
        for _ in range(_MAX_STEPS):
            if not math.isfinite(value):
                raise NoMinimizerError(f"it is not finite near {describe(x)}")
            if self._gradient is None or not (probes and (converging or self._hessian)):
                probes = self._probes(x, value, directions, probes)
            steps = directions * [[probe.spacing] for probe in probes]
            slope = (
                np.array([p.slope for p in probes]) if self._gradient is None else steps @ self.gradient(x)
            )
            curvature, noise = self._curvature(x, steps, value, slope, probes)
            if not (np.isfinite(slope).all() and np.isfinite(curvature).all()):
                raise NoMinimizerError(f"it is not finite near {describe(x)}")
            values, vectors = self._axes(x, value, steps, curvature, noise)
            turned = -(slope @ vectors) / values
            move, length, gain = (
                vectors @ turned @ steps,
                math.sqrt(turned @ turned),
                float(turned**2 @ values),
            )
            if gain > 100 * EPSILON * abs(value) and (moved := self._search(x, move, value, gain)):
                x, value = moved
                if length < 1e-9:
                    break
            elif length > 1 and gain > 100 * EPSILON * abs(value):
                raise NoMinimizerError(f"it is not smooth near {describe(x)}, or its gradient is wrong")
            elif length <= 1 and not length < last_blind / 2:
                break
            else:
                # Values no longer tell points apart, but slopes do: go on while the steps keep shrinking.
                x, value, last_blind = x + move, self.value(x + move), length
            converging, last_length = length < last_length / 4, length
        else:
            raise NoMinimizerError(f"it is still falling at {describe(x)}")
        # A function that only levels off, as exp does, can run out of digits before it runs out of steps.
        stretched = vectors.T @ steps
        flattest = stretched[(values / (stretched * stretched).sum(axis=1)).argmin()]
        if not rises_both_ways(self.value, x, value, flattest):
            raise NoMinimizerError(f"it levels off without rising again at {describe(x)}")
        return x

    def _search(self, x: Array, move: Array, value: float, gain: float) -> tuple[Array, float] | None:
        """The best of ever shorter steps, once one gains a fair part of what the slope promises."""
        best = None
        for share in 0.5 ** np.arange(60):
            trial = self.value(x + share * move)
            if best is not None and trial >= best[1]:
                break
            if trial < value - 0.01 * share * gain:
                best = x + share * move, trial
                if trial < value - 0.4 * share * gain:
                    break
        return best

    def _probes(self, x: Array, value: float, directions: Array, last: Sequence[Probe] = ()) -> list[Probe]:
        starts = [probe.spacing for probe in last] or [1e-3 * (1 + 1e-3 * np.abs(x).max())] * len(directions)
        return [fitting_probe(self.value, x, value, *pair) for pair in zip(directions, starts, strict=True)]

    def _curvature(
        self, x: Array, steps: Array, value: float, slope: Array, probes: list[Probe]
    ) -> tuple[Array, float]:
        """The Hessian, and how much of it could be rounding."""
        if self._hessian is not None:
            return steps @ _shaped(self._hessian(x), 2 * x.shape, "hessian") @ steps.T, 0.0
        if self._gradient is not None:
            changes = (
                np.array([self.gradient(x + step) - self.gradient(x - step) for step in steps]) @ steps.T
            )
            return (changes + changes.T) / 4, 100 * EPSILON * float(np.abs(slope).max())
        curvature = np.diag([probe.bend for probe in probes])
        for i, j in zip(*np.tril_indices(len(steps), -1), strict=True):
            both = self.value(x + steps[i] + steps[j]) + self.value(x - steps[i] - steps[j]) - 2 * value
            curvature[i, j] = curvature[j, i] = (both - curvature[i, i] - curvature[j, j]) / 2
        return curvature, max(probe.noise for probe in probes)

    def _axes(
        self, x: Array, value: float, steps: Array, curvature: Array, noise: float
    ) -> tuple[Array, Array]:
        """The Hessian's eigenvalues and vectors. One that seems not to be positive is measured anew."""
        values, vectors = np.linalg.eigh(curvature)
        for doubtful in np.flatnonzero(values <= noise + 4 * EPSILON * abs(values[-1])):
            direction = vectors[:, doubtful] @ steps
            length = float(np.linalg.norm(direction))
            (probe,) = self._probes(x, value, direction[None] / length)
            if probe.misfit == math.inf or probe.bend < 0:
                raise not_curved(probe.bend if probe.misfit < 0.1 else 0, direction)
            values[doubtful] = probe.bend * (length / probe.spacing) ** 2
        return values, vectors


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
