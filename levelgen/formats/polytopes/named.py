"""A polytope as named arrays, in JSON or NPZ. The names are those of `Polytope` and of scipy's `linprog`."""

import io
import json
import zipfile
import zlib
from collections import Counter
from difflib import get_close_matches
from typing import Any

import numpy as np

from ...errors import LevelgenError
from ...files.text import MAX_BYTES
from ...solver import Polytope
from ...solver.arrays import as_floats, as_point, as_points
from .problem import Problem

_CONSTRAINTS = ("a", "b", "a_eq", "b_eq", "bounds")
_KEYS = (*_CONSTRAINTS, "c", "maximize", "minimize", "sense", "integrality", "names", "points", "rays")
# What `solve hull --json` prints beside the constraints.
_RESULT_KEYS = ("status", "x", "value", "steps", "certificate", "method", "message", "affine_dimension")
_SENSES = {
    "max": True,
    "maximize": True,
    "maximise": True,
    "min": False,
    "minimize": False,
    "minimise": False,
}
_ALIASES = {"a_ub": "a", "b_ub": "b", "aeq": "a_eq", "beq": "b_eq", "vertices": "points", "objective": "c"}


def load_json(text: str, source: str) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(content := dict(pairs)) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise LevelgenError(f"{source} repeats the key {key!r}")
        return content

    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        raise LevelgenError(f"{source}, line {error.lineno}: not JSON: {error.msg}") from None
    except (RecursionError, ValueError):
        raise LevelgenError(f"{source} nests too deeply or has too long a number") from None


def parse_json(text: str, source: str, prefer_points: bool) -> Problem:
    content = load_json(text, source)
    if isinstance(content, list):
        are_points = prefer_points or any(isinstance(row, dict) for row in content)
        content = {"points": content} if are_points else _from_rows(content, source)
    if not isinstance(content, dict):
        raise LevelgenError(f'{source} must hold an object such as {{"A": [[1, 1]], "b": [1]}}')
    return problem_of(content, source)


def parse_npz(data: bytes, source: str) -> Problem:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise LevelgenError(f"{source} unpacks to more than the limit of {MAX_BYTES >> 20} MB")
        with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
            content = {name: arrays[name] for name in arrays.files}
    except (OSError, ValueError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        pickled = "it holds Python objects; save plain numbers, with inf for no limit"
        raise LevelgenError(
            f"{source} is not a usable NPZ file: {pickled if 'pickle' in str(error) else error}"
        ) from None
    if "xl/workbook.xml" in content:
        raise LevelgenError(f"{source} is a spreadsheet; save it as CSV")
    return problem_of(content, source)


def _from_rows(rows: list[Any], source: str) -> dict[str, Any]:
    table = as_floats(rows, source, infinite=True)
    if table.ndim != 2 or table.shape[1] < 2:
        raise LevelgenError(f"{source}: each row of the list needs coefficients and then b")
    return {"A": table[:, :-1], "b": table[:, -1]}


def problem_of(content: dict[str, Any], source: str) -> Problem:
    try:
        return _build(*_known_fields(content), source)
    except LevelgenError as error:
        raise LevelgenError(f"{source}: {error}") from None


def _known_fields(content: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """And the unknown keys, unless one looks like a slip that would drop a constraint."""
    fields: dict[str, Any] = {}
    unknown = []
    for name, value in content.items():
        key = _ALIASES.get(name.strip().lower(), name.strip().lower())
        if key in fields:
            raise LevelgenError(f"{name!r} repeats another key")
        if key in _KEYS and value is not None:
            fields[key] = value
        elif key not in (*_KEYS, *_RESULT_KEYS):
            unknown.append(name)
            if key == "bounded":
                continue
            if key in ("lb", "ub", "lower", "upper") or get_close_matches(key, ["bounds"], cutoff=0.8):
                raise LevelgenError(
                    f'unknown key {name!r}; give "bounds", a [low, high] pair for each variable'
                )
            if get_close_matches(key, ["a_eq", "b_eq"], cutoff=0.7):
                raise LevelgenError(f'unknown key {name!r}; equalities are "A_eq" and "b_eq"')
    if not fields.keys() & {*_CONSTRAINTS, "points"}:
        if {name.lower() for name in unknown} & {"polygon", "union", "coordinates", "geometry", "features"}:
            raise LevelgenError("only `levelgen solve project` reads polygons and unions")
        raise LevelgenError(
            f'expected "A" and "b", or "points", but found {", ".join(content)[:80] or "nothing"}'
        )
    return fields, unknown


def _build(fields: dict[str, Any], unknown: list[str], source: str) -> Problem:
    constraints = points = rays = None
    if "points" in fields:
        points = as_points(coordinates(fields["points"]), None, "points")
        dimension = points.shape[1]
        rays = as_points(fields["rays"], dimension, "rays") if "rays" in fields else None
    parts = [fields.get(key) for key in _CONSTRAINTS]
    if any(part is not None for part in parts):
        constraints = Polytope(*parts)
        dimension = constraints.dimension
    names = np.array(fields.get("names", []), dtype=object)
    if names.shape not in ((0,), (dimension,)) or any(isinstance(name, list | dict) for name in names):
        raise LevelgenError(f"names must list {dimension} names, one for each variable")
    ignored = (
        f"{source}: ignored the unknown key{'s' * (len(unknown) > 1)} {', '.join(map(repr, unknown)):.200}"
    )
    return Problem(
        source=source,
        constraints=constraints,
        points=points,
        rays=rays,
        names=tuple(map(str, names)),
        objective=as_point(fields["c"], dimension, "c") if "c" in fields else None,
        maximize=_is_maximized(fields),
        integers=tuple(
            str(names[index]) if len(names) else f"x{index + 1}"
            for index in _integers(fields.get("integrality", 0), dimension)
        ),
        remarks=(ignored,) if unknown else (),
    )


def _is_maximized(fields: dict[str, Any]) -> bool:
    said = set()
    for key in ("maximize", "minimize"):
        if key in fields:
            if (flag := np.asarray(fields[key], dtype=object).tolist()) not in (True, False):
                raise LevelgenError(f"{key} must be true or false")
            said.add(bool(flag) == (key == "maximize"))
    if "sense" in fields:
        if (sense := str(fields["sense"]).strip().lower()) not in _SENSES:
            raise LevelgenError('sense must be "max" or "min"; the rows of A always mean <=')
        said.add(_SENSES[sense])
    if len(said) > 1:
        raise LevelgenError("it says both to maximize and to minimize")
    return True in said


def _integers(integrality: Any, dimension: int) -> list[int]:
    """scipy's 2 and 3, for semi-continuous variables, would change the bounds too."""
    kinds = np.ravel(np.asarray(integrality, dtype=object)).tolist()
    if len(kinds) not in (1, dimension) or any(kind not in (0, 1) for kind in kinds):
        raise LevelgenError("integrality must be 0 (continuous) or 1 (integer), once or for each variable")
    return np.flatnonzero(np.broadcast_to(kinds, dimension)).tolist()


def coordinates(points: Any) -> Any:
    """A point may be an object, as in a world file."""
    if not isinstance(points, list):
        return points
    return [[p[axis] for axis in "xyz" if axis in p] if isinstance(p, dict) else p for p in points]
