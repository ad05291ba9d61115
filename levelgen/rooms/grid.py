"""Sets of tiles as the bits of one integer: exact, and a whole room is shifted or masked in one step."""

from collections.abc import Iterator
from functools import lru_cache

from ..randomness import Stream

Tile = tuple[int, int]
Tiles = int


class Grid:
    """Rows count from `top`. No set holds a tile of the outermost ring, which keeps shifts from wrapping."""

    def __init__(self, width: int, height: int, top: int = 0) -> None:
        self.width, self.height, self.top = width, height, top
        self.bottom = top + height - 1
        self.inner = self.box(1, top + 1, width - 2, self.bottom - 1)

    def tile(self, x: int, y: int) -> Tiles:
        inside = 0 < x < self.width - 1 and self.top < y < self.bottom
        return 1 << (y - self.top) * self.width + x if inside else 0

    def box(self, left: int, top: int, right: int, bottom: int) -> Tiles:
        left, right = max(left, 1), min(right, self.width - 2)
        top, bottom = max(top, self.top + 1), min(bottom, self.bottom - 1)
        if left > right or top > bottom:
            return 0
        column = _column(self.width, bottom - top + 1)
        return ((column << right - left + 1) - column) << (top - self.top) * self.width + left

    def around(self, tile: Tile, reach: int) -> Tiles:
        x, y = tile
        return self.box(x - reach, y - reach, x + reach, y + reach)

    def each(self, tiles: Tiles) -> Iterator[Tile]:
        """In reading order."""
        digits = f"{tiles:b}"[::-1]
        place = digits.find("1")
        while place >= 0:
            yield place % self.width, place // self.width + self.top
            place = digits.find("1", place + 1)

    def first(self, tiles: Tiles) -> Tile:
        y, x = divmod((tiles & -tiles).bit_length() - 1, self.width)
        return x, y + self.top

    def shift(self, tiles: Tiles, dx: int, dy: int) -> Tiles:
        places = dy * self.width + dx
        return (tiles << places if places >= 0 else tiles >> -places) & self.inner

    def beside(self, tiles: Tiles) -> Tiles:
        """The tiles that share a side with one of these."""
        return (tiles << 1 | tiles >> 1 | tiles << self.width | tiles >> self.width) & self.inner

    def grow(self, tiles: Tiles, steps: int = 1) -> Tiles:
        for _ in range(steps):
            tiles |= tiles << 1 | tiles >> 1
            tiles = (tiles | tiles << self.width | tiles >> self.width) & self.inner
        return tiles

    def shrink(self, tiles: Tiles, steps: int = 1) -> Tiles:
        for _ in range(steps):
            tiles &= tiles << 1 & tiles >> 1
            tiles &= tiles << self.width & tiles >> self.width
        return tiles

    def blocks(self, tiles: Tiles) -> Tiles:
        """The top left tile of every 2 by 2 block: the places of a walker who is two tiles wide."""
        tiles &= tiles >> 1
        return tiles & tiles >> self.width

    def under(self, blocks: Tiles) -> Tiles:
        blocks |= blocks << 1
        return blocks | blocks << self.width

    def flood(self, start: Tiles, within: Tiles, goal: Tiles = -1) -> Tiles:
        """All of `within` that `start` reaches in four directions. It stops early once it covers `goal`."""
        width, reached = self.width, start & within
        while goal & reached != goal:
            # The carry of the addition runs to the right end of each stretch at once.
            eastward = (within + reached) ^ within
            wider = (reached | eastward | reached >> 1 | reached << width | reached >> width) & within
            if wider == reached:
                break
            reached = wider
        return reached

    def roomy(self, floor: Tiles, start: Tile) -> Tiles:
        """The floor that a way two tiles wide joins to `start`."""
        here = self.box(start[0] - 1, start[1] - 1, *start)
        return self.under(self.flood(here, self.blocks(floor)))

    def nearest(self, tile: Tile, among: Tiles) -> Tile | None:
        """Of two that are as near, the first in reading order."""
        if among & self.tile(*tile):
            return tile
        if not among:
            return None
        reach = 1
        while not (near := among & self.around(tile, reach)):
            reach += 1 + reach // 4
        x, y = tile
        return min(self.each(near), key=lambda other: (other[0] - x) ** 2 + (other[1] - y) ** 2)

    def noise(self, stream: Stream, halvings: int) -> Tiles:
        """Each tile with a chance of one in 2 ** halvings."""
        tiles = self.inner
        for _ in range(halvings):
            draws = range(self.width * self.height // 48 + 1)
            tiles &= int.from_bytes(b"".join(int(stream.random() * 2**48).to_bytes(6) for _ in draws))
        return tiles


@lru_cache(maxsize=1024)
def _column(width: int, rows: int) -> Tiles:
    return ((1 << width * rows) - 1) // ((1 << width) - 1)
