"""The computer's choice of move."""

import math

from ..errors import LevelgenError, unknown_name
from ..geometry import Move
from ..randomness import Stream
from .game import Game
from .solution import Solution, solve

# How many moves ahead each strength can see the end of the game.
_SIGHT = {"easy": 1, "medium": 5, "perfect": math.inf}
STRENGTHS = tuple(_SIGHT)


def choose_move(
    game: Game, strength: str = "perfect", seed: str | int = "", solution: Solution | None = None
) -> Move:
    """The quickest win in sight, else any move not seen to lose, else the loss with the most traps.

    Pass the board's `solution` to save solving it for every move.
    """
    if strength not in STRENGTHS:
        raise unknown_name("strength", strength, STRENGTHS)
    if game.winner:
        raise LevelgenError(f"the game is over: player {game.winner} has won")
    solved = solution or solve(game.board)
    if solved.board != game.board:
        raise LevelgenError("the solution is for another board")

    def rank(move: Move) -> tuple[int, float]:
        length = 1 + solved.moves_left(move.point)
        if length > _SIGHT[strength]:
            return 1, 0
        return (0, length) if solved.landing_wins(move.point) else (2, solved.luck(move.point))

    stream = Stream(seed, "duel move", *(turn.edge for turn in game.turns))
    return min(stream.shuffled(game.moves), key=rank)
