"""Arrangements of pillars, pits and cover for one chamber. Most are symmetric about its center."""

from collections.abc import Callable
from typing import NamedTuple

from ..randomness import Stream
from .grid import Tile, Tiles
from .model import COVER, PILLAR, PIT, WALL
from .placing import inscribed_circle
from .plan import ACROSS, ALONG, Chamber, Line
from .shapes import Box, fill, trimmed
from .site import Site


class Stencil:
    """Draws about the center of a chamber's largest circle: u runs along the chamber and v across it.

    The last floor is at u = `long` and v = `short`, and `radius` is that of the circle.
    """

    def __init__(self, site: Site, chamber: Chamber, stream: Stream) -> None:
        self.site, self.chamber, self.stream, self.grid = site, chamber, stream, site.grid
        self.core, self.radius = inscribed_circle(chamber.shape)
        core, box = self.core, chamber.box
        reach_x = min(core.left - box.left, box.right - core.right)
        reach_y = min(core.top - box.top, box.bottom - core.bottom)
        self.upright = reach_y > reach_x or (reach_y == reach_x and stream.chance(0.5))
        self.long, self.short = max(reach_x, reach_y), min(reach_x, reach_y)
        self.inside = chamber.tiles & self.grid.shrink(site.floor, 2)
        self.crossings: list[Line] = []

    def extent(self, u0: int, v0: int, u1: int, v1: int) -> Box:
        x0, y0, x1, y1 = (v0, u0, v1, u1) if self.upright else (u0, v0, u1, v1)
        left, top, right, bottom = self.core
        return Box(
            x0 + (right if x0 > 0 else left),
            y0 + (bottom if y0 > 0 else top),
            x1 + (left if x1 < 0 else right),
            y1 + (top if y1 < 0 else bottom),
        )

    def box(self, u0: int, v0: int, u1: int, v1: int) -> Tiles:
        return self.grid.box(*self.extent(u0, v0, u1, v1))

    def whole(self, u0: int, v0: int, u1: int, v1: int) -> Tiles:
        """The box if all of it is clear of the walls and of reserved floor, or else nothing."""
        tiles = self.box(u0, v0, u1, v1)
        return 0 if tiles & (~self.inside | self.site.reserved) else tiles

    def four(self, u0: int, v0: int, u1: int, v1: int) -> Tiles:
        """A whole box and its three mirror images."""
        tiles = 0
        for low, high in {(u0, u1), (-u1, -u0)}:
            tiles |= self.whole(low, v0, high, v1) | self.whole(low, -v1, high, -v0)
        return tiles

    def oval(self, u: int, long: int, short: int, corners: str = "round") -> Tiles:
        box = self.extent(u - long, -short, u + long, short)
        return self.grid.box(*box) if short < 2 else fill(self.grid, trimmed(box, corners))

    def beats(self, step: int, limit: int) -> range:
        """Places on one side of the center, which with their mirror images are `step` apart."""
        return range(0 if step % 2 or limit % step < step // 2 else step // 2, limit + 1, step)

    def cross_at(self, u: int, v: int, lengthwise: bool) -> None:
        place: Tile = self.extent(u, v, u, v)[:2]
        self.crossings.append((place, ALONG if lengthwise != self.upright else ACROSS))


def colonnade(stencil: Stencil) -> Tiles:
    v = max(stencil.short - stencil.stream.integer(2, 3), 2) if stencil.short > 3 else 0
    tiles = 0
    for u in stencil.beats(stencil.stream.integer(3, 4), stencil.long - 2):
        tiles |= stencil.four(u, v, u, v)
    return tiles


def four_posts(stencil: Stencil) -> Tiles:
    for inset in range(2, stencil.short - 1):
        u, v = stencil.long - inset - (stencil.long - stencil.short) // 3, stencil.short - inset
        if (tiles := stencil.four(u, v, u, v)).bit_count() == 4:
            return tiles
    return 0


def circle(stencil: Stencil) -> Tiles:
    radius = stencil.radius - 2
    near, diagonal = max(2, round(radius * 0.4)), round(radius * 0.7)
    places = [(near, radius), (radius, near)] if radius >= 5 else [(diagonal, diagonal)]
    if radius >= 8:
        near = round(radius * 0.26)
        places = [(near, radius), (radius, near), (diagonal, diagonal)]
    tiles = 0
    for u, v in places:
        tiles |= stencil.four(u, v, u, v)
    return tiles


def forest(stencil: Stencil) -> Tiles:
    step = stencil.stream.integer(3, 4) + stencil.short // 8
    tiles = 0
    for row, v in enumerate(range(0, stencil.short + step, step)):
        for u in range(row % 2 * step, stencil.long + 2 * step, 2 * step):
            tiles |= stencil.four(u, v, u, v)
    return tiles


def piers(stencil: Stencil) -> Tiles:
    size = 1 + stencil.short // 9
    v = max(stencil.short // 2 - size // 2, 2)
    tiles = 0
    for u in range(3, stencil.long, 6 + size):
        tiles |= stencil.four(u - 1, v, u - 1 + size, v + size)
    return tiles


def keep(stencil: Stencil) -> Tiles:
    """One solid block, which turns the chamber into a ring."""
    short = max(1, min(stencil.radius - 3, stencil.radius // 2))
    long = short + (stencil.long - stencil.short) // 2
    if short == 1:
        stencil.cross_at(0, 0, lengthwise=True)
    return stencil.oval(0, long, short, "beveled") if stencil.whole(-long, -short, long, short) else 0


def pool(stencil: Stencil) -> Tiles:
    short = max(1, min(stencil.radius - 3, stencil.radius // 2 + 1))
    long = short + stencil.stream.integer(0, max(0, stencil.long - stencil.short - 1))
    tiles = (
        stencil.oval(0, long, short, stencil.stream.choice(("round", "round", "beveled"))) & stencil.inside
    )
    stencil.cross_at(0, 0, lengthwise=True)
    return 0 if tiles & stencil.site.reserved else tiles


def twin_pools(stencil: Stencil) -> Tiles:
    short = max(1, min(stencil.short - 3, stencil.long // 5))
    long = max(short, stencil.long // 5)
    u = stencil.long // 2 + 1
    tiles = 0
    for place in (-u, u):
        if stencil.whole(place - long, -short, place + long, short):
            tiles |= stencil.oval(place, long, short)
            stencil.cross_at(place, 0, lengthwise=True)
    return tiles


def quarter_pools(stencil: Stencil) -> Tiles:
    """Four basins, with paths that cross between them."""
    gap = 2 + stencil.short // 8
    u, v = min(stencil.long - 2, gap + stencil.long // 2), min(stencil.short - 2, gap + stencil.short // 2)
    tiles = (
        stencil.box(-u, -v, u, v)
        & ~stencil.box(-u, 1 - gap, u, gap - 1)
        & ~stencil.box(1 - gap, -v, gap - 1, v)
    )
    return tiles & stencil.inside


def moat(stencil: Stencil) -> Tiles:
    """An island with two or four bridges."""
    short = stencil.radius - 2 - stencil.radius // 9
    long, width = short + (stencil.long - stencil.short) // 2, 2 + stencil.radius // 12
    bridges = stencil.box(-long, -1, long, 1)
    if stencil.stream.chance(0.5):
        bridges |= stencil.box(-1, -short, 1, short)
    else:
        stencil.cross_at(0, short - 1, lengthwise=True)
    return (
        stencil.oval(0, long, short)
        & ~stencil.oval(0, long - width, short - width)
        & ~bridges
        & stencil.inside
    )


def ditches(stencil: Stencil) -> Tiles:
    """Pits along the walls, which leave a causeway."""
    width = 2 if stencil.short >= 6 else 1
    grid, tiles = stencil.grid, stencil.chamber.tiles
    margin = tiles & ~grid.shrink(stencil.site.floor | tiles, width) & ~stencil.site.ways
    return margin & grid.beside(margin) & grid.beside(grid.beside(margin) & margin)


def chasms(stencil: Stencil) -> Tiles:
    """Pits from wall to wall, with a bridge or two over each."""
    far, tiles = stencil.short + stencil.long, 0
    places = [0] if stencil.long < 9 else [-(stencil.long // 2), stencil.long // 2]
    offset = stencil.stream.choice((0, stencil.short - 2)) if stencil.short >= 4 else 0
    for place, u in enumerate(places):
        v = offset * (1 - 2 * place)
        bridges = stencil.box(u - 1, v - 1, u + 1, v + 1)
        if stencil.short >= 6:
            bridges |= stencil.box(u - 1, -v - 1, u + 1, -v + 1)
        chasm = stencil.box(u - 1, -far, u + 1, far) & ~bridges & stencil.chamber.tiles
        if not chasm & stencil.site.reserved:
            tiles |= chasm
            stencil.cross_at(u, 0, lengthwise=False)
    return tiles


def brackets(stencil: Stencil) -> Tiles:
    for inset in range(2 + stencil.short // 7, stencil.short - 1):
        u, v = stencil.long - inset - (stencil.long - stencil.short) // 3, stencil.short - inset
        if stencil.four(u, v, u, v).bit_count() == 4:
            return stencil.four(max(2, u - 1 - u // 4), v, u, v) | stencil.four(
                u, max(2, v - 1 - v // 4), u, v
            )
    return 0


def slalom(stencil: Stencil) -> Tiles:
    """Barricades on alternate sides."""
    step, side, tiles = stencil.stream.integer(4, 6) + stencil.short // 6, stencil.stream.choice((-1, 1)), 0
    count = (stencil.long - 2) // step
    for place in range(-count, count + 1):
        low, high = sorted((0, (side := -side) * (stencil.short - 2)))
        tiles |= stencil.box(place * step, low, place * step, high)
    return tiles & stencil.inside & stencil.grid.beside(tiles & stencil.inside)


def pews(stencil: Stencil) -> Tiles:
    """Rows of cover on both sides of an aisle."""
    tiles = 0
    for u in stencil.beats(stencil.stream.integer(4, 5) + stencil.short // 6, stencil.long - 2):
        for v in range(2, stencil.short - 2, 7):
            tiles |= stencil.four(u, v, u, min(v + 3, stencil.short - 2)) or stencil.four(u, v, u, v + 1)
    return tiles


def screens(stencil: Stencil) -> Tiles:
    """A short wall of cover before each side of the center."""
    v = max(2, min(stencil.radius - 2, stencil.radius * 2 // 3))
    u, half = v + (stencil.long - stencil.short) // 2, max(1, v // 3)
    stencil.cross_at(u, 0, lengthwise=False)
    return stencil.four(u, -half, u, half) | (stencil.four(-half, v, half, v) if v - half > 2 else 0)


def cross(stencil: Stencil) -> Tiles:
    v = max(1, min(stencil.radius - 2, stencil.radius // 2))
    u = v + (stencil.long - stencil.short) // 2
    stencil.cross_at(0, 0, lengthwise=True)
    return stencil.whole(-u, 0, u, 0) | (stencil.whole(0, -v, 0, v) if v > 1 else 0)


class Pattern(NamedTuple):
    draw: Callable[[Stencil], Tiles]
    character: str
    least_long: int
    least_short: int
    central: bool = False  # It leaves the outer part of a large chamber free for another pattern.


PATTERNS = (
    Pattern(colonnade, PILLAR, 6, 3),
    Pattern(four_posts, PILLAR, 4, 4),
    Pattern(circle, PILLAR, 6, 6),
    Pattern(forest, PILLAR, 6, 5),
    Pattern(piers, WALL, 6, 6),
    Pattern(keep, WALL, 4, 4, central=True),
    Pattern(pool, PIT, 4, 3, central=True),
    Pattern(twin_pools, PIT, 8, 3),
    Pattern(quarter_pools, PIT, 6, 5),
    Pattern(moat, PIT, 7, 7),
    Pattern(ditches, PIT, 5, 4),
    Pattern(chasms, PIT, 5, 3),
    Pattern(brackets, COVER, 5, 5),
    Pattern(slalom, COVER, 7, 3),
    Pattern(pews, COVER, 6, 5),
    Pattern(screens, COVER, 5, 3),
    Pattern(cross, COVER, 3, 3, central=True),
)
