"""What `project` and `minimize` return."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .arrays import Array, Indices
from .result import Result, Status

# Called with how many points are done, and how many there are.
Progress = Callable[[int, int], None]


@dataclass(frozen=True, kw_only=True, eq=False)
class Optimum(Result):
    """A `Result` that says where the answer lies and what it took. Fields that do not apply are None.

    For k points, `x`, `value`, `steps` and the fields below have one entry for each.

    Attributes:
        active: Independent rows whose hyperplanes hold the answer in place, in rising order and numbered as
            in a certificate. Equalities are not listed. For k points, rows are filled up with −1.
        face: The polygon's edge or the mesh's face on which the answer lies; −1 inside.
        piece: The polytope of a union in which the answer lies.
        visited: How many affine spaces algorithm 1 or 2 looked at.
        failed_fast: How many of those needed no minimization.
    """

    active: Indices | None = None
    face: Any = None
    piece: Any = None
    visited: Any = None
    failed_fast: Any = None


def first_of(result: Optimum) -> Optimum:
    """The result for one point, from that for an array which holds only it."""
    if result.x is None:
        return result
    return Optimum(
        status=result.status,
        x=result.x[0],
        value=float(result.value[0]),
        steps=int(result.steps[0]),
        method=result.method,
        active=None if result.active is None else result.active[0][result.active[0] >= 0],
        face=None if result.face is None else int(result.face[0]),
        piece=None if result.piece is None else int(result.piece[0]),
    )


def empty_union(pieces: Sequence[Optimum]) -> Optimum:
    """Its certificate is those of the pieces, one after another."""
    certificate = np.concatenate([piece.certificate for piece in pieces if piece.certificate is not None])
    message = "every piece of the union is empty"
    return Optimum(status="empty", certificate=certificate, method=pieces[0].method, message=message)


def failure(status: Status, certificate: Array | None, method: str, steps: int = 0) -> Optimum:
    message = (
        "no point meets all the constraints"
        if status == "empty"
        else "the rows are too nearly dependent for a point that passes them, or a proof that there is none"
    )
    return Optimum(status=status, certificate=certificate, method=method, steps=steps, message=message)
