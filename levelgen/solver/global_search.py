"""Global minimization: evaluate the function on a mesh, then polish the best points with scipy's SLSQP."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..errors import LevelgenError
from .arrays import Array, as_count
from .meshes import SIZE, mesh
from .polytope import Polytope
from .reflection import Progress
from .result import NOT_IN_JSON, Result, recast
from .rows import Rows, unit_rows


@dataclass(frozen=True, kw_only=True, eq=False)
class SearchResult(Result):
    """The best point found. `steps` counts evaluations; `mesh` and `mesh_values` precede the polish."""

    mesh: Array | None = field(default=None, metadata=NOT_IN_JSON)
    mesh_values: Array | None = field(default=None, metadata=NOT_IN_JSON)


def global_minimize(
    f: Callable[[Array], Any],
    P: Polytope,
    size: int = SIZE,
    *,
    box: Any = None,
    sample: str = "auto",
    polish: int = 8,
    vectorized: bool = False,
    progress: Progress | None = None,
) -> SearchResult:
    """The least value of `f` that a search of `P` finds. No search can prove it the global minimum.

    `size`, `box` and `sample` make the mesh, as in `mesh`. Up to `polish` of its best points, no two of them
    neighbors, start a local search. `f` takes one point, or with `vectorized` k×n points, and is called only
    inside `P`. Points where it is NaN are passed over. `progress(done, total)` follows the evaluations.

    >>> round(global_minimize(lambda x: -x[0] * x[1], Polytope([[1, 1]], [2], bounds=(0, None))).value, 6)
    -1.0
    """
    if not callable(f):
        raise LevelgenError(f"f must be a function of a point, not {type(f).__name__}")
    polish = as_count(polish, "polish")
    folded = mesh(P, size, box=box, sample=sample)
    if folded.x is None or folded.x.ndim == 1 or not (inside := P.contains(folded.x)).any():
        return recast(SearchResult, folded, x=None, steps=0)
    points, objective = folded.x[inside], _Objective(f, vectorized)
    values = np.empty(len(points))
    for first in range(0, len(points), block := 50_000 if vectorized else 50):
        values[first : first + block] = objective(points[first : first + block])
        if progress:
            progress(min(first + block, len(points)), len(points))
    if objective.x is None:
        raise LevelgenError(f"f is NaN or +inf at all {len(points):,} points of the mesh")
    if polish and P.interior.space.dimension and objective.value > -math.inf:
        frame = _Frame.of(P, points)
        spread = float(np.subtract(*np.percentile(values[np.isfinite(values)], [90, 0]))) or 1.0
        for start in _distinct_best(frame.coordinates(points), values, polish):
            _polish(objective, frame, start, spread)
        if not P.is_bounded:
            _press_on(objective, frame)
    status, message = _verdict(P, objective)
    return SearchResult(
        status=status,
        x=objective.x,
        value=objective.value,
        steps=objective.calls,
        method=f"{folded.method}+slsqp" if polish else folded.method,
        message=message or folded.message,
        mesh=points,
        mesh_values=values,
    )


@dataclass
class _Objective:
    """Calls the user's function, and remembers the best point that it ever saw."""

    f: Callable[[Array], Any]
    vectorized: bool
    x: Array | None = None
    value: float = math.inf
    calls: int = 0

    def __call__(self, points: Array) -> Array:
        returned = self.f(points.copy()) if self.vectorized else [self.f(point) for point in points.copy()]
        try:
            values = np.asarray(returned).astype(np.float64, casting="same_kind").reshape(len(points))
        except (TypeError, ValueError):
            raise LevelgenError("f must return one real number for each point") from None
        values[np.isnan(values)] = math.inf
        self.calls += len(points)
        if values.min() < self.value:
            self.x, self.value = points[values.argmin()].copy(), float(values.min())
        return values


@dataclass(frozen=True)
class _Frame:
    """Coordinates u, with x = origin + shape @ u, in which the set holds the unit ball."""

    origin: Array
    shape: Array
    rows: Rows

    @classmethod
    def of(cls, P: Polytope, points: Array) -> "_Frame":
        space, barrier = P.interior.space, P.interior.barrier
        if barrier is not None:
            middle, shape = barrier.path[-1], barrier.shape
        else:
            cloud = space.coordinates(points)
            middle = 0.9 * cloud.mean(axis=0) + 0.1 * P.interior.point
            shape = np.eye(space.dimension) * space.slack(middle).min(
                initial=np.ptp(cloud, axis=0).max() or 1.0
            )
        rows = unit_rows(space.normals @ shape, space.slack(middle), space.source)
        return cls(space.lift(middle), shape if space.basis is None else space.basis @ shape, rows)

    def coordinates(self, points: Array) -> Array:
        return (points - self.origin) @ np.linalg.pinv(self.shape).T

    def pulled_in(self, u: Array, margin: float = 0.0) -> Array:
        """`u`, moved toward the origin until it is `margin` inside every row."""
        return u / (self.rows.normals @ u / (self.rows.offsets - margin)).max(initial=1.0)


def _distinct_best(points: Array, values: Array, count: int) -> list[Array]:
    """The best points, each more than a cell and a half of the mesh away from the better ones."""
    cell = np.ptp(points, axis=0).max() / len(points) ** (1 / points.shape[1])
    apart = min(1.5 * cell, 0.25 * np.ptp(points, axis=0).max())
    values = values.copy()
    chosen: list[Array] = []
    while len(chosen) < count and values.min() < math.inf:
        chosen.append(points[values.argmin()])
        values[np.linalg.norm(points - chosen[-1], axis=1) <= apart] = math.inf
    return chosen


def _polish(objective: _Objective, frame: _Frame, start: Array, spread: float) -> None:
    from scipy.optimize import minimize

    # Far from the origin, the coordinates have fewer digits to spare for differences.
    coarseness = 2e-16 * np.abs(frame.origin).max() / np.linalg.svd(frame.shape, compute_uv=False)[-1]
    step = min(max(1e-7, math.sqrt(coarseness)), 0.1)
    nudges = step * np.vstack([np.eye(len(start)), -np.eye(len(start))])

    def values(u: Array) -> Array:
        if not np.abs(u).max() < 1e30:
            raise StopIteration
        return np.clip(objective(frame.origin + u @ frame.shape.T) / spread, -1e100, 1e100)

    def gradient(u: Array) -> Array:
        ahead, behind = values(frame.pulled_in(u, step) + nudges).reshape(2, -1)
        return (ahead - behind) / (2 * step)

    limits = {"type": "ineq", "fun": frame.rows.slack, "jac": lambda u: -frame.rows.normals}
    try:
        minimize(
            lambda u: values(frame.pulled_in(u)[None])[0],
            start,
            jac=gradient,
            method="SLSQP",
            constraints=[limits] if len(frame.rows) else [],
            options={"ftol": 1e-14, "maxiter": 100 + 2 * len(start)},
        )
    except StopIteration:
        return


def _press_on(objective: _Objective, frame: _Frame) -> None:
    """SLSQP tires on an endless slope. So go on outward from the best point for as long as f falls."""
    from scipy.optimize import nnls

    assert objective.x is not None
    best = ray = frame.coordinates(objective.x)
    if len(frame.rows):  # The nearest direction that meets no row.
        ray = best - nnls(frame.rows.normals.T, best)[0] @ frame.rows.normals
    if np.abs(ray).max() > 1e-6 * np.abs(best).max():
        for length in 4.0 ** np.arange(30):
            before, point = objective.value, frame.pulled_in(best + length * ray)
            if objective(frame.origin + point[None] @ frame.shape.T)[0] >= before:
                return


def _verdict(P: Polytope, objective: _Objective) -> tuple[Any, str]:
    assert objective.x is not None
    far = 1e12 * (1 + np.abs(P.interior.space.lift(P.interior.point)).max())
    if objective.value == -math.inf or (not P.is_bounded and np.abs(objective.x).max() > far):
        return "unbounded", "f keeps falling, so it seems to have no minimum; x is the best point seen"
    return ("ok", "") if P.holds(objective.x) else ("step_limit", "rounding leaves the best point outside")
