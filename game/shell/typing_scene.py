"""Text entry with keys on the screen, so that a mouse or a gamepad can type too."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import pygame

from levelgen import LevelgenError

from . import sounds
from .actions import DIRECTIONS, Action
from .box import Box
from .canvas import Canvas
from .scene import Pointer, Scene
from .theme import GLASS, NIGHT, RAISED, ROSE, TEXT, fade
from .widgets import panel
from .window import pasted_text

if TYPE_CHECKING:
    from .app import App

LONGEST = 2000
COMMANDS = ["Cancel", "Paste", "Shift", "Space", "Erase", "Done"]
ROWS = [list("1234567890"), list("qwertyuiop"), list("asdfghjkl-"), list("zxcvbnm_.:"), COMMANDS]


class TypingScene(Scene):
    """`accept` gets the finished text. If it raises LevelgenError, the player sees why and types on."""

    overlay = True
    animating = False

    def __init__(self, app: "App", title: str, text: str, accept: Callable[[str], object]) -> None:
        super().__init__(app)
        self.title, self.text, self.problem = title, text, ""
        self.row, self.column = len(ROWS) - 1, len(COMMANDS) - 1
        self.boxes: dict[tuple[int, int], Box] = {}
        self._accept = accept
        self._is_shifted = False
        self._is_selected = bool(text)  # The first edit replaces the old text.

    def on_control(self, control: str) -> bool:
        if not control.startswith("key:") or control[4:] in DIRECTIONS:
            return False
        name = control[4:]
        if name == "v" and self.app.input.modifiers & (pygame.KMOD_CTRL | pygame.KMOD_GUI):
            self._press("Paste")
        elif name in ("return", "enter"):
            self._press(ROWS[self.row][self.column])
        elif name in ("backspace", "escape"):
            self._press("Erase" if name == "backspace" else "Cancel")
        return True

    def on_text(self, text: str) -> None:
        self._append(text)
        self.row, self.column = len(ROWS) - 1, len(COMMANDS) - 1

    def on_action(self, action: Action) -> None:
        if action in DIRECTIONS:
            dx, dy = DIRECTIONS[action]
            share = (self.column + 0.5) / len(ROWS[self.row])
            self.row = (self.row + dy) % len(ROWS)
            self.column = (int(share * len(ROWS[self.row])) + dx) % len(ROWS[self.row])
            self.app.audio.play(sounds.tick)
        elif action == Action.CONFIRM:
            self._press(ROWS[self.row][self.column])
        elif action in (Action.BACK, Action.PAUSE):
            self._press("Cancel" if action == Action.BACK else "Done")

    def on_pointer(self, pointer: Pointer) -> None:
        for (row, column), box in self.boxes.items():
            if box.contains(pointer.position):
                self.row, self.column = row, column
                if pointer.clicked:
                    self._press(ROWS[row][column])

    def draw(self, canvas: Canvas) -> None:
        box = Box.around(canvas.box.center, 700, 500)
        panel(canvas, box)
        canvas.text(self.title, (box.x + 36, box.y + 48), 34, weight="display")
        field = Box(box.x + 36, box.y + 88, box.w - 72, 52)
        canvas.rect(field, NIGHT, 10)
        tail = canvas.shortened(self.text[::-1], field.w - 44, 22)[::-1]
        written = canvas.text(tail, (field.x + 16, field.center[1]), 22)
        if self._is_selected:
            canvas.rect(written.inset(-2), fade(GLASS, 0.25), 4)
        canvas.rect(Box(written.right + 2, field.y + 13, 2, 26), GLASS)
        canvas.paragraph(self.problem, Box(field.x, field.bottom + 6, field.w, 44), 15, ROSE)
        for row, keys in enumerate(ROWS):
            width = (field.w + 6) / len(keys)
            for column, key in enumerate(keys):
                cap = Box(field.x + column * width, field.bottom + 56 + row * 56, width - 6, 50)
                self.boxes[row, column] = cap
                is_chosen = (row, column) == (self.row, self.column)
                canvas.rect(cap, GLASS if is_chosen else RAISED, 9)
                canvas.text(self._face(key), cap.center, 18, NIGHT if is_chosen else TEXT, "center", "bold")

    def _face(self, key: str) -> str:
        return key.upper() if self._is_shifted and len(key) == 1 else key

    def _append(self, text: str) -> None:
        printable = "".join(filter(str.isprintable, text[:LONGEST]))
        # The space that opened this scene arrives as text too.
        if printable.strip() or not self._is_selected:
            self._edit(("" if self._is_selected else self.text) + printable)

    def _edit(self, text: str) -> None:
        self.text, self.problem, self._is_selected = text.lstrip()[:LONGEST], "", False

    def _press(self, key: str) -> None:
        self.app.audio.play(sounds.tick)
        match key:
            case "Cancel":
                self.app.pop()
            case "Done":
                self._finish()
            case "Paste":
                self._append(pasted_text().strip())
            case "Shift":
                self._is_shifted = not self._is_shifted
            case "Erase":
                self._edit("" if self._is_selected else self.text[:-1])
            case _:
                self._append(" " if key == "Space" else self._face(key))

    def _finish(self) -> None:
        try:
            self._accept(self.text.strip())
        except LevelgenError as error:
            self.problem = str(error)
            self.app.audio.play(sounds.refuse)
        else:
            if self.app.scene is self:
                self.app.pop()
