"""Lays the lines that a player can dash across."""

from itertools import islice

from .grid import Tile, Tiles
from .model import PILLAR, PIT
from .placing import folded_mesh
from .plan import ACROSS, ALONG, Chamber, Line
from .shapes import edges
from .site import Site

SHORTEST = 4
ENOUGH = 3
SLANTS = ((1, 1), (1, -1))


def lay_mirrors(site: Site) -> None:
    """The arena's edges; or else one near the spawn, and more over pits, in walls and through chambers."""
    plan, stream, grid = site.plan, site.stream, site.grid
    if plan.edges:
        site.mirrors = list(edges(plan.edges))
        polygon = plan.heart.tiles if plan.heart else 0
        site.under_mirrors = grid.grow(polygon) & ~grid.shrink(polygon)
        return
    surveyor = _Surveyor(site)
    wanted = max(2, stream.integer(3, 5) * plan.unit**2 // 100)
    first = min(plan.chambers, key=lambda chamber: chamber.box.left)
    surveyor.lay_one(_lines_through(site, first))
    if not site.mirrors:
        surveyor.lay_one(_lines_anywhere(site, first))
    for line in stream.shuffled(site.crossings + plan.seams):
        if len(site.mirrors) < wanted - 1:
            surveyor.lay_one([line])
    largest_first = sorted(plan.chambers, key=lambda chamber: -chamber.tiles.bit_count())
    for chamber in largest_first:
        if len(site.mirrors) < wanted:
            surveyor.lay_one(_lines_through(site, chamber))
    for chamber in largest_first * 2:
        if len(site.mirrors) < min(wanted, ENOUGH):
            surveyor.lay_one(_lines_anywhere(site, chamber))
    for shortest in (SHORTEST, SHORTEST // 2):
        for step in (ACROSS, ALONG, ACROSS):
            if len(site.mirrors) < min(wanted, ENOUGH):
                surveyor.lay_one(surveyor.lines_left(step, shortest), shortest)
    if not site.mirrors:  # In a room that is packed full, the floor before the entrance is still open.
        x, y = site.spawn
        site.mirrors.append(((x + 2, y - 1), (x + 2, y + 1)))


def _lines_through(site: Site, chamber: Chamber) -> list[Line]:
    """The best first: those that its obstacles propose, its axes, and lines beside its middle."""
    stream, (x, y) = site.stream, chamber.middle
    if chamber.box.left <= site.spawn[0] + site.plan.alcove_depth:
        x = min(x, site.spawn[0] + site.plan.unit * 2 // 3)
    offset = (x - chamber.box.left) * 2 // 3
    steps = [stream.choice(SLANTS)] * stream.chance(0.15) + stream.shuffled((ACROSS, ALONG))
    proposed = [line for line in site.crossings if line[0] == (x, y)]
    beside = [((x - offset, y), ACROSS), ((x + offset, y), ACROSS), ((x - offset, y), ALONG)]
    return proposed + [((x, y), step) for step in steps] + beside


def _lines_anywhere(site: Site, chamber: Chamber) -> list[Line]:
    spots = islice(folded_mesh(chamber.shape, site.stream.random()), 20)
    return [(spot, step) for spot in spots for step in (ACROSS, ALONG)]


class _Surveyor:
    """Finds the stretch of a line that can take a mirror, away from those already laid."""

    def __init__(self, site: Site) -> None:
        self.site, self.grid = site, site.grid
        self.barred: Tiles = site.clearing | site.obstacles[PILLAR] | site.grid.grow(site.occupied)
        self.usable: dict[Tile, Tiles] = {}

    def _usable(self, dx: int, dy: int) -> Tiles:
        """Where a short dash across a line of this direction has floor to start on and to land on."""
        if (dx, dy) not in self.usable:
            floor, shift = self.site.floor, self.grid.shift
            near, middle, far = (
                shift(floor, -dy * n, dx * n) & shift(floor, dy * n, -dx * n) for n in (1, 2, 3)
            )
            pits = self.site.obstacles[PIT]
            self.usable[dx, dy] = (
                floor & near & middle if dx and dy else near & middle | pits & (middle | far)
            )
        return self.usable[dx, dy] & ~self.barred

    def lines_left(self, step: Tile, shortest: int) -> list[Line]:
        """The line nearest to the room's middle that still has such a stretch, if any has."""
        middles = usable = self._usable(*step)
        for offset in range(-shortest // 2, shortest // 2 + 1):
            middles &= self.grid.shift(usable, offset * step[0], offset * step[1])
        middle = self.grid.nearest((self.grid.width // 2, 0), middles)
        return [(middle, step)] if middle else []

    def lay_one(self, lines: list[Line], shortest: int = SHORTEST) -> None:
        """Along the first line that has a long enough stretch."""
        for (x, y), (dx, dy) in lines:
            usable = self._usable(dx, dy)
            if not usable & (tiles := self.grid.tile(x, y)):
                continue
            reach = self.site.plan.unit // (3 if dx and dy else 2) + 1
            ends = []
            for side in (-1, 1):
                end = x, y
                for _ in range(reach):
                    following = end[0] + side * dx, end[1] + side * dy
                    if not (tile := usable & self.grid.tile(*following)):
                        break
                    tiles, end = tiles | tile, following
                ends.append(end)
            if tiles.bit_count() > shortest:
                self.site.mirrors.append((ends[0], ends[1]))
                self.site.under_mirrors |= tiles
                self.barred |= self.grid.grow(tiles, 3)
                return
