"""What `solve_lp` returns."""

from dataclasses import dataclass, field

import numpy as np

from ..arrays import Array
from ..polytope import Polytope
from ..result import NOT_IN_JSON, Result


@dataclass(frozen=True, kw_only=True, eq=False)
class LPResult(Result):
    """The answer to a linear program.

    The multipliers are 0 or more, but for `dual_eq`. Each is what the value gains if its constraint is
    loosened by one. `A.T @ dual + A_eq.T @ dual_eq - dual_lower + dual_upper` is c when maximizing, else −c.

    Attributes:
        dual, dual_eq, dual_lower, dual_upper: The multipliers of A, A_eq and the bounds.
        ray: For "unbounded", the proof: x + t·ray is feasible for every t ≥ 0, and the value improves with t.
        path: On request, x/τ at the start and after every step.
        mu, tau: On request, μ and τ along the path.
        slices: On request, in up to three dimensions, each step's slice of the embedded polyhedron.
        polytope, c, maximize: The question, for pictures.
    """

    dual: Array | None = None
    dual_eq: Array | None = None
    dual_lower: Array | None = None
    dual_upper: Array | None = None
    ray: Array | None = None
    path: Array | None = None
    mu: Array | None = None
    tau: Array | None = None
    slices: tuple[Polytope, ...] | None = field(default=None, repr=False, metadata=NOT_IN_JSON)
    polytope: Polytope = field(repr=False, metadata=NOT_IN_JSON)
    c: Array = field(repr=False, metadata=NOT_IN_JSON)
    maximize: bool = field(repr=False, metadata=NOT_IN_JSON)

    @property
    def multipliers(self) -> Array | None:
        """The whole dual solution as one vector, in the order of a certificate."""
        parts = [self.dual, self.dual_eq, *[self.dual_lower, self.dual_upper] * self.polytope.has_bounds]
        return np.concatenate([part for part in parts if part is not None]) if self.ok else None
