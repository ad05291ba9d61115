"""Anti-aliased drawing in logical units, rasterized afresh for the window's true size."""

import itertools
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import pygame
import pygame.gfxdraw

from . import raster, sprites
from .box import XY, Box
from .theme import TEXT, Color, alpha_of

LEAST_WIDTH, LEAST_HEIGHT = 960, 720
SPRITE_UNITS = 130  # Shapes up to this size are cached; larger ones are blended directly.
LINE_SPACING = 1.42
_ALIGNMENT = {"left": 0.0, "center": 0.5, "right": 1.0}


def regular(center: XY, radius: float, sides: int, turn: float = 0.0) -> list[XY]:
    """The corners of a regular polygon, the first straight up unless it is turned (in radians)."""
    angles = (turn + math.tau * corner / sides for corner in range(sides))
    return [(center[0] + radius * math.sin(angle), center[1] - radius * math.cos(angle)) for angle in angles]


class Canvas:
    def __init__(self, surface: pygame.Surface, scale: float | None = None) -> None:
        pixels_wide, pixels_high = surface.get_size()
        self.surface = surface
        self.scale = scale or min(pixels_wide / LEAST_WIDTH, pixels_high / LEAST_HEIGHT)
        self.width, self.height = pixels_wide / self.scale, pixels_high / self.scale
        self.box = Box(0, 0, self.width, self.height)
        self.key = (pixels_wide, pixels_high)

    def layer(self, w: float, h: float, transparent: bool = False) -> "Canvas":
        """An off-screen canvas at the same scale, for art that does not change with every frame."""
        size = max(1, round(w * self.scale)), max(1, round(h * self.scale))
        return Canvas(pygame.Surface(size, pygame.SRCALPHA if transparent else 0, 32), self.scale)

    def blit(self, layer: "Canvas", at: XY = (0, 0), alpha: int = 255) -> None:
        self._stamp(layer.surface, at[0] * self.scale, at[1] * self.scale, alpha)

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        before = self.surface.get_clip()
        self.surface.set_clip(self.pixels(box).clip(before))
        try:
            yield
        finally:
            self.surface.set_clip(before)

    def pixels(self, box: Box) -> pygame.Rect:
        left, top = round(box.x * self.scale), round(box.y * self.scale)
        return pygame.Rect(
            left, top, round(box.right * self.scale) - left, round(box.bottom * self.scale) - top
        )

    def fill(self, color: Color) -> None:
        self.rect(self.box, color)

    def rect(self, box: Box, color: Color, radius: float = 0, width: float = 0) -> None:
        area = self.pixels(box)
        if area.w < 1 or area.h < 1:
            return
        if not radius and not width and alpha_of(color) == 255:
            self.surface.fill(color, area.clip(self.surface.get_clip()))
            return
        outline = max(1, round(width * self.scale)) if width else 0
        corner = round(radius * self.scale)
        rim = max(corner, outline) + 1
        if alpha_of(color) == 255 and min(area.size) > 2 * rim and area.w * area.h > 4000:
            raster.rounded_rect(self.surface, area, corner, color, outline)
        else:
            sprite = sprites.rounded_rect(area.w, area.h, corner, outline, color[:3])
            self._stamp(sprite, area.x, area.y, alpha_of(color))

    def circle(self, center: XY, radius: float, color: Color, width: float = 0) -> None:
        if radius <= 0:
            return
        x, y = center[0] * self.scale, center[1] * self.scale
        if radius > SPRITE_UNITS / 2 and 0 < width < radius / 4:
            raster.ring(self.surface, (x, y), radius * self.scale, color, width * self.scale)
            return
        left, top = math.floor(x), math.floor(y)
        size, outline = _snap(radius * self.scale, 4), width and max(0.25, _snap(width * self.scale, 4))
        dx, dy = (_snap(x - left, 2), _snap(y - top, 2)) if size < 40 else (0.5, 0.5)
        sprite = sprites.disc(size, outline, dx, dy, color[:3])
        reach = sprite.get_width() // 2
        self._stamp(sprite, left - reach, top - reach, alpha_of(color))

    def glow(self, center: XY, radius: float, color: Color) -> None:
        """A soft light that fades to nothing at `radius`."""
        reach = max(2, round(radius * self.scale / 2) * 2)
        x, y = center[0] * self.scale - reach, center[1] * self.scale - reach
        self._stamp(sprites.glow(reach, color[:3]), x, y, alpha_of(color))

    def line(self, start: XY, end: XY, color: Color, width: float = 1) -> None:
        self.lines((start, end), color, width)

    def lines(self, points: Sequence[XY], color: Color, width: float = 1) -> None:
        if len(points) < 2:
            return
        pixels = [(x * self.scale, y * self.scale) for x, y in points]
        thickness = _snap(width * self.scale, 4)
        if placed := self._as_sprite(pixels, math.ceil(thickness / 2) + 1):
            left, top, shape = placed
            self._stamp(sprites.stroke(shape, thickness, color[:3]), left, top, alpha_of(color))
        else:
            for start, end in itertools.pairwise(pixels):
                raster.line(self.surface, start, end, color, thickness)

    def dashed(
        self, start: XY, end: XY, color: Color, width: float = 1, dash: float = 8, phase: float = 0
    ) -> None:
        """Dashes and gaps are `dash` long. A growing `phase` moves them toward `end`."""
        length = math.dist(start, end)
        if not length:
            return
        ux, uy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        near = phase % (2 * dash) - 2 * dash
        while near < length:
            first, last = max(0, near), min(length, near + dash)
            if last > first:
                # On half pixels, so that the dashes share a few sprites.
                x = _snap(start[0] + ux * first, 2 * self.scale)
                y = _snap(start[1] + uy * first, 2 * self.scale)
                self.line((x, y), (x + ux * (last - first), y + uy * (last - first)), color, width)
            near += 2 * dash

    def polygon(self, points: Sequence[XY], color: Color, width: float = 0) -> None:
        if len(points) < 3:
            return
        if width:
            self.lines([*points, points[0]], color, width)
            return
        pixels = [(x * self.scale, y * self.scale) for x, y in points]
        if placed := self._as_sprite(pixels, 0):
            left, top, shape = placed
            self._stamp(sprites.polygon(shape, color[:3]), left, top, alpha_of(color))
        else:
            raster.polygon(self.surface, pixels, color)

    def hairlines(self, points: Sequence[XY], color: Color) -> None:
        """An outline one pixel wide. It is far quicker than `polygon` for a large shape that moves."""
        pygame.gfxdraw.aapolygon(
            self.surface, [(round(x * self.scale), round(y * self.scale)) for x, y in points], color
        )

    def arc(
        self, center: XY, radius: float, start: float, end: float, color: Color, width: float = 1
    ) -> None:
        """Angles are radians from the x axis, clockwise on the screen."""
        count = max(2, math.ceil(abs(end - start) * math.sqrt(max(0, radius) * self.scale) * 0.7))
        angles = (start + (end - start) * step / count for step in range(count + 1))
        points = [(center[0] + radius * math.cos(a), center[1] + radius * math.sin(a)) for a in angles]
        self.lines(points, color, width)

    def text(
        self,
        words: str,
        at: XY,
        size: float = 18,
        color: Color = TEXT,
        align: str = "left",
        weight: str = "regular",
        tracking: float = 0,
    ) -> Box:
        """One line, with its middle at the height of `at`. Returns the box that it took."""
        sprite = sprites.text(
            words, weight, round(size * self.scale), round(tracking * self.scale), color[:3]
        )
        w, h = sprite.get_width() / self.scale, sprite.get_height() / self.scale
        box = Box(at[0] - w * _ALIGNMENT[align], at[1] - h / 2, w, h)
        self._stamp(sprite, box.x * self.scale, box.y * self.scale, alpha_of(color))
        return box

    def measure(self, words: str, size: float = 18, weight: str = "regular") -> float:
        return sprites.text_width(words, weight, round(size * self.scale)) / self.scale

    def shortened(self, words: str, width: float, size: float = 18, weight: str = "regular") -> str:
        """`words`, cut with an ellipsis if they are wider than `width`."""
        full = self.measure(words, size, weight)
        if full <= width:
            return words
        kept = int(min(len(words), 400) * width / full)
        while kept > 0 and self.measure(words[:kept] + "…", size, weight) > width:
            kept -= 1
        return words[:kept] + "…"

    def wrap(self, words: str, width: float, size: float = 18, weight: str = "regular") -> list[str]:
        rows = []
        for paragraph in words.split("\n"):
            row = ""
            for word in paragraph.split():
                if row and self.measure(f"{row} {word}", size, weight) > width:
                    rows.append(row)
                    row = ""
                row = f"{row} {word}" if row else self.shortened(word, width, size, weight)
            rows.append(row)
        return rows

    def paragraph(
        self, words: str, box: Box, size: float = 18, color: Color = TEXT, align: str = "left"
    ) -> float:
        """Wrapped text from the top of `box`. Returns its height."""
        rows = self.wrap(words, box.w, size)
        for index, row in enumerate(rows):
            at = box.x + box.w * _ALIGNMENT[align], box.y + (index + 0.5) * size * LINE_SPACING
            self.text(row, at, size, color, align)
        return len(rows) * size * LINE_SPACING

    def _as_sprite(self, pixels: list[XY], margin: int) -> tuple[int, int, tuple[XY, ...]] | None:
        """The corner of a small shape, and its points from there in quarters of a pixel."""
        xs, ys = zip(*pixels, strict=True)
        left, top = math.floor(min(xs)) - margin, math.floor(min(ys)) - margin
        if max(max(xs) - left, max(ys) - top) > SPRITE_UNITS * self.scale:
            return None
        return left, top, tuple((round((x - left) * 4) / 4, round((y - top) * 4) / 4) for x, y in pixels)

    def _stamp(self, sprite: pygame.Surface, x: float, y: float, alpha: int) -> None:
        if alpha == 255:
            self.surface.blit(sprite, (round(x), round(y)))
        elif alpha > 0:
            sprite.set_alpha(alpha)
            self.surface.blit(sprite, (round(x), round(y)))
            sprite.set_alpha(255)


def _snap(value: float, parts: float) -> float:
    return round(value * parts) / parts
