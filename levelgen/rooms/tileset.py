"""The tileset's layout, and which of its tiles show a room.

The sheet starts with the sprites. A block of tiles for each look follows, all laid out alike.
"""

from collections.abc import Sequence
from importlib.resources import files
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..errors import LevelgenError, unknown_name
from .model import COVER, FLOOR, PILLAR, PIT, WALL, Room
from .sizes import size_problem

if TYPE_CHECKING:
    from ..settings import Settings

__all__ = [
    "COLUMNS",
    "LOOKS",
    "SPRITES",
    "TILE_COUNT",
    "TILE_SIZE",
    "layout",
    "look_of",
    "png",
    "sprite_index",
    "tile_box",
    "tile_character",
    "tile_indices",
]

TILE_SIZE = 16
COLUMNS = 32

# The color of each look is the one that a biome's color is compared with.
LOOK_COLORS = {
    "ruins": "#a8946c",
    "cavern": "#6b7280",
    "frost": "#9fd0e8",
    "ember": "#c8502d",
    "grove": "#5a9a48",
    "sanctum": "#8f6fd0",
    "dunes": "#e2c060",
    "tide": "#2f8fa0",
}
LOOKS = tuple(LOOK_COLORS)

SPRITES = (
    *("unknown", "spawn", "exit", "exit_locked", "lock", "key", "mirror", "player"),
    *("enemy", "chaser", "charger", "archer", "bomber", "warden", "boss"),
    *("pickup", "heart", "shard", "objective", "chest", "chest_open", "campfire", "puzzle"),
    *("prop", "rubble", "bones", "grass", "flowers", "mushrooms", "crystals", "snow", "embers"),
    *("candles", "rune", "shells", "puddle"),
)

FIRST_LOOK = 2 * COLUMNS
LOOK_SIZE = 4 * COLUMNS
TILE_COUNT = FIRST_LOOK + len(LOOKS) * LOOK_SIZE

# Where each kind of tile starts in a look's block.
FLOORS, SHADED_FLOORS, PITS, COVERS, WALLS, WALL_FACES, PILLARS = 0, 8, 16, 32, 48, 96, 100
BLOCK_END = PILLARS + 2

# A tile's shape is the sum of the bits of those neighbors that have the same character.
NEIGHBORS = ((0, -1), (1, 0), (0, 1), (-1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1))
STRAIGHT_FACE = 0b1001_1011


def _without_hidden_corners(shape: int) -> int:
    """A diagonal neighbor shows only between two straight ones."""
    both = shape & ((shape >> 1) & 0b0111 | (shape << 3) & 0b1000)
    return shape & (0b1111 | (both & 0b1111) << 4)


WALL_SHAPES = tuple(sorted({_without_hidden_corners(shape) for shape in range(256)}))
_WALL_TILES = np.array([WALLS + WALL_SHAPES.index(_without_hidden_corners(shape)) for shape in range(256)])
_WALL_TILES[np.equal(_WALL_TILES, _WALL_TILES[STRAIGHT_FACE])] = WALL_FACES


def png() -> bytes:
    """The sheet: `COLUMNS` tiles to a row, with no margin and no spacing."""
    return files("levelgen_assets").joinpath("tileset.png").read_bytes()


def tile_box(index: int) -> tuple[int, int, int, int]:
    """The x, y, width and height of a tile in the sheet, in pixels."""
    return index % COLUMNS * TILE_SIZE, index // COLUMNS * TILE_SIZE, TILE_SIZE, TILE_SIZE


def look_of(settings: "Settings", biome: str) -> str:
    """The look of a biome: the one it names, else the one of its own name, else the nearest in color."""
    entry = next((entry for entry in settings.biomes if entry.name == biome), None)
    for name in (entry.look if entry else "", biome):
        if name in LOOKS:
            return name
    if entry is None:
        return LOOKS[0]
    return min(LOOKS, key=lambda look: _color_distance(LOOK_COLORS[look], entry.color))


def _color_distance(first: str, second: str) -> int:
    return sum((a - b) ** 2 for a, b in zip(bytes.fromhex(first[1:]), bytes.fromhex(second[1:]), strict=True))


def sprite_index(type: str, name: str = "") -> int:
    """The sprite of an entity: that of its name, else that of its type, else a question mark."""
    for candidate in (type,) if type == "key" else (name, type):
        if candidate in SPRITES:
            return SPRITES.index(candidate)
    return 0


def tile_character(index: int) -> str:
    """The room character that a tile shows, which tells whether it blocks; "" for sprites and gaps."""
    if not FIRST_LOOK <= index < TILE_COUNT:
        return ""
    place = (index - FIRST_LOOK) % LOOK_SIZE
    ends = (PITS, FLOOR), (COVERS, PIT), (WALLS, COVER), (WALLS + len(WALL_SHAPES), WALL)
    ends_after_gap = (WALL_FACES, ""), (PILLARS, WALL), (BLOCK_END, PILLAR)
    return next((character for end, character in (*ends, *ends_after_gap) if place < end), "")


def tile_indices(room: Room, look: str) -> list[list[int]]:
    """For each row of the room, the tile of each column. All are opaque, so one layer is enough."""
    if look not in LOOKS:
        raise unknown_name("look", look, LOOKS)
    if problem := size_problem(room):
        raise LevelgenError(f"room {room.level}: {problem}")
    padded = _padded_codes(room.tiles, room.width, room.height)
    codes = padded[1:-1, 1:-1]
    shape = np.zeros(codes.shape, np.intp)
    for bit, (dx, dy) in enumerate(NEIGHBORS):
        shape += (padded[1 + dy : room.height + 1 + dy, 1 + dx : room.width + 1 + dx] == codes) * (1 << bit)
    y, x = np.ogrid[: room.height, : room.width]
    noise = (31 * x * x + 17 * y * y + 29 * x * y + 7 * x + 3 * y) % 97
    wear = np.where(noise < 76, 0, 1 + noise % 3)
    walls = _WALL_TILES[shape]
    tiles = np.select(
        [codes == ord(character) for character in (FLOOR, PIT, COVER, WALL)],
        [
            np.where(padded[:-2, 1:-1] == ord(WALL), SHADED_FLOORS, FLOORS) + 2 * wear + (x + y) % 2,
            PITS + shape % 16,
            COVERS + shape % 16,
            walls + np.where(walls == WALL_FACES, wear, 0),
        ],
        PILLARS + (x + y) % 2,
    )
    return (tiles + FIRST_LOOK + LOOKS.index(look) * LOOK_SIZE).tolist()


def _padded_codes(tiles: Sequence[str], width: int, height: int) -> NDArray[np.uint8]:
    """The characters with a ring of wall round them. Missing ones are wall too."""
    codes = np.full((height + 2, width + 2), ord(WALL), np.uint8)
    for y, row in enumerate(tiles[:height], 1):
        known = row[:width].encode("ascii", "replace")
        codes[y, 1 : len(known) + 1] = np.frombuffer(known, np.uint8)
    return codes


def layout() -> dict[str, Any]:
    """What a program in another language needs to repeat `tile_indices`, by the rule in docs/tileset.md."""
    return {
        "format": "levelgen-tileset",
        "version": 1,
        "tile_size": TILE_SIZE,
        "columns": COLUMNS,
        "tile_count": TILE_COUNT,
        "sprites": list(SPRITES),
        "looks": [
            {"name": look, "color": color, "first": FIRST_LOOK + place * LOOK_SIZE}
            for place, (look, color) in enumerate(LOOK_COLORS.items())
        ],
        "floor": FLOORS,
        "shaded_floor": SHADED_FLOORS,
        "pit": PITS,
        "cover": COVERS,
        "pillar": PILLARS,
        "wall_face": WALL_FACES,
        "walls": _WALL_TILES.tolist(),
    }
