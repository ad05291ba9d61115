"""Checks plain values against a model, and words a failure for people."""

import re
from typing import Any, TypeVar

import msgspec

from ..errors import LevelgenError

T = TypeVar("T")

_PLAIN_WORDS = {
    ", got .*": "",
    "^Expected": "expected",
    "^Object missing required field": "missing",
    "^Object contains unknown field": "unknown field",
    r"str matching regex '\^#.*": 'a color such as "#ffcc00"',
    r"\bint\b": "a whole number",
    r"\bfloat\b": "a number",
    r"\bstr\b": "text",
    r"\bbool\b": "true or false",
    r"\barray\b": "a list",
    r"\bobject\b": "a table",
}


def convert(values: Any, model: type[T], prefix: str, *, strict: bool = False) -> T:
    try:
        return msgspec.convert(values, model, strict=strict)
    except msgspec.ValidationError as error:
        problem, _, path = str(error).partition(" - at `$")
        place, value = _follow(values, path.rstrip("`"))
    except UnicodeError:
        raise LevelgenError(f"{prefix}text is not valid Unicode") from None
    problem = problem.replace("`", "").replace(" | null", "")
    for jargon, words in _PLAIN_WORDS.items():
        problem = re.sub(jargon, words, problem)
    shown = "" if isinstance(value, dict | list) else f"; got {value!r:.60}"
    raise LevelgenError(f"{prefix}{place + ': ' if place else ''}{problem}{shown}")


def _follow(values: Any, path: str) -> tuple[str, Any]:
    """The place that a path such as `.types[2].weight` leads to, by name where it can be, and its value."""
    place = ""
    for key, index in re.findall(r"\.(\w+)|\[(\d+)\]", path):
        values = values[key or int(index)]
        name = isinstance(values, dict) and not key and (values.get("name") or values.get("id"))
        place += f".{key or name}" if key or name else f"[{index}]"
    return place.lstrip("."), values
