"""The many ways in which users write a value, each turned into the one way that is stored."""

import re
from collections.abc import Mapping
from typing import Any

from ..errors import LevelgenError, unknown_name
from ..geometry import Polygon, parse_point
from .sources import Values, plain_keys

CURVES = {
    "linear": [0.0, 1.0],
    "ease-in": [round((k / 10) ** 2, 2) for k in range(11)],
    "ease-out": [round(1 - (1 - k / 10) ** 2, 2) for k in range(11)],
    "waves": [0.0, 0.35, 0.2, 0.65, 0.5, 1.0],
}
NAMED_LISTS = ("types", "biomes")
_LISTS_OF_NAMES = ("never_after", "regions")


def stored_form(key: str, value: Any) -> Any:
    if key == "polygon":
        return [vertex.as_dict() for vertex in Polygon.parse(value).vertices]
    if key == "start":
        return parse_point(value, "start").as_dict()
    value = _builtin(value)
    if key in ("levels", "route_length"):
        return _span(key, value)
    if key == "room_size":
        return _size(value)
    if key == "difficulty":
        return _curve(value)
    return _named_entries(key, value) if key in NAMED_LISTS else value


def _builtin(value: Any) -> Any:
    """Numpy's numbers and arrays as Python's own."""
    if isinstance(value, list | tuple):
        return [_builtin(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value


def _items(value: Any, separator: str) -> list[Any]:
    if isinstance(value, str):
        return re.split(rf"\s*(?:{separator})\s*|\s+", value.strip(" ()[]"))
    return value if isinstance(value, list) else [value]


def _span(key: str, value: Any) -> list[Any]:
    if isinstance(value, range) and value:
        return [value[0], value[-1]]
    ends = _items(value, r",|;|:|\.\.|–|(?<=\d) ?-")
    if len(ends) not in (1, 2):
        raise LevelgenError(
            f"{key} must be a number, or a low and a high as in {key}=12,16; got {value!r:.60}"
        )
    return [ends[0], ends[-1]]


def _size(value: Any) -> list[Any]:
    sides = _items(value, "[,;xX×]")
    if len(sides) != 2:
        raise LevelgenError(
            f"room_size must be a width and a height, as in room_size=48,32; got {value!r:.60}"
        )
    return sides


def _curve(value: Any) -> Any:
    if isinstance(value, str) and value[:1].isalpha():
        name = value.lower().replace("_", "-")
        if name not in CURVES:
            raise unknown_name("difficulty curve", value, CURVES)
        return CURVES[name]
    points = _items(value, ",")
    if len(points) < 2:
        raise LevelgenError(
            f"difficulty must be a curve: two or more numbers from 0 to 1, or one of {', '.join(CURVES)}"
        )
    return points


def _named_entries(key: str, value: Any) -> list[Values]:
    """`[types.shop]` and `[[types]] name = "shop"` say the same."""
    if isinstance(value, Mapping) and all(isinstance(fields, Mapping) for fields in value.values()):
        value = [{**fields, "name": name} for name, fields in value.items()]
    malformed = LevelgenError(f'{key} must be a list of tables that each have a name: [[{key}]] name = "..."')
    if not (isinstance(value, list) and all(isinstance(entry, Mapping) for entry in value)):
        raise malformed
    entries = [{field: _builtin(item) for field, item in plain_keys(entry).items()} for entry in value]
    names = set()
    for entry in entries:
        if not isinstance(entry.get("name"), str):
            raise malformed
        if entry["name"].lower() in names:
            raise LevelgenError(f"{key} lists {entry['name']!r} twice")
        names.add(entry["name"].lower())
        for field in _LISTS_OF_NAMES:
            if isinstance(entry.get(field), str):
                entry[field] = [name.strip() for name in entry[field].split(",") if name.strip()]
    return entries
