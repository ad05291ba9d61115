"""Lays the lines that a player can dash across."""

from .grid import Tile, Tiles
from .model import COVER, PIT
from .plan import ACROSS, ALONG, Line
from .shapes import edges
from .site import Site

Segment = tuple[Tile, Tile]
SHORTEST, LONGEST_HALF = 4, 5
SLANTS = ((1, 1), (1, -1))


def lay_mirrors(site: Site) -> list[Segment]:
    """The arena's edges; or else one mirror near the spawn, and more over pits, in walls and through chambers."""
    plan, stream = site.plan, site.stream
    if plan.edges:
        return list(edges(plan.edges))
    layer = _Layer(site)
    by_distance = sorted(plan.chambers, key=lambda chamber: chamber.box.left)
    layer.first_of(_lines_through(site, by_distance[0].middle, by_distance[0].box.left))
    wanted = stream.integer(3, 5) * plan.unit**2 // 100 + 1
    for line in stream.shuffled(site.crossings + plan.seams)[: 2 * wanted]:
        if len(layer.segments) < wanted - 1:
            layer.first_of([line], through_walls=True)
    for chamber in sorted(plan.chambers, key=lambda chamber: -chamber.tiles.bit_count()):
        if len(layer.segments) < wanted:
            layer.first_of(_lines_through(site, chamber.middle, chamber.box.left))
    x, y = site.spawn
    return layer.segments or [((x + 1, y), (x + 1 + plan.alcove_depth, y))]


def _lines_through(site: Site, middle: Tile, left: int) -> list[Line]:
    x, y = middle
    offset = (x - left) * 2 // 3
    steps = site.stream.shuffled((ACROSS, ALONG)) if site.stream.chance(0.8) else [site.stream.choice(SLANTS)]
    beside = [((x - offset, y), ACROSS), ((x + offset, y), ACROSS), ((x - offset, y), ALONG)]
    return [(middle, step) for step in steps] + beside


class _Layer:
    def __init__(self, site: Site) -> None:
        self.site, self.grid = site, site.grid
        self.segments: list[Segment] = []
        self.barred: Tiles = site.clearing | site.grid.grow(site.occupied)
        self.open = site.floor | site.obstacles[PIT] | site.obstacles[COVER]
        self.landings = {step: self._between_floors(*step) for step in (ACROSS, ALONG, *SLANTS)}

    def _between_floors(self, dx: int, dy: int) -> Tiles:
        """Where a short dash across a line of this direction has floor to start on and to land on."""
        floor, shift, tiles = self.site.floor, self.grid.shift, 0
        for far in (2,) if dx and dy else (2, 3):
            tiles |= shift(floor, -dy * far, dx * far) & shift(floor, dy * far, -dx * far)
        return tiles

    def first_of(self, lines: list[Line], through_walls: bool = False) -> None:
        for (x, y), (dx, dy) in lines:
            usable = self.landings[dx, dy] & ~self.barred & (-1 if through_walls else self.open)
            ends = []
            for side in (-1, 1):
                far = 0
                while far <= LONGEST_HALF - dx * abs(dy) * 2 and usable & self.grid.tile(
                    x + side * far * dx, y + side * far * dy
                ):
                    far += 1
                ends.append(side * (far - 1))
            if ends[1] - ends[0] >= SHORTEST:
                self.segments.append(
                    ((x + ends[0] * dx, y + ends[0] * dy), (x + ends[1] * dx, y + ends[1] * dy))
                )
                tiles = 0
                for far in range(ends[0], ends[1] + 1):
                    tiles |= self.grid.tile(x + far * dx, y + far * dy)
                self.barred |= self.grid.grow(tiles, 3)
                return
