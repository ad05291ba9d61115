"""Looks at a room, and draws in its tiles. Shapes are hard-edged, like the tiles, and cheap."""

import math
from collections.abc import Iterable, Sequence

import pygame
import pygame.gfxdraw

from ...shell.box import XY
from ...shell.canvas import Canvas
from ...shell.theme import Color
from . import art

#: How far past a room's walls the view may go, in tiles, so that the displays in its corners hide nothing.
_OVERSCAN = 4.5


class Camera:
    def __init__(self, room_size: XY, tile_units: float) -> None:
        self._room_size, self._tile_units = room_size, tile_units
        self.center: XY = (0.0, 0.0)
        self.tile = 1
        self.left = self.top = 0
        self.canvas = Canvas(pygame.Surface((1, 1)))

    def frame(self, canvas: Canvas, shake: XY = (0, 0), anchor: float = 0.5) -> None:
        """Aims at `center`, which appears at the share `anchor` of the width."""
        self.canvas = canvas
        # A multiple of 4 keeps the tileset's pixels in an even rhythm.
        self.tile = tile = max(8, round(self._tile_units * canvas.scale / 4) * 4)
        corner = []
        for center, room, pixels, share in zip(
            self.center, self._room_size, canvas.key, (anchor, 0.5), strict=True
        ):
            view = pixels / tile
            low, high = -_OVERSCAN - (share - 0.5) * 2 * view, room + _OVERSCAN - view
            corner.append(min(high, max(low, center - view * share)) if low < high else (low + high) / 2)
        self.left, self.top = round((corner[0] + shake[0]) * tile), round((corner[1] + shake[1]) * tile)

    def pixel(self, x: float, y: float) -> tuple[int, int]:
        return round(x * self.tile) - self.left, round(y * self.tile) - self.top

    def units(self, x: float, y: float) -> XY:
        """A place in the room, in the canvas's units."""
        left, top = self.pixel(x, y)
        return left / self.canvas.scale, top / self.canvas.scale

    def place_of(self, point: XY) -> XY:
        scale = self.canvas.scale
        return (point[0] * scale + self.left) / self.tile, (point[1] * scale + self.top) / self.tile

    def shows(self, x: float, y: float, margin: float = 2) -> bool:
        tile, (w, h) = self.tile, self.canvas.key
        reach = margin * tile
        return -reach < x * tile - self.left < w + reach and -reach < y * tile - self.top < h + reach

    def _thickness(self, width: float) -> int:
        return max(1, round(width * self.tile))

    def line(self, start: XY, end: XY, color: Color, width: float) -> None:
        pygame.draw.line(
            self.canvas.surface, color, self.pixel(*start), self.pixel(*end), self._thickness(width)
        )

    def dots(self, start: XY, end: XY, color: Color, size: float, gap: float, phase: float = 0) -> None:
        """A dotted line, whose dots move toward `end` as `phase` grows."""
        span = math.dist(start, end)
        (ax, ay), (bx, by), side = self.pixel(*start), self.pixel(*end), self._thickness(size)
        draw, surface, along = pygame.draw.rect, self.canvas.surface, phase % gap
        while along < span:
            share = along / span
            draw(
                surface,
                color,
                (ax + (bx - ax) * share - side / 2, ay + (by - ay) * share - side / 2, side, side),
            )
            along += gap

    def squares(self, squares: Iterable[tuple[float, float, float, Color]]) -> None:
        """Each is x, y, size and color. There are hundreds, so the arithmetic of `pixel` is inline."""
        draw, surface, tile, left, top = pygame.draw.rect, self.canvas.surface, self.tile, self.left, self.top
        for x, y, size, color in squares:
            side = size * tile + 0.5
            draw(surface, color, (x * tile - left - side / 2, y * tile - top - side / 2, side, side))

    def bullet(self, x: float, y: float, discs: art.Discs, glow: float = 0) -> None:
        surface = art.bullet(self.tile, discs, glow)
        reach = surface.get_width() // 2
        self.canvas.surface.blit(
            surface, (x * self.tile - self.left - reach, y * self.tile - self.top - reach)
        )

    def ring(self, x: float, y: float, radius: float, color: Color, width: float) -> None:
        pygame.draw.circle(
            self.canvas.surface, color, self.pixel(x, y), radius * self.tile, self._thickness(width)
        )

    def disc(self, x: float, y: float, radius: float, color: Color) -> None:
        """It may be translucent."""
        if self.shows(x, y, radius):
            pygame.gfxdraw.filled_circle(
                self.canvas.surface, *self.pixel(x, y), round(radius * self.tile), color
            )

    def polygon(self, points: Sequence[XY], color: Color, width: float = 0) -> None:
        """A filled one may be translucent."""
        pixels = [self.pixel(*point) for point in points]
        if width:
            pygame.draw.lines(self.canvas.surface, color, True, pixels, self._thickness(width))
        elif len(color) == 3:
            pygame.draw.polygon(self.canvas.surface, color, pixels)
        elif all(abs(x) < 30000 > abs(y) for x, y in pixels):  # gfxdraw counts in 16 bits.
            pygame.gfxdraw.filled_polygon(self.canvas.surface, pixels, color)

    def glow(self, x: float, y: float, radius: float, color: Color) -> None:
        if self.shows(x, y, radius):
            self.canvas.glow(self.units(x, y), radius * self.tile / self.canvas.scale, color)

    def shadow(self, x: float, y: float, width: float) -> None:
        surface = art.shadow(round(width * self.tile))
        self.canvas.surface.blit(surface, surface.get_rect(center=self.pixel(x, y)))

    def sprite(
        self,
        index: int,
        x: float,
        y: float,
        size: float = 1,
        squash: float = 0,
        flipped: bool = False,
        tint: Color | None = None,
        light: Color | None = None,
    ) -> None:
        """A picture `size` tiles tall. Squashing widens it and keeps its feet in place."""
        side = size * self.tile
        change = squash and round(squash * 16) * side / 16
        w, h = round(side + change), round(side - change)
        left, bottom = self.pixel(x, y + size / 2)
        self.canvas.surface.blit(art.sprite(index, w, h, flipped, tint, light), (left - w // 2, bottom - h))


def band(start: XY, end: XY, radius: float) -> list[XY]:
    """The corners of the rectangle that reaches `radius` to each side of a segment."""
    (ax, ay), (bx, by) = start, end
    share = radius / (math.dist(start, end) or 1)
    nx, ny = (ay - by) * share, (bx - ax) * share
    return [(ax + nx, ay + ny), (bx + nx, by + ny), (bx - nx, by - ny), (ax - nx, ay - ny)]
