"""The list of controls that `?` opens."""

from typing import TYPE_CHECKING

from .actions import ENTRIES, Action, label_of
from .box import Box
from .canvas import Canvas
from .scene import Pointer, Scene
from .theme import MUTED
from .widgets import action_bar, heading, keycap, panel

if TYPE_CHECKING:
    from .app import App

ROW = 36
COLUMNS = (("Keyboard and mouse", 240, ("key", "mouse")), ("Gamepad", 620, ("pad",)))


class HelpScene(Scene):
    overlay = True
    animating = False

    def __init__(self, app: "App", group: str) -> None:
        super().__init__(app)
        self.actions = [action for action, entry in ENTRIES.items() if entry.group in ("all", "menu", group)]

    def on_action(self, action: Action) -> None:
        if action in (Action.BACK, Action.CONFIRM, Action.HELP):
            self.app.pop()

    def on_pointer(self, pointer: Pointer) -> None:
        if pointer.clicked:
            self.app.pop()

    def draw(self, canvas: Canvas) -> None:
        box = Box.around((canvas.width / 2, canvas.height / 2 - 20), 820, 136 + ROW * len(self.actions))
        panel(canvas, box)
        canvas.text("Controls", (box.x + 36, box.y + 48), 34, weight="display")
        for title, offset, _ in COLUMNS:
            heading(canvas, title, (box.x + offset, box.y + 92))
        for index, action in enumerate(self.actions):
            y = box.y + 126 + ROW * index
            canvas.text(ENTRIES[action].title, (box.x + 36, y), 17, MUTED)
            for _, offset, kinds in COLUMNS:
                x = box.x + offset
                for kind in kinds:
                    for control in self.app.input.bindings.controls(action, kind)[
                        : 3 if kind == "pad" else 2
                    ]:
                        x = keycap(canvas, label_of(control), (x, y)).right + 6
        action_bar(self.app, canvas, [(Action.BACK, "Close")])
