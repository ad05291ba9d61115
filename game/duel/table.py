"""Playing a match on the board: choosing, moving, and waiting for the computer."""

from levelgen import Move, Point

from ..shell import sounds
from ..shell.actions import DIRECTIONS, Action
from ..shell.app import App
from ..shell.box import XY, Box
from ..shell.canvas import Canvas
from ..shell.easing import clamp, ease_back
from ..shell.scene import Pointer
from ..shell.theme import NIGHT, SILVER, fade
from . import picking, pieces
from .board_view import BoardView
from .match import Match
from .pieces import SEAT_COLORS
from .sounds import place
from .stage import StageScene
from .thinking import think

PREVIEW_SECONDS, SETTLE_SECONDS, BURST_SECONDS = 0.2, 0.45, 1.5
# The computer pauses and then shows its mirror, so that a person can follow it.
PONDER_SECONDS, AIM_SECONDS = 0.35, 0.5
MIRROR_REACH = 9


class TableScene(StageScene):
    def __init__(self, app: App, match: Match) -> None:
        super().__init__(app, match)
        self.selected: Point | None = None
        self._inspected: Point | None = None
        self._decision: list[Point] | None = None  # Empty while the computer thinks.
        self._turn_age = self._selection_age = BURST_SECONDS
        self.begin_turn()

    @property
    def is_persons_turn(self) -> bool:
        return not (self.flip or self.match.is_over or self.match.is_computers_turn)

    @property
    def animating(self) -> bool:
        settling = BURST_SECONDS if self.match.is_over else SETTLE_SECONDS
        is_fading = self._turn_age < settling or self._selection_age < PREVIEW_SECONDS
        return bool(self.flip) or is_fading or self.match.is_computers_turn

    def begin_turn(self) -> None:
        """The match has changed, by a step or by undo."""
        self._turn_age, self._decision, self._inspected = 0.0, None, None
        self.select(self.match.choices()[0] if self.is_persons_turn else None)

    def select(self, point: Point | None) -> None:
        if point != self.selected:
            self.selected, self._selection_age = point, 0.0

    def take(self, point: Point) -> None:
        was_placing = self.match.is_placing
        self.match.take(point)
        self.selected = None
        if was_placing:
            self.app.audio.play(place)
            self.begin_turn()
        else:
            self.start_flip(self.match.game)

    def on_landed(self) -> None:
        if self.match.is_over:
            is_defeat = self.match.has_computer and self.match.seat == 1
            self.app.audio.play(sounds.lose if is_defeat else sounds.win)
        elif self.match.game.is_extra_turn:
            self.app.audio.play(sounds.chime)
        self.app.input.rumble(0.25, 0.06)
        self.begin_turn()

    def update(self, dt: float) -> None:
        super().update(dt)
        self._turn_age += dt * self.app.preferences.speed
        self._selection_age += dt * self.app.preferences.speed
        if self.match.is_computers_turn and not self.flip:
            self._play_computer()

    def on_action(self, action: Action) -> None:
        if not self.is_persons_turn or self.selected is None:
            return
        if action in DIRECTIONS:
            self._inspected = None
            self._choose(picking.toward(self._choice_spots(), self.selected, DIRECTIONS[action]))
        elif action == Action.CONFIRM:
            self.take(self.selected)

    def on_pointer(self, pointer: Pointer) -> None:
        if not self.is_persons_turn:
            return
        view = self.board_view(self.app.canvas).view
        reach = max(view.room, 14)
        choice = picking.under(self._choice_spots(), pointer.position, reach * 1.25)
        self._inspected = None if choice else picking.under(view.spots, pointer.position, view.room * 0.7)
        if not (choice or self._inspected or self.match.is_placing):
            choice = self._choice_by_mirror(pointer.position)
        if choice:
            self._choose(choice)
            if pointer.clicked:
                self.take(choice)
        elif pointer.clicked and view.box.contains(pointer.position):
            self.app.audio.play(sounds.refuse)

    def draw_board(self, canvas: Canvas) -> BoardView:
        match = self.match
        game = match.game.after(-1) if self.flip else match.game
        seat = self.flip.faces[0] if self.flip else match.seat
        moves = () if match.is_placing else game.moves
        mirrors = {move.edge: 1.0 if move.point == self.selected else 0.3 for move in moves}
        shade = 0 if match.is_placing else self._share(self._turn_age, SETTLE_SECONDS / 2)
        board = self.draw_position(canvas, game, seat, mirrors, shade)
        if self.flip:
            return board
        if self._inspected:
            board.onward(game.board, self._inspected)
        self._draw_choices(board, seat)
        if game.is_extra_turn:
            pieces.gray(canvas, board.view(game.position), board.view.disc_radius * 1.2, has_label=False)
        board.disc(game.position, self.face(game))
        if game.turns:
            board.ripple(game.position, SEAT_COLORS[seat], self._share(self._turn_age, SETTLE_SECONDS))
        if match.is_over:
            board.burst(SEAT_COLORS[seat], self._share(self._turn_age, BURST_SECONDS))
        elif game.is_extra_turn:
            self._draw_extra_turn(canvas, board, seat)
        return board

    def _share(self, age: float, seconds: float) -> float:
        return 1.0 if self.app.preferences.reduced_motion else clamp(age / seconds)

    def _draw_choices(self, board: BoardView, seat: int) -> None:
        game = self.match.game
        if self.match.is_placing and self.selected:
            pieces.gray(board.canvas, board.view(self.selected), board.view.gray_radius, 0.55)
            board.target(self.selected, SEAT_COLORS[seat])
        for move in () if self.match.is_placing else game.moves:
            if move.point == self.selected:
                board.preview(game.position, move, seat, self._share(self._selection_age, PREVIEW_SECONDS))
            board.target(move.point, SEAT_COLORS[seat])

    def _draw_extra_turn(self, canvas: Canvas, board: BoardView, seat: int) -> None:
        """A tag that hangs on the board's rim for as long as the extra turn lasts."""
        name = self.match.name(seat)
        words = f"Extra turn: {'you move' if name == 'You' else name + ' moves'} again"
        y = board.box.y + 2 - 30 * (1 - ease_back(self._share(self._turn_age, SETTLE_SECONDS)))
        tag = Box.around((board.box.center[0], y), canvas.measure(words, 18, "bold") + 104, 36)
        canvas.rect(tag.inset(-3), fade(NIGHT, 0.8), 21)
        canvas.rect(tag, SEAT_COLORS[seat], 18)
        pieces.emblem(canvas, seat, (tag.x + 22, y), 8, NIGHT)
        canvas.text(words, (tag.x + 40, y), 18, NIGHT, weight="bold")
        badge = Box(tag.right - 52, y - 13, 44, 26)
        canvas.rect(badge, NIGHT, 13)
        canvas.text("+1", badge.center, 16, SILVER, "center", "bold")

    def _choice_spots(self) -> dict[Point, XY]:
        view = self.board_view(self.app.canvas).view
        return {point: view(point) for point in self.match.choices()}

    def _choice_by_mirror(self, pointer: XY) -> Point | None:
        view = self.board_view(self.app.canvas).view

        def gap(move: Move) -> float:
            return abs(view.side(pointer, move.edge))

        move = min(self.match.game.moves, key=gap)
        return move.point if gap(move) <= MIRROR_REACH and view.box.contains(pointer) else None

    def _choose(self, point: Point) -> None:
        if point != self.selected:
            self.app.audio.play(sounds.tick)
            self.select(point)

    def _play_computer(self) -> None:
        if self._decision is None:
            self._decision = []
            # The list belongs to this turn, so an answer that comes after an undo goes unread.
            self.app.work(think(self.match.frozen()), self._decision.append)
        elif self._decision and self.selected is None and self._turn_age >= PONDER_SECONDS:
            self.select(self._decision[0])
        elif self.selected and self._selection_age >= AIM_SECONDS:
            self.take(self.selected)
