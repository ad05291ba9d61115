"""The disc game: two players take turns mirroring one disc, and whoever moves it into the polygon wins.

>>> solution = solve(Board(gray=[(-3, -2), (-1, 0), (0, 1)]))
>>> solution.winner, len(solution.winning_moves())
(1, 2)
"""

from .board import Board
from .codes import board_code, board_from_code
from .computer import STRENGTHS, choose_move
from .game import Game, Turn
from .gray import with_random_gray
from .review import Mistake, losing_move, mistakes
from .shapes import SHAPES, SIZES, standard_board
from .solution import Solution, solve

__all__ = [
    "SHAPES",
    "SIZES",
    "STRENGTHS",
    "Board",
    "Game",
    "Mistake",
    "Solution",
    "Turn",
    "board_code",
    "board_from_code",
    "choose_move",
    "losing_move",
    "mistakes",
    "solve",
    "standard_board",
    "with_random_gray",
]
