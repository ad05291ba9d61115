"""What goes into a step, what comes out of it, and what stands in a room."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from .vectors import Vector

#: Full tilt of a stick. Inputs are whole numbers, so that a recording of them is exact.
TILT = 100


class Input(NamedTuple):
    """All that a person or a bot can do in a frame. With no aim, attacks go to the nearest enemy."""

    move_x: int = 0
    move_y: int = 0
    aim_x: int = 0
    aim_y: int = 0
    attack: bool = False
    dash: bool = False
    #: Which card of an offer, or which exit on the map.
    choice: int | None = None


def tilted(x: float, y: float) -> tuple[int, int]:
    return round(x * TILT), round(y * TILT)


class Event(NamedTuple):
    """Something that the screen and the speakers should show. The rules never read events."""

    kind: str
    x: float
    y: float
    name: str = ""
    amount: float = 0
    to: Vector = (0, 0)


@dataclass(slots=True, eq=False)
class Enemy:
    kind: str
    #: The name in the room, which for a user's own enemy is not its kind.
    name: str
    x: float
    y: float
    health: float
    full_health: float
    radius: float
    speed: float
    serial: int
    #: asleep, walk, windup, charge, dazed or rest.
    pose: str = "asleep"
    vx: float = 0
    vy: float = 0
    #: Its behavior, which yields the number of frames until it wants to decide again.
    mind: Iterator[int] = field(default_factory=lambda: iter(()))
    wait: int = 0
    hit_frame: int = -99
    chilled_until: int = 0
    halo_frame: int = -99
    phase: int = 0


@dataclass(slots=True, eq=False)
class Threat:
    """An attack that is being shown: all within `radius` of a path, which for a circle is one point.

    A bite, bomb, slam or beam strikes there when `left` runs out. An aim or a charge marks a way to be taken.
    """

    style: str
    path: list[Vector]
    radius: float
    total: int
    left: int
    serial: int
    #: Its death calls the attack off. A bomb in the air has none.
    owner: Enemy | None = None
    source: Vector = (0, 0)
    #: For an aim or a charge, the speed of what will come.
    speed: float = 0


@dataclass(slots=True, eq=False)
class Shot:
    """A hostile shot, on its way along the corners that are left of its path."""

    x: float
    y: float
    path: list[Vector]
    speed: float
    serial: int
    source: str
    vx: float = 0
    vy: float = 0
    leg_frames: int = 0


@dataclass(slots=True, eq=False)
class Bolt:
    """A shot of the hero's."""

    x: float
    y: float
    vx: float
    vy: float
    damage: float
    life: int
    bounces: int
    pierces: int
    #: Frames until it passes through a mirror, which doubles its damage.
    to_mirror: int = -1
    bright: bool = False
    last_hit: Enemy | None = None


@dataclass(slots=True, eq=False)
class Item:
    """Whatever stands on the floor and is no enemy, with the `type` and `name` of a room's entity."""

    type: str
    name: str
    x: float
    y: float
    to: str = ""
    lock: str = ""
    used: bool = False
    #: The frame from which it can be taken.
    ready: int = 0


@dataclass(slots=True, eq=False)
class Arrival:
    """An enemy that is about to appear."""

    name: str
    x: float
    y: float
    left: int
