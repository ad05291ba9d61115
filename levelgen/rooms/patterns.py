"""Arrangements of pillars, pits and cover for one chamber. Each gives the tiles of it that fit."""

from collections.abc import Callable
from functools import partial
from math import isqrt
from typing import NamedTuple

from .grid import Tiles
from .model import COVER, PILLAR, PIT, WALL
from .stencil import Stencil


def colonnade(stencil: Stencil) -> Tiles:
    v = max(stencil.short - stencil.stream.integer(2, 3), 2) if stencil.short > 3 else 0
    return stencil.posts([(u, v) for u in stencil.beats(stencil.stream.integer(3, 4))])


def _corner(stencil: Stencil, first_inset: int) -> tuple[int, int] | None:
    """The outermost place that fits in all four quarters."""
    for inset in range(first_inset, stencil.short - 1):
        place = stencil.long - inset - (stencil.long - stencil.short) // 3, stencil.short - inset
        if stencil.posts([place]).bit_count() == 4:
            return place
    return None


def monument(stencil: Stencil) -> Tiles:
    return stencil.posts([(2, 0) if stencil.long >= 5 else (0, 0)])


def four_posts(stencil: Stencil) -> Tiles:
    place = _corner(stencil, 2)
    return stencil.posts([place]) if place else 0


def circle(stencil: Stencil) -> Tiles:
    radius = stencil.radius - 2
    near, diagonal = max(2, round(radius * (0.4 if radius < 8 else 0.26))), round(radius * 0.7)
    places = [(near, radius), (radius, near)] if radius >= 5 else []
    return stencil.posts(places if 5 <= radius < 8 else [*places, (diagonal, diagonal)])


def forest(stencil: Stencil) -> Tiles:
    step = stencil.stream.integer(3, 4) + stencil.short // 8
    rows = enumerate(range(0, stencil.short + step, step))
    far = stencil.long + 2 * step
    return stencil.posts([(u, v) for row, v in rows for u in range(row % 2 * step, far, 2 * step)])


def piers(stencil: Stencil) -> Tiles:
    size = 1 + stencil.short // 9
    v = max(stencil.short // 2 - size // 2, 2)
    tiles = 0
    for u in range(2, stencil.long, 5 + size):
        tiles |= stencil.four(u, v, u + size, v + size)
    return tiles


def keep(stencil: Stencil) -> Tiles:
    """One solid block, which turns the chamber into a ring."""
    short = max(1, min(stencil.radius - 3, stencil.radius // 2))
    long = short + min((stencil.long - stencil.short) // 2, 2 * short + 2)
    return stencil.whole(stencil.oval(0, long, short, "beveled"))


def pool(stencil: Stencil) -> Tiles:
    short = max(1, min(stencil.radius - 3, stencil.radius // 2 + 1))
    long = short + stencil.stream.integer(0, min(max(0, stencil.long - stencil.short - 1), 3 * short))
    stencil.cross_at(0, 0, lengthwise=True)
    return stencil.whole(stencil.oval(0, long, short, stencil.stream.choice(("round", "round", "beveled"))))


def twin_pools(stencil: Stencil) -> Tiles:
    short = max(1, min(stencil.short - 3, stencil.long // 5))
    tiles = 0
    for u in (-(stencil.long // 2 + 1), stencil.long // 2 + 1):
        if basin := stencil.whole(stencil.oval(u, max(short, stencil.long // 5), short)):
            tiles |= basin
            stencil.cross_at(u, 0, lengthwise=True)
    return tiles


def quarter_pools(stencil: Stencil) -> Tiles:
    """Four basins, with paths that cross between them."""
    gap = 2 + stencil.short // 8
    u, v = _corner(stencil, 2 + stencil.short // 6) or (0, 0)
    if v <= gap:
        return 0
    first = max(gap, u - 2 * (v - gap + 1))
    return stencil.four(first, gap, u, v) or stencil.four(u - 1, v - 1, u, v)


def moat(stencil: Stencil) -> Tiles:
    """An island with two or four bridges."""
    short = stencil.radius - 2 - stencil.radius // 9
    long, width = short + (stencil.long - stencil.short) // 3, 2 + stencil.radius // 12
    bridges = stencil.box(-long, -1, long, 1)
    if short >= 6 and stencil.stream.chance(0.5):
        bridges |= stencil.box(-1, -short, 1, short)
    else:
        stencil.cross_at(0, short - 1, lengthwise=True)
    ring = stencil.oval(0, long, short) & ~stencil.oval(0, long - width, short - width) & ~bridges
    return ring if not ring & stencil.site.reserved and ring & stencil.chamber.tiles == ring else 0


def ditches(stencil: Stencil) -> Tiles:
    """Pits along the walls, which leave a causeway. Too many doors would cut them to scraps."""
    grid, site, tiles = stencil.grid, stencil.site, stencil.chamber.tiles
    boxy = tiles == grid.box(*stencil.chamber.box)
    if not boxy and stencil.radius < 6:
        return 0
    margin = tiles & ~grid.shrink(tiles, 2 if stencil.radius >= 6 else 1)
    others = site.floor & ~tiles & ~site.ways
    kept = margin & ~site.ways
    if grid.grow(others) & kept or margin & site.clearing or 3 * kept.bit_count() < 2 * margin.bit_count():
        return 0
    return kept & grid.beside(kept) if boxy else grid.under(grid.blocks(kept))


def chasms(stencil: Stencil) -> Tiles:
    """Pits from wall to wall, with a bridge or two over each."""
    far, tiles = stencil.short + stencil.long, 0
    places = [0] if stencil.long < 9 else [-(stencil.long // 2), stencil.long // 2]
    offset = stencil.stream.choice((0, stencil.short - 1)) if 3 <= stencil.radius < 6 else 0
    for place, u in enumerate(places):
        chasm = stencil.box(u - 1, -far, u + 1, far) & stencil.chamber.tiles
        if chasm & (stencil.site.reserved | stencil.grid.grow(stencil.site.floor & ~stencil.chamber.tiles)):
            continue
        for v in (offset * (1 - 2 * place),) if stencil.radius < 8 else (-(far // 4), far // 4):
            chasm &= ~stencil.box(u - 1, v - 1, u + 1, v + 1)
        tiles |= stencil.grid.under(stencil.grid.blocks(chasm))
        stencil.cross_at(u, 0, lengthwise=False)
    return tiles


def brackets(stencil: Stencil) -> Tiles:
    if not (place := _corner(stencil, 2 + stencil.short // 7)):
        return 0
    u, v = place
    return stencil.four(max(2, u - 1 - u // 4), v, u, v) | stencil.four(u, max(2, v - 1 - v // 4), u, v)


def slalom(stencil: Stencil) -> Tiles:
    """Barricades on alternate sides."""
    step, side = stencil.stream.integer(4, 6) + stencil.short // 6, stencil.stream.choice((-1, 1))
    count, tiles = (stencil.long - 2) // step, 0
    for place in range(-count, count + 1):
        side = -side
        low, high = sorted((-side * (stencil.short == 3), side * (stencil.short - 2)))
        tiles |= stencil.box(place * step, low, place * step, high) & stencil.inside
    return tiles & stencil.grid.beside(tiles)


def pews(stencil: Stencil) -> Tiles:
    """Rows of cover on both sides of an aisle."""
    tiles = 0
    for u in stencil.beats(stencil.stream.integer(4, 5) + stencil.short // 6):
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
    u = v + min((stencil.long - stencil.short) // 2, 3)
    stencil.cross_at(0, 0, lengthwise=True)
    return stencil.whole(stencil.box(-u, 0, u, 0) | (stencil.box(0, -v, 0, v) if v > 1 else 0))


def tiers(stencil: Stencil, width: int, height: int) -> Tiles:
    """Blocks on arcs round the point from which the chamber fans out, like the seats of a theater."""
    assert stencil.chamber.apex
    (x, y), box, stream = stencil.chamber.apex, stencil.chamber.box, stencil.stream
    step, pitch = stream.integer(3, 5) + width + stencil.short // 10, height + 3
    tiles, first = 0, stream.integer(0, 1)
    for tier, radius in enumerate(range(box.left - x + stream.integer(5, 8), box.right - x + step, step)):
        offset = (tier + first) % 2 * pitch // 2
        for row in range(offset, radius, pitch):
            left = x + isqrt(radius * radius - row * row)
            for middle in (y - row, y + row):
                block = stencil.grid.box(left, middle - height // 2, left + width - 1, middle + height // 2)
                tiles |= stencil.whole(block)
    return tiles


class Pattern(NamedTuple):
    """It suits chambers that reach at least `long` and `short` from their center, and at most `widest`."""

    draw: Callable[[Stencil], Tiles]
    character: str
    long: int
    short: int
    widest: int = 1000
    central: bool = False  # It leaves the outer part of a large chamber free for another pattern.


PATTERNS = (
    Pattern(colonnade, PILLAR, 6, 3),
    Pattern(monument, PILLAR, 3, 3, widest=4),
    Pattern(four_posts, PILLAR, 4, 4, widest=7),
    Pattern(circle, PILLAR, 6, 6, widest=14),
    Pattern(forest, PILLAR, 6, 5),
    Pattern(piers, WALL, 6, 6),
    Pattern(keep, WALL, 4, 4, central=True),
    Pattern(pool, PIT, 4, 3, central=True),
    Pattern(twin_pools, PIT, 8, 3),
    Pattern(quarter_pools, PIT, 6, 5),
    Pattern(moat, PIT, 7, 7, central=True),
    Pattern(ditches, PIT, 5, 4, widest=9),
    Pattern(chasms, PIT, 5, 3),
    Pattern(brackets, COVER, 5, 5, widest=12),
    Pattern(slalom, COVER, 7, 3, widest=8),
    Pattern(pews, COVER, 6, 5),
    Pattern(screens, COVER, 5, 3, widest=12),
    Pattern(cross, COVER, 3, 3, widest=9, central=True),
)
FAN_PATTERNS = (
    Pattern(partial(tiers, width=1, height=1), PILLAR, 3, 3),
    Pattern(partial(tiers, width=1, height=3), COVER, 3, 3),
    Pattern(partial(tiers, width=2, height=3), PIT, 3, 3),
)
