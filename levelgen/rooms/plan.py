"""A floor plan: convex chambers and the passages between them.

Plans run from left to right, and row 0 is the middle of the room.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import isqrt

from ..randomness import Stream
from .grid import Grid, Tile, Tiles
from .shapes import Box, Shape, fill, hull, trimmed

Line = tuple[Tile, Tile]  # A tile, and the step from one tile of the line to the next.
ACROSS, ALONG = (0, 1), (1, 0)

CORNERS = {
    "square": ("square", "square", "square", "beveled"),
    "beveled": ("beveled", "beveled", "pointed", "square"),
    "round": ("round", "round", "round", "beveled"),
    "rough": ("round", "round", "beveled", "pointed"),
}


class Crowded(Exception):
    """This plan has no place for something that the room must hold."""


@dataclass(frozen=True, eq=False)
class Chamber:
    """Chambers with the same `motif` get the same obstacles; one with none stays empty."""

    shape: Shape
    box: Box
    tiles: Tiles
    motif: object
    apex: Tile | None = None  # The point from which it fans out, if it does.

    @property
    def middle(self) -> Tile:
        return self.box.middle


class Plan:
    """Chambers lie between the columns `left` and `right`, and within `reach` of row 0.

    `unit` is the width of an ordinary chamber. It grows slower than the room, so a large room has more.
    """

    def __init__(self, grid: Grid, stream: Stream, walls: str, exits: int) -> None:
        self.grid, self.stream, self.walls = grid, stream, walls
        self.unit = isqrt(isqrt(grid.width * grid.height * 7))
        self.alcove_depth = 2 if grid.width >= 36 else 1
        self.left, self.right = 1 + self.alcove_depth, grid.width - 2 - self.alcove_depth
        self.reach = min(-grid.top, grid.bottom) - 1 - (self.alcove_depth if exits > 3 else 0)
        self.chambers: list[Chamber] = []
        self.passages: Tiles = 0
        self.seams: list[Line] = []  # Walls between chambers that mirror each other.
        self.entrance_row = 0
        self.heart: Chamber | None = None  # Where the main objective goes.
        self.edges: Shape = ()  # The final arena's polygon.

    @property
    def length(self) -> int:
        return self.right - self.left + 1

    @property
    def cramped(self) -> bool:
        return self.unit < 9 or self.reach < 10

    def sized(self, low: float, high: float, least: int = 2) -> int:
        """A length between two multiples of `unit`."""
        return max(least, round(self.unit * self.stream.uniform(low, high)))

    def corners(self) -> str:
        return self.stream.choice(CORNERS[self.walls])

    def add(self, shape: Shape, motif: object, apex: Tile | None = None) -> Chamber:
        if len(shape) < 3:  # It was squeezed flat.
            raise Crowded
        self.chambers.append(chamber := Chamber(shape, Box.of(shape), fill(self.grid, shape), motif, apex))
        return chamber

    def hall(self, box: Box, corners: str, motif: object) -> Chamber:
        """A chamber in the box, cut to the plan's bounds and to odd sides, so that it has a middle tile."""
        left, top = max(box.left, self.left), max(box.top, -self.reach)
        right, bottom = min(box.right, self.right), min(box.bottom, self.reach)
        if (right - left) % 2:
            left, right = (left + 1, right) if left + right < self.left + self.right else (left, right - 1)
        if (bottom - top) % 2:
            top, bottom = (top + 1, bottom) if top + bottom < 0 else (top, bottom - 1)
        left, top = min(left, right - 2), min(top, bottom - 2)
        return self.add(trimmed(Box(left, top, right, bottom), corners), motif)

    def dig(self, *stops: Tile) -> None:
        """A passage through the stops, three tiles wide, or wider in a large room."""
        half = 1 + self.unit // 18
        for (ax, ay), (bx, by) in pairwise(stops):
            if ax == bx or ay == by:
                box = min(ax, bx) - half, min(ay, by) - half, max(ax, bx) + half, max(ay, by) + half
                self.passages |= self.grid.box(*box)
            else:
                span = -half, half
                ends = ((x + dx, y + dy) for x, y in ((ax, ay), (bx, by)) for dx in span for dy in span)
                self.passages |= fill(self.grid, hull(ends))

    def join(self, first: Chamber, second: Chamber) -> None:
        """A straight passage where the chambers face each other, or else a slanting one."""
        (ax, ay), (bx, by) = first.middle, second.middle
        top, bottom = max(first.box.top, second.box.top), min(first.box.bottom, second.box.bottom)
        left, right = max(first.box.left, second.box.left), min(first.box.right, second.box.right)
        if bottom - top >= max(right - left, 4):
            ay = by = int((top + bottom) / 2)
        elif right - left >= 4:
            ax = bx = (left + right) // 2
        self.dig((ax, ay), (bx, by))

    def floor(self) -> Tiles:
        tiles = self.passages
        for chamber in self.chambers:
            tiles |= chamber.tiles
        return tiles


def divide(first: int, last: int, count: int, gap: int) -> list[tuple[int, int]]:
    """`count` spans of nearly one length from `first` to `last`, with `gap` tiles between them."""
    total = last - first + 1 + gap
    cuts = [first + (total * place + count // 2) // count for place in range(count + 1)]
    return [(start, end - gap - 1) for start, end in pairwise(cuts)]
