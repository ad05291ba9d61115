"""Chooses a pattern of obstacles for each chamber, by the biome's weights."""

from collections.abc import Sequence

from ..randomness import Stream
from ..settings.furnishing import Scenery
from .model import COVER, PILLAR, PIT, WALL
from .patterns import FAN_PATTERNS, PATTERNS, Pattern
from .placing import inscribed_circle, snap
from .plan import Chamber
from .site import Site
from .stencil import Stencil

SMALLEST_FURNISHED = 6  # Between the outermost tiles of a chamber.
LARGE = 7  # From its center; such a chamber takes two patterns.
VAST = 400  # Tiles; a chamber with more counts as a main one.
TRIES = 4


def add_obstacles(site: Site, chance: float, scenery: Scenery) -> None:
    weights = {PILLAR: scenery.pillars, WALL: scenery.pillars / 2, PIT: scenery.pits, COVER: scenery.cover}
    salt = site.stream.random()
    for chamber in site.plan.chambers:
        left, top, right, bottom = chamber.box
        if chamber.motif is None or min(right - left, bottom - top) < SMALLEST_FURNISHED:
            continue
        stream = Stream(salt, chamber.motif)
        ordinary = min(site.floor.bit_count() // 4, VAST)
        prominent = chamber is site.plan.heart or chamber.tiles.bit_count() > ordinary
        if not stream.chance(2 * chance if prominent else chance):
            continue
        if chamber.shape is site.plan.edges:  # A boss needs open ground.
            if scenery.pillars:
                _echo_corners(site, chamber, stream)
        else:
            _furnish(site, chamber, stream, weights)


def _echo_corners(site: Site, arena: Chamber, stream: Stream) -> None:
    """A pillar on the way from the center to each corner of the polygon, if all of them fit."""
    grid, ((x, y), _) = site.grid, inscribed_circle(arena.shape)
    inside = grid.shrink(arena.tiles & site.floor, 2) & ~site.reserved
    for share in stream.shuffled((0.45, 0.5, 0.55, 0.6, 0.65, 0.7)):
        pillars = 0
        for corner_x, corner_y in arena.shape[:: 1 + len(arena.shape) // 9]:
            pillars |= grid.tile(*snap(x + (corner_x - x) * share, y + (corner_y - y) * share))
        if pillars & inside == pillars and site.obstruct(PILLAR, pillars):
            return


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
    if not (chamber.apex and stream.chance(0.85) and _lay_one(stencil, FAN_PATTERNS, weights)):
        _lay_one(stencil, fitting, weights)


def _lay_one(stencil: Stencil, patterns: Sequence[Pattern], weights: dict[str, float]) -> Pattern | None:
    """The first of a few that fits. Patterns that need a large chamber are the likelier ones there."""
    fewest = min(stencil.chamber.tiles.bit_count() // 50, 4)  # Fewer would look lost.
    untried = [pattern for pattern in patterns if weights[pattern.character]]
    for _ in range(min(TRIES, len(untried))):
        odds = [weights[pattern.character] * min(pattern.long + pattern.short - 4, 7) for pattern in untried]
        untried.remove(pattern := stencil.stream.weighted(untried, odds))
        stencil.crossings.clear()
        tiles = pattern.draw(stencil)
        if tiles.bit_count() >= fewest and stencil.site.obstruct(pattern.character, tiles):
            stencil.site.crossings += stencil.crossings
            return pattern
    return None
