"""What a polytope file holds."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...solver import Polytope
from ...solver.arrays import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Problem:
    """A polytope, given by `constraints` or as the hull of `points` and `rays`, and whatever the file adds.

    Attributes:
        names: The variables' names; empty where the file has none.
        row_names: Where each inequality, and then each equality, stands in the file; may be empty.
        objective: c, to minimize (or to maximize) c @ x + offset; None where the file has none.
        integers: The names of the variables that the file declares integer. The polytope is the relaxation.
        quadratic: Whether the file's objective has quadratic terms, which `objective` leaves out.
        remarks: What a user should be told about how the file was read.
    """

    source: str
    constraints: Polytope | None = None
    points: Array | None = None
    rays: Array | None = None
    names: tuple[str, ...] = ()
    row_names: tuple[str, ...] = ()
    objective: Array | None = None
    maximize: bool = False
    offset: float = 0.0
    integers: tuple[str, ...] = ()
    quadratic: bool = False
    remarks: tuple[str, ...] = ()

    @cached_property
    def polytope(self) -> Polytope:
        if self.constraints is not None:
            return self.constraints
        assert self.points is not None
        return Polytope.from_points(self.points, self.rays)

    @property
    def variables(self) -> tuple[str, ...]:
        """`names`, or else x1, x2 and so on."""
        dimension = self.polytope.dimension if self.points is None else self.points.shape[1]
        return self.names or tuple(f"x{number + 1}" for number in range(dimension))

    def nonnegative(self) -> "Problem":
        """With x ≥ 0 added, and so given by constraints."""
        P = self.polytope
        bounds = np.column_stack([np.maximum(P.lower, 0), P.upper])
        return replace(self, constraints=Polytope(P.A, P.b, P.A_eq, P.b_eq, bounds), points=None, rays=None)

    def certificate_names(self) -> list[str]:
        """A name for each multiplier of a certificate."""
        polytope = self.polytope
        rows = list(self.row_names) or [
            *(f"row {number + 1}" for number in range(len(polytope.b))),
            *(f"equality {number + 1}" for number in range(len(polytope.b_eq))),
        ]
        sides = ("lower", "upper") if polytope.has_bounds else ()
        return rows + [f"{side} bound of {name}" for side in sides for name in self.variables]


def split_rows(A: Array, b: Array, equal: np.ndarray, places: list[str]) -> tuple[Polytope, tuple[str, ...]]:
    """The polytope of rows a·x ≤ b (= b where `equal` is set), and their places in certificate order."""
    order = [
        place
        for wanted in (False, True)
        for place, is_equal in zip(places, equal, strict=True)
        if is_equal == wanted
    ]
    return Polytope(A[~equal], b[~equal], A[equal], b[equal]), tuple(order)
