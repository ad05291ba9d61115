"""The tileset's pictures at any size, with the few variants that the game needs."""

import io
from functools import cache, lru_cache

import pygame

from levelgen.rooms import tileset

from ...shell.theme import Color

#: The floor is dimmed, so that whatever moves or threatens stands out.
_FLOOR_LIGHT = (196, 196, 214)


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
    surface = _sheet().subsurface(tileset.tile_box(index)).copy()
    surface.fill(_FLOOR_LIGHT, special_flags=pygame.BLEND_RGB_MULT)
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


index_of = lru_cache(maxsize=256)(tileset.sprite_index)
