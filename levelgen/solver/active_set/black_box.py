"""Minimizes an objective on many affine spaces at once, here or on the workers of an executor.

Spaces are split into tasks by their number alone, and each is solved on its own, so the answer does not
depend on the executor.
"""

import pickle
from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import LevelgenError
from ..arrays import Array, Indices, as_point
from .objectives import AffineSpace, Bowl, NoMinimizerError, Objective, describe

# Spaces in one task of a closed-form objective, and tasks in one batch of any other.
_BATCH = 512
_TASKS = 64

# Says where space number i of a batch is, such as "on the hyperplane of row 3".
Place = Callable[[int], str]


@dataclass(frozen=True)
class _Refusal:
    """A task's failure at one of its spaces. Only the caller knows what that space is called."""

    index: int
    complaint: str


class BlackBox:
    """Works in coordinates z, where x = origin + basis @ z; without a basis z is x."""

    def __init__(
        self, objective: Objective, origin: Array, basis: Array | None, executor: Any = None
    ) -> None:
        self._executor = _as_executor(executor, objective)
        dimension = len(origin) if basis is None else basis.shape[1]
        self._solver: _ClosedForm | _Search
        if isinstance(objective, Bowl) and type(objective).minimize_on is Bowl.minimize_on:
            self._solver = _ClosedForm(*as_distance(objective, origin, basis))
        else:
            self._solver = _Search(objective, origin, basis, np.zeros(dimension))
        nothing = np.empty((1, 0), dtype=np.intp)
        self.free_minimizer: Array = self.minimize(
            np.empty((0, dimension)), np.empty(0), nothing, lambda _: _whole_space(basis)
        )[0]
        if isinstance(self._solver, _Search):
            self._solver = _Search(objective, origin, basis, self.free_minimizer)

    def minimize(self, normals: Array, offsets: Array, sets: Indices, place: Place) -> Array:
        """For each line of `sets`, the minimizer on the hyperplanes of those independent rows."""
        size = _BATCH if isinstance(self._solver, _ClosedForm) else min(_BATCH, -(-len(sets) // _TASKS))
        starts = range(0, len(sets), max(size, 1))
        tasks = (_Task.of(normals, offsets, sets[start : start + size]) for start in starts)
        found = [np.empty((0, normals.shape[1]))]
        solve, executor = self._solver.solve, self._executor
        futures = [] if executor is None else [executor.submit(solve, task) for task in tasks]
        outcomes = map(solve, tasks) if executor is None else (future.result() for future in futures)
        try:
            for start, outcome in zip(starts, outcomes, strict=True):
                if isinstance(outcome, _Refusal):
                    raise LevelgenError(outcome.complaint.replace("{place}", place(start + outcome.index)))
                found.append(outcome)
        finally:
            for future in futures:
                future.cancel()
        return np.concatenate(found)


@dataclass(frozen=True, eq=False)
class _Task:
    normals: Array
    offsets: Array
    sets: Indices

    @classmethod
    def of(cls, normals: Array, offsets: Array, sets: Indices) -> "_Task":
        if len(offsets) <= sets.size:
            return cls(normals, offsets, sets)
        rows = sets.ravel()  # Send a worker only the rows that it needs.
        return cls(normals[rows], offsets[rows], np.arange(sets.size).reshape(sets.shape))

    def nearest(self, z: Array, stretch: Array | None = None) -> Array:
        """Moves one point, or one for each space, onto each space by the shortest way."""
        normals, offsets = self.normals[self.sets], self.offsets[self.sets][..., None]
        x = np.broadcast_to(z, (len(self.sets), normals.shape[2]))[..., None]
        if not self.sets.size:
            return x[..., 0]
        stretched = normals if stretch is None else normals @ stretch
        directions, triangle = np.linalg.qr(stretched.transpose(0, 2, 1))
        inverse = np.linalg.inv(triangle).transpose(0, 2, 1)
        for _ in range(2):  # The second round removes the rounding of a far point.
            move = directions @ (inverse @ (normals @ x - offsets))
            x = x - (move if stretch is None else stretch @ move)
        return x[..., 0]


@dataclass(frozen=True, eq=False)
class _ClosedForm:
    stretch: Array | None
    target: Array

    def solve(self, task: _Task) -> Array | _Refusal:
        return task.nearest(self.target if self.stretch is None else self.stretch @ self.target, self.stretch)


@dataclass(frozen=True, eq=False)
class _Search:
    objective: Objective
    origin: Array
    basis: Array | None
    anchor: Array

    def solve(self, task: _Task) -> Array | _Refusal:
        points, codimension = task.nearest(self.anchor).copy(), task.sets.shape[1]
        if codimension == points.shape[1]:
            return points
        for index, rows in enumerate(task.sets):
            free = np.linalg.qr(task.normals[rows].T, mode="complete")[0][:, codimension:]
            try:
                points[index] += free @ self._step(points[index], free)
            except NoMinimizerError as error:
                return _Refusal(index, _no_minimizer("{place}", error))
            except _StrayError as error:
                return _Refusal(index, str(error))
        return task.nearest(points)

    def _step(self, start: Array, free: Array) -> Array:
        """The way from `start` to the minimizer, along the free directions."""
        if self.basis is not None:
            start, free = self.origin + self.basis @ start, self.basis @ free
        answer = self.objective.minimize_on(AffineSpace(start.copy(), free.copy()))
        if answer is None:
            raise NoMinimizerError("its black box found none")
        try:
            x = as_point(answer, len(start), "the result of minimize_on")
        except LevelgenError as error:
            raise _StrayError(f"{{place}}, {error}") from None
        step = (x - start) @ free
        gap = np.linalg.norm(x - start - free @ step)
        if gap > 1e-5 * (1 + np.linalg.norm(x - start)) + 1e-9 * np.linalg.norm(x):
            raise _StrayError(
                f"{{place}}, minimize_on returned {describe(x)}, which is {gap:.3g} off that space"
            )
        return step


class _StrayError(LevelgenError):
    """A black box answered with something that is no point of its space."""


def as_distance(objective: Bowl, origin: Array, basis: Array | None) -> tuple[Array | None, Array]:
    try:
        return objective._as_distance(origin, basis)
    except NoMinimizerError as error:
        raise LevelgenError(_no_minimizer(_whole_space(basis), error)) from None


def _whole_space(basis: Array | None) -> str:
    return "on the whole space" if basis is None else "on the space of the equalities"


def _no_minimizer(place: str, reason: Exception) -> str:
    return (
        f"the objective has no single minimizer {place}: {reason}. "
        "minimize needs a strongly convex objective; for a linear one use solve_lp"
    )


def _as_executor(executor: Any, objective: Objective) -> Executor | None:
    if hasattr(executor, "get_executor"):  # A Dask client.
        executor = executor.get_executor(pure=False)
    if executor is not None and not isinstance(executor, Executor):
        raise LevelgenError(
            f"executor must be a concurrent.futures.Executor or a Dask client, not {type(executor).__name__}"
        )
    if isinstance(executor, ProcessPoolExecutor):
        try:
            pickle.dumps(objective)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise LevelgenError(
                f"the objective cannot be sent to another process ({error}); "
                "define its functions and classes at the top level of a module, or use threads"
            ) from None
    return executor
