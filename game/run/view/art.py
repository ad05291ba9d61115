"""The tileset's pictures at any size, with the few variants that the game needs."""

import io
from functools import cache, lru_cache

import pygame

from levelgen.rooms import tileset

from ...shell import sprites
from ...shell.theme import Color

#: Radii in tiles with their colors, from the outside in.
Discs = tuple[tuple[float, Color], ...]


@cache
def _sheet() -> pygame.Surface:
    sheet = pygame.image.load(io.BytesIO(tileset.png()), "tileset.png")
    surface = pygame.Surface(sheet.get_size(), pygame.SRCALPHA, 32)
    surface.blit(sheet, (0, 0))
    return surface


def _scaled(index: int, w: int, h: int) -> pygame.Surface:
    return pygame.transform.scale(_sheet().subsurface(tileset.tile_box(index)), (max(1, w), max(1, h)))


@cache
def tile(index: int) -> pygame.Surface:
    surface = pygame.Surface((tileset.TILE_SIZE, tileset.TILE_SIZE), 0, 32)
    surface.blit(_sheet(), (0, 0), tileset.tile_box(index))
    return surface


@lru_cache(maxsize=512)
def sprite(
    index: int, w: int, h: int, flipped: bool = False, tint: Color | None = None, light: Color | None = None
) -> pygame.Surface:
    """`tint` multiplies the colors, and may have an opacity. `light` is added to them."""
    surface = pygame.transform.flip(_scaled(index, w, h), flipped, False)
    if tint:
        surface.fill((*tint, 255)[:4], special_flags=pygame.BLEND_RGBA_MULT)
    if light:
        surface.fill(light, special_flags=pygame.BLEND_RGB_ADD)
    return surface


@lru_cache(maxsize=32)
def shadow(width: int) -> pygame.Surface:
    surface = pygame.Surface((width, max(1, width * 2 // 5)), pygame.SRCALPHA, 32)
    pygame.draw.ellipse(surface, (0, 0, 10, 90), surface.get_rect())
    return surface


@lru_cache(maxsize=32)
def bullet(tile: int, discs: Discs, glow: float) -> pygame.Surface:
    """Discs on top of each other, in a glow of the first one's color that reaches `glow` tiles."""
    reach = round(max(glow, discs[0][0]) * tile) + 1
    blank = pygame.Surface((2 * reach, 2 * reach), pygame.SRCALPHA, 32)
    surface = sprites.glow(reach, discs[0][1]).copy() if glow else blank
    for radius, color in discs:
        pygame.draw.circle(surface, color, (reach, reach), round(radius * tile) + 1)
    return surface


@lru_cache(maxsize=256)
def index_of(type: str, name: str = "") -> int:
    return tileset.sprite_index(type, "chest" if name == "hoard" else name)
