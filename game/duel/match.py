"""One sitting at the board: who plays, the placing of gray positions, the moves, and undo. No pygame here."""

import copy
from dataclasses import dataclass, replace
from typing import Annotated, Literal

import msgspec

from levelgen import LevelgenError, Point, Polygon
from levelgen.duel import Board, Game, Solution, board_code, board_from_code, solve

from ..shell.storage import Slot

MOST_POSITIONS = 1000
MOST_EDGES = 24
HUMAN = "human"

Opponent = Literal["human", "easy", "medium", "perfect"]


class Terms(msgspec.Struct, frozen=True):
    """Seat 0 is always a person, and `opponent` has seat 1. The players place `to_place` gray positions."""

    opponent: Opponent = "medium"
    first_seat: Literal[0, 1] = 0
    to_place: Annotated[int, msgspec.Meta(ge=0)] = 0
    seed: str = ""


class SavedMatch(msgspec.Struct):
    board: str
    terms: Terms
    steps: list[tuple[float, float]]
    cursor: int


SAVE = Slot("duel", 1, SavedMatch)


@dataclass(frozen=True)
class _State:
    game: Game
    solution: Solution
    step: Point | None = None  # The placement or move that led here.


class Match:
    """The placements and moves form one timeline, and undo and redo move a cursor along it."""

    def __init__(self, board: Board, terms: Terms) -> None:
        require_playable(board)
        self.base, self.terms = board, terms
        self.to_place = min(terms.to_place, len(board.positions) - 2 - len(board.gray))
        self.cursor = 0
        self._code = board_code(board)
        self._states = [_State(Game(board), solve(board))]

    @classmethod
    def restore(cls, saved: SavedMatch) -> "Match":
        match = cls(board_from_code(saved.board, limit=MOST_POSITIONS), saved.terms)
        for step in saved.steps:
            match.take(match.base.locate(step))
        if not 0 <= saved.cursor <= len(saved.steps):
            raise LevelgenError("the saved game points past its own moves")
        match.cursor = saved.cursor
        return match

    def saved(self) -> SavedMatch:
        steps = [(state.step.x, state.step.y) for state in self._states if state.step]
        return SavedMatch(self._code, self.terms, steps, self.cursor)

    def frozen(self) -> "Match":
        """A copy that later steps and undos leave alone."""
        twin = copy.copy(self)
        twin._states = self._states.copy()
        return twin

    def rematch(self) -> "Match":
        """The same board with the other player starting."""
        return Match(self.base, msgspec.structs.replace(self.terms, first_seat=1 - self.terms.first_seat))

    @property
    def game(self) -> Game:
        return self._states[self.cursor].game

    @property
    def solution(self) -> Solution:
        return self._states[self.cursor].solution

    @property
    def is_placing(self) -> bool:
        return self.cursor < self.to_place

    @property
    def is_over(self) -> bool:
        return self.game.winner is not None

    @property
    def has_computer(self) -> bool:
        return self.terms.opponent != HUMAN

    @property
    def seat(self) -> int:
        """Whose turn it is, or who has won."""
        return self._seat_at(self.cursor)

    @property
    def is_computers_turn(self) -> bool:
        return not self._is_stop(self.cursor)

    def seat_of(self, player: int) -> int:
        return (self.terms.first_seat + player - 1) % 2

    def name(self, seat: int) -> str:
        return (("You", "Computer") if self.has_computer else ("Gold", "Rose"))[seat]

    def choices(self) -> list[Point]:
        """The positions that the next step may pick."""
        board = self.game.board
        if self.is_placing:
            return [point for point in board.positions[1:-1] if point not in board.gray]
        return [move.point for move in self.game.moves]

    def take(self, point: Point) -> None:
        """Places a gray position or moves the disc. Any step but the undone one ends the chance to redo."""
        now = self._states[self.cursor]
        step = self.base.locate(point)
        if not self.is_placing:
            state = replace(now, game=now.game.play(step), step=step)
        elif step in self.choices():
            board = now.game.board.with_gray([*now.game.board.gray, step])
            state = _State(Game(board), solve(board), step)
        else:
            raise LevelgenError(f"{step} cannot be made gray")
        self.cursor += 1
        if self.cursor == len(self._states) or self._states[self.cursor].step != step:
            self._states[self.cursor :] = [state]

    def stop(self, direction: int) -> int | None:
        """Where undo (-1) or redo (1) would lead: it passes over the computer's turns."""
        last = len(self._states) - 1
        cursors = range(self.cursor + 1, last + 1) if direction > 0 else range(self.cursor - 1, -1, -1)
        return next((at for at in cursors if self._is_stop(at) or at == last), None)

    def _is_stop(self, cursor: int) -> bool:
        is_over = self._states[cursor].game.winner is not None
        return is_over or not self.has_computer or self._seat_at(cursor) == 0

    def _seat_at(self, cursor: int) -> int:
        game = self._states[cursor].game
        return self.seat_of(cursor % 2 + 1 if cursor < self.to_place else game.winner or game.player)


def require_few_edges(polygon: Polygon) -> None:
    if len(polygon.vertices) > MOST_EDGES:
        raise LevelgenError(
            f"the game shows polygons of up to {MOST_EDGES} edges; `levelgen duel` takes more"
        )


def require_playable(board: Board) -> None:
    require_few_edges(board.polygon)
    if len(board.positions) > MOST_POSITIONS:
        raise too_many_positions()


def too_many_positions() -> LevelgenError:
    return LevelgenError(
        f"the game shows boards of up to {MOST_POSITIONS:,} positions; start nearer the polygon"
    )
