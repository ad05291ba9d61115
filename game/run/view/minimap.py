"""The whole room in a corner of the screen."""

import numpy as np
import pygame

from ...shell.box import Box
from ...shell.canvas import Canvas
from ...shell.theme import GLASS, GOLD, LINE, WHITE
from ..sim.stage import Stage
from .dangers import DANGER
from .sticker import PLATE, Sticker

WIDTH, HEIGHT = 168, 112


class Minimap:
    def __init__(self, stage: Stage) -> None:
        self._stage, self._plan = stage, Sticker()
        terrain = stage.terrain
        self._zoom = min((WIDTH - 16) / terrain.width, (HEIGHT - 16) / terrain.height)
        self._area = Box.around(
            (WIDTH / 2, HEIGHT / 2), terrain.width * self._zoom, terrain.height * self._zoom
        )

    def _paint(self, canvas: Canvas) -> None:
        terrain, pixels = self._stage.terrain, canvas.pixels(self._area)
        solid = np.frombuffer(terrain.stops_walkers, np.uint8).reshape(terrain.height, terrain.width)
        plan = pygame.Surface((terrain.width, terrain.height), pygame.SRCALPHA, 32)
        plan.fill(LINE)
        pygame.surfarray.pixels_alpha(plan)[:] = 255 - 255 * solid.T
        canvas.rect(canvas.box, PLATE, 12)
        canvas.surface.blit(pygame.transform.scale(plan, pixels.size), pixels)

    def draw(self, canvas: Canvas) -> Box:
        stage, box = self._stage, Box(canvas.width - WIDTH - 16, 16, WIDTH, HEIGHT)
        self._plan.draw(canvas, box, None, self._paint)
        marks = [(enemy.x, enemy.y, 4, DANGER) for enemy in stage.enemies]
        for item in stage.items:
            if not (item.used or (item.ready and item.name == "shard")):
                marks.append((item.x, item.y, 6, GLASS) if item.to else (item.x, item.y, 4, GOLD))
        left, top = box.x + self._area.x, box.y + self._area.y
        for x, y, size, color in [*marks, (stage.hero.x, stage.hero.y, 6, WHITE)]:
            canvas.rect(Box.around((left + x * self._zoom, top + y * self._zoom), size, size), color)
        return box
