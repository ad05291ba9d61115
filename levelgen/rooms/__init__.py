"""Rooms: a playable layout of tiles and entities for each level."""

from typing import TYPE_CHECKING

from .check import check_room
from .model import Entity, Mirror, Room, RoomBrief, Spot
from .sizes import require_room_size

if TYPE_CHECKING:
    from ..geometry import Polygon
    from ..settings import Settings

__all__ = ["Entity", "Mirror", "Room", "RoomBrief", "Spot", "build_room", "check_room", "require_room_size"]


def build_room(seed: str, settings: "Settings", polygon: "Polygon", brief: RoomBrief) -> Room:
    """The builder and the solver load on first use, so that making a graph alone starts sooner."""
    from . import build

    return build.build_room(seed, settings, polygon, brief)
