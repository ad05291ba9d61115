"""Shapes too large to keep as sprites, blended straight into a surface. Coordinates are pixels."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pygame
from numpy.typing import NDArray

from .box import XY
from .sprites import segment_coverage
from .theme import Color, alpha_of


def line(surface: pygame.Surface, start: XY, end: XY, color: Color, width: float) -> None:
    """Visits only a thin band of pixels along the line."""
    clip = surface.get_clip()
    is_steep = abs(end[1] - start[1]) > abs(end[0] - start[0])
    (ax, ay), (bx, by) = sorted(point[::-1] if is_steep else point for point in (start, end))
    low, high = (clip.top, clip.bottom) if is_steep else (clip.left, clip.right)
    slope = (by - ay) / (bx - ax or 1)
    reach = math.ceil((width / 2 + 0.5) * math.hypot(1, slope))
    along = np.arange(max(low, int(ax) - reach), min(high, int(bx) + reach + 1))[:, None]
    across = np.floor(ay + (along + 0.5 - ax) * slope).astype(int) + np.arange(-reach, reach + 1)
    coverage = segment_coverage(along + (0.5 - ax), across + (0.5 - ay), bx - ax, by - ay, width)
    along = np.broadcast_to(along, across.shape)
    xs, ys = (across, along) if is_steep else (along, across)
    _blend(surface, xs, ys, coverage, color)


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
    _blend(surface, xs, ys, np.tile(coverage[keep], 8), color)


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


def _blend(
    surface: pygame.Surface, xs: NDArray[Any], ys: NDArray[Any], coverage: NDArray[Any], color: Color
) -> None:
    clip = surface.get_clip()
    keep = (coverage > 0) & (xs >= clip.left) & (xs < clip.right) & (ys >= clip.top) & (ys < clip.bottom)
    xs, ys = xs[keep], ys[keep]
    share = coverage[keep].astype(np.float32) * (alpha_of(color) / 255)
    pixels = pygame.surfarray.pixels2d(surface)
    old = pixels[xs, ys]
    alpha = np.uint32(0xFF000000)
    if surface.get_flags() & pygame.SRCALPHA:
        total = share + (old >> 24) / 255 * (1 - share)
        share, alpha = share / np.maximum(total, 1e-6), (total * 255).astype(np.uint32) << 24
    # The two outer channels of a pixel have room to be blended by one multiplication.
    new, weight = surface.map_rgb(color[:3]) & 0xFFFFFF, (share * 256).astype(np.uint32)
    outer = ((old & 0xFF00FF) * (256 - weight) + (new & 0xFF00FF) * weight) >> 8 & 0xFF00FF
    middle = ((old & 0x00FF00) * (256 - weight) + (new & 0x00FF00) * weight) >> 8 & 0x00FF00
    pixels[xs, ys] = outer | middle | alpha
