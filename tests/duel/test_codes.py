import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from levelgen import LevelgenError
from levelgen.duel import (
    SHAPES,
    SIZES,
    Board,
    board_code,
    board_from_code,
    codes,
    standard_board,
    with_random_gray,
)

STORED = json.loads((Path(__file__).parent / "stored" / "codes-1.json").read_text(encoding="utf-8"))
PAPER = Board(gray=[(-3, -2), (-1, 0), (0, 1)])
PAPER_CODE = "105G-E1R7-YMWG"


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("size", SIZES)
def test_standard_boards_come_back(shape, size):
    board = with_random_gray(standard_board(shape, size, size), 3, "7")
    assert board_from_code(board_code(board)) == board
    assert len(board_code(board)) < 30


def test_any_polygon_comes_back():
    board = with_random_gray(Board("0,0 0,2 3,1.1 2,-1", (9.25, -7.1)), 9)
    assert board_from_code(board_code(board)) == board


@pytest.mark.parametrize("stored", STORED, ids=lambda stored: stored["code"][:14])
def test_shared_codes_keep_their_meaning(stored):
    board = board_from_code(stored["code"])
    assert (len(board.positions), board.routes) == (stored["positions"], stored["routes"])
    assert sorted([round(x, 6), round(y, 6)] for x, y in board.gray) == stored["gray"]


@pytest.mark.parametrize(
    "typed", ["105g-e1r7-ymwg", " 105G E1R7\nYMWG ", "lO5G–EIR7–YMWG", '"105GE1R7YMWG".']
)
def test_codes_as_people_type_them(typed):
    assert board_from_code(typed) == PAPER


def test_every_single_typing_mistake_is_caught():
    code = PAPER_CODE.replace("-", "")
    for place, right in enumerate(code):
        for wrong in [*set("0123456789ABCDEFGHJKMNPQRSTVWXYZ") - {right}, ""]:
            with pytest.raises(LevelgenError, match="typing mistake"):
                board_from_code(code[:place] + wrong + code[place + 1 :])


@given(st.text(max_size=30))
def test_other_text_is_refused(text):
    with pytest.raises(LevelgenError):
        board_from_code(text)


@given(st.integers(8, 15), st.binary(max_size=12))
def test_nonsense_with_a_right_checksum_is_a_board_or_refused(kind, rest):
    data = bytes([kind]) + rest
    try:
        board = board_from_code(codes._spell(data + codes._checksum(data)))
    except LevelgenError:
        return
    assert board.gray <= set(board.positions[1:-1])


def test_a_newer_code_says_so(monkeypatch):
    with monkeypatch.context() as future:
        future.setattr(codes, "VERSION", 2)
        code = board_code(standard_board())
    with pytest.raises(LevelgenError, match="newer levelgen"):
        board_from_code(code)
