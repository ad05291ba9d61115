"""The settings of a world. One definition gives validation, storage and the JSON Schema."""

from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

from ..geometry.points import MAX_COORDINATE
from .furnishing import Furnishing, Scenery
from .keys import KEY_COLORS

#: The newest generator. A change that alters any seed's world adds a version and keeps the old ones.
GENERATOR = 1

MAX_LEVELS = 5_000
MAX_MOVES = 1_000
MAX_POSITIONS = 1_000_000
MAX_KINDS = 200

Name = Annotated[str, Meta(min_length=1, max_length=100)]
Color = Annotated[str, Meta(pattern="^#[0-9a-fA-F]{6}$")]
Count = Annotated[int, Meta(ge=0, le=MAX_POSITIONS)]
Positive = Annotated[int, Meta(ge=1, le=MAX_POSITIONS)]
Weight = Annotated[float, Meta(ge=0, le=1e9)]
Coordinate = Annotated[float, Meta(ge=-MAX_COORDINATE, le=MAX_COORDINATE)]
Share = Annotated[float, Meta(ge=0, le=1)]


class XY(Struct, frozen=True):
    """A point of the plane."""

    x: Coordinate
    y: Coordinate


class LevelType(Furnishing, frozen=True, kw_only=True):
    """A kind of level, how often it comes, and the rules for where it may stand."""

    name: Name
    weight: Weight = 1.0
    every_route: bool = False
    near: Share = 0.5
    never_after: tuple[Name, ...] = ()
    earliest: Count = 0
    at_least: Count = 0
    at_most: Count | None = None
    reward: bool = False
    holds_keys: bool = False
    color: Color = "#b8c4e0"
    icon: str = ""


class Biome(Scenery, frozen=True, kw_only=True):
    """The look of a region. It goes to the regions that it names, and by weight to the others."""

    name: Name
    weight: Weight = 1.0
    regions: tuple[Name, ...] = ()
    color: Color = "#8a94b0"


class Settings(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The settings that hold for a world."""

    preset: str
    generator: Positive
    complete: bool
    levels: tuple[Positive, Positive]
    route_length: tuple[Positive, Positive]
    max_exits: Positive
    min_routes: Annotated[int, Meta(ge=1, le=10**9)]
    locks: Annotated[int, Meta(ge=0, le=len(KEY_COLORS))]
    polygon: tuple[XY, ...] | None = None
    start: XY | None = None
    position_limit: Positive
    room_size: tuple[Positive, Positive]
    difficulty: Annotated[tuple[Share, ...], Meta(min_length=2, max_length=MAX_MOVES + 1)]
    start_type: Name
    final_type: Name
    preset_types: bool
    preset_biomes: bool
    types: Annotated[tuple[LevelType, ...], Meta(max_length=MAX_KINDS)]
    biomes: Annotated[tuple[Biome, ...], Meta(max_length=MAX_KINDS)]

    def as_dict(self) -> dict[str, Any]:
        """As in the world file, and as `generate` takes them. What is unset is left out."""
        return _without_none(msgspec.to_builtins(self))


def _without_none(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_none(item) for key, item in value.items() if item is not None}
    return [_without_none(item) for item in value] if isinstance(value, list | tuple) else value
