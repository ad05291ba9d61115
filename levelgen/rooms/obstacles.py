"""Gives a room its character: obstacles in the chambers, worn walls and fallen debris."""

from collections.abc import Sequence
from itertools import combinations

from ..randomness import Stream
from ..settings.furnishing import Scenery
from .model import COVER, PILLAR, PIT, WALL
from .patterns import FAN_PATTERNS, PATTERNS, Pattern
from .placing import inscribed_circle, snap
from .plan import Chamber
from .shapes import fill
from .site import Site
from .stencil import Stencil

SMALLEST_FURNISHED = 6  # Between the outermost tiles of a chamber.
LARGE = 7  # From its center; such a chamber takes two patterns.
TRIES = 4


def tidy(site: Site) -> None:
    """Takes away the scraps of wall, one or two tiles small, that overlapping shapes leave."""
    grid = site.grid
    wall = grid.inner & ~site.floor
    sides = [grid.shift(wall, *step) for step in ((1, 0), (-1, 0), (0, 1), (0, -1))]
    joints = wall & ~grid.shrink(grid.inner)
    for first, second in combinations(sides, 2):
        joints |= wall & first & second
    site.floor |= wall & ~joints & ~grid.beside(joints)


def roughen(site: Site) -> None:
    """Gives natural walls hollows and bulges, but leaves thin walls, alcoves and passages alone."""
    grid, floor = site.grid, site.floor
    thin = grid.shrink(grid.grow(floor)) & ~floor
    spared = grid.grow(site.reserved | thin, 2)
    noise = grid.noise(site.stream, 3)
    seeds = floor & ~grid.shrink(floor) & noise & ~spared
    site.floor = grid.roomy(floor | grid.grow(seeds), site.spawn)
    seeds = grid.grow(site.floor) & ~site.floor & noise & ~grid.grow(site.ways | site.reserved | seeds, 2)
    site.obstruct(WALL, grid.beside(seeds))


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
                _echo_corners(site, chamber, stream)
        else:
            _furnish(site, chamber, stream, weights)


def _echo_corners(site: Site, arena: Chamber, stream: Stream) -> None:
    """A pillar on the way from the center to each corner of the polygon."""
    (x, y), _ = inscribed_circle(arena.shape)
    share = stream.uniform(0.5, 0.7)
    for corner_x, corner_y in arena.shape[:: 1 + len(arena.shape) // 9]:
        pillar = site.grid.tile(*snap(x + (corner_x - x) * share, y + (corner_y - y) * share))
        site.obstruct(PILLAR, pillar & site.grid.shrink(arena.tiles & site.floor, 2))


def _furnish(site: Site, chamber: Chamber, stream: Stream, weights: dict[str, float]) -> None:
    stencil = Stencil(site, chamber, stream)
    fitting = [
        pattern
        for pattern in PATTERNS
        if stencil.long >= pattern.long and pattern.short <= stencil.short <= pattern.widest
    ]
    if stencil.short >= LARGE and stream.chance(0.6):
        centerpiece = _lay_one(stencil, [pattern for pattern in fitting if pattern.central], weights)
        if centerpiece:
            stencil.refresh()
            weights = {**weights, centerpiece.character: 0}
        fitting = [pattern for pattern in fitting if not pattern.central]
    if not (chamber.apex and stream.chance(0.75) and _lay_one(stencil, FAN_PATTERNS, weights)):
        _lay_one(stencil, fitting, weights)


def _lay_one(stencil: Stencil, patterns: Sequence[Pattern], weights: dict[str, float]) -> Pattern | None:
    """The first of a few that fits. Patterns that need a large chamber are the likelier ones there."""
    untried = [pattern for pattern in patterns if weights[pattern.character]]
    for _ in range(min(TRIES, len(untried))):
        odds = [weights[pattern.character] * (pattern.long + pattern.short - 4) for pattern in untried]
        untried.remove(pattern := stencil.stream.weighted(untried, odds))
        stencil.crossings.clear()
        if stencil.site.obstruct(pattern.character, pattern.draw(stencil)):
            stencil.site.crossings += stencil.crossings
            return pattern
    return None


def add_debris(site: Site) -> None:
    """A few heaps of cover against straight walls, which break the symmetry."""
    grid, stream = site.grid, site.stream
    furniture = site.obstacles[PIT] | site.obstacles[COVER] | site.obstacles[PILLAR]
    free = site.floor & ~grid.grow(site.reserved | site.ways) & ~grid.grow(furniture, 2)
    free &= ~grid.shrink(site.floor) & ~fill(grid, site.plan.edges)
    spots = list(grid.each(free & grid.grow(grid.shrink(site.floor))))
    wanted = site.plan.unit // 2 - 1
    for _ in range(min(len(spots), 3 * wanted)):
        x, y = stream.choice(spots)
        heap = grid.box(x, y, x + stream.integer(0, 1), y + stream.integer(0, 1)) & free
        if wanted and site.obstruct(COVER, heap):
            free &= ~grid.grow(heap, 2)
            wanted -= 1
