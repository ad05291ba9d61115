"""Perfect play. No position can recur, so one pass from the goal back to the start solves a board."""

from functools import cached_property

from ..geometry import Move
from ..geometry.points import PointLike
from .board import Board


class Solution:
    """Who wins from every position of a board. Without a position, each method speaks of the start."""

    def __init__(self, board: Board) -> None:
        self.board = board
        count = len(board.positions)
        self._gray = {board.index(point) for point in board.gray}
        # For the player to move; then for the player who lands there, which differs unless it is gray.
        self._wins = [False] * count
        self._landing_wins = [True] * count
        for index in reversed(range(count - 1)):
            wins = self._wins[index] = any(map(self._landing_wins.__getitem__, board.exits[index]))
            self._landing_wins[index] = wins == (index in self._gray)

    @property
    def winner(self) -> int:
        """1 if the player who starts can force a win, else 2."""
        return 1 if self._wins[0] else 2

    def wins(self, position: PointLike = None) -> bool:
        """Whether the player to move from a position can force a win."""
        return self._wins[self._index(position)]

    def landing_wins(self, position: PointLike) -> bool:
        """Whether the player who has just landed on a position can force a win."""
        return self._landing_wins[self._index(position)]

    def winning_moves(self, position: PointLike = None) -> list[Move]:
        moves = self.board.moves(self.board.positions[self._index(position)])
        return [move for move in moves if self.landing_wins(move.point)]

    def moves_left(self, position: PointLike = None) -> int:
        """How long the game lasts if the winner hurries and the loser holds out."""
        return self._lengths[self._index(position)]

    def luck(self, position: PointLike = None) -> float:
        """The chance that whoever should win does so by moving at random, against the trickiest defense."""
        return self._luck[self._index(position)]

    def _index(self, position: PointLike) -> int:
        return 0 if position is None else self.board.index(position)

    @cached_property
    def _lengths(self) -> list[int]:
        lengths = [0] * len(self._wins)
        for index in reversed(range(len(lengths) - 1)):
            targets = self.board.exits[index]
            winning = [lengths[target] for target in targets if self._landing_wins[target]]
            lengths[index] = 1 + (min(winning) if winning else max(lengths[target] for target in targets))
        return lengths

    @cached_property
    def _luck(self) -> list[float]:
        luck = [1.0] * len(self._wins)
        for index in reversed(range(len(luck) - 1)):
            targets = self.board.exits[index]
            if self._wins[index]:
                total = 0.0
                for target in targets:  # The built-in sum rounds differently from Python 3.12 on.
                    total += luck[target] * self._landing_wins[target]
                luck[index] = total / len(targets)
            else:
                luck[index] = min(luck[target] for target in targets)
        return luck


def solve(board: Board) -> Solution:
    """Solves a board exactly, in time that grows in step with its number of moves."""
    return Solution(board)
