"""Draws symmetric figures in a chamber."""

from ..randomness import Stream
from .grid import Tiles
from .placing import inscribed_circle
from .plan import ACROSS, ALONG, Chamber, Line
from .shapes import Box, fill, trimmed
from .site import Site


class Stencil:
    """Its origin is the center of the chamber's largest circle; u runs along the chamber and v across it.

    The last floor is at u = `long` and v = `short`, and `radius` is that of the circle.
    """

    def __init__(self, site: Site, chamber: Chamber, stream: Stream) -> None:
        self.site, self.chamber, self.stream, self.grid = site, chamber, stream, site.grid
        self.origin, self.radius = inscribed_circle(chamber.shape)
        (x, y), box = self.origin, chamber.box
        reach_x, reach_y = min(x - box.left, box.right - x), min(y - box.top, box.bottom - y)
        self.upright = reach_y > reach_x or (reach_y == reach_x and stream.chance(0.5))
        self.long, self.short = max(reach_x, reach_y), min(reach_x, reach_y)
        self.crossings: list[Line] = []
        self.refresh()

    def refresh(self) -> None:
        """Finds the tiles on which an obstacle leaves a way two tiles wide all round it."""
        self.inside = self.chamber.tiles & self.grid.shrink(self.site.floor, 2) & ~self.site.reserved

    def extent(self, u0: int, v0: int, u1: int, v1: int) -> Box:
        x, y = self.origin
        return Box(x + v0, y + u0, x + v1, y + u1) if self.upright else Box(x + u0, y + v0, x + u1, y + v1)

    def box(self, u0: int, v0: int, u1: int, v1: int) -> Tiles:
        return self.grid.box(*self.extent(u0, v0, u1, v1))

    def whole(self, tiles: Tiles) -> Tiles:
        """All of the tiles if they fit, or else none."""
        return tiles if tiles & self.inside == tiles else 0

    def four(self, u0: int, v0: int, u1: int, v1: int) -> Tiles:
        """Those of a box and its three mirror images that fit."""
        tiles = 0
        for low, high in {(u0, u1), (-u1, -u0)}:
            for near, far in {(v0, v1), (-v1, -v0)}:
                tiles |= self.whole(self.box(low, near, high, far))
        return tiles

    def posts(self, places: list[tuple[int, int]]) -> Tiles:
        """Single tiles and their mirror images, where they fit."""
        (x, y), tile, tiles = self.origin, self.grid.tile, 0
        for u, v in places:
            dx, dy = (v, u) if self.upright else (u, v)
            tiles |= tile(x + dx, y + dy) | tile(x - dx, y + dy) | tile(x + dx, y - dy) | tile(x - dx, y - dy)
        return tiles & self.inside

    def oval(self, u: int, long: int, short: int, corners: str = "round") -> Tiles:
        box = self.extent(u - long, -short, u + long, short)
        return self.grid.box(*box) if short < 2 else fill(self.grid, trimmed(box, corners))

    def beats(self, step: int) -> range:
        """Values of u from 0 up that, together with their mirror images, are `step` apart."""
        limit = self.long - 2
        return range(0 if step % 2 or limit % step < step // 2 else step // 2, limit + 1, step)

    def cross_at(self, u: int, v: int, lengthwise: bool) -> None:
        """Proposes a mirror."""
        x, y, _, _ = self.extent(u, v, u, v)
        self.crossings.append(((x, y), ALONG if lengthwise != self.upright else ACROSS))
