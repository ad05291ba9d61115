"""Pictures of rooms, drawn with the tileset: one room, or a contact sheet of many."""

import io
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from math import ceil, sqrt
from typing import TYPE_CHECKING

import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageFont

from ..errors import LevelgenError
from ..rooms import Entity, Room, Spot, tileset
from ..rooms.sizes import size_problem
from ..settings import key_color

if TYPE_CHECKING:
    from ..world import World

TILE = tileset.TILE_SIZE
MOST_PIXELS = 150_000_000
USUAL_SHEET_PIXELS = 8_000_000
BACKGROUND, TEXT, MUTED, GLASS = "#08080e", "#eef0fa", "#9aa2bc", "#9cf4f4"


def room_picture(
    world: "World", *levels: str, tile: int | None = None, columns: int | None = None
) -> Image.Image:
    """The room of one level, or a contact sheet of several; of all, if none is named.

    `tile` is the side of a tile in pixels. By default a single room gets up to 32, and a sheet up to 16.
    """
    levels = levels or tuple(world.graph)
    for name, value in (("tile", tile), ("columns", columns)):
        if value is not None and value < 1:
            raise LevelgenError(f"{name} must be at least 1, not {value}")
    rooms = [world.room(level) for level in levels]
    for room in rooms:
        if problem := size_problem(room):
            raise LevelgenError(f"room {room.level}: {problem}")
    area = len(rooms) * max(room.width for room in rooms) * max(room.height for room in rooms)
    fitting = sqrt(USUAL_SHEET_PIXELS / area)
    tile = tile or next((side for side in (32, 16, 8, 4, 2)[len(levels) > 1 :] if side <= fitting), 1)
    if area * tile**2 > MOST_PIXELS:
        raise LevelgenError(
            f"the picture would have more than {MOST_PIXELS:,} pixels; choose fewer levels or smaller tiles"
        )
    cells = []
    for level, room in zip(levels, rooms, strict=True):
        facts = world.graph.nodes[level]
        picture = draw_room(room, tileset.look_of(world.settings, facts["biome"]), tile)
        cells.append((picture, f"{level}  {facts['type']}", f"{facts['region']}  {facts['biome']}"))
    return cells[0][0] if len(cells) == 1 else contact_sheet(cells, columns)


@cache
def _tiles(side: int) -> np.ndarray:
    """Every tile of the sheet, at a side that divides its own."""
    sheet = np.asarray(Image.open(io.BytesIO(tileset.png())).convert("RGBA").reduce(TILE // side))
    return sheet.reshape(-1, side, tileset.COLUMNS, side, 4).swapaxes(1, 2).reshape(-1, side, side, 4)


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(
        io.BytesIO(files("levelgen_assets").joinpath("fonts/Inter-SemiBold.otf").read_bytes()), size
    )


def _stamp(picture: Image.Image, side: int, sprite: int, place: Spot | Entity, tint: str = "") -> None:
    if not (0 <= place.x < picture.width // side and 0 <= place.y < picture.height // side):
        return
    image = Image.fromarray(_tiles(side)[sprite])
    if tint:
        image = ImageChops.multiply(image, Image.new("RGBA", image.size, tint))
    picture.paste(image, (place.x * side, place.y * side), image)


def draw_room(room: Room, look: str, tile: int = TILE) -> Image.Image:
    side = next((side for side in (1, 2, 4, 8) if side >= tile), TILE)  # Small pictures are drawn small.
    pixels = _tiles(side)[..., :3][np.array(tileset.tile_indices(room, look))]
    picture = Image.fromarray(pixels.swapaxes(1, 2).reshape(room.height * side, room.width * side, 3))
    _draw_mirrors(picture, side, room)
    for entity in room.entities:
        if entity.type == "exit" and entity.lock:
            _stamp(picture, side, tileset.sprite_index("exit_locked"), entity)
            _stamp(picture, side, tileset.sprite_index("lock"), entity, key_color(entity.lock))
        else:
            tint = key_color(entity.name) if entity.type == "key" else ""
            _stamp(picture, side, tileset.sprite_index(entity.type, entity.name), entity, tint)
    resampling = Image.Resampling.NEAREST if tile % side == 0 else Image.Resampling.BOX
    picture = picture.resize((room.width * tile, room.height * tile), resampling)
    if tile > TILE:
        _label(picture, room, tile)
    return picture


def _draw_mirrors(picture: Image.Image, side: int, room: Room) -> None:
    pen = ImageDraw.Draw(picture, "RGBA")
    for mirror in room.mirrors:
        ends = mirror.start, mirror.end
        tiles = [(min(max(end.x, 0), room.width), min(max(end.y, 0), room.height)) for end in ends]
        line = [(x * side + (side - 1) // 2, y * side + (side - 1) // 2) for x, y in tiles]
        pen.line(line, GLASS + "40", max(1, side * 3 // 8))
        pen.line(line, GLASS + "d0", max(1, side // 8))
        for end in ends:
            _stamp(picture, side, tileset.sprite_index("mirror"), end)


def _label(picture: Image.Image, room: Room, tile: int) -> None:
    """Names each exit's target and lock, and each key, so that nothing rests on color alone."""
    pen, font = ImageDraw.Draw(picture), _font(tile // 2)
    for entity in room.entities:
        text = {"exit": f"{entity.to} {entity.lock}".strip(), "key": entity.name}.get(entity.type)
        if text and 0 <= entity.x < room.width and 0 <= entity.y < room.height:
            text = _shortened(text, font, picture.width / 4)
            half = font.getlength(text) / 2 + 4
            x = min(max((entity.x + 0.5) * tile, half), picture.width - half)
            pen.text(
                (x, (entity.y + 1.3) * tile), text, TEXT, font, "mm", stroke_width=2, stroke_fill=BACKGROUND
            )


def _shortened(text: str, font: ImageFont.FreeTypeFont, width: float) -> str:
    text = " ".join(text[:200].split())
    while len(text) > 1 and font.getlength(text) > width:
        text = text[:-2] + "…"
    return text


def contact_sheet(cells: Sequence[tuple[Image.Image, str, str]], columns: int | None = None) -> Image.Image:
    """Pictures in rows, each with a caption at its left and one at its right."""
    width, height = (max(picture.size[axis] for picture, _, _ in cells) for axis in (0, 1))
    size = max(9, min(width // 24, 22))
    font, gap, band = _font(size), size // 2, 2 * size
    columns = min(columns or ceil(sqrt(len(cells) * 1.4 * (height + band) / width)), len(cells))
    rows = ceil(len(cells) / columns)
    sheet = Image.new("RGB", (columns * (width + gap) + gap, rows * (height + band) + gap), BACKGROUND)
    pen = ImageDraw.Draw(sheet)
    for place, (picture, title, detail) in enumerate(cells):
        x, y = gap + place % columns * (width + gap), gap + place // columns * (height + band)
        sheet.paste(picture, (x, y))
        baseline = y + height + size * 1.25
        title = _shortened(title, font, width - gap)
        pen.text((x, baseline), title, TEXT, font, "ls")
        if (space := width - font.getlength(title) - 2 * gap) > 3 * size:
            pen.text((x + width - gap, baseline), _shortened(detail, font, space), MUTED, font, "rs")
    return sheet
