"""What a player chooses before a duel, in the menu or on the command line, and the match that it makes."""

import math
import secrets
from dataclasses import dataclass, fields, replace
from typing import Any, cast

from levelgen import GraphTooLargeError, LevelgenError, Polygon
from levelgen.duel import SIZES, Board, board_from_code, standard_board, with_random_gray
from levelgen.randomness import Stream

from .match import (
    MOST_POSITIONS,
    Match,
    Opponent,
    Terms,
    require_few_edges,
    require_playable,
    too_many_positions,
)

COMFORTABLE_POSITIONS = 90
_GRAY_SHARES = {"none": 0.0, "few": 0.07, "some": 0.14, "many": 0.25}

OFFERED: dict[str, dict[Any, str]] = {
    "shape": {
        "square": "Squares",
        "triangle": "Triangles",
        "hexagon": "Hexagons",
        "random": "Seeded polygon",
    },
    "size": {size: f"{size} across" for size in SIZES},
    "grays": {
        "some": "Some, at random",
        "many": "Many, at random",
        "place-2": "Place 2 each",
        "place-3": "Place 3 each",
        "none": "None",
        "few": "A few, at random",
    },
    "opponent": {
        "human": "A second player",
        "easy": "Computer, easy",
        "medium": "Computer, medium",
        "perfect": "Computer, perfect",
    },
    "first": {"me": "You", "opponent": "Your opponent"},
}


def fresh_seed() -> str:
    return str(1000 + secrets.randbelow(99000))


@dataclass(frozen=True)
class DuelOptions:
    """A `board`, from a code or the command line, takes the place of the shape and the size."""

    seed: str
    shape: str = "square"
    size: int = 11
    grays: str = "some"
    opponent: str = "medium"
    first: str = "me"
    board: Board | None = None

    @classmethod
    def recall(cls, remembered: dict[str, str], seed: str) -> "DuelOptions":
        known = {name: {str(value): value for value in values} for name, values in OFFERED.items()}
        return cls(seed, **{n: known[n][text] for n, text in remembered.items() if text in known.get(n, ())})

    def remembered(self) -> dict[str, str]:
        chosen = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: str(chosen[name]) for name, values in OFFERED.items() if chosen[name] in values}

    def with_code(self, code: str) -> "DuelOptions":
        try:
            board = board_from_code(code, limit=MOST_POSITIONS)
        except GraphTooLargeError:
            raise too_many_positions() from None
        require_playable(board)
        return replace(self, board=board, grays="given")

    def match(self) -> Match:
        board = self.board or standard_board(self.shape, self.size, self.seed)
        to_place = 0
        if self.grays.startswith("place-"):
            board, to_place = board.with_gray(()), 2 * int(self.grays.removeprefix("place-"))
        elif self.grays != "given":
            free = len(board.positions) - 2
            board = with_random_gray(board, math.ceil(_GRAY_SHARES[self.grays] * min(free, 120)), self.seed)
        first_seat = 0 if self.first == "me" else 1
        return Match(board, Terms(cast(Opponent, self.opponent), cast(Any, first_seat), to_place, self.seed))


def custom_board(polygon: Any, start: str | None, seed: str) -> Board:
    """A board on any polygon. With no start, one is sought that gives many routes on an uncrowded board."""
    shape = Polygon.parse(polygon)
    require_few_edges(shape)
    try:
        board = _roomy_board(shape, seed) if start is None else Board(shape, start, limit=MOST_POSITIONS)
    except GraphTooLargeError:
        raise too_many_positions() from None
    return board


def _roomy_board(polygon: Polygon, seed: str) -> Board:
    stream, boards = Stream(seed, "duel start"), []
    for step in range(60):
        angle, reach = stream.uniform(0, math.tau), polygon.diameter * (1.05 + step / 12)
        start = polygon.center.x + reach * math.cos(angle), polygon.center.y + reach * math.sin(angle)
        digits = 3 - math.floor(math.log10(polygon.diameter))  # So that every machine finds the same start.
        try:
            boards.append(
                Board(polygon, [round(value, digits) for value in start], limit=COMFORTABLE_POSITIONS)
            )
        except GraphTooLargeError:
            continue
    if not boards:
        raise LevelgenError("this polygon gives crowded boards; choose a start near it with --start X,Y")
    return max(boards, key=lambda board: board.routes)
