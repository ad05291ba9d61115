"""The settings, and the screen that remaps controls."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from levelgen import LevelgenError

from . import sounds
from .actions import ENTRIES, Action, kind_of, label_of
from .box import Box
from .canvas import Canvas
from .input import STICK
from .menu import Button, Choice, Item, MenuScene, Slider, Toggle
from .scene import Scene
from .theme import MUTED
from .widgets import keycap, keycap_width, panel

if TYPE_CHECKING:
    from .app import App

SPEEDS = {0.5: "Half", 0.75: "Relaxed", 1.0: "Normal", 1.25: "Brisk", 1.5: "Fast"}
PAGES = {"Everywhere": ("all", "menu"), "Duel": ("duel",), "Run": ("run",)}
CAPTURE_SECONDS = 5


class SettingsScene(MenuScene):
    def __init__(self, app: "App") -> None:
        def setting(name: str) -> tuple[Callable[[], Any], Callable[[Any], None]]:
            def change(value: object) -> None:
                setattr(app.preferences, name, value)
                app.save_preferences()

            return lambda: getattr(app.preferences, name), change

        items = [
            Slider("Sound effects", *setting("effects_volume")),
            Slider("Music", *setting("music_volume")),
            Toggle("Full screen", lambda: app.preferences.fullscreen, app.set_fullscreen),
            Toggle("Reduced motion", *setting("reduced_motion"), "Nothing sweeps, shakes or flies about."),
            Choice("Game speed", SPEEDS, *setting("speed"), "The pace of a run, and of the moves in a duel."),
            Button("Controls", lambda: app.push(ControlsScene(app)), "Change any key or button."),
            Button("Done", app.pop),
        ]
        subtitle = "" if app.audio.is_available else "No audio device was found, so the game is silent."
        super().__init__(app, "Settings", items, subtitle, overlay=True)


class ControlsScene(MenuScene):
    def __init__(self, app: "App") -> None:
        super().__init__(app, "Controls", [], overlay=True)
        self._show("Everywhere")

    def _show(self, page: str) -> None:
        pages = Choice("Used in", {name: name for name in PAGES}, lambda: page, self._show)
        rows = [_Binding(self.app, action) for action, entry in ENTRIES.items() if entry.group in PAGES[page]]
        self.menu.set_items(
            [pages, *rows, Button("Restore defaults", self._reset), Button("Done", self.app.pop)]
        )

    def _reset(self) -> None:
        self.app.input.bindings.reset()
        self.app.save_preferences()
        self.app.notify("All controls are back to their defaults.")


class _Binding(Item):
    def __init__(self, app: "App", action: Action) -> None:
        super().__init__(ENTRIES[action].title)
        self._bindings, self._action = app.input.bindings, action

    def press(self, app: "App") -> None:
        app.push(CaptureScene(app, self._action))

    def draw_field(self, canvas: Canvas, field: Box, is_chosen: bool) -> None:
        x = field.right
        for kind, most in (("pad", 1), ("mouse", 1), ("key", 2)):
            for control in reversed(self._bindings.controls(self._action, kind)[:most]):
                label = f"Pad {label_of(control)}" if kind == "pad" else label_of(control)
                x -= keycap_width(canvas, label)
                keycap(canvas, label, (x, field.center[1]))
                x -= 6


class CaptureScene(Scene):
    """Waits for a control. Every control can be bound, so the way to cancel is to wait."""

    overlay = True

    def __init__(self, app: "App", action: Action) -> None:
        super().__init__(app)
        self._action = action
        self._seconds_left = float(CAPTURE_SECONDS)

    def update(self, dt: float) -> None:
        self._seconds_left -= dt
        if self._seconds_left <= 0:
            self.app.pop()

    def on_control(self, control: str) -> bool:
        if control in STICK:
            return True
        # Outside a run the left button points at things, so there a click cancels.
        if control != "mouse:left" or ENTRIES[self._action].group == "run":
            self._bind(control)
        self.app.pop()
        return True

    def _bind(self, control: str) -> None:
        bindings = self.app.input.bindings
        try:
            rivals = bindings.bind(self._action, control)
        except LevelgenError as error:
            self.app.notify(str(error))
            self.app.audio.play(sounds.refuse)
            return
        for rival in rivals:
            now = ", ".join(map(label_of, bindings.controls(rival, kind_of(control))))
            self.app.notify(f"{ENTRIES[rival].title} is now on {now}.")
        self.app.save_preferences()
        self.app.audio.play(sounds.confirm)

    def draw(self, canvas: Canvas) -> None:
        x, y = canvas.box.center
        panel(canvas, Box.around((x, y), 560, 170))
        canvas.text(ENTRIES[self._action].title, (x, y - 32), 34, align="center", weight="display")
        canvas.text("Press a key or a button.", (x, y + 16), 18, align="center")
        canvas.text(f"To cancel, wait {int(self._seconds_left) + 1} s.", (x, y + 46), 15, MUTED, "center")
