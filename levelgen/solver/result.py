"""What every solver returns."""

import math
from dataclasses import dataclass, fields
from typing import Any, Literal, TypeVar

import numpy as np

from .arrays import Array

Status = Literal["ok", "empty", "unbounded", "step_limit"]

# Field metadata for what `to_dict` leaves out, such as the polytope that a picture needs.
NOT_IN_JSON = {"json": False}


@dataclass(frozen=True, kw_only=True, eq=False)
class Result:
    """A solver's answer. Solvers with more to say return a subclass.

    Attributes:
        status: "ok" once `x` has passed the constraints; else "empty", "unbounded" or "step_limit".
        x: The point, or k×n points; None where there is none.
        value: The quantity that the solver optimized, if any.
        steps: How many steps it took; one count for each point where there are many.
        certificate: For "empty", the multipliers that `Polytope.proves_empty` accepts.
        method: Which method did the work.
        message: Why the status is not "ok", or what else is worth knowing.
    """

    status: Status
    x: Array | None = None
    value: Any = None
    steps: Any = 0
    certificate: Array | None = None
    method: str = ""
    message: str = ""

    @property
    def ok(self) -> bool:
        return self.status == "ok"

    def __bool__(self) -> bool:
        return self.ok

    def to_dict(self) -> dict[str, Any]:
        """The fields as strict JSON holds them: arrays become lists, and infinities None."""
        always = {field.name for field in fields(Result)}
        return {
            field.name: jsonable(getattr(self, field.name))
            for field in fields(self)
            if field.metadata.get("json", True)
            and (field.name in always or getattr(self, field.name) is not None)
        }


Kind = TypeVar("Kind", bound=Result)


def empty(kind: type[Kind], certificate: Array, method: str, steps: int = 0) -> Kind:
    message = "no point meets all the constraints"
    return kind(status="empty", certificate=certificate, method=method, steps=steps, message=message)


def recast(kind: type[Kind], result: Result, /, **changes: Any) -> Kind:
    """One solver's answer as another's."""
    return kind(**{field.name: getattr(result, field.name) for field in fields(Result)} | changes)


def jsonable(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        array: Any = value
        if array.dtype.kind != "f":
            return array.tolist()
        if np.isfinite(array).all():
            return (array + 0.0).tolist()  # Adding zero clears the sign of −0.0.
        value = array.tolist()
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [jsonable(item) for item in value]
    return value
