"""Shapes too large to keep as sprites, blended straight into a surface. Coordinates are pixels."""

import functools
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pygame
from numpy.typing import NDArray

from . import sprites
from .box import XY
from .theme import Color, alpha_of


class _Frame(NamedTuple):
    """A surface's clip, and the length of its rows in memory."""

    left: int
    top: int
    right: int
    bottom: int
    row: int


class _Ink(NamedTuple):
    """Pixels, by their place in a surface's memory, and how much of each is covered (0 to 256)."""

    places: NDArray[Any]
    coverage: NDArray[np.uint32]


def line(surface: pygame.Surface, start: XY, end: XY, color: Color, width: float) -> None:
    _blend(surface, _line_ink(_frame_of(surface), start, end, width), color)


@functools.lru_cache(maxsize=24)  # Most long lines stay where they are from frame to frame.
def _line_ink(frame: _Frame, start: XY, end: XY, width: float) -> _Ink:
    """Visits only a thin band of pixels along the line."""
    is_steep = abs(end[1] - start[1]) > abs(end[0] - start[0])
    (ax, ay), (bx, by) = sorted(point[::-1] if is_steep else point for point in (start, end))
    low, high = (frame.top, frame.bottom) if is_steep else (frame.left, frame.right)
    slope = (by - ay) / (bx - ax or 1)
    reach = math.ceil((width / 2 + 0.5) * math.hypot(1, slope))
    along = np.arange(max(low, int(ax) - reach), min(high, int(bx) + reach + 1))[:, None]
    across = np.floor(ay + (along + 0.5 - ax) * slope).astype(int) + np.arange(-reach, reach + 1)
    coverage = sprites.segment_coverage(along + (0.5 - ax), across + (0.5 - ay), bx - ax, by - ay, width)
    along = np.broadcast_to(along, across.shape)
    xs, ys = (across, along) if is_steep else (along, across)
    return _ink(frame, xs, ys, coverage)


def ring(surface: pygame.Surface, center: XY, radius: float, color: Color, width: float) -> None:
    """Computes one eighth of the ring, about the nearest pixel corner, and mirrors it."""
    along = np.arange(math.ceil(radius / math.sqrt(2)) + 1)[:, None]
    rim = np.sqrt(np.maximum(radius**2 - along**2, 0)).astype(int)
    across = rim + np.arange(-math.ceil(width * 1.5) - 2, 2)
    depth = radius + 0.5 - np.hypot(along + 0.5, across + 0.5)
    coverage = depth.clip(0, 1) - (depth - width).clip(0, 1)
    keep = (coverage > 0) & (across >= along)
    a, b = np.broadcast_to(along, across.shape)[keep], across[keep]
    xs = np.concatenate([a, ~a, a, ~a, b, ~b, b, ~b]) + round(center[0])
    ys = np.concatenate([b, b, ~b, ~b, a, a, ~a, ~a]) + round(center[1])
    _blend(surface, _ink(_frame_of(surface), xs, ys, np.tile(coverage[keep], 8)), color)


def polygon(surface: pygame.Surface, points: Sequence[XY], color: Color) -> None:
    """An opaque polygon gets smooth edges. A translucent one has too little contrast to need them."""
    if alpha_of(color) == 255:
        pygame.draw.polygon(surface, color, points)
        for start, end in zip(points, [*points[1:], points[0]], strict=True):
            line(surface, start, end, color, 1.6)
        return
    xs, ys = zip(*points, strict=True)
    bounds = pygame.Rect(min(xs), min(ys), max(xs) - min(xs) + 2, max(ys) - min(ys) + 2)
    area = bounds.clip(surface.get_clip())
    sheet = pygame.Surface(area.size, pygame.SRCALPHA)
    pygame.draw.polygon(sheet, color, [(x - area.x, y - area.y) for x, y in points])
    surface.blit(sheet, area)


def rounded_rect(surface: pygame.Surface, area: pygame.Rect, radius: int, color: Color, width: int) -> None:
    """An opaque one. Blending is slow, and only its corners need any."""
    rim = max(radius, width) + 1
    corners = sprites.rounded_rect(2 * rim, 2 * rim, radius, width, color[:3])
    for x, from_x in ((area.left, 0), (area.right - rim, rim)):
        for y, from_y in ((area.top, 0), (area.bottom - rim, rim)):
            surface.blit(corners, (x, y), (from_x, from_y, rim, rim))
    tall, wide, side = area.inflate(-2 * rim, 0), area.inflate(0, -2 * rim), width or rim
    parts = [(x, wide.y, side, wide.h) for x in (area.left, area.right - side)]
    parts += (
        [(tall.x, y, tall.w, width) for y in (area.top, area.bottom - width)]
        if width
        else [(*tall.topleft, *tall.size)]
    )
    for part in parts:
        surface.fill(color, surface.get_clip().clip(part))


def _frame_of(surface: pygame.Surface) -> _Frame:
    clip = surface.get_clip()
    return _Frame(clip.left, clip.top, clip.right, clip.bottom, surface.get_pitch() // 4)


def _ink(frame: _Frame, xs: NDArray[Any], ys: NDArray[Any], coverage: NDArray[Any]) -> _Ink:
    keep = (coverage > 0) & (xs >= frame.left) & (xs < frame.right) & (ys >= frame.top) & (ys < frame.bottom)
    return _Ink((ys * frame.row + xs)[keep], (coverage[keep] * 256).astype(np.uint32))


def _blend(surface: pygame.Surface, ink: _Ink, color: Color) -> None:
    pixels = np.frombuffer(memoryview(surface.get_buffer()), np.uint32)  # type: ignore[arg-type]
    old = pixels.take(ink.places)
    weight = ink.coverage * alpha_of(color) // 255
    alpha: Any = np.uint32(0xFF000000)
    if surface.get_masks()[3]:
        total = weight + (old >> 24) * (256 - weight) // 255
        weight, alpha = weight * 256 // np.maximum(total, 1), np.minimum(total, 255) << 24
    # The two outer channels of a pixel have room to be blended by one multiplication.
    new, rest = surface.map_rgb(color[:3]) & 0xFFFFFF, 256 - weight
    outer = ((old & 0xFF00FF) * rest + (new & 0xFF00FF) * weight) >> 8 & 0xFF00FF
    middle = ((old & 0x00FF00) * rest + (new & 0x00FF00) * weight) >> 8 & 0x00FF00
    pixels[ink.places] = outer | middle | alpha
