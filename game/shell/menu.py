"""A list of rows that the mouse, the keyboard and a gamepad can each work alone."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from . import sounds
from .actions import DIRECTIONS, Action
from .backdrop import draw_backdrop
from .box import Box
from .canvas import LINE_SPACING, Canvas, regular
from .easing import approach
from .items import Button, Choice, Item, Slider, TextField, Toggle
from .scene import Pointer, Scene
from .theme import GLASS, MUTED, TEXT, fade
from .widgets import BAR_HEIGHT, action_bar, panel

if TYPE_CHECKING:
    from .app import App

__all__ = ["Button", "Choice", "Item", "Menu", "MenuScene", "Slider", "TextField", "Toggle"]

ROW_HEIGHT = 48


class Menu:
    def __init__(self, app: "App", items: Sequence[Item], size: float = 19) -> None:
        self.app, self.items, self.size = app, list(items), size
        self.index = 0
        self.boxes: list[Box] = []
        self._highlight = 0.0
        self._dragged: int | None = None

    @property
    def chosen(self) -> Item:
        return self.items[self.index]

    @property
    def animating(self) -> bool:
        return self._highlight != self.index

    def set_items(self, items: Sequence[Item]) -> None:
        """Swaps the rows, keeping the choice on the same label if that is still there."""
        labels = [item.label for item in items]
        label = self.chosen.label if self.items else None
        self.items = list(items)
        self.select(labels.index(label) if label in labels else 0)

    def select(self, index: int) -> None:
        self.index = self._highlight = index

    def update(self, dt: float) -> None:
        is_still = self.app.preferences.reduced_motion
        self._highlight = self.index if is_still else approach(self._highlight, self.index, 26, dt)

    def on_action(self, action: Action) -> None:
        dx, dy = DIRECTIONS.get(action, (0, 0))
        if dy:
            self._move_to((self.index + dy) % len(self.items))
        elif dx and self.chosen.adjust(dx):
            self.app.audio.play(sounds.tick)
        elif action == Action.CONFIRM:
            self.select(self.index)  # Or the highlight would freeze on its way, under an overlay.
            self.app.audio.play(sounds.confirm)
            self.chosen.press(self.app)

    def on_pointer(self, pointer: Pointer) -> None:
        if pointer.held and not pointer.clicked and self._dragged == self.index:
            self.chosen.drag(self._share(pointer))
            return
        self._dragged = None
        for index, box in enumerate(self.boxes[: len(self.items)]):
            if box.contains(pointer.position):
                self._move_to(index)
                if pointer.clicked:
                    self._dragged = index
                    self.select(index)
                    self.app.audio.play(sounds.tick if self.chosen.has_field else sounds.confirm)
                    self.chosen.click(self.app, self._share(pointer))
                return

    def draw(self, canvas: Canvas, box: Box) -> None:
        """Rows from the top of `box`, squeezed if they would not fit."""
        height = min(ROW_HEIGHT * self.size / 19, box.h / len(self.items))
        self.boxes = [Box(box.x, box.y + index * height, box.w, height) for index in range(len(self.items))]
        bar = Box(box.x, box.y + self._highlight * height + 2, box.w, height - 4)
        canvas.rect(bar, fade(GLASS, 0.11), 10)
        canvas.rect(bar, fade(GLASS, 0.45), 10, 1)
        canvas.polygon(regular((bar.x + 19, bar.center[1]), 5.5, 4), GLASS)
        for item, row in zip(self.items, self.boxes, strict=True):
            is_chosen = item is self.chosen
            canvas.text(item.label, (row.x + 36, row.center[1]), self.size, TEXT if is_chosen else MUTED)
            item.draw_field(canvas, _field(row), is_chosen)

    def _move_to(self, index: int) -> None:
        if index != self.index:
            self.index = index
            self.app.audio.play(sounds.tick)

    def _share(self, pointer: Pointer) -> float:
        field = _field(self.boxes[self.index])
        return (pointer.position[0] - field.x) / field.w


def _field(row: Box) -> Box:
    width = row.w * 0.5
    return Box(row.right - 18 - width, row.y, width, row.h)


class MenuScene(Scene):
    """A menu on a panel in the middle of the screen."""

    def __init__(
        self,
        app: "App",
        title: str,
        items: Sequence[Item],
        subtitle: str = "",
        overlay: bool = False,
        on_back: Callable[[], object] | None = None,
    ) -> None:
        super().__init__(app)
        self.title, self.subtitle, self.overlay = title, subtitle, overlay
        self.menu = Menu(app, items)
        self._on_back = on_back or app.pop

    @property
    def animating(self) -> bool:
        return self.menu.animating

    def update(self, dt: float) -> None:
        self.menu.update(dt)

    def on_action(self, action: Action) -> None:
        if action == Action.BACK or (action == Action.PAUSE and self.overlay):
            self.app.audio.play(sounds.back)
            self._on_back()
        else:
            self.menu.on_action(action)

    def on_pointer(self, pointer: Pointer) -> None:
        self.menu.on_pointer(pointer)

    def draw(self, canvas: Canvas) -> None:
        if not self.overlay:
            draw_backdrop(canvas)
        self.draw_panel(canvas, canvas.width / 2, 600 if any(i.has_field for i in self.menu.items) else 480)
        action_bar(self.app, canvas, [(Action.CONFIRM, "Choose"), (Action.BACK, "Back")])

    def draw_panel(self, canvas: Canvas, middle: float, width: float) -> Box:
        lines = len(canvas.wrap(self.subtitle, width - 72, 16)) if self.subtitle else 0
        head = 88 + (lines and lines * 16 * LINE_SPACING + 6)
        foot = 68 if any(item.detail for item in self.menu.items) else 22
        room = canvas.height - BAR_HEIGHT
        height = min(head + ROW_HEIGHT * len(self.menu.items) + foot, room - 24)
        box = Box.around((middle, room / 2 + 8), width, height)
        panel(canvas, box)
        canvas.text(self.title, (box.x + 36, box.y + 48), 34, weight="display")
        canvas.paragraph(self.subtitle, Box(box.x + 36, box.y + 76, width - 72, 0), 16, MUTED)
        self.menu.draw(canvas, Box(box.x + 20, box.y + head, width - 40, height - head - foot))
        canvas.paragraph(self.menu.chosen.detail, Box(box.x + 36, box.bottom - 58, width - 72, 0), 15, MUTED)
        return box
