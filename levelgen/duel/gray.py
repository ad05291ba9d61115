"""Gray positions drawn at random."""

from numbers import Integral

from ..errors import LevelgenError
from ..randomness import Stream
from .board import Board
from .solution import solve

DRAWS = 8


def with_random_gray(board: Board, count: int, seed: str | int = "") -> Board:
    """The board with `count` gray positions, all on possible routes.

    Some draws leave a game that no choice can affect, so of several the one that takes most skill is kept.
    """
    free = board.positions[1:-1]
    if not (isinstance(count, Integral) and 0 <= count <= len(free)):
        raise LevelgenError(f"this board has room for 0 to {len(free)} gray positions; got {count!r:.60}")
    stream = Stream(seed, "duel gray")
    draws = (board.with_gray(stream.shuffled(free)[:count]) for _ in range(DRAWS))
    return min(draws, key=lambda draw: solve(draw).luck())
