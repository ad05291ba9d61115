"""The rows that a menu is made of."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from .box import Box
from .canvas import Canvas
from .easing import clamp
from .theme import FAINT, GLASS, LINE, MUTED, NIGHT, TEXT
from .typing_scene import TypingScene
from .widgets import chevron

if TYPE_CHECKING:
    from .app import App


class Item:
    """A label, and to its right a field that shows the value. `detail` explains the chosen row."""

    has_field = True

    def __init__(self, label: str, detail: str = "") -> None:
        self.label, self.detail = label, detail

    def press(self, app: "App") -> None:
        self.adjust(1)

    def adjust(self, direction: int) -> bool:
        """Steps the value down (-1) or up (1). Returns whether the row has such a value."""
        return False

    def click(self, app: "App", share: float) -> None:
        """`share` is how far across the field the click was: below 0 it was on the label."""
        self.press(app)

    def drag(self, share: float) -> None:
        """The pointer moved with its button down."""

    def draw_field(self, canvas: Canvas, field: Box, is_chosen: bool) -> None:
        """Shows the value."""


class Button(Item):
    has_field = False

    def __init__(self, label: str, on_press: Callable[[], object], detail: str = "") -> None:
        super().__init__(label, detail)
        self._on_press = on_press

    def press(self, app: "App") -> None:
        self._on_press()


class _Setting(Item):
    def __init__(
        self, label: str, get: Callable[[], Any], set: Callable[[Any], object], detail: str = ""
    ) -> None:
        super().__init__(label, detail)
        self.get, self.set = get, set


class Choice(_Setting):
    def __init__(
        self,
        label: str,
        options: Mapping[Any, str],
        get: Callable[[], Any],
        set: Callable[[Any], object],
        detail: str = "",
    ) -> None:
        super().__init__(label, get, set, detail)
        self.options = options

    def adjust(self, direction: int) -> bool:
        values = list(self.options)
        index = values.index(self.get()) + direction if self.get() in values else 0
        self.set(values[index % len(values)])
        return True

    def click(self, app: "App", share: float) -> None:
        self.adjust(-1 if -0.1 < share < 0.3 else 1)

    def draw_field(self, canvas: Canvas, field: Box, is_chosen: bool) -> None:
        words = canvas.shortened(self.options.get(self.get(), str(self.get())), field.w - 36)
        canvas.text(words, field.center, 18, TEXT if is_chosen else MUTED, "center")
        for x, direction in ((field.x + 6, -1), (field.right - 6, 1)):
            chevron(canvas, (x, field.center[1]), direction, GLASS if is_chosen else LINE)


class Toggle(_Setting):
    def adjust(self, direction: int) -> bool:
        self.set(not self.get())
        return True

    def draw_field(self, canvas: Canvas, field: Box, is_chosen: bool) -> None:
        is_on, y = self.get(), field.center[1]
        track = Box(field.right - 46, y - 12, 46, 24)
        canvas.rect(track, GLASS if is_on else LINE, 12)
        canvas.circle((track.right - 12 if is_on else track.x + 12, y), 8, NIGHT if is_on else MUTED)
        canvas.text("On" if is_on else "Off", (track.x - 12, y), 18, TEXT if is_chosen else MUTED, "right")


class Slider(_Setting):
    """A value from 0 to 1."""

    TRACK = 0.76  # The rest of the field is for the number.

    def press(self, app: "App") -> None:
        """A slider is moved, not pressed."""

    def adjust(self, direction: int) -> bool:
        self.set(clamp(round(self.get() + direction / 10, 2)))
        return True

    def click(self, app: "App", share: float) -> None:
        if share > -0.1:
            self.drag(share)

    def drag(self, share: float) -> None:
        value = round(clamp(share / self.TRACK) * 20) / 20
        if value != self.get():
            self.set(value)

    def draw_field(self, canvas: Canvas, field: Box, is_chosen: bool) -> None:
        length, y = field.w * self.TRACK, field.center[1]
        canvas.rect(Box(field.x, y - 2, length, 4), LINE, 2)
        canvas.rect(Box(field.x, y - 2, length * self.get(), 4), GLASS, 2)
        canvas.circle((field.x + length * self.get(), y), 8, TEXT if is_chosen else MUTED)
        canvas.text(f"{self.get():.0%}", (field.right, y), 16, TEXT if is_chosen else MUTED, "right")


class TextField(_Setting):
    def __init__(
        self,
        label: str,
        get: Callable[[], str],
        set: Callable[[str], object],
        placeholder: str = "",
        detail: str = "",
    ) -> None:
        super().__init__(label, get, set, detail)
        self.placeholder = placeholder

    def press(self, app: "App") -> None:
        app.push(TypingScene(app, self.label, self.get(), self.set))

    def draw_field(self, canvas: Canvas, field: Box, is_chosen: bool) -> None:
        canvas.rect(Box(field.x, field.center[1] - 16, field.w, 32), NIGHT, 8)
        words = canvas.shortened(self.get() or self.placeholder, field.w - 20, 17)
        canvas.text(words, field.center, 17, TEXT if self.get() else FAINT, "center")
