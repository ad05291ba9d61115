"""A room as it is stored and as games read it, and what a room is built from."""

from msgspec import Struct

WALL = "#"
FLOOR = "."
PILLAR = "O"
PIT = "~"
COVER = "="


class Spot(Struct, frozen=True):
    """A place in a room: x is the column and y the row, from 0 at the top left."""

    x: int
    y: int


class Mirror(Struct, frozen=True, rename={"start": "from", "end": "to"}):
    """A line to dash across, between the centers of two tiles. It blocks nothing."""

    start: Spot
    end: Spot


class Entity(Struct, frozen=True):
    """A thing that stands on a floor tile. Only exits have `to` and `lock`."""

    type: str
    x: int
    y: int
    name: str = ""
    to: str = ""
    lock: str = ""


class Room(Struct, frozen=True):
    """The layout of one level. `tiles` has one string for each row, top row first."""

    level: str
    width: int
    height: int
    tiles: tuple[str, ...]
    mirrors: tuple[Mirror, ...] = ()
    entities: tuple[Entity, ...] = ()


class RoomBrief(Struct, frozen=True, kw_only=True):
    """All that a room knows of its level. An exit is a target and a lock; they are in lane order."""

    level: str
    region: str
    kind: str
    type: str
    biome: str
    difficulty: float
    keys: tuple[str, ...] = ()
    exits: tuple[tuple[str, str], ...] = ()
