"""Rooms: a playable layout of tiles and entities for each level."""

from .build import build_room
from .check import check_room
from .model import Entity, Mirror, Room, RoomBrief, Spot
from .sizes import require_room_size

__all__ = ["Entity", "Mirror", "Room", "RoomBrief", "Spot", "build_room", "check_room", "require_room_size"]
