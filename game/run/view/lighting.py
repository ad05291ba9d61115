"""The light of a room. It never changes, so it is worked out once and painted into the ground."""

import math
from typing import Any

import numpy as np
import pygame
from numpy.typing import NDArray

from levelgen import Room
from levelgen.rooms import tileset

from ...shell.theme import GLASS, GOLD, VIOLET, Color

_FIRE: Color = (255, 160, 70)
#: What is left where no light falls, and what an open floor adds to it. 1 shows a tile as it was drawn.
_SHADE, _OPEN = (0.62, 0.62, 0.74), (0.14, 0.13, 0.1)
#: The color and strength of whatever shines, by an entity's name or type.
_SHINING = {
    "spawn": (GLASS, 7),
    "exit": (GLASS, 9),
    "chest": (GOLD, 16),
    "campfire": (_FIRE, 30),
    "puzzle": (VIOLET, 14),
    "candles": (_FIRE, 6),
    "embers": (_FIRE, 5),
    "crystals": (VIOLET, 7),
    "mushrooms": (GOLD, 3),
    "flowers": (GOLD, 3),
    "rune": (VIOLET, 5),
}
_LAMP, _MIRROR, _LAVA = 17, 1.7, 0.55
#: The wall tile that has a lamp on it, within a look's block.
_LAMP_TILE = tileset.WALL_FACES + 1
_COLD_LOOKS = ("cavern", "frost", "tide")
#: The map holds this much of the light in 255, so that it can brighten a tile as well as darken it.
_FULL = 127
#: Light spreads no farther than so many tiles.
_REACH = 6


def _blurred(values: NDArray[Any], passes: int) -> NDArray[Any]:
    """Each pass averages squares of four, and so loses a row and a column."""
    for _ in range(passes):
        values = values[1:] + values[:-1]
        values = (values[:, 1:] + values[:, :-1]) / 4
    return values


def _sources(room: Room, look: str, tiles: NDArray[Any], codes: NDArray[Any]) -> NDArray[Any]:
    """How much red, green and blue each tile sends out."""
    light = np.zeros((room.height, room.width, 3), np.float32)
    has_lamp = (tiles - tileset.FIRST_LOOK) % tileset.LOOK_SIZE == _LAMP_TILE
    light[1:][has_lamp[:-1]] += np.multiply(GLASS if look in _COLD_LOOKS else _FIRE, _LAMP)
    if look == "ember":
        light[codes == ord("~")] += np.multiply(_FIRE, _LAVA)
    for entity in room.entities:
        if shine := _SHINING.get(entity.name) or _SHINING.get(entity.type):
            light[entity.y, entity.x] += np.multiply(*shine)
    for mirror in room.mirrors:
        start, end = (mirror.start.y, mirror.start.x), (mirror.end.y, mirror.end.x)
        rows, columns = np.linspace(start, end, round(math.dist(start, end)) + 1).round().astype(int).T
        light[rows.clip(0, room.height - 1), columns.clip(0, room.width - 1)] += np.multiply(GLASS, _MIRROR)
    return light / 255


class Lighting:
    def __init__(self, room: Room, look: str, tiles: list[list[int]]) -> None:
        codes = np.frombuffer("".join(room.tiles).encode("ascii", "replace"), np.uint8)
        codes = codes.reshape(room.height, room.width)
        sources = np.pad(_sources(room, look, np.array(tiles), codes), ((_REACH,) * 2, (_REACH,) * 2, (0, 0)))
        openness = _blurred(np.pad(codes != ord("#"), 3).astype(np.float32), 5)[..., None]
        light = _SHADE + openness**2 * _OPEN + 0.9 * np.tanh(_blurred(sources, 2 * _REACH - 1))
        #: One pixel for each corner of a tile.
        self._map = pygame.surfarray.make_surface((light * _FULL).astype(np.uint8).swapaxes(0, 1))

    def apply(self, patch: pygame.Surface, x: int, y: int) -> None:
        """Lights a picture of the ground whose top left tile is (x, y)."""
        w, h = (side // tileset.TILE_SIZE for side in patch.get_size())
        corners = pygame.Surface((w + 1, h + 1), 0, 32)
        corners.fill([int(share * _FULL) for share in _SHADE])
        corners.blit(self._map, (-x, -y))
        light = pygame.transform.smoothscale(corners, patch.get_size())
        light.blit(patch, (0, 0), special_flags=pygame.BLEND_RGB_MULT)
        patch.blit(light, (0, 0))
        patch.blit(light, (0, 0), special_flags=pygame.BLEND_RGB_ADD)
