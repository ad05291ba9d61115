"""A game as a value: a move makes a new game, so undo, saves and reviews all follow from the turns."""

from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import NamedTuple

from ..errors import LevelgenError
from ..geometry import Move, Point
from ..geometry.points import PointLike
from .board import Board


class Turn(NamedTuple):
    """`player` mirrored the disc in `edge`, from `source` to `point`."""

    player: int
    source: Point
    edge: int
    point: Point


@dataclass(frozen=True)
class Game:
    """Player 1 moves first.

    >>> game = Game(Board(gray=[(4, 5)])).play((4, 5))
    >>> game.player, game.is_extra_turn
    (1, True)
    """

    board: Board
    turns: tuple[Turn, ...] = ()

    @property
    def position(self) -> Point:
        return self.turns[-1].point if self.turns else self.board.start

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        return tuple(self.board.moves(self.position))

    @property
    def is_extra_turn(self) -> bool:
        return self.position in self.board.gray

    @property
    def player(self) -> int:
        """Who is to move: 1 or 2."""
        if not self.turns:
            return 1
        return self.turns[-1].player if self.is_extra_turn else 3 - self.turns[-1].player

    @property
    def winner(self) -> int | None:
        return None if self.moves else self.turns[-1].player

    def play(self, move: Move | int | PointLike) -> "Game":
        """The game after a move, given as one of `moves`, as an edge, or as the point to land on."""
        moves = self.moves
        if not moves:
            raise LevelgenError(f"the game is over: player {self.winner} has won")
        if isinstance(move, Move | Integral):
            edge = move.edge if isinstance(move, Move) else int(move)
            edges = self.board.polygon.violated(self.position)
            if edge not in edges:
                raise LevelgenError(f"edge {edge} is no legal move from {self.position}; choose from {edges}")
            # An edge that `moves` leaves out is a second way into the polygon.
            other = Move(edge, self.board.polygon.mirror(self.position, edge))
            chosen = next((legal for legal in moves if legal.edge == edge), other)
        else:
            by_target = {self.board.locate(legal.point): legal for legal in moves}
            target = self.board.locate(move)
            if target not in by_target:
                choices = ", ".join(str(legal.point) for legal in moves)
                raise LevelgenError(f"no move leads from {self.position} to {target}; choose from {choices}")
            chosen = by_target[target]
        return Game(self.board, (*self.turns, Turn(self.player, self.position, *chosen)))

    def after(self, count: int) -> "Game":
        """The game as it stood after its first `count` turns."""
        return Game(self.board, self.turns[:count])
