from itertools import pairwise

import pytest

from levelgen import LevelgenError
from levelgen.duel import (
    SHAPES,
    STRENGTHS,
    Board,
    Game,
    choose_move,
    losing_move,
    mistakes,
    solve,
    standard_board,
    with_random_gray,
)


def played(board, *points):
    game = Game(board)
    for point in points:
        game = game.play(point)
    return game


def play_out(board, strengths, seed):
    game, solution = Game(board), solve(board)
    while not game.winner:
        game = game.play(choose_move(game, strengths[game.player - 1], seed, solution))
    return game


def test_turns_alternate_unless_the_disc_lands_on_gray():
    game = played(Board(start=(-2, 2), gray=[(1, 2)]), (1, 2), (0, 2), (0, -1), (0, 0))
    assert [turn.player for turn in game.turns] == [1, 1, 2, 1]
    assert (game.winner, game.moves, game.after(3).winner) == (1, (), None)
    assert [game.after(count).is_extra_turn for count in range(3)] == [False, True, False]


def test_a_move_is_a_move_an_edge_or_a_point():
    game = Game(Board())
    move = game.moves[1]
    assert game.play(move) == game.play(move.edge) == game.play(move.point) == game.play("4,5")


def test_either_of_two_edges_into_the_polygon_wins():
    game = Game(Board("hexagon", (1.1, 0)))
    assert len(game.moves) == 1
    assert [game.play(edge).winner for edge in game.board.polygon.violated((1.1, 0))] == [1, 1]


def test_rounded_coordinates_find_their_position():
    board = standard_board("hexagon")
    assert all(board.locate((round(x, 2), round(y, 2))) == (x, y) for x, y in board.positions)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Board(start=(0.5, 0)), "already in the polygon"),
        (lambda: Board(gray=[(5, 5)]), r"on no route .* nearest is \(4, 5\)"),
        (lambda: Board(gray=[(0, 0)]), "in the polygon"),
        (lambda: Board(gray=[(-5, 5)]), "is the start"),
        (lambda: Board(gray=(4, 5)), "two numbers"),
        (lambda: Board(gray="4,5"), "list of points"),
        (lambda: Board(start=(1e9, 1e9)), "more than 200,000 positions"),
        (lambda: Board(limit=0), "positive"),
        (lambda: Game(Board()).play((2, 5)), "choose from"),
        (lambda: Game(Board()).play(1), "no legal move"),
        (lambda: played(Board(start=(1, 0)), (0, 0), (0, 0)), "game is over"),
        (lambda: choose_move(Game(Board()), "prefect"), "did you mean 'perfect'"),
        (lambda: choose_move(Game(Board()), solution=solve(Board(start=(1, 1)))), "another board"),
        (lambda: with_random_gray(Board(), 35), "0 to 34"),
        (lambda: standard_board("square", 10), "odd number"),
        (lambda: standard_board("circle"), "unknown board"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(LevelgenError, match=message):
        attempt()


@pytest.mark.parametrize("shape", SHAPES)
def test_perfect_play_wins_against_every_defense(shape):
    def always_wins(game, solution):
        if game.winner:
            return game.winner == solution.winner
        moves = [choose_move(game, solution=solution)] if game.player == solution.winner else game.moves
        return all(always_wins(game.play(move), solution) for move in moves)

    for seed in range(6):
        board = with_random_gray(standard_board(shape, 9, seed), 4, seed)
        assert always_wins(Game(board), solve(board))


def test_each_strength_beats_the_one_below():
    boards = [with_random_gray(Board(), 5, seed) for seed in range(100)]
    for weak, strong in pairwise(STRENGTHS):
        wins = sum(play_out(board, (strong, weak), seed).winner == 1 for seed, board in enumerate(boards))
        wins += sum(play_out(board, (weak, strong), seed).winner == 2 for seed, board in enumerate(boards))
        assert wins > 125, (strong, wins)


def test_the_review_finds_the_move_that_lost():
    board = Board(start=(-2, 2), gray=[(1, 2)])
    lost = losing_move(played(board, (-2, -1), (1, -1), (0, -1), (0, 0)))
    assert (lost.turn, lost.player, [move.point for move in lost.better]) == (0, 1, [(1, 2)])
    assert losing_move(played(board, (1, 2), (0, 2), (0, -1), (0, 0))) is None


def test_every_mistake_hands_the_win_over():
    for seed in range(40):
        game = play_out(with_random_gray(Board(), 6, seed), ("easy", "easy"), seed)
        found = mistakes(game)
        assert (game.winner == solve(game.board).winner) == (len(found) % 2 == 0)
        assert not found or losing_move(game).player == 3 - game.winner


@pytest.mark.parametrize("shape", SHAPES)
def test_random_gray_lies_on_routes_and_follows_the_seed(shape):
    board = standard_board(shape, seed="7")
    draws = [with_random_gray(board, 5, seed) for seed in ("7", 7, "8")]
    assert draws[0] == draws[1] != draws[2]
    reached = {board.start}
    for _ in range(len(board.positions)):
        reached = {
            board.locate(move.point) for point in reached for move in board.polygon.moves(point)
        } | reached
        if draws[0].gray <= reached:
            break
    assert len(draws[0].gray & reached - {board.start, board.goal}) == 5
