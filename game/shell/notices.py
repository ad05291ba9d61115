"""Short messages that slide in at the top, one after another."""

from collections import deque

from .box import Box
from .canvas import LINE_SPACING, Canvas
from .easing import ease_out
from .theme import GLASS, RAISED, TEXT, fade

FADE_SECONDS = 0.25


class Notices:
    def __init__(self) -> None:
        self.waiting: deque[str] = deque()  # The thread that saves adds to it too.
        self._age = 0.0

    @property
    def animating(self) -> bool:
        return bool(self.waiting) and self._presence() < 1

    def add(self, text: str) -> None:
        if text not in list(self.waiting):
            self.waiting.append(text)

    def update(self, dt: float) -> None:
        if self.waiting:
            self._age += dt
            if self._age > self._duration():
                self.waiting.popleft()
                self._age = 0.0

    def draw(self, canvas: Canvas) -> None:
        if not self.waiting:
            return
        presence = ease_out(self._presence())
        rows = canvas.wrap(self.waiting[0], 760, 17)
        width = max(canvas.measure(row, 17) for row in rows) + 48
        box = Box((canvas.width - width) / 2, 18 * presence, width, len(rows) * 17 * LINE_SPACING + 24)
        canvas.rect(box, fade(RAISED, presence), 12)
        canvas.rect(box, fade(GLASS, 0.6 * presence), 12, 1)
        canvas.paragraph("\n".join(rows), box.inset(12), 17, fade(TEXT, presence), "center")

    def _duration(self) -> float:
        return 2.0 + 0.055 * len(self.waiting[0])

    def _presence(self) -> float:
        return min(self._age, self._duration() - self._age) / FADE_SECONDS
