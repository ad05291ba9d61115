"""Lays what the user gave over a preset, and remembers which was which."""

import re
import secrets
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral
from os import PathLike
from typing import Any

from ..errors import LevelgenError, unknown_name
from ..files import StrPath
from .consistency import require_consistent
from .conversion import convert
from .model import Biome, LevelType, Settings
from .newcomers import color_newcomers, likely_slips
from .sources import Values, plain_keys, preset_layers, read_assignment, read_config
from .spelling import NAMED_LISTS, stored_form

MAX_SEED_LENGTH = 1000

_ENTRY_FIELDS = {"types": LevelType.__struct_fields__, "biomes": Biome.__struct_fields__}


@dataclass(frozen=True)
class Request:
    """Settings, and the names of those that the user gave, such as `locks` or `types.rest.every_route`."""

    settings: Settings
    given: frozenset[str]
    notes: tuple[str, ...] = ()


def seed_text(seed: object) -> str:
    """A seed as text. Without one, a new one is drawn."""
    if seed is None:
        return str(100_000 + secrets.randbelow(900_000))
    if isinstance(seed, bool) or not isinstance(seed, str | Integral):
        raise LevelgenError(f"a seed is text or a whole number; got {seed!r:.60}")
    if isinstance(seed, Integral) and abs(int(seed)) < 10**MAX_SEED_LENGTH:
        return str(int(seed))
    if not isinstance(seed, str) or len(seed) > MAX_SEED_LENGTH:
        raise LevelgenError(f"a seed has at most {MAX_SEED_LENGTH} characters")
    if re.search("[\ud800-\udfff]", seed):
        raise LevelgenError("the seed is not valid Unicode text; check the terminal's encoding")
    return seed


def gather(config: StrPath | None, assignments: Iterable[str] = (), /, **keywords: Any) -> Values:
    """A config file, then KEY=VALUE texts, then keywords, as one set of keywords for `generate`."""
    values: Values = {}
    if config is not None:
        if not isinstance(config, str | PathLike):
            raise LevelgenError(
                "config is the path of a TOML file; give settings as keywords, or **as_dict()"
            )
        from_file = read_config(config)
        try:
            _lay_over(values, _stored(from_file))
        except LevelgenError as error:
            raise LevelgenError(f"{config}: {error}") from None
    for layer in (*map(read_assignment, assignments), keywords):
        _lay_over(values, _stored(layer))
    return values


def resolve(values: Mapping[str, Any]) -> Request:
    """Checked settings from what `gather` returns, less the seed."""
    preset = str(values.get("preset", "default")).strip().lower()
    merged = preset_values(preset)
    slips = tuple(likely_slips(values, merged))
    kept = {"types": [values.get(key, merged[key]) for key in ("start_type", "final_type")], "biomes": []}
    for key in NAMED_LISTS:
        if values.get(f"preset_{key}") in (False, "false", "False", "FALSE"):
            names = [entry["name"] for entry in values.get(key, ())] + kept[key]
            merged[key] = [entry for entry in merged[key] if entry["name"] in names]
    _lay_over(merged, {**values, "preset": preset})
    color_newcomers(merged)
    settings = convert(merged, Settings, "setting ")
    given = set(values)
    for entry in values.get("types", ()):
        name = next(kind.name for kind in settings.types if kind.name.lower() == entry["name"].lower())
        given.update(f"types.{name}.{field}" for field in entry)
    require_consistent(settings)
    return Request(settings, frozenset(given), slips)


def preset_values(preset: str) -> Values:
    merged: Values = {"preset": preset}
    for layer in preset_layers(preset):
        _lay_over(merged, layer)
    return merged


def _stored(layer: Values) -> Values:
    stored = {}
    for key, value in plain_keys(layer).items():
        if key not in Settings.__struct_fields__ and key != "seed":
            raise unknown_name("setting", key, Settings.__struct_fields__)
        if value is not None:
            stored[key] = stored_form(key, value)
    for key, fields in _ENTRY_FIELDS.items():
        for entry in stored.get(key, ()):
            for field in entry:
                if field not in fields and field in (*Settings.__struct_fields__, "seed"):
                    raise LevelgenError(
                        f"{field} is a setting of the world, not of {key}.{entry['name']}; "
                        "in TOML, move it above the first [table]"
                    )
                if field not in fields:
                    raise unknown_name(f"{key}.{entry['name']} field", field, fields)
    return stored


def _lay_over(values: Values, layer: Mapping[str, Any]) -> None:
    """Types and biomes merge by name, field by field. Anything else is replaced."""
    for key, value in layer.items():
        if key in NAMED_LISTS:
            entries = {entry["name"].lower(): entry for entry in values.get(key, ())}
            for entry in value:
                below = entries.get(entry["name"].lower(), entry)
                entries[entry["name"].lower()] = {**below, **entry, "name": below["name"]}
            value = list(entries.values())
        values[key] = value
