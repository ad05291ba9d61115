"""The irregular touches that keep a symmetric plan from looking stamped: worn walls, niches and debris."""

from itertools import combinations

from .model import COVER, PILLAR, PIT, WALL
from .shapes import fill
from .site import Site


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


def add_debris(site: Site) -> None:
    """A few heaps of cover against the walls."""
    grid, stream = site.grid, site.stream
    furniture = site.obstacles[PIT] | site.obstacles[COVER] | site.obstacles[PILLAR]
    free = site.floor & ~grid.grow(site.reserved) & ~site.ways & ~grid.grow(furniture, 2)
    free &= ~grid.shrink(site.floor) & ~fill(grid, site.plan.edges)
    spots = list(grid.each(free & grid.grow(grid.shrink(site.floor))))
    wanted = max(4, site.plan.unit // 2 - 1) + 2 * bool(site.plan.edges)
    for _ in range(min(len(spots), 3 * wanted)):
        x, y = stream.choice(spots)
        heap = grid.box(x, y, x + stream.integer(0, 1), y + stream.integer(0, 1)) & free
        if wanted and site.obstruct(COVER, heap):
            free &= ~grid.grow(heap, 2)
            wanted -= 1


def add_niches(site: Site) -> None:
    """Recesses two tiles wide in thick walls. They tell apart the few plans that fit a small room."""
    grid = site.grid
    for dx, dy in site.stream.shuffled(((0, -1), (0, 1), (1, 0), (-1, 0), (0, -1), (0, 1))):
        behind = grid.shift(site.floor, -dx, -dy) | grid.shift(site.floor, -2 * dx, -2 * dy)
        facing = grid.shift(site.floor, dx, dy) & ~site.floor & ~behind & ~grid.grow(site.reserved)
        if starts := list(grid.each(facing & grid.shift(facing, -abs(dy), -abs(dx)))):
            x, y = site.stream.choice(starts)
            site.floor |= grid.box(x, y, x + abs(dy), y + abs(dx))
