"""Steps through a finished game, and opens at the move that lost it."""

from levelgen import Move
from levelgen.duel import losing_move, mistakes

from ..shell import sounds
from ..shell.actions import Action
from ..shell.app import App
from ..shell.box import Box
from ..shell.canvas import Canvas
from ..shell.scene import Pointer
from ..shell.theme import FAINT, GREEN, Color
from ..shell.widgets import action_bar
from . import column, pieces, words
from .match import Match
from .pieces import SEAT_COLORS, WRONG
from .stage import StageScene, layout

STEPS = {Action.LEFT: -1, Action.UNDO: -1, Action.RIGHT: 1, Action.REDO: 1, Action.CONFIRM: 1}
BAR = [(Action.LEFT, "Earlier"), (Action.RIGHT, "Later"), (Action.WINNERS, "Winners"), (Action.BACK, "Back")]


class ReviewScene(StageScene):
    """Shows the board as it stood before turn number `index`."""

    def __init__(self, app: App, match: Match) -> None:
        super().__init__(app, match)
        self.mistakes = {mistake.turn: mistake for mistake in mistakes(match.game, match.solution)}
        self.decisive = losing_move(match.game, match.solution)
        self.index = self.decisive.turn if self.decisive else 0
        self.chips: dict[int, Box] = {}

    @property
    def animating(self) -> bool:
        return self.flip is not None

    def on_action(self, action: Action) -> None:
        if action in STEPS:
            self._go(self.index + STEPS[action])
        elif action == Action.WINNERS:
            self.shows_winners = not self.shows_winners
        elif action in (Action.BACK, Action.PAUSE):
            self.app.pop()

    def on_pointer(self, pointer: Pointer) -> None:
        for index, box in self.chips.items():
            if pointer.clicked and box.contains(pointer.position):
                self._go(index)

    def draw(self, canvas: Canvas) -> None:
        match, side = self.match, layout(canvas)[1]
        seat = self.seats(match.game)[self.index]
        self._draw_board(canvas, seat)
        top = column.draw_players(canvas, side, match, seat, f"Move {self.index + 1}")
        top = column.draw_note(canvas, side, top, *self.comment())
        column.draw_key(canvas, side, top, seat, self.shows_winners)
        self.chips = column.draw_history(
            canvas, side, match.game, self.seats(match.game), self.index, self.mistakes
        )
        action_bar(self.app, canvas, BAR)

    def comment(self) -> tuple[str, str, Color]:
        match, turn = self.match, self.match.game.turns[self.index]
        name = match.name(match.seat_of(turn.player))
        if self.index in self.mistakes:
            is_decisive = self.mistakes[self.index] == self.decisive
            text = f"{name} had a forced win by way of the check mark, but moved to the cross."
            return ("The move that lost", text, WRONG) if is_decisive else ("A win let slip", text, WRONG)
        if self.index == len(match.game.turns) - 1:
            return "The last move", f"{words.verb(name, 'land')} in the polygon.", GREEN
        if self.index == 0 and not self.decisive:
            winner = match.name(match.seat)
            return "No move lost this game", f"{winner} had a forced win from the start, and kept it.", FAINT
        if len(match.game.board.moves(turn.source)) == 1:
            return "Forced", "There was only one mirror.", FAINT
        if match.solution.wins(turn.source):
            return "Sound", f"{name} had a forced win, and this move kept it.", GREEN
        return "Nothing better", "Every move here loses against perfect play.", FAINT

    def _go(self, index: int) -> None:
        if not 0 <= index < len(self.match.game.turns):
            return
        is_next, self.index, self.flip = index == self.index + 1, index, None
        if is_next:
            self.start_flip(self.match.game.after(index))
        else:
            self.app.audio.play(sounds.tick)

    def _draw_board(self, canvas: Canvas, seat: int) -> None:
        game = self.match.game.after(self.index - bool(self.flip))
        turn = self.match.game.turns[self.index]
        board = self.draw_position(canvas, game, seat, {turn.edge: 1.0}, 1.0)
        if self.flip:
            return
        view, mistake = board.view, self.mistakes.get(self.index)
        board.preview(turn.source, Move(turn.edge, turn.point), seat, 1.0)
        board.target(turn.point, WRONG if mistake else SEAT_COLORS[seat])
        if mistake:
            gaps = view.disc_radius + 4, view.disc_radius + 5
            for move in mistake.better:
                pieces.arrow(canvas, view(turn.source), view(move.point), GREEN, 2.5, gaps)
                pieces.verdict(canvas, True, view(move.point), view.disc_radius)
            pieces.verdict(canvas, False, view(turn.point), view.disc_radius)
        board.disc(game.position, seat)
