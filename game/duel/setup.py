"""Choosing a duel, with the board in view."""

from dataclasses import replace
from typing import Any

from ..shell.actions import Action
from ..shell.app import App
from ..shell.box import Box
from ..shell.canvas import Canvas
from ..shell.menu import Button, Choice, Item, MenuScene, TextField
from ..shell.theme import MUTED
from ..shell.widgets import action_bar
from . import words
from .board_view import BoardView
from .match import SAVE
from .options import OFFERED, DuelOptions, fresh_seed
from .play import DuelScene
from .sounds import MUSIC
from .stage import layout

ROWS = {
    "shape": ("Board", "Three tilings, or a polygon made from the seed."),
    "size": ("Size", "Larger boards make longer games."),
    "grays": ("Gray", "Whoever lands on a gray position moves again."),
    "opponent": ("Against", "Easy sees one move ahead, medium five, and perfect to the end."),
    "first": ("First move", "A rematch swaps it."),
}


class SetupScene(MenuScene):
    music = MUSIC

    def __init__(self, app: App, seed: str | None = None) -> None:
        super().__init__(app, "Duel", [])
        self._code = ""
        self._preview: BoardView | None = None
        self._adopt(DuelOptions.recall(app.preferences.duel_choices, seed or fresh_seed()))

    def draw(self, canvas: Canvas) -> None:
        box, side = layout(canvas, 430, 470)
        board, seat = self.match.base, self.match.terms.first_seat
        if self._preview is None or not self._preview.fits(board, canvas):
            self._preview = BoardView(board, canvas, box)
        self._preview.plate()
        self._preview.marks.draw(canvas, self.match.game, [], None)
        self._preview.disc(board.start, seat)
        top = side.center[1] - 322
        canvas.text("Duel", (side.x + 16, top + 26), 44, weight="display")
        canvas.text(words.board_name(board), (side.right - 16, top + 32), 15, MUTED, "right")
        self.menu.draw(canvas, Box(side.x, top + 72, side.w, 48 * len(self.menu.items)))
        detail = Box(side.x + 16, self.menu.boxes[-1].bottom + 14, side.w - 32, 0)
        canvas.paragraph(self.menu.chosen.detail, detail, 15, MUTED)
        action_bar(self.app, canvas, [(Action.CONFIRM, "Choose"), (Action.BACK, "Back")])

    def _adopt(self, options: DuelOptions) -> None:
        self.options, self.match = options, options.match()
        items: list[Item] = [Button("Play", self._play, words.outlook(self.match))]
        items += [self._choice(name) for name in ROWS]
        items += [
            TextField("Seed", lambda: options.seed, self._set_seed, detail="Any text. It draws the board."),
            Button("Shuffle", lambda: self._set_seed(""), "Picks another seed."),
            TextField(
                "Board code", lambda: self._code, self._set_code, "type or paste", "Play a shared board."
            ),
            Button("Back", self.app.pop),
        ]
        self.menu.set_items(items)

    def _choice(self, name: str) -> Choice:
        (label, detail), offered = ROWS[name], OFFERED[name]
        is_from_code = self.options.board is not None and name in ("shape", "size")
        is_given = is_from_code or (name == "grays" and self.options.grays == "given")
        value = "From the code" if is_given else None

        def change(new: Any) -> None:
            options = self._without_code() if is_from_code else self.options
            self._adopt(replace(options, **{name: new}))

        return Choice(label, offered, lambda: value or getattr(self.options, name), change, detail)

    def _without_code(self) -> DuelOptions:
        self._code = ""
        return replace(self.options, board=None, grays=self.options.grays.replace("given", "some"))

    def _set_seed(self, seed: str) -> None:
        self._adopt(replace(self._without_code(), seed=seed or fresh_seed()))

    def _set_code(self, code: str) -> None:
        options = self.options.with_code(code) if code else self._without_code()
        self._code = code
        self._adopt(options)

    def _play(self) -> None:
        app = self.app
        if app.storage.load(SAVE) is None:
            self._begin()
        else:
            items = [Button("Keep the saved duel", app.pop), Button("Start a new duel", self._begin)]
            app.push(
                MenuScene(app, "Start a new duel?", items, "Your saved duel will be lost.", overlay=True)
            )

    def _begin(self) -> None:
        self.app.preferences.duel_choices.update(self.options.remembered())
        self.app.save_preferences()
        self.app.home(DuelScene(self.app, self.match))
