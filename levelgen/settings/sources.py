"""Where settings come from: presets, TOML files and KEY=VALUE text."""

import contextlib
import re
import tomllib
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from ..errors import LevelgenError, unknown_name
from ..files import StrPath, read_text

PRESETS = ("default", "short", "epic", "complete")
CONFIG_VERSION = 1

Values = dict[str, Any]


@cache
def preset_layers(name: str) -> tuple[Values, ...]:
    """A preset's files, each to be laid over the one before."""
    if name not in PRESETS:
        raise unknown_name("preset", name, PRESETS)
    folder = files("levelgen_assets") / "presets"
    stems = dict.fromkeys(("default", "rooms", name))
    return tuple(tomllib.loads((folder / f"{stem}.toml").read_text(encoding="utf-8")) for stem in stems)


def read_config(path: StrPath) -> Values:
    text = read_text(path, exact=True)
    try:
        values = plain_keys(tomllib.loads(text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise LevelgenError(f"{path} is not valid TOML: {error}{_hint(text, error)}") from None
    version = values.pop("version", CONFIG_VERSION)
    if version not in (CONFIG_VERSION, str(CONFIG_VERSION)):
        raise LevelgenError(
            f"{path} has version {version!r}, and this levelgen reads {CONFIG_VERSION}; upgrade levelgen"
        )
    polygon = values.get("polygon")
    with contextlib.suppress(OSError, ValueError):  # A long list of points is too long for a file name.
        if isinstance(polygon, str) and (beside := Path(path).parent / polygon).is_file():
            values["polygon"] = beside
    return values


def _hint(text: str, error: Exception) -> str:
    place = re.search(r"line (\d+)", str(error))
    line = text.split("\n")[int(place[1]) - 1 if place else -1].strip()
    return f'; see {line!r:.80}. Text goes in "quotes", a list in [brackets], and decimals after a point'


def read_assignment(text: str) -> Values:
    """Reads `locks=3`, `levels=50,60` or `types.elite.weight=2`. A value is TOML, or else plain text."""
    key, equals, raw = text.partition("=")
    if not (equals and key.strip()):
        raise LevelgenError(f"--set {text!r} needs the form KEY=VALUE, as in --set locks=3")
    try:
        value = tomllib.loads(f"value = {raw}")["value"]
    except (tomllib.TOMLDecodeError, RecursionError):
        value = raw.strip()
    parts = [part.strip() for part in key.split(".")]
    if len(parts) > 3:  # A type's name may hold dots.
        parts[1:-1] = [".".join(parts[1:-1])]
    for part in reversed(parts):
        value = {part: value}
    return value


def plain_keys(values: Values) -> Values:
    """`Max-Exits` and `max_exits` are one setting."""
    plain = {
        str(key).strip().lower().replace("-", "_").replace(" ", "_"): item for key, item in values.items()
    }
    if len(plain) < len(values):
        raise LevelgenError(
            f"one setting is given twice, in two spellings, among {', '.join(map(str, values))}"
        )
    return plain
