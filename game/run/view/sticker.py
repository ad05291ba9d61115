"""A part of the screen that seldom changes, drawn once and then only copied."""

from collections.abc import Callable

from ...shell.box import Box
from ...shell.canvas import Canvas
from ...shell.theme import NIGHT, fade

#: The backing of whatever is laid over a level.
PLATE = fade(NIGHT, 0.8)


class Sticker:
    def __init__(self) -> None:
        self._layer: Canvas | None = None
        self._shown: object = None

    def draw(self, canvas: Canvas, box: Box, state: object, paint: Callable[[Canvas], object]) -> None:
        """`paint` draws on a clear canvas of the box's size, whenever `state` or the window has changed."""
        if self._layer is None or self._shown != (state, box[2:], canvas.scale):
            self._layer, self._shown = (
                canvas.layer(box.w, box.h, transparent=True),
                (state, box[2:], canvas.scale),
            )
            paint(self._layer)
        canvas.blit(self._layer, (box.x, box.y))
