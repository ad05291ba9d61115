"""Puts the keys, objectives, enemies, pickups and props into a room."""

from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

from ..randomness import Stream
from ..settings.furnishing import Furnishing, Scenery
from . import placing
from .grid import Tile, Tiles
from .guarantees import SAFE_DISTANCE
from .plan import Chamber, Crowded
from .shapes import Box
from .site import Site

# Where the followers of a squad stand, from their leader.
FORMATIONS = (((2, -2), (2, 2)), ((0, -3), (0, 3)), ((-3, 0), (3, 0)), ((3, -1), (1, 3)))


class Item(NamedTuple):
    type: str
    name: str
    place: str


def list_items(furnishing: Furnishing, scenery: Scenery, difficulty: float, stream: Stream) -> list[Item]:
    items = []
    for content in furnishing.contents:
        names = content.names or (scenery.enemies if content.type == "enemy" else ()) or ("",)
        # Dealing from a shuffled deck keeps a room from holding five of one kind by bad luck.
        deck = cycle(stream.shuffled(names))
        items += [Item(content.type, next(deck), content.place) for _ in range(content.count_at(difficulty))]
    return items


class Furnisher:
    """Anchored items go in before the obstacles, which then keep clear of them; the rest go in after."""

    def __init__(self, site: Site, heart: Chamber) -> None:
        self.site, self.grid, self.heart = site, site.grid, heart
        self.safe = self.grid.around(site.spawn, SAFE_DISTANCE)
        self.chambers = [chamber for chamber in site.plan.chambers if chamber.motif is not None]
        x, y = site.spawn
        self.nooks = sorted(
            (chamber for chamber in self.chambers if not chamber.tiles & heart.tiles),
            key=lambda chamber: abs(chamber.middle[0] - x) + 3 * abs(chamber.middle[1] - y),
        )
        self.corners = self._corners()

    def anchor(self, items: list[Item], clearance: int) -> None:
        site = self.site
        centered = [item for item in items if item.place == "center"]
        if centered:
            tile = self._main(centered[0], clearance)
            for item in centered[1:]:
                site.reserved |= self.grid.around(self._put(item, tile), 1)
        for item in items:
            if item.place == "nook":
                spot = placing.bi_center(self.nooks.pop().shape) if self.nooks else next(self.corners)
                site.reserved |= self.grid.around(self._put(item, spot), 1)

    def _main(self, item: Item, clearance: int) -> Tile:
        """At the BI center. Obstacles keep off its clearance, and off a third of the inscribed circle."""
        site, grid = self.site, self.grid
        room = grid.shrink(site.floor & ~site.occupied, clearance) & self._allowed(item)
        if not (tile := grid.nearest(placing.bi_center(self.heart.shape), room)):
            raise Crowded
        site.put(item.type, tile, item.name)
        site.clearing = grid.around(tile, clearance)
        _, radius = placing.inscribed_circle(self.heart.shape)
        site.reserved |= grid.around(tile, max(clearance, 1, radius // 3))
        return tile

    def _corners(self) -> Iterator[Tile]:
        """Points beyond the corners of the main chamber, projected back into it."""
        left, top, right, bottom = self.heart.box
        beyond = [(right + 1, top - 1), (right + 1, bottom + 1), (left - 1, top - 1), (left - 1, bottom + 1)]
        margin = min(2, placing.inscribed_circle(self.heart.shape)[1] // 2)
        yield from cycle(placing.projected(self.heart.shape, beyond, margin))

    def _allowed(self, item: Item) -> Tiles:
        free = self.site.floor & ~self.site.occupied & ~self.site.clearing
        return free & ~self.safe if item.type == "enemy" else free

    def _put(self, item: Item, near: Tile) -> Tile:
        """On the nearest tile that has elbow room, or on any when the room is full."""
        site, grid = self.site, self.grid
        allowed = self._allowed(item)
        spacious = allowed & grid.shrink(site.floor) & ~grid.grow(site.occupied) & ~site.under_mirrors
        if not (tile := grid.nearest(near, spacious or allowed)):
            raise Crowded
        site.put(item.type, tile, item.name)
        return tile

    def _mesh(self, chamber: Chamber) -> Iterator[Tile]:
        return placing.folded_mesh(chamber.shape, self.site.stream.random())

    def scatter(self, items: list[Item]) -> None:
        """Enemies go in small squads, other items alone. The chambers share them by their floor."""
        scattered = [item for item in items if item.place == "scattered"]
        enemies = [item for item in scattered if item.type == "enemy"]
        size = 2 if len(enemies) < 7 else 3
        groups = [enemies[start : start + size] for start in range(0, len(enemies), size)]
        groups += [[item] for item in scattered if item.type != "enemy"]
        far = self.site.floor & ~self.grid.grow(self.safe, 2) & ~self.site.clearing
        floors = [(chamber.tiles & far).bit_count() for chamber in self.chambers]
        loads = [1] * len(floors)
        for group in groups:
            chosen = max(range(len(floors)), key=lambda place: floors[place] / loads[place])
            loads[chosen] += len(group)
            self._squad(group, self.chambers[chosen], far)

    def _squad(self, group: list[Item], chamber: Chamber, far: Tiles) -> None:
        site, grid = self.site, self.grid
        lonely = far & ~grid.grow(site.occupied, 3)
        x, y = next((tile for tile in self._mesh(chamber) if lonely & grid.tile(*tile)), chamber.middle)
        spots = [(x + dx, y + dy) for dx, dy in ((0, 0), *site.stream.choice(FORMATIONS))][: len(group)]
        if any(not chamber.tiles & grid.tile(*spot) for spot in spots[1:]):
            spots = placing.projected(chamber.shape, spots)
        for item, spot in zip(group, spots, strict=True):
            self._put(item, spot)

    def decorate(self, scenery: Scenery) -> None:
        """Props gather along walls and obstacles, and each chamber favors one kind."""
        site, grid, stream = self.site, self.grid, self.site.stream
        free = site.floor & ~site.reserved & ~grid.grow(site.occupied) & ~site.under_mirrors
        fringe = ~grid.shrink(site.floor, 2)
        for chamber in self.chambers if scenery.props else ():
            floor = (chamber.tiles & site.floor).bit_count()
            count = int(floor * scenery.prop_density / 100 + stream.random())
            favorite = stream.choice(scenery.props)
            for tile in self._mesh(chamber) if count else ():
                if (spot := free & grid.tile(*tile)) and (spot & fringe or stream.chance(0.35)):
                    site.put("prop", tile, favorite if stream.chance(0.5) else stream.choice(scenery.props))
                    free ^= spot
                    if not (count := count - 1):
                        break


def make_way(site: Site, heart: Chamber, clearance: int) -> None:
    """Opens a square of floor for the clearance, if the main chamber is too small to hold one."""
    if not site.grid.shrink(heart.tiles, clearance):
        plan, (x, y) = site.plan, heart.middle
        x = max(plan.left + clearance, min(x, plan.right - clearance))
        y = max(clearance - plan.reach, min(y, plan.reach - clearance))
        site.floor |= site.grid.box(*Box.around(x, y, clearance, clearance))
