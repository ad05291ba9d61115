"""Finds where a game was thrown away."""

from typing import NamedTuple

from ..geometry import Move
from .game import Game
from .solution import Solution, solve


class Mistake(NamedTuple):
    """`game.turns[turn]` gave away a forced win, which each of the moves in `better` would have kept."""

    turn: int
    player: int
    better: list[Move]


def mistakes(game: Game, solution: Solution | None = None) -> list[Mistake]:
    solved = solution or solve(game.board)
    return [
        Mistake(index, turn.player, solved.winning_moves(turn.source))
        for index, turn in enumerate(game.turns)
        if solved.wins(turn.source) and not solved.landing_wins(turn.point)
    ]


def losing_move(game: Game, solution: Solution | None = None) -> Mistake | None:
    """The last mistake, which in a finished game is the loser's. None if the loser never had a chance."""
    return next(reversed(mistakes(game, solution)), None)
