import math
from functools import cache

import pytest

from levelgen import Polygon, reflection_graph
from levelgen.duel import Board, solve, standard_board
from levelgen.randomness import Stream

PAPER_GRAY = [(-3, -2), (-1, 0), (0, 1)]


def brute_force(polygon, point, gray):
    """Plays out every game on raw points, merging nothing. Returns (mover wins, moves left, routes)."""
    outcomes, routes, can_finish = [], 0, False
    for _, image in polygon.moves(point):
        if polygon.contains(image):
            can_finish = True
            continue
        wins, length, count = brute_force(polygon, image, gray)
        moves_again = any(math.dist(image, spot) < 1e-7 * polygon.diameter for spot in gray)
        outcomes.append((wins == moves_again, length + 1))
        routes += count
    outcomes += [(True, 1)] * can_finish
    winning = [length for wins, length in outcomes if wins]
    return bool(winning), min(winning) if winning else max(n for _, n in outcomes), routes + can_finish


def test_the_papers_board():
    board = Board()
    assert (len(board.positions), sum(map(len, board.exits)), board.routes) == (36, 60, 252)
    assert (solve(board).winner, solve(board).moves_left(), solve(board).winning_moves()) == (2, 10, [])


@pytest.mark.parametrize("m", range(-5, 6))
def test_without_gray_an_odd_sum_wins(m):
    for n in range(-5, 6):
        if (m, n) != (0, 0):
            assert solve(Board(start=(m, n))).wins() == ((abs(m) + abs(n)) % 2 == 1)


def test_the_papers_gray_cells():
    solution = solve(Board(gray=PAPER_GRAY))
    assert solution.winner == 1
    assert {move.point for move in solution.winning_moves()} == {(4, 5), (-5, -4)}
    assert not solution.landing_wins((-3, -2))


def test_the_square_board_against_its_integer_rule():
    for seed in range(30):
        gray = Stream(seed).shuffled(Board().positions[1:-1])[:6]

        @cache
        def wins(m, n, gray=tuple(gray)):
            images = [(math.copysign(1, m) - m, n)] * (m != 0) + [(m, math.copysign(1, n) - n)] * (n != 0)
            return any(image == (0, 0) or wins(*image) == (image in gray) for image in images)

        solution = solve(Board(gray=gray))
        assert all(solution.wins(point) == wins(*point) for point in solution.board.positions[:-1])


@pytest.mark.parametrize(
    "spec", ["triangle", "square", "regular:5", "hexagon", "regular:7", "0,0 0,2 3,1 2,-1"]
)
@pytest.mark.parametrize("seed", range(5))
def test_every_position_against_brute_force(spec, seed):
    polygon, stream = Polygon.parse(spec), Stream(spec, seed)
    angle, reach = stream.uniform(0, math.tau), polygon.diameter * stream.uniform(1.5, 3.2)
    board = Board(polygon, (reach * math.cos(angle), reach * math.sin(angle)))
    board = board.with_gray([point for point in board.positions[1:-1] if stream.chance(0.3)])
    solution = solve(board)
    for point in board.positions[:-1]:
        assert (solution.wins(point), solution.moves_left(point)) == brute_force(polygon, point, board.gray)[
            :2
        ]
    assert board.routes == brute_force(polygon, board.start, ())[2]
    assert len(board.positions) == len(reflection_graph(polygon, board.start))


@pytest.mark.parametrize(("scale", "shift"), [(1e-6, 0), (1e6, 0), (1, 1e5)])
def test_scale_and_place_do_not_matter(scale, shift):
    def moved(points):
        return [(x * scale + shift, y * scale - shift) for x, y in points]

    board = Board(moved(Board().polygon.vertices), *moved([(-5, 5)]), moved(PAPER_GRAY))
    assert (solve(board).winner, len(board.positions), board.routes) == (1, 36, 252)


def test_a_very_long_game_needs_no_recursion():
    assert solve(Board(start=(5001, 0))).moves_left() == 5001


def test_luck_is_the_chance_of_stumbling_on_the_win():
    assert solve(standard_board()).luck() == 1
    assert solve(Board(start=(-2, 2), gray=[(1, 2)])).luck() == 0.5
