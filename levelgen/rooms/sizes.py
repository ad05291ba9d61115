"""Which sizes of room work.

A room whose drawn plans are all too crowded becomes one plain hall, so what that hall holds is the limit.
"""

from typing import TYPE_CHECKING

from ..errors import LevelgenError
from ..settings.furnishing import Furnishing
from .doors import Door
from .guarantees import EXIT_DISTANCE, EXIT_SPACING, SAFE_DISTANCE
from .model import Room

if TYPE_CHECKING:
    from ..settings import Settings

SHORTEST_LENGTH, SHORTEST_BREADTH, LONGEST = 24, 16, 512


def size_problem(room: Room) -> str:
    """Empty unless a stored room claims a size that none can have."""
    if 0 < room.width <= LONGEST and 0 < room.height <= LONGEST:
        return ""
    return f"its size is {room.width}x{room.height}, but each side must be from 1 to {LONGEST}"


def plain_doors(length: int, breadth: int) -> list[Door]:
    """The doors of a plain hall, the farthest from its spawn first. Rows count from the top."""
    doors: list[Door] = [
        ((length - 2, y), (1, 0)) for y in range(1 + EXIT_SPACING, breadth - 1 - EXIT_SPACING, EXIT_SPACING)
    ]
    for x in range(length - 4, EXIT_DISTANCE - 1, -EXIT_SPACING):
        doors += [((x, 1), (0, -1)), ((x, breadth - 2), (0, 1))]
    return doors


def require_room_size(settings: "Settings", exits: int, keys: int) -> None:
    """Refuses a `room_size` in which some level type would not fit with this many exits and keys."""
    width, height = settings.room_size
    if max(width, height) > LONGEST:
        raise LevelgenError(f"room_size {width}x{height} is too large; the largest is {LONGEST}x{LONGEST}")
    needs = {level_type.name: _needs(level_type, keys) for level_type in settings.types}

    def lack(length: int, breadth: int) -> str:
        if length < SHORTEST_LENGTH or breadth < SHORTEST_BREADTH:
            return "a room"
        if len(plain_doors(length, breadth)) < exits:
            return f"{exits} exits"
        far_floor = (length - SAFE_DISTANCE - 4) * (breadth - 4)
        for name, (tiles, side) in needs.items():
            if tiles > far_floor or side > min(breadth - 4, length - 2 * SAFE_DISTANCE):
                return f"the contents of type {name!r}"
        return ""

    if not (cause := lack(max(width, height), min(width, height))):
        return
    problem = f"room_size {width}x{height} is too small for {cause}"
    breadths = range(SHORTEST_BREADTH, LONGEST + 1)
    breadth = next((side for side in breadths if not lack(min(side * 3 // 2, LONGEST), side)), None)
    if breadth is None:
        raise LevelgenError(f"{problem}, and so is the largest, {LONGEST}x{LONGEST}; ask for less")
    length = next(side for side in range(breadth, LONGEST + 1) if not lack(side, breadth))
    breadth = next(side for side in breadths if not lack(length, side))
    raise LevelgenError(f"{problem}; the smallest size that works is {length}x{breadth}")


def _needs(furnishing: Furnishing, keys: int) -> tuple[int, int]:
    """The floor tiles that a type's contents take, and the side of its clearing."""
    side = 2 * furnishing.clearance + 1
    most = sum(max(content.count_at(0), content.count_at(1)) for content in furnishing.contents)
    return keys + most + side * side - 1, side
