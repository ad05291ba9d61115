"""The computer's turn, as a job that the shell runs a slice at a time."""

from collections.abc import Generator

from levelgen import Point
from levelgen.duel import choose_move, solve
from levelgen.randomness import Stream

from .match import Match

MOST_CANDIDATES = 40
REPLIES = 8


def think(match: Match) -> Generator[None, None, Point]:
    if match.is_placing:
        return (yield from best_placement(match, match.terms.opponent))
    return choose_move(match.game, match.terms.opponent, match.terms.seed, match.solution).point


def best_placement(match: Match, strength: str) -> Generator[None, None, Point]:
    """Easy places at random, and medium makes the board a win as it stands. Perfect also weighs replies."""
    candidates = Stream(match.terms.seed, "duel placing", match.cursor).shuffled(match.choices())
    if strength == "easy":
        return candidates[0]
    board, player = match.game.board, match.cursor % 2 + 1
    is_last = match.cursor + 1 == match.to_place
    # The last placement decides who can force a win, so perfect play tries every one.
    candidates = candidates if is_last and strength == "perfect" else candidates[:MOST_CANDIDATES]
    replies = [] if is_last or strength == "medium" else candidates[:REPLIES]
    scores = dict.fromkeys(candidates, 0)
    for candidate in candidates:
        for reply in (candidate, *replies):
            scores[candidate] += solve(board.with_gray([*board.gray, candidate, reply])).winner == player
            yield
        if scores[candidate] > len(replies):
            break
    return max(candidates, key=scores.__getitem__)
