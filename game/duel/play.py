"""The duel itself: the table, with undo, hints, saving and the end of the game."""

from collections.abc import Generator

from levelgen import Point
from levelgen.duel import board_code, choose_move

from ..shell import sounds
from ..shell.actions import Action
from ..shell.app import App
from ..shell.box import Box
from ..shell.canvas import Canvas, regular
from ..shell.menu import Button, Menu, MenuScene
from ..shell.scene import Pointer
from ..shell.settings_scene import SettingsScene
from ..shell.theme import GREEN, MUTED
from ..shell.widgets import action_bar
from ..shell.window import copy_text
from . import column, words
from .match import SAVE, Match
from .pieces import SEAT_COLORS
from .review import ReviewScene
from .stage import layout
from .table import TableScene
from .thinking import best_placement

BAR = [
    (Action.UNDO, "Undo"),
    (Action.REDO, "Redo"),
    (Action.HINT, "Hint"),
    (Action.WINNERS, "Winners"),
    (Action.HELP, "Controls"),
    (Action.PAUSE, "Menu"),
]


class DuelScene(TableScene):
    def __init__(self, app: App, match: Match) -> None:
        self.hint = ""
        self.marked: Point | None = None
        self._hints_given = 0
        super().__init__(app, match)
        ending = [Button("Review", self._review), Button("Rematch", self._rematch)]
        self.menu = Menu(app, [*ending, Button("New duel", self._new_duel), Button("Title screen", app.home)])
        self._save()

    @property
    def has_ended(self) -> bool:
        return self.match.is_over and not self.flip

    @property
    def animating(self) -> bool:
        return super().animating or self.menu.animating

    def begin_turn(self) -> None:
        super().begin_turn()
        self.hint, self.marked, self._hints_given = "", None, 0

    def take(self, point: Point) -> None:
        super().take(point)
        self._save()

    def update(self, dt: float) -> None:
        super().update(dt)
        self.menu.update(dt)

    def on_action(self, action: Action) -> None:
        match action:
            case Action.PAUSE | Action.BACK:
                self._pause()
            case Action.UNDO | Action.REDO:
                self._travel(-1 if action == Action.UNDO else 1)
            case Action.HINT if self.is_persons_turn:
                self._give_hint()
            case Action.WINNERS:
                self.shows_winners = not self.shows_winners
                self.app.audio.play(sounds.tick)
            case _ if self.has_ended:
                self.menu.on_action(action)
            case _:
                super().on_action(action)

    def on_pointer(self, pointer: Pointer) -> None:
        if self.has_ended:
            self.menu.on_pointer(pointer)
        else:
            super().on_pointer(pointer)

    def draw(self, canvas: Canvas) -> None:
        board, match, side = self.draw_board(canvas), self.match, layout(canvas)[1]
        if self.marked and not self.flip:
            canvas.polygon(regular(board.view(self.marked), board.view.disc_radius * 1.75 + 3, 4), GREEN, 2.5)
        seat = self.flip.faces[0] if self.flip else match.seat
        top = column.draw_players(canvas, side, match, seat, self._status())
        if self.has_ended:
            self._draw_ending(canvas, side, top)
        else:
            self._draw_notes(canvas, side, top, seat)
        column.draw_history(canvas, side, match.game, self.seats(match.game))
        stuck = {
            Action.UNDO: match.stop(-1),
            Action.REDO: match.stop(1),
            Action.HINT: self.is_persons_turn or None,
        }
        action_bar(self.app, canvas, BAR, [action for action, way in stuck.items() if way is None])

    def _status(self) -> str:
        if self.flip:
            return "Moving"
        if self.match.is_over:
            return "Winner"
        if self.match.game.is_extra_turn:
            return "Extra turn"
        return "Thinking" if self.match.is_computers_turn else "Your turn"

    def _draw_notes(self, canvas: Canvas, side: Box, top: float, seat: int) -> None:
        game = self.match.game.after(-1) if self.flip else self.match.game
        top = column.draw_note(canvas, side, top, *words.situation(self.match, game))
        if self.hint and not self.flip:
            top = column.draw_note(canvas, side, top, "Hint", self.hint, GREEN)
        column.draw_key(canvas, side, top, seat, self.shows_winners)

    def _draw_ending(self, canvas: Canvas, side: Box, top: float) -> None:
        seat = self.match.seat
        title = words.verb(self.match.name(seat), "win")
        canvas.text(title, (side.x + 4, top + 48), 40, SEAT_COLORS[seat], weight="display")
        canvas.text(
            f"Home in {words.count(len(self.match.game.turns), 'move')}.", (side.x + 4, top + 88), 17, MUTED
        )
        self.menu.draw(canvas, Box(side.x, top + 120, side.w, 196))

    def _save(self) -> None:
        if self.match.is_over:
            self.app.storage.delete(SAVE)
        else:
            self.app.storage.save(SAVE, self.match.saved())

    def _travel(self, direction: int) -> None:
        cursor = self.match.stop(direction)
        self.app.audio.play(
            sounds.refuse if cursor is None else sounds.back if direction < 0 else sounds.confirm
        )
        if cursor is not None:
            self.match.cursor, self.flip = cursor, None
            self.begin_turn()
            self._save()

    def _give_hint(self) -> None:
        """The first hint nudges, and the second tells."""
        match = self.match
        self.app.audio.play(sounds.tick)
        self._hints_given += 1
        if self._hints_given == 1:
            self.hint, self.marked = words.nudge(match)
        elif match.is_placing:
            self.app.work(self._suggest_placement(match.frozen()))
        else:
            move = choose_move(match.game, solution=match.solution)
            length = words.count(1 + match.solution.moves_left(move.point), "move")
            wins = match.solution.landing_wins(move.point)
            self._tell(
                move.point, f"The marked move {f'wins in {length}' if wins else 'sets the most traps'}."
            )

    def _suggest_placement(self, asked: Match) -> Generator[None, None, None]:
        point = yield from best_placement(asked, "perfect")
        if self.match.game is asked.game:
            self._tell(point, "Try the marked position.")

    def _tell(self, point: Point, hint: str) -> None:
        self.hint, self.marked = hint, point
        self.select(point)

    def _pause(self) -> None:
        app, code = self.app, board_code(self.match.game.board)
        items = [
            Button("Resume", app.pop),
            Button("Copy the board's code", lambda: self._copy(code)),
            Button("Rematch", self._rematch),
            Button("New duel", self._new_duel),
            Button("Settings", lambda: app.push(SettingsScene(app))),
            Button("Title screen", app.home),
        ]
        shown = code.replace("-", " ") if len(code) < 120 else "a long one, best copied"
        app.push(MenuScene(app, "Duel", items, f"Board code: {shown}", overlay=True))

    def _copy(self, code: str) -> None:
        if copy_text(code):
            self.app.notify("The code is on the clipboard.")
        else:
            print(code, flush=True)
            self.app.notify("There is no clipboard here, so the code was printed to the terminal.")

    def _review(self) -> None:
        self.app.push(ReviewScene(self.app, self.match))

    def _rematch(self) -> None:
        self.app.home(DuelScene(self.app, self.match.rematch()))

    def _new_duel(self) -> None:
        from .setup import SetupScene  # It leads back here.

        self.app.home(SetupScene(self.app))
