"""A room as it is stored and as games read it."""

from msgspec import Struct


class Spot(Struct, frozen=True):
    """A place in a room: x is the column and y the row, from 0 at the top left."""

    x: int
    y: int


class Mirror(Struct, frozen=True, rename={"start": "from", "end": "to"}):
    start: Spot
    end: Spot


class Entity(Struct, frozen=True):
    type: str
    x: int
    y: int
    name: str = ""
    to: str = ""
    lock: str = ""


class Room(Struct, frozen=True):
    level: str
    width: int
    height: int
    tiles: tuple[str, ...]
    mirrors: tuple[Mirror, ...] = ()
    entities: tuple[Entity, ...] = ()
