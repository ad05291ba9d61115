"""Anti-aliased shapes and text as surfaces, in pixels, kept in a cache of bounded size."""

import functools
import io
import math
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from importlib import resources
from itertools import pairwise
from typing import Any, ParamSpec

import numpy as np
import pygame
from numpy.typing import NDArray

from .box import XY
from .theme import Color

CACHE_PIXELS = 6_000_000
FONT_FILES = {
    "regular": "Inter-Regular.otf",
    "bold": "Inter-SemiBold.otf",
    "display": "InterDisplay-Light.otf",
}

P = ParamSpec("P")


class _Cache:
    def __init__(self) -> None:
        self.surfaces: OrderedDict[Hashable, pygame.Surface] = OrderedDict()
        self.pixels = 0
        self.limit = CACHE_PIXELS

    def __call__(self, make: Callable[P, pygame.Surface]) -> Callable[P, pygame.Surface]:
        @functools.wraps(make)
        def cached(*args: P.args, **kwargs: P.kwargs) -> pygame.Surface:
            key = (make, args)
            surface = self.surfaces.get(key)
            if surface is not None:
                self.surfaces.move_to_end(key)
                return surface
            surface = self.surfaces[key] = make(*args, **kwargs)
            self.pixels += _cost(surface)
            while self.pixels > self.limit:
                self.pixels -= _cost(self.surfaces.popitem(last=False)[1])
            return surface

        return cached


def _cost(surface: pygame.Surface) -> int:
    return surface.get_width() * surface.get_height() + 400  # A tiny sprite costs its bookkeeping.


_cached = _Cache()


def reset(scale: float = 1.0) -> None:
    """Forgets every sprite and font, as a new window size or the end of pygame demands."""
    _cached.surfaces.clear()
    _cached.pixels = 0
    _cached.limit = int(CACHE_PIXELS * max(1.0, scale) ** 2)
    font.cache_clear()
    text_width.cache_clear()


def tinted(coverage: NDArray[Any], color: Color) -> pygame.Surface:
    """A surface of one color whose opacity is `coverage`, indexed by x and then y."""
    surface = pygame.Surface(coverage.shape, pygame.SRCALPHA)
    surface.fill(color)
    pygame.surfarray.pixels_alpha(surface)[:] = coverage * 255
    return surface


def _distances(reach: int, dx: float = 0, dy: float = 0) -> NDArray[np.float32]:
    steps = np.arange(-reach, reach, dtype=np.float32) + 0.5
    return np.sqrt((steps[:, None] - dx) ** 2 + (steps[None, :] - dy) ** 2)


@_cached
def disc(radius: float, width: float, dx: float, dy: float, color: Color) -> pygame.Surface:
    """A disc, or a ring of `width` inside its rim, whose center is (dx, dy) off the surface's."""
    depth = radius + 0.5 - _distances(math.ceil(radius) + 2, dx, dy)
    return tinted(depth.clip(0, 1) - ((depth - width).clip(0, 1) if width else 0), color)


@_cached
def glow(radius: int, color: Color) -> pygame.Surface:
    return tinted((1 - _distances(radius) / radius).clip(0, 1) ** 2, color)


@_cached
def rounded_rect(w: int, h: int, radius: int, width: float, color: Color) -> pygame.Surface:
    """Only the corners are computed. The sides are their middle row and column, stretched."""
    reach = min(max(radius, math.ceil(width)) + 1, w // 2, h // 2)
    radius = min(radius, reach)
    steps = np.abs(np.arange(-reach, reach + 1, dtype=np.float32)) - 0.5 - (reach - radius)
    across, down = steps[:, None], steps[None, :]
    depth = radius + 0.5 - np.hypot(across.clip(0), down.clip(0)) - np.maximum(across, down).clip(None, 0)
    small = tinted(depth.clip(0, 1) - ((depth - width).clip(0, 1) if width else 0), color)
    surface = pygame.Surface((w, h), pygame.SRCALPHA)
    columns, rows = (
        ((0, reach, 0, reach), (reach, 1, reach, size - 2 * reach), (reach + 1, reach, size - reach, reach))
        for size in (w, h)
    )
    for x, part_w, to_x, to_w in columns:
        for y, part_h, to_y, to_h in rows:
            if to_w and to_h:
                target = surface.subsurface(to_x, to_y, to_w, to_h)
                pygame.transform.scale(small.subsurface(x, y, part_w, part_h), (to_w, to_h), target)
    return surface


def supersampled(shapes: Sequence[Sequence[XY]], color: Color, factor: int) -> pygame.Surface:
    """The union of polygons, whose coordinates must not be negative."""
    w, h = (math.ceil(max(point[axis] for shape in shapes for point in shape)) + 1 for axis in (0, 1))
    large = pygame.Surface((w * factor, h * factor), pygame.SRCALPHA)
    large.fill((*color, 0))
    for shape in shapes:
        pygame.draw.polygon(large, color, [(int(x * factor), int(y * factor)) for x, y in shape])
    return pygame.transform.smoothscale(large, (w, h))


@_cached
def polygon(points: tuple[XY, ...], color: Color) -> pygame.Surface:
    return supersampled([points], color, 4)


@_cached
def stroke(points: tuple[XY, ...], width: float, color: Color) -> pygame.Surface:
    """A path with round ends and joints, whose points must be at least `width` / 2 from the axes."""
    margin = width / 2 + 1
    size = [math.ceil(max(point[axis] for point in points) + margin) for axis in (0, 1)]
    coverage = np.zeros(size, np.float32)
    xs, ys = (np.arange(length, dtype=np.float32) + 0.5 for length in size)
    for (ax, ay), (bx, by) in pairwise(points):
        columns = slice(max(0, int(min(ax, bx) - margin)), math.ceil(max(ax, bx) + margin))
        rows = slice(max(0, int(min(ay, by) - margin)), math.ceil(max(ay, by) + margin))
        near = segment_coverage(xs[columns, None] - ax, ys[None, rows] - ay, bx - ax, by - ay, width)
        np.maximum(coverage[columns, rows], near, out=coverage[columns, rows])
    return tinted(coverage, color)


def segment_coverage(x: NDArray[Any], y: NDArray[Any], dx: float, dy: float, width: float) -> NDArray[Any]:
    """How much of the pixels at (x, y) a line from the origin to (dx, dy) covers."""
    along = np.minimum(np.maximum((x * dx + y * dy) / (dx * dx + dy * dy or 1), 0), 1)
    distance = np.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2)
    return np.minimum(np.maximum(width / 2 + 0.5 - distance, 0), min(1.0, width))


@functools.cache
def _font_data(weight: str) -> bytes:
    return (resources.files("levelgen_assets") / "fonts" / FONT_FILES[weight]).read_bytes()


@functools.lru_cache(maxsize=64)
def font(weight: str, pixels: int) -> pygame.font.Font:
    return pygame.font.Font(io.BytesIO(_font_data(weight)), max(1, pixels))


def _printable(words: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in words[:400])


@functools.lru_cache(maxsize=2048)
def text_width(words: str, weight: str, pixels: int) -> int:
    return font(weight, pixels).size(_printable(words))[0]


@_cached
def text(words: str, weight: str, pixels: int, tracking: int, color: Color) -> pygame.Surface:
    face = font(weight, pixels)
    if not text_width(words, weight, pixels):
        return pygame.Surface((0, face.get_height()), pygame.SRCALPHA)
    if not tracking:
        return face.render(_printable(words), True, color)
    letters = [text(letter, weight, pixels, 0, color) for letter in words]
    width = sum(letter.get_width() + tracking for letter in letters) - tracking
    surface = pygame.Surface((width, face.get_height()), pygame.SRCALPHA)
    x = 0
    for letter in letters:
        surface.blit(letter, (x, 0), special_flags=pygame.BLEND_RGBA_MAX)
        x += letter.get_width() + tracking
    return surface
