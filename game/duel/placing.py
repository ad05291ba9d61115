"""Exact play while the gray positions are being placed.

The last few placements are not tried one by one. Each way to make them gets one bit of a long integer, so one
pass over the board solves them all. The earlier placements are searched as a tree.
"""

from collections.abc import Generator
from functools import reduce
from operator import or_

from levelgen.duel import Board

MOST_BITS = 100_000
BITS_TO_A_UNIT = 12_000  # Work is counted, not timed, so that every machine makes the same choice.
UNITS_TO_A_STEP = 250


class PlacingSearch:
    """Finds a placement after which `player` can force a win, if `count` are left and theirs is next.

    `free` holds the indices of the positions that may become gray, in the order to try them. `steps` yields
    after each small amount of work. At its end, `found` is one of them, or None if all lose.
    """

    def __init__(self, board: Board, free: list[int], player: int, count: int) -> None:
        self._exits, self._free, self._player, self._count = board.exits, free, player, count
        self.found: int | None = None
        self._gray = frozenset(map(board.index, board.gray))
        size = len(free)
        self._digits = max(d for d in range(1, min(count, 4) + 1) if d == 1 or size**d <= MOST_BITS)
        self._all = (1 << size**self._digits) - 1
        self._cost = 1 + size**self._digits / BITS_TO_A_UNIT
        self._work = 0.0
        # Bit number n stands for the placements that are n's digits in base `size`, the earliest lowest.
        self._at: list[dict[int, int]] = [{} for _ in range(self._digits)]
        self._anywhere = dict.fromkeys(free, 0)
        self._repeats = [0] * self._digits
        self._known: dict[frozenset[int], int | None] = {}
        self._orders = [free.copy() for _ in range(count)]

    @property
    def least_steps(self) -> float:
        """Roughly what the search takes if each first try is the best."""
        passes = len(self._free) ** ((self._count - self._digits) // 2)
        return (passes + self._digits) * len(self._exits) * self._cost / UNITS_TO_A_STEP

    def steps(self) -> Generator[None, None, None]:
        for digit, at in enumerate(self._at):
            run = len(self._free) ** digit
            period, pattern = run * len(self._free), (1 << run) - 1
            while period < self._all.bit_length():
                pattern, period = pattern | pattern << period, 2 * period
            pattern &= self._all
            for rank, index in enumerate(self._free):
                at[index] = pattern << rank * run
                self._repeats[digit] |= at[index] & self._anywhere[index]
                self._anywhere[index] |= at[index]
                if self._is_step_over():
                    yield
        self.found = yield from self._winning(frozenset())

    def _winning(self, placed: frozenset[int]) -> Generator[None, None, int | None]:
        """A winning placement for whoever is next. The order of the earlier ones does not matter."""
        if placed not in self._known:
            is_near_end = self._count - len(placed) == self._digits
            self._known[placed] = yield from (self._solve_all if is_near_end else self._branch)(placed)
        return self._known[placed]

    def _branch(self, placed: frozenset[int]) -> Generator[None, None, int | None]:
        order = self._orders[len(placed)]
        for rank, index in enumerate(order):
            if index not in placed and (yield from self._winning(placed | {index})) is None:
                order.insert(0, order.pop(rank))  # What refutes one line often refutes the next.
                return index
        return None

    def _solve_all(self, placed: frozenset[int]) -> Generator[None, None, int | None]:
        gray, size = self._gray | placed, len(self._free)
        landing_wins = [self._all] * len(self._exits)
        for index in reversed(range(len(self._exits) - 1)):
            wins = reduce(or_, map(landing_wins.__getitem__, self._exits[index]))
            landing_wins[index] = wins if index in gray else wins ^ self._all ^ self._anywhere.get(index, 0)
            if self._is_step_over():
                yield
        is_player_1_last = (self._player + self._count) % 2 == 0
        good = wins if is_player_1_last else wins ^ self._all
        for digit in reversed(range(self._digits)):
            good &= ~reduce(or_, (self._at[digit][index] for index in placed), self._repeats[digit])
            if digit:
                good = _without_a_bit(good, size**digit, size)
        return self._free[(good & -good).bit_length() - 1] if good else None

    def _is_step_over(self) -> bool:
        steps, self._work = divmod(self._work + self._cost, UNITS_TO_A_STEP)
        return steps > 0


def _without_a_bit(bits: int, width: int, blocks: int) -> int:
    """Of `blocks` runs of `width` bits, the places at which none is set: the moves that have no answer."""
    while blocks > 1:
        blocks = (blocks + 1) // 2
        bits = bits & (1 << blocks * width) - 1 | bits >> blocks * width
    return bits ^ (1 << width) - 1
