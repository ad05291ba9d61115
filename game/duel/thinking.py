"""The computer's turn, as a job that the shell runs a slice at a time."""

from collections.abc import Generator

from levelgen import Point
from levelgen.duel import choose_move
from levelgen.randomness import Stream

from .match import Match
from .placing import PlacingSearch

MOST_STEPS = 900  # A few seconds of frames.


def think(match: Match) -> Generator[None, None, Point]:
    if match.is_placing:
        return (yield from best_placement(match, match.terms.opponent))
    return choose_move(match.game, match.terms.opponent, match.terms.seed, match.solution).point


def best_placement(match: Match, strength: str) -> Generator[None, None, Point]:
    """Easy places at random, and medium makes the board a win as it stands.

    Perfect looks two placements further each time, until it sees the last or has used up its steps.
    """
    board, player, left = match.game.board, match.cursor % 2 + 1, match.to_place - match.cursor
    free = Stream(match.terms.seed, "duel placing", match.cursor).shuffled(
        [board.index(point) for point in match.choices()]
    )
    counts = {"easy": [], "medium": [1], "perfect": sorted({1, *range(left, 0, -2)})}[strength]
    best, steps_left = free[0], MOST_STEPS
    for count in counts:
        search = PlacingSearch(board, [best, *(index for index in free if index != best)], player, count)
        if search.least_steps > steps_left:
            break
        for _ in search.steps():
            steps_left -= 1
            if not steps_left:
                return board.positions[best]
            yield
        best = best if search.found is None else search.found
    return board.positions[best]
