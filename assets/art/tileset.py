"""Draws assets/tileset.png."""

from pathlib import Path

import numpy as np
from PIL import Image

from levelgen.rooms import tileset

from .looks import LOOKS
from .sprites import draw_sprites
from .terrain import draw_block


def draw() -> Image.Image:
    sprites = draw_sprites()
    tiles = {index: sprites[name] for index, name in enumerate(tileset.SPRITES)}
    for place, name in enumerate(tileset.LOOKS):
        first = tileset.FIRST_LOOK + place * tileset.LOOK_SIZE
        tiles |= {first + offset: tile for offset, tile in draw_block(LOOKS[name]).items()}
    rows = tileset.TILE_COUNT // tileset.COLUMNS
    sheet = np.zeros((rows * tileset.TILE_SIZE, tileset.COLUMNS * tileset.TILE_SIZE, 4), np.uint8)
    for index, tile in tiles.items():
        x, y, width, height = tileset.tile_box(index)
        sheet[y : y + height, x : x + width, 3] = 255
        sheet[y : y + height, x : x + width, : tile.shape[2]] = tile
    return Image.fromarray(sheet)


if __name__ == "__main__":
    draw().save(Path(__file__).parent.parent / "tileset.png", optimize=True)
