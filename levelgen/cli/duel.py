"""`levelgen duel`: says who wins a disc game."""

import json
import sys
from typing import Any

import click

from ..duel import (
    SHAPES,
    Board,
    Solution,
    board_code,
    board_from_code,
    solve,
    standard_board,
    with_random_gray,
)
from ..duel.board import DEFAULT_START
from ..errors import LevelgenError
from ..geometry import Point
from ..geometry.reflections import POSITION_LIMIT

LONGEST_CODE_SHOWN = 60


@click.command()
@click.option("--polygon", metavar="SPEC", help='square, triangle, regular:7, "0,0 0,2 3,1" or a file.')
@click.option("--start", metavar="X,Y", help="Where the disc starts.  [default: -5,5]")
@click.option("--gray", metavar="X,Y", multiple=True, help="A position that gives an extra move. Repeatable.")
@click.option("--board", "shape", type=click.Choice(SHAPES, False), help="One of the game's boards.")
@click.option("--size", type=int, help="The size of that board: odd, from 5 to 21.  [default: 11]")
@click.option("--random-gray", type=int, metavar="N", help="Draw N gray positions from the seed.")
@click.option("--seed", default="", help="For --random-gray and --board random.")
@click.option("--code", help="A board code from the game.")
@click.option("--all", "show_all", is_flag=True, help="Also say who wins from every position.")
@click.option(
    "--limit", type=click.IntRange(1), default=POSITION_LIMIT, show_default=True, help="The most positions."
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
def duel(
    gray: tuple[str, ...], random_gray: int | None, seed: str, show_all: bool, as_json: bool, **source: Any
) -> None:
    """Solve a disc game.

    Two players take turns mirroring a disc in an edge that it lies outside of. Whoever lands on a gray
    position moves again, and whoever lands in the polygon wins. The default is the 11×11 board from -5,5.
    """
    if gray and random_gray is not None:
        raise LevelgenError("give --gray or --random-gray, not both")
    board = _board(seed=seed, **source)
    if random_gray is None:
        board = board.with_gray([*board.gray, *gray])
    else:
        board = with_random_gray(board, random_gray, seed)
    solution = solve(board)
    digits = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)  # The number of routes can have thousands of digits.
    try:
        click.echo(json.dumps(_fields(solution, show_all)) if as_json else _summary(solution, show_all))
    finally:
        sys.set_int_max_str_digits(digits)


def _board(
    polygon: str | None,
    start: str | None,
    shape: str | None,
    size: int | None,
    code: str | None,
    seed: str,
    limit: int,
) -> Board:
    is_custom, is_standard = (polygon, start) != (None, None), (shape, size) != (None, None)
    if is_custom + is_standard + (code is not None) > 1:
        raise LevelgenError("name the board in one way: --polygon and --start, --board and --size, or --code")
    if code is not None:
        return board_from_code(code, limit=limit)
    if is_custom:
        return Board(
            "square" if polygon is None else polygon, DEFAULT_START if start is None else start, limit=limit
        )
    return standard_board(shape or "square", 11 if size is None else size, seed)


def _fields(solution: Solution, show_all: bool) -> dict[str, object]:
    board = solution.board
    fields: dict[str, object] = {
        "winner": solution.winner,
        "winning_moves": [move.point.as_dict() for move in solution.winning_moves()],
        "positions": len(board.positions),
        "routes": board.routes,
        "moves_left": solution.moves_left(),
        "gray": [point.as_dict() for point in sorted(board.gray)],
        "code": board_code(board),
    }
    if show_all:
        fields["table"] = [
            {
                "position": point.as_dict(),
                "wins": solution.wins(point),
                "moves_left": solution.moves_left(point),
            }
            for point in board.positions[:-1]
        ]
    return fields


def _summary(solution: Solution, show_all: bool) -> str:
    board = solution.board

    def listed(points: list[Point]) -> str:
        return ", ".join(map(shown, points)) or "none"

    def shown(point: Point) -> str:
        return str(Point(*(value if abs(value) > board.polygon.tolerance else 0 for value in point)))

    lines = [
        f"Player {solution.winner} wins from {board.start}, on move {solution.moves_left()} of perfect play.",
        f"winning first moves: {listed([move.point for move in solution.winning_moves()])}",
        f"gray positions: {listed(sorted(board.gray))}",
        f"positions: {len(board.positions):,}",
        f"routes: {board.routes:,}",
    ]
    if len(code := board_code(board)) <= LONGEST_CODE_SHOWN:
        lines.append(f"play it: levelgen-play duel --code {code}")
    for point in board.positions[:-1] if show_all else ():
        outcome = "wins" if solution.wins(point) else "loses"
        lines.append(f"{shown(point)}: the player to move {outcome} in {solution.moves_left(point)}")
    return "\n".join(lines)
