"""Convex shapes whose corners are tile centers. Whole numbers make their tiles the same on every machine."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from .grid import Grid, Tile, Tiles

Shape = tuple[Tile, ...]  # Clockwise on the screen.


class Box(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int

    @classmethod
    def around(cls, x: int, y: int, reach_x: int, reach_y: int) -> "Box":
        return cls(x - reach_x, y - reach_y, x + reach_x, y + reach_y)

    @classmethod
    def of(cls, shape: Shape) -> "Box":
        xs, ys = zip(*shape, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def middle(self) -> Tile:
        """Rounded toward row 0, so that boxes which mirror each other in that row have middles that do."""
        return (self.left + self.right) // 2, int((self.top + self.bottom) / 2)


def hull(points: Iterable[Tile]) -> Shape:
    ordered = sorted(set(points))
    corners: list[Tile] = []
    for sweep in (ordered, ordered[::-1]):
        chain: list[Tile] = []
        for x, y in sweep:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                chain.pop()
            chain.append((x, y))
        corners += chain[:-1]
    return tuple(corners)


def edges(shape: Shape) -> Iterable[tuple[Tile, Tile]]:
    return zip(shape, shape[1:] + shape[:1], strict=True)


def fill(grid: Grid, shape: Shape) -> Tiles:
    """The tiles whose centers lie in the shape or on its outline."""
    lefts, rights = {}, {}
    for (ax, ay), (bx, by) in edges(shape):
        if by > ay:
            for y in range(ay, by + 1):
                rights[y] = ax + (bx - ax) * (y - ay) // (by - ay)
        elif by < ay:
            for y in range(by, ay + 1):
                lefts[y] = bx - (bx - ax) * (y - by) // (ay - by)
    tiles = 0
    for y, right in rights.items():
        left, right = max(lefts[y], 1), min(right, grid.width - 2)
        if left <= right and y > grid.top:
            tiles |= ((2 << right - left) - 1) << (y - grid.top) * grid.width + left
    return tiles & grid.inner


def trimmed(box: Box, corners: str) -> Shape:
    """A box with its corners "square", "beveled", "round" or "pointed". Every side keeps room for a door."""
    left, top, right, bottom = box
    return tuple([(left + x, top + y) for x, y in _trimmed_at_origin(right - left, bottom - top, corners)])


@lru_cache(maxsize=2048)
def _trimmed_at_origin(right: int, bottom: int, corners: str) -> Shape:
    most = max((min(right, bottom) - 2) // 2, 0)
    if corners == "round" and most >= 3:
        shallow, deep = round(most * 0.2), round(most * 0.55)
        profile = [(0, most), (shallow, deep), (deep, shallow), (most, 0)]
    else:
        cut = {"square": 0, "beveled": (most + 1) // 2}.get(corners, most)
        profile = [(0, cut), (cut, 0)]
    return hull((x, y) for dx, dy in profile for x in (dx, right - dx) for y in (dy, bottom - dy))


def mirrored_in_column(shape: Shape, column: int) -> Shape:
    return tuple((2 * column - x, y) for x, y in reversed(shape))


def mirrored_in_row(shape: Shape, row: int) -> Shape:
    return tuple((x, 2 * row - y) for x, y in reversed(shape))
