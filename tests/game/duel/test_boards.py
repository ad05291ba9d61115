import itertools
import math

import pytest

from levelgen.duel import SHAPES, SIZES, standard_board
from levelgen_game.duel.options import OFFERED, DuelOptions
from levelgen_game.duel.projection import Projection, center_of
from levelgen_game.shell.box import Box
from tests.game.duel.playing import presses

BOX = Box(20, 20, 640, 640)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("size", SIZES)
def test_every_position_is_on_the_plate_and_clear_of_the_others(shape, size):
    view = Projection(standard_board(shape, size, size), BOX)
    spots = list(view.spots.values())
    assert all(BOX.inset(view.disc_radius).contains(spot) for spot in spots)
    assert min(itertools.starmap(math.dist, itertools.combinations(spots[:-1], 2))) > 14
    assert bool(view.cells) == (shape != "random")


@pytest.mark.parametrize(("shape", "cells"), [("square", 11 * 11), ("hexagon", 1 + 3 * 5 * 6)])
def test_a_tiling_has_its_size(shape, cells):
    assert len({center_of(cell) for cell in Projection(standard_board(shape, 11), BOX).cells}) == cells


@pytest.mark.parametrize("shape", SHAPES)
def test_a_fold_on_the_screen_is_the_reflection(shape):
    view = Projection(board := standard_board(shape), BOX)
    for point in board.positions:
        for move in board.moves(point):
            assert view.folded(view(point), move.edge, -1) == pytest.approx(view(move.point))


@pytest.mark.parametrize("shape", SHAPES)
def test_direction_keys_reach_every_choice(shape):
    view = Projection(board := standard_board(shape), BOX)
    moves = [[move.point for move in board.moves(point)] for point in board.positions[:-1]]
    for choices in [*moves, board.positions[1:-1]]:
        assert presses({point: view(point) for point in choices}, choices[0]).keys() == set(choices)


@pytest.mark.parametrize("grays", OFFERED["grays"])
def test_the_smallest_and_largest_boards_take_any_gray_setting(grays):
    for shape, size in itertools.product(SHAPES, (SIZES[0], SIZES[-1])):
        match = DuelOptions(grays, shape, size, grays).match()
        while not match.is_over:
            match.take(match.choices()[0])
        assert bool(match.game.board.gray) == (grays != "none")


def test_nonsense_among_the_remembered_choices_is_ignored():
    assert DuelOptions.recall({"size": "12", "shape": "hexagon", "x": "y"}, "7") == DuelOptions(
        "7", "hexagon"
    )
