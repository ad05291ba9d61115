"""Gives a room its character: obstacles in the chambers, worn walls and fallen debris."""

from ..randomness import Stream
from ..settings.furnishing import Scenery
from .model import COVER, PILLAR, PIT, WALL
from .patterns import PATTERNS, Pattern, Stencil, four_posts
from .plan import Chamber
from .site import Site

SMALLEST_FURNISHED = 6  # Between the outermost tiles of a chamber.
TRIES = 3


def tidy(site: Site) -> None:
    """Takes away the lone wall tiles, and the slivers of floor, that overlapping shapes leave."""
    grid = site.grid
    wall = grid.box(0, grid.top, grid.width, grid.bottom) & ~site.floor
    lone = wall & ~grid.beside(wall) & grid.shrink(grid.inner)
    site.floor |= lone


def roughen(site: Site) -> None:
    """Hollows natural walls, but never a thin one nor that of an alcove."""
    grid, floor = site.grid, site.floor
    thin = grid.shrink(grid.grow(floor)) & ~floor
    outline = floor & ~grid.shrink(floor)
    hollows = grid.grow(outline & grid.noise(site.stream, 2) & ~grid.grow(site.reserved | thin, 2))
    site.floor = grid.roomy(floor | hollows, site.spawn)


def add_obstacles(site: Site, chance: float, scenery: Scenery) -> None:
    weights = {PILLAR: scenery.pillars, WALL: scenery.pillars / 2, PIT: scenery.pits, COVER: scenery.cover}
    salt = site.stream.random()
    for chamber in site.plan.chambers:
        left, top, right, bottom = chamber.box
        if chamber.motif is None or min(right - left, bottom - top) < SMALLEST_FURNISHED:
            continue
        stream = Stream(salt, chamber.motif)
        if not stream.chance(chance if chamber is not site.plan.heart else 2 * chance):
            continue
        if chamber.shape is site.plan.edges:  # A boss needs open ground.
            if scenery.pillars:
                site.obstruct(PILLAR, four_posts(Stencil(site, chamber, stream)))
        else:
            _furnish(site, chamber, stream, weights)


def _furnish(site: Site, chamber: Chamber, stream: Stream, weights: dict[str, float]) -> None:
    stencil = Stencil(site, chamber, stream)
    fitting = [
        pattern
        for pattern in PATTERNS
        if weights[pattern.character]
        and stencil.long >= pattern.least_long
        and stencil.short >= pattern.least_short
    ]
    first = _lay_one(stencil, fitting, weights)
    if first and stencil.short >= 7:
        stencil.inside &= site.grid.shrink(site.floor, 2)
        others = [
            other
            for other in fitting
            if other.character != first.character and other.central != first.central
        ]
        _lay_one(stencil, others, weights)


def _lay_one(stencil: Stencil, patterns: list[Pattern], weights: dict[str, float]) -> Pattern | None:
    """Patterns that need a large chamber are the likelier ones there."""
    patterns = list(patterns)
    for _ in range(min(TRIES, len(patterns))):
        odds = [
            weights[pattern.character] * (pattern.least_long + pattern.least_short - 4)
            for pattern in patterns
        ]
        patterns.remove(pattern := stencil.stream.weighted(patterns, odds))
        stencil.crossings.clear()
        if stencil.site.obstruct(pattern.character, pattern.draw(stencil)):
            stencil.site.crossings += stencil.crossings
            return pattern
    return None


def add_debris(site: Site, chance: float, scenery: Scenery) -> None:
    """A few heaps of cover against the walls, which break the symmetry."""
    if not (chance and scenery.cover):
        return
    grid, stream = site.grid, site.stream
    walls = grid.inner & ~site.floor
    for tiles in site.obstacles.values():
        walls &= ~tiles
    open_floor = site.floor & ~grid.grow(site.reserved | site.ways | grid.inner & ~site.floor & ~walls)
    open_floor &= ~site.plan.heart.tiles if site.plan.edges and site.plan.heart else -1
    spots = list(grid.each(open_floor & ~grid.shrink(site.floor) & grid.grow(grid.shrink(site.floor, 2), 2)))
    for _ in range(min(len(spots) // 6, site.plan.unit // 2)):
        x, y = stream.choice(spots)
        heap = grid.box(x, y, x + stream.integer(0, 1), y + stream.integer(0, 1))
        site.obstruct(COVER, heap & open_floor & ~grid.shrink(site.floor))
