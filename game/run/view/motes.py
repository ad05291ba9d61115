"""What drifts in the air of each look: snow, embers, fireflies or dust."""

import math

from levelgen.randomness import Stream

from ...shell.box import XY
from ...shell.theme import Color
from .camera import Camera

#: A color and a velocity in tiles a second. None is red or round, so none is taken for a shot.
_DRIFTS: dict[str, tuple[Color, XY]] = {
    "frost": ((214, 232, 250), (-0.5, 1.3)),
    "ember": ((236, 160, 70), (0.3, -0.9)),
    "grove": ((200, 226, 120), (0.2, -0.15)),
    "sanctum": ((160, 136, 230), (0, -0.45)),
    "dunes": ((226, 200, 140), (2.2, 0.2)),
    "tide": ((130, 200, 214), (0, -0.6)),
}
_DUST = (140, 136, 140), (0.2, 0.12)
#: The same motes repeat after so many tiles, which is more than a screen shows.
_SPAN, _COUNT = (48, 28), 48


class Motes:
    def __init__(self, look: str) -> None:
        self._color, self._velocity = _DRIFTS.get(look, _DUST)
        uniform = Stream("motes").uniform
        self._motes = [(uniform(0, _SPAN[0]), uniform(0, _SPAN[1]), uniform(0.5, 1)) for _ in range(_COUNT)]

    def draw(self, camera: Camera, time: float) -> None:
        (left, top), (vx, vy) = camera.place_of((0, 0)), self._velocity
        squares = []
        for x, y, nearness in self._motes:
            sway = math.sin(time * nearness + y)
            x = left + (x + vx * nearness * time + 0.5 * sway - left) % _SPAN[0]
            y = top + (y + vy * nearness * time - top) % _SPAN[1]
            squares.append((x, y, nearness * (0.07 + 0.03 * sway), self._color))
        camera.squares(squares)
