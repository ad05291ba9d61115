"""Verifies the guarantees of a room, which may have been edited in any way."""

from collections import Counter
from collections.abc import Iterator

from .grid import Grid
from .guarantees import EXIT_DISTANCE, EXIT_SPACING, SAFE_DISTANCE, apart
from .model import COVER, FLOOR, PILLAR, PIT, WALL, Entity, Room, RoomBrief
from .sizes import size_problem

KNOWN = WALL + FLOOR + PILLAR + PIT + COVER
FLOOR_BITS = str.maketrans(KNOWN, "01000")


def check_room(room: Room, brief: RoomBrief) -> list[str]:
    """One line for each broken guarantee. Each names the room, and the place if there is one."""
    problems = list(_shape(room))
    if not problems:
        problems += [*_border(room), *_floor(room), *_mirrors(room)]
    problems += [*_roster(room, brief), *_distances(room)]
    return [f"room {room.level}: {problem}" for problem in problems]


def _named(entity: Entity) -> str:
    detail = f" to {entity.to}" if entity.type == "exit" else f" {entity.name!r}" if entity.name else ""
    return f"the {entity.type}{detail} at ({entity.x}, {entity.y})"


def _shape(room: Room) -> Iterator[str]:
    if problem := size_problem(room):
        yield problem
    if len(room.tiles) != room.height:
        yield f"it has {len(room.tiles)} rows of tiles, but its height is {room.height}"
    for y, row in enumerate(room.tiles):
        if len(row) != room.width:
            yield f"row {y} has {len(row)} tiles, but the room's width is {room.width}"
            return
        if row.strip(KNOWN):
            x = len(row) - len(row.lstrip(KNOWN))
            yield f"the tile at ({x}, {y}) is {row[x]!r}, which is none of {' '.join(KNOWN)}"
            return


def _border(room: Room) -> Iterator[str]:
    for y, row in enumerate(room.tiles):
        for x in range(room.width) if y in (0, room.height - 1) else (0, room.width - 1):
            if row[x] != WALL:
                yield f"the border is open at ({x}, {y})"
                return


def _floor(room: Room) -> Iterator[str]:
    # One more ring of wall, since the room's own may be open.
    grid = Grid(room.width + 2, room.height + 2, top=-1)
    padded = WALL * grid.width + "".join(f"{WALL}{row}{WALL}" for row in room.tiles)
    floor = int(padded.translate(FLOOR_BITS)[::-1], 2)
    standing = []
    for entity in room.entities:
        if not (0 <= entity.x < room.width and 0 <= entity.y < room.height):
            yield f"{_named(entity)} is outside the room"
        elif room.tiles[entity.y][entity.x] != FLOOR:
            yield f"{_named(entity)} stands on {room.tiles[entity.y][entity.x]!r}, not on floor"
        else:
            standing.append(entity)
    spawn = next(((entity.x + 1, entity.y) for entity in standing if entity.type == "spawn"), None)
    if spawn is None:
        return
    roomy = grid.roomy(floor, spawn)
    reached = grid.flood(roomy | grid.tile(*spawn), floor)
    if not roomy:
        yield "the spawn stands in a gap narrower than two tiles"
    for entity in standing:
        tile = grid.tile(entity.x + 1, entity.y)
        if not tile & reached:
            yield f"{_named(entity)} cannot be reached from the spawn"
        elif roomy and not tile & roomy:
            yield f"the way to {_named(entity)} is narrower than two tiles"
    if cut_off := floor & ~reached:
        x, y = grid.first(cut_off)
        yield f"floor is cut off at ({x - 1}, {y}), {cut_off.bit_count()} tiles in all"


def _mirrors(room: Room) -> Iterator[str]:
    for mirror in room.mirrors:
        start, end = mirror.start, mirror.end
        name = f"the mirror from ({start.x}, {start.y}) to ({end.x}, {end.y})"
        if start == end:
            yield f"{name} has no length"
        elif not all(0 <= spot.x < room.width and 0 <= spot.y < room.height for spot in (start, end)):
            yield f"{name} leaves the room"


def _roster(room: Room, brief: RoomBrief) -> Iterator[str]:
    spawns = sum(entity.type == "spawn" for entity in room.entities)
    if spawns != 1:
        yield f"it has {spawns} spawns, not one"
    exits = Counter((entity.to, entity.lock) for entity in room.entities if entity.type == "exit")
    for target, lock in Counter(brief.exits) - exits:
        yield f"it has no exit to {target} {_locked(lock)}"
    for target, lock in exits - Counter(brief.exits):
        yield f"an exit to {target or 'nowhere'} {_locked(lock)} has no link of its own"
    keys = Counter(entity.name for entity in room.entities if entity.type == "key")
    for name in Counter(brief.keys) - keys:
        yield f"the level's key {name!r} is not in the room"
    for name in keys - Counter(brief.keys):
        yield f"it holds a key {name!r} that the level does not"


def _locked(lock: str) -> str:
    return f"with the lock {lock!r}" if lock else "without a lock"


def _distances(room: Room) -> Iterator[str]:
    taken: dict[tuple[int, int], Entity] = {}
    for entity in room.entities:
        if (entity.x, entity.y) in taken:
            yield f"{_named(entity)} shares its tile with the {taken[entity.x, entity.y].type}"
        taken.setdefault((entity.x, entity.y), entity)
    spawn = next(((entity.x, entity.y) for entity in room.entities if entity.type == "spawn"), None)
    exits: list[Entity] = []
    for entity in room.entities:
        x, y = entity.x, entity.y
        if entity.type == "enemy" and spawn and (x - spawn[0]) ** 2 + (y - spawn[1]) ** 2 <= SAFE_DISTANCE**2:
            yield f"{_named(entity)} starts within {SAFE_DISTANCE} tiles of the spawn"
        if entity.type == "exit":
            if spawn and not apart((x, y), spawn, EXIT_DISTANCE):
                yield f"{_named(entity)} is less than {EXIT_DISTANCE} tiles from the spawn"
            if near := next(
                (other for other in exits if not apart((x, y), (other.x, other.y), EXIT_SPACING)), None
            ):
                yield f"{_named(entity)} is less than {EXIT_SPACING} tiles from {_named(near)}"
            exits.append(entity)
