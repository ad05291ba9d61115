"""The change from one scene to the next: a mirror's edge sweeps the old picture away."""

import pygame

from .box import Box
from .canvas import Canvas
from .easing import ease_in_out
from .theme import GLASS, fade

SWEEP_SECONDS, FADE_SECONDS = 0.34, 0.14


class Transition:
    def __init__(self) -> None:
        self._old: pygame.Surface | None = None
        self._progress = 1.0
        self._is_gentle = False

    @property
    def is_running(self) -> bool:
        return self._progress < 1

    def begin(self, canvas: Canvas, is_gentle: bool) -> None:
        """A gentle change, as to or from an overlay, only fades."""
        if self._old is None or self._old.get_size() != canvas.key:
            self._old = canvas.surface.copy()
        else:
            self._old.blit(canvas.surface, (0, 0))
        self._progress, self._is_gentle = 0.0, is_gentle

    def update(self, dt: float) -> None:
        self._progress += dt / (FADE_SECONDS if self._is_gentle else SWEEP_SECONDS)

    def draw(self, canvas: Canvas) -> None:
        if not self.is_running or self._old is None or self._old.get_size() != canvas.key:
            return
        share = ease_in_out(self._progress)
        if self._is_gentle:
            self._old.set_alpha(round(255 * (1 - share)))
            canvas.surface.blit(self._old, (0, 0))
            self._old.set_alpha(None)
            return
        middle = canvas.width / 2
        for left, edge in ((0, middle * (1 - share)), (middle * (1 + share),) * 2):
            area = canvas.pixels(Box(left, 0, middle * (1 - share), canvas.height))
            canvas.surface.blit(self._old, area, area)
            canvas.rect(Box(edge - 1, 0, 2, canvas.height), fade(GLASS, 0.8 * (1 - share)))
