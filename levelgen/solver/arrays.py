"""Turns what callers pass into checked float arrays, or says what is wrong with it."""

import math
import operator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import LevelgenError

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

MAX_ENTRIES = 50_000_000
# Beyond this, squares of coordinates overflow.
MAX_COORDINATE = 1e150


def as_floats(values: Any, name: str, *, infinite: bool = False) -> Array:
    """An array with no NaN, and no infinity unless allowed. It may share memory with `values`."""
    if hasattr(values, "toarray"):
        check_size(math.prod(values.shape[:-1]), values.shape[-1], name)
        values = values.toarray()
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "fiubOUS":
            raise TypeError
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        array = _convert_slowly(values, name)
    if np.count_nonzero(np.isfinite(array)) < array.size:
        bad = np.isnan(array) if infinite else ~np.isfinite(array)
        if bad.any():
            place = tuple(np.argwhere(bad)[0])
            what = "NaN" if np.isnan(array[place]) else "an infinite value"
            raise LevelgenError(f"{name} has {what}{_where(place)}")
    return array


def as_point(values: Any, dimension: int, name: str) -> Array:
    point = as_floats(values, name)
    point = point if point.ndim else point.reshape(1)
    if point.shape != (dimension,):
        raise LevelgenError(f"{name} must have {dimension} coordinates, but {describe_shape(point)}")
    _check_magnitude(point, name)
    return point


def as_points(values: Any, dimension: int | None, name: str) -> Array:
    """A k×n array. A flat list is one point if its length is `dimension`, or else points on a line."""
    points = as_floats(values, name)
    if points.ndim == 1 and (dimension in (None, 1) or len(points) in (0, dimension)):
        points = points.reshape(-1, dimension or 1)
    if points.ndim != 2 or points.shape[1] != (dimension or points.shape[1] or 1):
        wanted = f"{dimension} coordinates" if dimension else "one point"
        raise LevelgenError(f"{name} must have {wanted} in each row, but {describe_shape(points)}")
    _check_magnitude(points, name)
    return points


def as_count(value: Any, name: str, least: int = 0) -> int:
    """A whole number such as a step limit; 1e6 counts as one."""
    try:
        count = int(value) if isinstance(value, float) and value.is_integer() else operator.index(value)
    except TypeError:
        count = least - 1
    if count < least:
        raise LevelgenError(f"{name} must be a whole number of at least {least}, not {value!r}")
    return count


def largest(array: Array) -> float:
    """`array.max()`, at a third of its cost on the small arrays where that cost matters."""
    return array.item(array.argmax()) if array.size < 1000 else float(array.max())


def least(array: Array) -> float:
    return array.item(array.argmin()) if array.size < 1000 else float(array.min())


def check_size(rows: int, columns: int, name: str) -> None:
    if rows * columns > MAX_ENTRIES:
        raise LevelgenError(
            f"{name} would take {rows:,}×{columns:,} numbers; the limit for dense arrays is {MAX_ENTRIES:,}"
        )


def describe_shape(array: Array) -> str:
    if array.ndim < 2:
        return f"has {array.size}" if array.ndim else "is a single number"
    return f"is {'×'.join(map(str, array.shape))}"


def _check_magnitude(points: Array, name: str) -> None:
    if points.size and max(largest(points), -least(points)) > MAX_COORDINATE:
        place = tuple(np.argwhere(np.abs(points) > MAX_COORDINATE)[0])
        raise LevelgenError(f"{name} has a coordinate beyond ±{MAX_COORDINATE:g}{_where(place)}")


def _where(place: tuple[int, ...]) -> str:
    if len(place) == 2:
        return f" in row {place[0]}, column {place[1]} (counting from 0)"
    return f" in row {place[0]} (counting from 0)" if place else ""


def _convert_slowly(values: Any, name: str) -> Array:
    """Finds the place that numpy stumbled on. Integers too large for a float become infinite."""

    def convert(item: Any, place: tuple[int, ...]) -> Any:
        if isinstance(item, np.ndarray):
            item = item.tolist()
        if isinstance(item, list | tuple) and len(place) < 3:
            return [convert(part, (*place, index)) for index, part in enumerate(item)]
        try:
            return float(item)
        except OverflowError:
            return math.inf if item > 0 else -math.inf
        except (TypeError, ValueError):
            raise LevelgenError(f"{name} has {item!r:.40}{_where(place)}, which is not a number") from None

    nested = convert(values, ())
    try:
        return np.array(nested, dtype=np.float64)
    except ValueError:
        sizes = [len(row) if isinstance(row, list) else 1 for row in nested]
        odd = next((index for index, size in enumerate(sizes) if size != sizes[0]), None)
        if odd is None:
            raise LevelgenError(f"{name} must be a list of numbers or of rows of numbers") from None
        raise LevelgenError(
            f"{name} has {sizes[odd]} numbers in row {odd}, but {sizes[0]} in row 0"
        ) from None
