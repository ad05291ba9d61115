"""What the duel, its review and the tutorial share: a board beside a column of text, and flips on it."""

from collections.abc import Mapping
from dataclasses import dataclass

from levelgen.duel import Game, Turn

from ..shell import sounds
from ..shell.app import App
from ..shell.box import Box
from ..shell.canvas import Canvas
from ..shell.scene import Scene
from ..shell.widgets import BAR_HEIGHT
from .board_view import BoardView
from .match import Match
from .pieces import SEAT_COLORS
from .sounds import LANDINGS, MUSIC

FLIP_SECONDS = 0.62
MARGIN, GAP = 22, 28


def layout(canvas: Canvas, least_column: float = 280, most_column: float = 400) -> tuple[Box, Box]:
    """The board's square and the column to its right, together in the middle of the screen."""
    room = canvas.height - BAR_HEIGHT - MARGIN
    side = min(room - 2, canvas.width - 2 * MARGIN - GAP - least_column)
    column = min(most_column, canvas.width - 2 * MARGIN - GAP - side)
    left, top = round((canvas.width - side - GAP - column) / 2), round(MARGIN + (room - side) / 2)
    return Box(left, top, side, side), Box(left + side + GAP, top, column, side)


@dataclass
class Flip:
    turn: Turn
    faces: tuple[int, int]
    progress: float = 0.0


class StageScene(Scene):
    music = MUSIC
    keys = "duel"

    def __init__(self, app: App, match: Match) -> None:
        super().__init__(app)
        self.match = match
        self.shows_winners = False
        self.flip: Flip | None = None
        self._board_view: BoardView | None = None
        app.audio.prepare(*LANDINGS)

    def board_view(self, canvas: Canvas) -> BoardView:
        if self._board_view is None or not self._board_view.fits(self.match.base, canvas):
            self._board_view = BoardView(self.match.base, canvas, layout(canvas)[0])
        return self._board_view

    def draw_position(
        self, canvas: Canvas, game: Game, seat: int, mirrors: Mapping[int, float], shade: float
    ) -> BoardView:
        """The board as in `game`, all but the disc. `mirrors` gives the brightness of some edges."""
        board, seats = self.board_view(canvas), self.seats(game)
        board.plate(SEAT_COLORS[seat])
        if not self.flip:
            board.region(game.position, shade)
            for edge, brightness in mirrors.items():
                board.mirror(edge, brightness)
            if game.turns:
                board.last_move(game.turns[-1], seats[-1])
        board.marks.draw(canvas, game, seats, self.match.solution if self.shows_winners else None)
        if self.flip:
            board.flip(self.flip.turn, self.flip.faces, self.flip.progress)
        return board

    def face(self, game: Game) -> int:
        """The seat whose face the disc shows."""
        return self.match.seat_of(game.winner or game.player)

    def seats(self, game: Game) -> list[int]:
        return [self.match.seat_of(turn.player) for turn in game.turns]

    def start_flip(self, game: Game) -> None:
        """Shows the last move of `game`."""
        turn = game.turns[-1]
        self.flip = Flip(turn, (self.match.seat_of(turn.player), self.face(game)))
        if self.app.preferences.reduced_motion:
            self.land()
        else:
            self.app.audio.play(sounds.flip)

    def land(self) -> None:
        if self.flip:
            self.app.audio.play(LANDINGS[self.flip.faces[0]])
            self.flip = None
            self.on_landed()

    def on_landed(self) -> None:
        """A flip has ended."""

    def update(self, dt: float) -> None:
        if self.flip:
            self.flip.progress += dt * self.app.preferences.speed / FLIP_SECONDS
            if self.flip.progress >= 1:
                self.land()
