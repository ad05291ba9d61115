"""The tiles, the props and the mirrors: whatever lies flat and stays put."""

import math
from collections.abc import Sequence

from levelgen import Room
from levelgen.rooms import tileset

from ...shell.theme import GLASS, NIGHT, WHITE, mix
from ..sim.mirrors import Glass
from . import art
from .camera import Camera


class Ground:
    def __init__(self, room: Room, look: str) -> None:
        self._rows = tileset.tile_indices(room, look)
        self._rock = tileset.tile_indices(Room("", 1, 1, ("#",)), look)[0][0]
        self._props = [
            (art.index_of(entity.type, entity.name), entity.x + 0.5, entity.y + 0.5)
            for entity in room.entities
            if entity.type in ("prop", "spawn")
        ]

    def draw(self, camera: Camera) -> None:
        surface, size, rock = camera.canvas.surface, camera.tile, self._rock
        w, h = camera.canvas.key
        first_column, first_row = max(0, camera.left // size), max(0, camera.top // size)
        last_column, last_row = max(0, (camera.left + w) // size + 1), max(0, (camera.top + h) // size + 1)
        surface.fill(art.tile(rock, size).get_at((0, 0)))
        tiles = [
            (art.tile(index, size), (x * size - camera.left, y * size - camera.top))
            for y, row in enumerate(self._rows[first_row:last_row], first_row)
            for x, index in enumerate(row[first_column:last_column], first_column)
            if index != rock
        ]
        surface.blits(tiles, doreturn=False)
        for index, x, y in self._props:
            if camera.shows(x, y):
                camera.sprite(index, x, y, tint=(200, 200, 215, 190))


def draw_mirror(camera: Camera, glass: Glass, time: float, is_ready: bool) -> None:
    """A mirror that a dash would use now is brighter and wider."""
    start, end = (glass.ax, glass.ay), (glass.bx, glass.by)
    camera.line(start, end, mix(NIGHT, GLASS, 0.3), 0.27 if is_ready else 0.17)
    camera.line(start, end, GLASS if is_ready else mix(NIGHT, GLASS, 0.75), 0.16 if is_ready else 0.07)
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
