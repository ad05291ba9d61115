import json
import math

import pytest

PAPER = "duel --gray -3,-2 --gray -1,0 --gray 0,1"


def test_the_default_board(cli):
    outcome = cli("duel --json")
    answer = json.loads(outcome.out)
    assert outcome.status == 0
    assert [answer[name] for name in ("winner", "winning_moves", "positions", "routes")] == [2, [], 36, 252]


def test_gray_cells_turn_the_game(cli):
    answer = json.loads(cli(PAPER, "--json").out)
    assert (answer["winner"], answer["winning_moves"]) == (1, [{"x": -5, "y": -4}, {"x": 4, "y": 5}])
    assert cli(PAPER).out.startswith("Player 1 wins from (-5, 5)")


def test_all_positions(cli):
    table = json.loads(cli("duel --all --json").out)["table"]
    assert len(table) == 35
    assert all(row["wins"] == (sum(map(abs, row["position"].values())) % 2 == 1) for row in table)
    assert "(0, 1): the player to move wins in 1" in cli("duel --all").out


def test_a_code_names_the_same_game(cli):
    first = cli("duel --board random --size 9 --seed 7 --random-gray 4 --json").out
    assert cli("duel --json --code", json.loads(first)["code"]).out == first


def test_a_large_board(cli):
    assert json.loads(cli("duel --start 100,100 --json").out)["routes"] == math.comb(200, 100)


def test_a_winning_move_into_the_polygon_is_where_it_lands(cli):
    assert json.loads(cli('duel --polygon "0,0 0,2 3,1" --start -0.5,1 --json').out)["winning_moves"] == [
        {"x": 0.5, "y": 1}
    ]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--start 0,0", "already in the polygon"),
        ("--start nan,1", "finite"),
        ("--gray 5,5", "on no route"),
        ("--polygon hexagn", "did you mean 'hexagon'"),
        ("--polygon regular:7 --start 40,3 --limit 500", "more than 500 positions"),
        ("--code 1234", "not a board code"),
        ("--code 105G-E1R7-YMWG --start 3,3", "in one way"),
        ("--gray 4,5 --random-gray 2", "not both"),
        ("--size 4", "odd number"),
    ],
)
def test_bad_input(cli, flags, message):
    assert message in cli(f"duel {flags}").refusal()
