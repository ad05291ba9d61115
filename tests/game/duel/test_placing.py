"""The computer's gray positions, against a plain search of every way to place them."""

from functools import cache

import pytest

from levelgen.duel import solve, standard_board
from levelgen.randomness import Stream
from levelgen_game.duel import placing
from levelgen_game.duel.match import Match, Terms
from levelgen_game.duel.thinking import MOST_STEPS, best_placement


def decide(match, strength="perfect"):
    """The placement, and how many steps it took."""
    thinking, steps = best_placement(match, strength), 0
    while True:
        try:
            next(thinking)
        except StopIteration as finish:
            return finish.value, steps
        steps += 1


def brute_force(board, to_place):
    @cache
    def winner(gray):
        if len(gray) == to_place:
            return solve(board.with_gray(gray)).winner
        player = len(gray) % 2 + 1
        wins = any(winner(gray | {point}) == player for point in board.positions[1:-1] if point not in gray)
        return player if wins else 3 - player

    return winner


@pytest.mark.parametrize("most_bits", [1, 200, placing.MOST_BITS])
@pytest.mark.parametrize(("shape", "size"), [("square", 5), ("square", 7), ("hexagon", 7), ("random", 5)])
def test_perfect_placing_never_gives_up_a_forced_win(shape, size, most_bits, monkeypatch):
    monkeypatch.setattr(placing, "MOST_BITS", most_bits)
    board, chances = standard_board(shape, size, "7"), 0
    for to_place in (2, 4, 5, 6):
        winner = brute_force(board, to_place)
        for seed in "123":
            match, stream = Match(board, Terms("perfect", to_place=to_place, seed=seed)), Stream(seed)
            while match.is_placing:
                gray, player = match.game.board.gray, match.cursor % 2 + 1
                point, _ = decide(match)
                assert point in match.choices()
                if winner(gray) == player:
                    assert winner(gray | {point}) == player
                    chances += 1
                match.take(stream.choice(match.choices()))
    assert chances >= 10


@pytest.mark.parametrize("to_place", [4, 6])
def test_on_the_default_board_the_search_reaches_the_last_placement(to_place):
    board = standard_board()
    winners = set()
    for seed in "123456":
        match = Match(board, Terms("perfect", to_place=to_place, seed=seed))
        while match.is_placing:
            point, steps = decide(match)
            assert steps < MOST_STEPS / 2
            match.take(point)
        winners.add(match.solution.winner)
    assert len(winners) == 1


def test_medium_makes_the_board_a_win_as_it_stands():
    match = Match(standard_board(), Terms(to_place=4))
    assert match.solution.winner == 2
    match.take(decide(match, "medium")[0])
    assert match.solution.winner == 1


def test_thinking_is_bounded_on_the_largest_board():
    match = Match(standard_board("hexagon", 21), Terms("perfect", to_place=100))
    point, steps = decide(match)
    assert point in match.choices() and steps < MOST_STEPS
