"""What `center` returns."""

from dataclasses import dataclass

from ..arrays import Array
from ..reflection import PathResult


@dataclass(frozen=True, kw_only=True, eq=False)
class CenterResult(PathResult):
    """`value` is F for "bi", the radius for "chebyshev", and Σ log(distance to a row) for "analytic".

    Attributes:
        kind: "bi", "chebyshev" or "analytic".
        radius: Of the largest ball inside ("chebyshev"); 0 for a flat set.
        flat_radius: For a flat set, the radius of the largest ball of its own dimension.
        path: The start and the point after each step ("bi", "analytic").
        path_values: `value` at each point of `path`.
        axes: For the BI center of a flat set, the directions of its chords, one in each row.
    """

    kind: str = ""
    radius: float | None = None
    flat_radius: float | None = None
    path_values: Array | None = None
    axes: Array | None = None
