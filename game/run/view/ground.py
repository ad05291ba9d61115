"""The tiles, the props and the mirrors: whatever lies flat and stays put."""

import math
from collections.abc import Sequence
from itertools import product
from statistics import fmean

import pygame
import pygame.gfxdraw

from levelgen import Mirror, Room
from levelgen.rooms import tileset

from ...shell.box import XY
from ...shell.easing import lerp_point
from ...shell.theme import GLASS, NIGHT, WHITE, mix
from ..sim.mirrors import Glass
from . import art
from .camera import Camera
from .lighting import Lighting

#: The ground is drawn in patches of so many tiles. Wide rows copy many times faster than single tiles.
_PATCH_WIDTH, _PATCH_HEIGHT = 16, 4
_PROP_TINT = (255, 255, 255, 210)
_FACET = (150, 190, 255)


class Ground:
    """In an arena the mirrors are the polygon's edges, and the floor between them is cut like a gem."""

    def __init__(self, room: Room, look: str, is_arena: bool) -> None:
        self._room, self._rows = room, tileset.tile_indices(room, look)
        self._rock = tileset.tile_indices(Room("", 1, 1, ("#",)), look)[0][0]
        self._props = {
            (entity.x, entity.y): art.index_of(entity.type, entity.name)
            for entity in room.entities
            if entity.type in ("prop", "spawn")
        }
        self._lighting = Lighting(room, look, self._rows)
        self._facets = _facets(room.mirrors) if is_arena and room.mirrors else []
        #: By column, row and size of a tile, with the one longest unseen first.
        self._patches: dict[tuple[int, int, int], pygame.Surface] = {}

    def draw(self, camera: Camera) -> None:
        (w, h), across, down = camera.canvas.key, _PATCH_WIDTH * camera.tile, _PATCH_HEIGHT * camera.tile
        columns = range(camera.left // across, (camera.left + w - 1) // across + 1)
        rows = range(camera.top // down, (camera.top + h - 1) // down + 1)
        for row, column in product(rows, columns):
            key = column, row, camera.tile
            patch = self._patches.pop(key) if key in self._patches else self._paint(*key)
            self._patches[key] = patch
            camera.canvas.surface.blit(patch, (column * across - camera.left, row * down - camera.top))
        while len(self._patches) > (len(columns) + 1) * (len(rows) + 2):
            del self._patches[next(iter(self._patches))]

    def _paint(self, column: int, row: int, size: int) -> pygame.Surface:
        side, room = tileset.TILE_SIZE, self._room
        patch = pygame.Surface((_PATCH_WIDTH * side, _PATCH_HEIGHT * side), 0, 32)
        for j, i in product(range(_PATCH_HEIGHT), range(_PATCH_WIDTH)):
            x, y = column * _PATCH_WIDTH + i, row * _PATCH_HEIGHT + j
            is_inside = 0 <= x < room.width and 0 <= y < room.height
            patch.blit(art.tile(self._rows[y][x] if is_inside else self._rock), (i * side, j * side))
            if (x, y) in self._props:
                patch.blit(art.sprite(self._props[x, y], side, side, False, _PROP_TINT), (i * side, j * side))
        left, top = column * _PATCH_WIDTH, row * _PATCH_HEIGHT
        for corners, opacity in self._facets:
            pixels = [(round((x - left) * side), round((y - top) * side)) for x, y in corners]
            pygame.gfxdraw.filled_polygon(patch, pixels, (*_FACET, opacity))
        self._lighting.apply(patch, left, top)
        return pygame.transform.scale(patch, (_PATCH_WIDTH * size, _PATCH_HEIGHT * size))


def _facets(edges: Sequence[Mirror]) -> list[tuple[list[XY], int]]:
    """Two faces for each edge, each with an opacity that depends on the way it faces."""
    ends = [[(spot.x + 0.5, spot.y + 0.5) for spot in (edge.start, edge.end)] for edge in edges]
    center = fmean(start[0] for start, _ in ends), fmean(start[1] for start, _ in ends)
    facets = []
    for start, end in ends:
        sheen = math.cos(math.atan2(end[1] - start[1], end[0] - start[0]) + 0.6)
        inner = [lerp_point(center, corner, 0.5) for corner in (end, start)]
        facets += [([start, end, *inner], round(24 + 18 * sheen)), ([center, *inner], round(34 - 12 * sheen))]
    return facets


def draw_mirror(camera: Camera, glass: Glass, time: float, is_ready: bool) -> None:
    """A mirror that a dash would use now is brighter and wider."""
    start, end = (glass.ax, glass.ay), (glass.bx, glass.by)
    camera.line(start, end, mix(NIGHT, GLASS, 0.3), 0.3 if is_ready else 0.22)
    camera.line(start, end, GLASS if is_ready else mix(NIGHT, GLASS, 0.75), 0.18 if is_ready else 0.1)
    if is_ready:
        camera.line(start, end, WHITE, 0.05)
    along = (time * 5 + 3 * glass.ax) % (glass.length + 6)
    if along < glass.length:
        camera.glow(glass.ax + glass.tx * along, glass.ay + glass.ty * along, 0.45, WHITE)


def draw_mirrors(camera: Camera, mirrors: Sequence[Glass], time: float, ready: Glass | None) -> None:
    post = art.index_of("mirror")
    for glass in mirrors:
        if camera.shows((glass.ax + glass.bx) / 2, (glass.ay + glass.by) / 2, glass.length / 2 + 1):
            draw_mirror(camera, glass, time, glass is ready)
            for x, y in ((glass.ax, glass.ay), (glass.bx, glass.by)):
                camera.sprite(post, x, y - 0.04 * math.sin(3 * time + x))
