"""The counts that one attempt at a shape aims for.

At a leeway of 0 the preset's counts are kept. At 1 they follow from what the user gave, and above 1 they are
stretched by that much to make room for it. What the user gave is never changed.
"""

import math
from dataclasses import dataclass, replace

from ..randomness import Stream
from ..settings.model import MAX_LEVELS, MAX_MOVES
from ..settings.resolve import Request

_LEVELS_PER_MOVE = 4


@dataclass(frozen=True)
class Aim:
    levels: int
    most_levels: int
    #: The length of the first route, and the bounds on every route.
    moves: int
    lengths: tuple[int, int]
    max_exits: int


def take_aim(request: Request, leeway: float, stream: Stream) -> Aim:
    settings, given = request.settings, request.given
    fewest, most = max(settings.levels[0], 2), min(settings.levels[1], MAX_LEVELS)
    low, high = settings.route_length[0], min(settings.route_length[1], MAX_MOVES)
    max_exits = settings.max_exits + (leeway > 2 and "max_exits" not in given)
    if leeway > 1 and "levels" not in given:
        fewest, most = min(round(fewest * leeway), MAX_LEVELS), min(round(most * leeway), MAX_LEVELS)
    levels = stream.integer(fewest, most)
    moves = levels - 1 if max_exits == 1 else _natural_length(levels) + stream.integer(-1, 1)
    if "route_length" not in given and (leeway > 1 or ("levels" in given and (leeway or low >= most))):
        if max_exits > 1:
            moves = max(1, min(round(moves * math.sqrt(max(leeway, 1))), levels - 1))
        low, high = _around(min(moves, MAX_MOVES))
    slack = high - low >= 4 and max_exits > 1  # Room for detours that are shorter or longer.
    moves = max(min(max(moves, low + slack), high - slack, most - 1), low)
    return Aim(levels, most, moves, (low, high), max_exits)


def refit(aim: Aim, request: Request, leeway: float, moves: int) -> Aim:
    """The aim, once the first route is known to take `moves`."""
    if "route_length" in request.given:
        if not aim.lengths[0] <= moves <= aim.lengths[1]:
            aim = replace(aim, lengths=(moves, moves))
    elif leeway > 1:
        aim = replace(aim, lengths=_around(moves, leeway))
    elif not aim.lengths[0] <= moves <= aim.lengths[1]:
        aim = replace(aim, lengths=_around(moves))
    cramped = moves >= aim.most_levels or (leeway and 2 * moves > aim.most_levels)
    if cramped and "levels" not in request.given:
        aim = replace(aim, levels=min(_LEVELS_PER_MOVE * moves, MAX_LEVELS), most_levels=MAX_LEVELS)
    return aim


def _natural_length(levels: int) -> int:
    """The route length that makes a map of so many levels about four times as long as it is wide."""
    return max(1, min(round(2.1 * math.sqrt(levels) - 2), levels - 1))


def _around(moves: int, leeway: float = 1) -> tuple[int, int]:
    slack = round(max(2, moves // 7) * leeway)
    return max(1, moves - slack), min(moves + slack, MAX_MOVES)
