"""The BI, Chebyshev and analytic centers."""

from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LevelgenError, unknown_name
from ..arrays import Array, as_count, as_point
from ..polytope import Polytope, as_polytope
from ..result import recast
from . import paper, plane
from .bi import bi_center, conclude
from .chebyshev import chebyshev_center
from .result import CenterResult

__all__ = ["CenterResult", "center"]

KINDS = ("bi", "chebyshev", "analytic")
METHODS = ("auto", *paper.METHODS)
MAX_STEPS = 2000
_SMALL_POLYGON = 256


def center(
    P: Polytope,
    kind: str = "bi",
    *,
    method: str = "auto",
    x0: ArrayLike | None = None,
    alpha: float = 1.0,
    max_steps: int = MAX_STEPS,
) -> CenterResult:
    """A center of `P`. That of a flat set is taken within its own affine space.

    Args:
        kind: "bi" bisects its chords along all axes; "chebyshev" is that of the largest ball inside, and the
            central one where many are; "analytic" maximizes the product of the distances to the rows.
        method: For "bi": "auto", or Patwardhan's "cs", "scs", "mi" and "combined".
        x0: For "bi": where to start. No method needs it.
        alpha: For "cs", "scs" and "combined": the share of the way to a chord's middle that a step goes.
        max_steps: For "bi": the limit of steps.

    A BI center need not exist. Where none is found, the status is "step_limit" and `x` is the best
    interior point.

    >>> center(Polytope(bounds=[(0, 10), (0, 2)]), "chebyshev").x.tolist()
    [5.0, 1.0]
    """
    start = None if x0 is None else as_point(x0, as_polytope(P).dimension, "x0")
    limit = as_count(max_steps, "max_steps")
    _check_options(kind, method, start, alpha)
    if kind != "analytic" and method == "auto" and start is None:
        result = _of_small_polygon(as_polytope(P), kind, limit)
        if result is not None and result.ok:
            return result
    if (obstacle := as_polytope(P).obstacle()) is not None:
        return recast(CenterResult, obstacle, kind=kind)
    if kind == "chebyshev":
        return chebyshev_center(P)
    if not P.interior.is_bounded:
        x = P.interior.space.lift(P.interior.point).copy()
        message = "an unbounded set has no such center; x is some interior point"
        return CenterResult(status="unbounded", x=x, kind=kind, method=method, message=message)
    return bi_center(P, method, start, alpha, limit) if kind == "bi" else _analytic_center(P)


def _check_options(kind: str, method: str, start: Array | None, alpha: object) -> None:
    if kind not in KINDS:
        raise unknown_name("kind of center", kind, KINDS)
    if method not in METHODS:
        raise unknown_name("method", method, METHODS)
    if not (isinstance(alpha, float | Real) and 0 < float(alpha) <= 1):
        raise LevelgenError(f"alpha must be above 0 and at most 1, not {alpha!r}")
    if kind != "bi" and (method != "auto" or start is not None or alpha != 1):
        raise LevelgenError(
            f"a method, a start and alpha are for the BI center; the {kind} center takes none"
        )


def _of_small_polygon(P: Polytope, kind: str, limit: int) -> CenterResult | None:
    """The quick way, which needs neither scipy nor LAPACK; None for anything but a well-shaped polygon."""
    if P.dimension != 2 or len(P.b_eq) or len(P.rows) > _SMALL_POLYGON:
        return None
    lines = P.rows.lines
    if not all(line[0] or line[1] for line in lines) or (circle := plane.largest_circle(lines)) is None:
        return None
    x, y, radius = circle
    if (
        kind == "chebyshev"
    ):  # The radius is the point's measured distance to the nearest row: that is its check.
        return CenterResult(
            status="ok", x=np.array([x, y]), value=radius, radius=radius, kind=kind, method="plane"
        )
    path = plane.bisect_chords(lines, (x, y))[: limit + 1]
    return conclude(P, "auto", np.array(path), [plane.quality(lines, point) for point in path])


def _analytic_center(P: Polytope) -> CenterResult:
    space, barrier = P.interior.space, P.interior.barrier
    assert barrier is not None
    path = space.lift(np.array(barrier.path))
    values = np.array([np.log(np.maximum(space.slack(point), 1e-300)).sum() for point in barrier.path])
    found = barrier.converged and P.holds(path[-1])
    return CenterResult(
        status="ok" if found else "step_limit",
        x=path[-1].copy(),
        value=float(values[-1]),
        steps=len(path) - 1,
        method="newton",
        message="" if found else "Newton's method did not converge; x is its last point",
        kind="analytic",
        path=path,
        path_values=values,
    )
