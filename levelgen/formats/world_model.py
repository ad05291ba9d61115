"""The shape of a world file, from which come its validation and its JSON Schema."""

from typing import Annotated, Any, Literal

import msgspec
from msgspec import Meta, Struct

from ..rooms import Room
from ..settings import Settings
from ..settings.model import XY

FORMAT = "levelgen-world"
VERSION = 1


class Level(Struct):
    """One position of the point. `map` is its place in the layered drawing; `keys` are collected here."""

    id: Annotated[str, Meta(min_length=1)]
    position: XY
    region: str
    kind: Literal["strip", "cone", "final"]
    type: str
    biome: str
    difficulty: Annotated[float, Meta(ge=-1e300, le=1e300)]
    keys: list[str]
    map: XY


class Link(Struct, rename={"source": "from", "target": "to"}):
    """A reflection in `edge`. `lock` is empty or a key's name. It is drawn through its `bends`."""

    source: str
    target: str
    edge: int
    lock: str
    bends: list[XY]


class WorldFile(Struct, kw_only=True):
    """A world of levels, from `start` to `final`, around a convex polygon (clockwise, with y up)."""

    format: Literal["levelgen-world"]
    version: Literal[1]
    seed: str
    settings: Settings
    notes: list[str] = []
    polygon: Annotated[list[XY], Meta(min_length=3)]
    start: str
    final: str
    levels: list[Level]
    links: list[Link]
    rooms: list[Room] = []


def world_schema() -> dict[str, Any]:
    """The JSON Schema of a world file."""
    schema = msgspec.json.schema(WorldFile)
    del schema["$defs"]["Settings"]["required"]  # A file that leaves a setting out gets the default.
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
