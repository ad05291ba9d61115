"""The duel that the flags of `levelgen-play duel` describe."""

from dataclasses import replace
from typing import Any

import levelgen
from levelgen import LevelgenError
from levelgen.duel import standard_board

from .options import DuelOptions, custom_board, fresh_seed

_WAYS_TO_NAME_A_BOARD = ({"board", "size"}, {"polygon"}, {"code"}, {"world"}, {"preset"})


def options_from(given: dict[str, Any]) -> DuelOptions:
    ways = [min(names & given.keys()) for names in _WAYS_TO_NAME_A_BOARD if names & given.keys()]
    if len(ways) > 1:
        raise LevelgenError(f"--{ways[0]} and --{ways[1]} each name a board; give one of them")
    if "start" in given and ways and ways[0] in ("board", "size", "code"):
        raise LevelgenError(f"--{ways[0]} fixes the start; use --start with --polygon")
    if "gray" in given and "place" in given:
        raise LevelgenError("give --gray or --place, not both")
    seed = given.get("seed") or fresh_seed()
    first = "opponent" if given.get("second") else "me"
    options = DuelOptions(seed, opponent=given.get("opponent", "medium"), first=first)
    if "code" in given:
        options = options.with_code(given["code"])
    elif given.keys() & {"polygon", "start", "world", "preset"}:
        options = replace(options, board=custom_board(_polygon(given, seed), given.get("start"), seed))
    else:
        options = replace(
            options, board=standard_board(given.get("board", "square"), given.get("size", 11), seed)
        )
    if "gray" in given and options.board:
        board = options.board.with_gray([*options.board.gray, *given["gray"]])
        return replace(options, board=board, grays="given")
    return replace(options, grays=f"place-{given['place']}") if "place" in given else options


def _polygon(given: dict[str, Any], seed: str) -> Any:
    if "world" in given:
        return levelgen.load(given["world"]).polygon
    if "preset" in given:
        return levelgen.generate(seed=seed, preset=given["preset"]).polygon
    return given.get("polygon", "square")
