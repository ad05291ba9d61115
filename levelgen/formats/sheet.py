"""The picture that an editor's maps take their tiles from: the built-in one, or a user's own."""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

from ..errors import LevelgenError
from ..files import StrPath, read_bytes, read_text
from ..rooms import tileset
from ..rooms.model import COVER, FLOOR, PILLAR, PIT, WALL, Entity, Room

if TYPE_CHECKING:
    from ..world import World

#: In the order of a strip of tiles. All but the floor block the way.
TILE_CLASSES = {FLOOR: "floor", WALL: "wall", PILLAR: "pillar", PIT: "pit", COVER: "cover"}
MAX_PIXELS = 8192


@dataclass(frozen=True)
class Sheet:
    """A sheet that is laid out like the built-in one."""

    png: bytes
    width: int
    height: int
    tile_size: int
    margin: int = 0
    spacing: int = 0

    @property
    def columns(self) -> int:
        return (self.width - self.margin + self.spacing) // (self.tile_size + self.spacing)

    @property
    def rows(self) -> int:
        return (self.height - self.margin + self.spacing) // (self.tile_size + self.spacing)

    def corner(self, tile: int) -> tuple[int, int]:
        """The top left pixel of a tile."""
        row, column = divmod(tile, self.columns)
        pitch = self.tile_size + self.spacing
        return self.margin + column * pitch, self.margin + row * pitch

    def tiles(self, world: "World", level: str) -> list[list[int]]:
        return tileset.tile_indices(world.room(level), _look(world, level))

    def palette(self, world: "World", level: str) -> dict[int, str]:
        """The class of each tile that goes with a level's biome, whether or not its room uses that tile."""
        first = tileset.FIRST_LOOK + tileset.LOOKS.index(_look(world, level)) * tileset.LOOK_SIZE
        characters = {tile: tileset.tile_character(tile) for tile in range(first, first + tileset.LOOK_SIZE)}
        return {tile: TILE_CLASSES[character] for tile, character in characters.items() if character}

    def sprite(self, entity: Entity) -> int | None:
        return tileset.sprite_index(entity.type, "exit_locked" if entity.lock else entity.name)


@dataclass(frozen=True, kw_only=True)
class _ClassedSheet(Sheet):
    """A sheet of any layout, whose tiles are known by class: `wall`, `frost.wall`, `enemy`, `archer`."""

    classes: Mapping[str, list[int]]

    def tiles(self, world: "World", level: str) -> list[list[int]]:
        room = world.room(level)
        characters = character_grid(room)
        y, x = np.ogrid[: room.height, : room.width]
        scatter = (31 * x * x + 17 * y * y + 29 * x * y + 7 * x + 3 * y) % 97
        tiles = np.zeros((room.height, room.width), np.intp)
        for character, name in {"": "wall", **TILE_CLASSES}.items():
            variants = np.array(self._variants(world, level, name))
            chosen = characters == ord(character) if character else True
            np.copyto(tiles, variants[scatter % len(variants)], where=chosen)
        return tiles.tolist()

    def palette(self, world: "World", level: str) -> dict[int, str]:
        # Walls come last, so that a wall that stands in for a pit is still a wall.
        names = reversed(TILE_CLASSES.values())
        return dict(sorted({t: name for name in names for t in self._variants(world, level, name)}.items()))

    def sprite(self, entity: Entity) -> int | None:
        names = ("exit_locked" if entity.lock else entity.name, entity.type)
        return next((self.classes[name.lower()][0] for name in names if name.lower() in self.classes), None)

    def _variants(self, world: "World", level: str, name: str) -> list[int]:
        biome = world.graph.nodes[level]["biome"].lower()
        wanted = (f"{biome}.{name}", name, f"{biome}.wall", "wall")
        return next(self.classes[candidate] for candidate in wanted if candidate in self.classes)


def character_grid(room: Room) -> NDArray[np.uint8]:
    codes = "".join(row[: room.width].ljust(room.width, WALL) for row in room.tiles).encode(
        "ascii", "replace"
    )
    return np.frombuffer(codes, np.uint8).reshape(room.height, room.width)


def load_sheet(path: StrPath | None) -> Sheet:
    """The built-in sheet, a repainted copy of it, a strip of tiles, or a Tiled tileset with classes."""
    rows = tileset.TILE_COUNT // tileset.COLUMNS
    if path is None:
        size = tileset.TILE_SIZE
        return Sheet(tileset.png(), tileset.COLUMNS * size, rows * size, size)
    if Path(path).suffix.lower() == ".tsx":
        return _from_tsx(Path(path))
    png, width, height = _read_picture(path)
    size = width // tileset.COLUMNS
    if (width, height) == (tileset.COLUMNS * size, rows * size):
        return Sheet(png, width, height, size)
    count, rest = divmod(width, height)
    if not rest and 2 <= count <= len(TILE_CLASSES):
        classes = {name: [tile] for tile, name in zip(range(count), TILE_CLASSES.values(), strict=False)}
        return _ClassedSheet(png, width, height, height, classes=classes)
    raise LevelgenError(
        f"{path} is {width}x{height} pixels, but a tileset picture is either {tileset.COLUMNS} by {rows} "
        f"square tiles like the built-in one, or one row of {', '.join(TILE_CLASSES.values())}; "
        "for any other layout, give a Tiled .tsx file"
    )


def _look(world: "World", level: str) -> str:
    return tileset.look_of(world.settings, world.graph.nodes[level]["biome"])


def _read_picture(path: StrPath, transparent: str = "") -> tuple[bytes, int, int]:
    """The picture as a PNG, with its width and height."""
    from PIL import Image

    data = read_bytes(path)
    try:
        with Image.open(io.BytesIO(data), formats=["PNG", "JPEG", "BMP", "GIF", "WEBP"]) as picture:
            if max(picture.size) > MAX_PIXELS:
                raise LevelgenError(f"{path} is larger than the limit of {MAX_PIXELS} pixels a side")
            pixels = np.array(picture.convert("RGBA"))
            if transparent:
                pixels[(pixels[..., :3] == list(bytes.fromhex(transparent.lstrip("#")))).all(axis=2)] = 0
            if transparent or picture.format != "PNG":
                Image.fromarray(pixels).save(converted := io.BytesIO(), "PNG")
                data = converted.getvalue()
            return data, *picture.size
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise LevelgenError(
            f"{path} is no picture that can be read; give a PNG or a Tiled .tsx file"
        ) from None


def _from_tsx(path: Path) -> Sheet:
    try:
        root = ElementTree.fromstring(read_text(path).lstrip())
        width, height, margin, spacing = (
            int(root.get(name, 0)) for name in ("tilewidth", "tileheight", "margin", "spacing")
        )
        classes: dict[str, list[int]] = {}
        for tile in root.iterfind("tile"):
            if name := (tile.get("type") or tile.get("class") or "").strip().lower():
                classes.setdefault(name, []).append(int(tile.get("id", "")))
    except (ElementTree.ParseError, ValueError) as error:
        raise LevelgenError(f"{path} is not a Tiled tileset: {error}") from None
    image = root.find("image")
    if image is None or not image.get("source"):
        raise LevelgenError(f"{path} must be a tileset that is based on one image file")
    if width != height or width < 1 or min(margin, spacing) < 0:
        raise LevelgenError(f"{path} has tiles of {width}x{height} pixels; they must be square")
    if absent := [name for name in ("floor", "wall") if name not in classes]:
        raise LevelgenError(
            f"{path} has no tile of the class {absent[0]!r}; set it in Tiled's tile properties"
        )
    picture = _read_picture(path.parent / image.attrib["source"], image.get("trans", ""))
    sheet = _ClassedSheet(*picture, width, margin, spacing, classes=classes)
    for name, tiles in classes.items():
        if not all(0 <= tile < sheet.columns * max(sheet.rows, 0) for tile in tiles):
            raise LevelgenError(f"{path}: a tile of the class {name!r} lies outside its image")
    return sheet
