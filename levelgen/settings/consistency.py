"""Refuses settings that make no sense, whatever the seed."""

import re

from ..errors import LevelgenError, unknown_name
from .icons import ICONS
from .model import GENERATOR, MAX_LEVELS, MAX_MOVES, MAX_POSITIONS, Settings

_REGION = re.compile(r"P|S\d+|C\d+(\+C\d+)*|strip|cone|final")


def require_consistent(settings: Settings) -> None:
    if settings.generator > GENERATOR:
        raise LevelgenError(f"generator={settings.generator} is newer than {GENERATOR}; upgrade levelgen")
    _require_span("levels", settings.levels, 2, MAX_POSITIONS if settings.complete else MAX_LEVELS)
    _require_span("route_length", settings.route_length, 1, MAX_POSITIONS if settings.complete else MAX_MOVES)
    _require_types(settings)
    _require_biomes(settings)


def _require_span(name: str, span: tuple[int, int], least: int, most: int) -> None:
    low, high = span
    if low > high:
        raise LevelgenError(f"{name}={low},{high} has its low above its high; use {name}={high},{low}")
    if high < least:
        raise LevelgenError(f"{name} must be at least {least}; got {high}")
    if low > most:
        raise LevelgenError(f"{name}={low} is past the limit; use {name}={most} or less")


def _require_types(settings: Settings) -> None:
    names = [kind.name for kind in settings.types]
    for name in (settings.start_type, settings.final_type):
        if name not in names:
            raise unknown_name("level type", name, names)
    for kind in settings.types:
        for name in kind.never_after:
            if name not in names:
                raise unknown_name(f"type in types.{kind.name}.never_after:", name, names)
        if kind.icon and kind.icon not in ICONS:
            raise unknown_name(f"icon in types.{kind.name}:", kind.icon, ICONS)
        if kind.at_most is not None and kind.at_least > kind.at_most:
            raise LevelgenError(
                f"types.{kind.name}: at_least={kind.at_least} is above at_most={kind.at_most}"
            )
    if not any(kind.weight for kind in settings.types):
        raise LevelgenError("every level type has weight 0; give one of them a positive weight")


def _require_biomes(settings: Settings) -> None:
    claimed: dict[str, str] = {}
    for biome in settings.biomes:
        for region in biome.regions:
            if not _REGION.fullmatch(region):
                raise LevelgenError(
                    f"biomes.{biome.name}.regions: {region!r} is no region; "
                    "use names such as P, S3, C2 and C2+C3, or strip, cone or final"
                )
            if claimed.setdefault(region, biome.name) != biome.name:
                raise LevelgenError(
                    f"region {region} is claimed by biomes {claimed[region]} and {biome.name}"
                )
    if not any(biome.weight for biome in settings.biomes):
        raise LevelgenError("every biome has weight 0; give one of them a positive weight")
