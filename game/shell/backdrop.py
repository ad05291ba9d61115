"""The background of every screen: a dark wall of faintly lit facets."""

import functools
import math

import numpy as np
import pygame

from levelgen.randomness import Stream

from .canvas import Canvas
from .theme import NIGHT

FACET = 150
LIGHT = (13, 21, 44)


def draw_backdrop(canvas: Canvas) -> None:
    canvas.surface.blit(_backdrop(canvas.key, canvas.scale), (0, 0))


@functools.lru_cache(maxsize=1)
def _backdrop(size: tuple[int, int], scale: float) -> pygame.Surface:
    x, y = np.meshgrid(np.linspace(-1, 1, 96), np.linspace(-1, 1, 54), indexing="ij")
    light = np.exp(-1.3 * ((x - 0.15) ** 2 + (y + 0.25) ** 2))
    small = pygame.Surface(x.shape, 0, 32)
    pygame.surfarray.blit_array(small, (NIGHT + light[..., None] * LIGHT).astype(np.uint8))
    surface = pygame.transform.smoothscale(small, size)
    surface.blit(_facets(size, FACET * scale), (0, 0), special_flags=pygame.BLEND_RGB_ADD)
    return surface


def _facets(size: tuple[int, int], side: float) -> pygame.Surface:
    sheet = pygame.Surface(size, 0, 32)
    rise = side * math.sqrt(3) / 2
    for row in range(math.ceil(size[1] / rise)):
        for column in range(-1, math.ceil(2 * size[0] / side) + 1):
            base, tip = (row, row + 1) if (row + column) % 2 else (row + 1, row)
            middle = column * side / 2
            shade = Stream("facet", row, column).random() ** 2
            corners = [
                (middle - side / 2, base * rise),
                (middle + side / 2, base * rise),
                (middle, tip * rise),
            ]
            pygame.draw.polygon(sheet, (int(3 * shade), int(4 * shade), int(7 * shade)), corners)
    return sheet
