"""The minimum of a strongly convex function over a polytope or a non-convex shape."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import replace

from ..errors import LevelgenError, unknown_name
from .active_set.convex import minimize_convex
from .active_set.objectives import Bowl, Objective
from .active_set.smooth import Smooth
from .arrays import Array, as_count
from .nonconvex.faces import minimize_over_faces
from .nonconvex.shape import NonConvex, as_region
from .optimum import Optimum, empty_union
from .polytope import Polytope

METHODS = ("auto", "enumerate")


def minimize(
    objective: Objective | Callable[[Array], float],
    P: Polytope | NonConvex,
    executor: Executor | None = None,
    *,
    method: str = "auto",
    working_set: bool = True,
    limit: int | None = None,
) -> Optimum:
    """The exact minimum over `P`, by algorithm 1, or by algorithm 2 for a `NonConvex`. It needs no start.

    Args:
        objective: A `Distance`, `Quadratic` or `Smooth`; any `Objective`; or a function, taken as `Smooth`.
        executor: Any `concurrent.futures.Executor`, or a Dask client. The answer is the same with or without.
        method: "auto" hands a `Distance` or `Quadratic` with many active rows to a least-distance solve, and
            any other objective to a walk from face to face, unless `limit` is given. "enumerate" never does.
        working_set: False enumerates over all rows at once, as published.
        limit: The most affine spaces that algorithm 1 may visit. More is refused with a `LevelgenError`.

    >>> result = minimize(lambda x: (x[0] - 2) ** 2 + x[1] ** 2, Polytope([[1, 0]], [1]))
    >>> round(result.value, 9), result.active.tolist()
    (1.0, [0])
    """
    region = as_region(P)
    checked = _as_objective(objective, region.dimension)
    check_method(method)
    limit = None if limit is None else as_count(limit, "limit", least=1)

    def over(polytope: Polytope) -> Optimum:
        return minimize_convex(
            checked, polytope, executor, auto=method == "auto", grow=working_set, limit=limit
        )

    if isinstance(region, Polytope):
        return over(region)
    if region._boundary is not None:
        return minimize_over_faces(checked, region._boundary, region._layers, executor)
    return _best_piece(region._pieces, over)


def check_method(method: str) -> None:
    if method not in METHODS:
        raise unknown_name("method", method, METHODS)


def _as_objective(objective: object, dimension: int) -> Objective:
    if isinstance(objective, Bowl) and objective.dimension != dimension:
        raise LevelgenError(f"the objective has {objective.dimension} variables, but the set has {dimension}")
    if isinstance(objective, Objective) and not isinstance(objective, type):
        return objective
    if callable(objective) and not isinstance(objective, type) and not hasattr(objective, "minimize_on"):
        return Smooth(objective)
    raise LevelgenError(
        "the objective must be a Distance, a Quadratic, a function, or an object with the methods value and "
        f"minimize_on, not {type(objective).__name__}; for a linear objective use solve_lp"
    )


def _best_piece(pieces: Sequence[Polytope], over: Callable[[Polytope], Optimum]) -> Optimum:
    """The faces of a union lie in those of its pieces, and algorithm 1 finds the best face of each."""
    results = []
    for number, piece in enumerate(pieces):
        try:
            results.append(replace(over(piece), piece=number))
        except LevelgenError as error:
            raise LevelgenError(f"piece {number} of the union: {error}") from None
        if results[-1].status == "step_limit":
            return results[-1]
    found = [result for result in results if result.ok]
    return replace(
        min(found, key=lambda result: result.value) if found else empty_union(results),
        steps=sum(result.steps for result in results),
        visited=sum(result.visited or 0 for result in results),
        failed_fast=sum(result.failed_fast or 0 for result in results),
    )
