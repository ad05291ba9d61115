"""A room while it is being built."""

import numpy as np

from .grid import Grid, Tile, Tiles
from .model import COVER, FLOOR, PILLAR, PIT, WALL, Entity
from .plan import Line, Plan


class Site:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.stream = plan, plan.stream
        self.grid: Grid = plan.grid
        self.floor: Tiles = plan.floor()
        self.obstacles: dict[str, Tiles] = {PIT: 0, COVER: 0, PILLAR: 0}
        self.ways: Tiles = plan.passages  # Pits that run from wall to wall leave bridges here.
        self.reserved: Tiles = 0  # No obstacle goes here.
        self.clearing: Tiles = 0  # Nor does an entity or a mirror.
        self.occupied: Tiles = 0
        self.mirrors: list[tuple[Tile, Tile]] = []
        self.under_mirrors: Tiles = 0
        self.crossings: list[Line] = []  # Obstacles that are worth dashing across.
        self.spawn: Tile = (0, 0)
        self.entities: list[Entity] = []

    def put(self, type: str, tile: Tile, name: str = "", to: str = "", lock: str = "") -> None:
        self.occupied |= self.grid.tile(*tile)
        self.entities.append(Entity(type, tile[0], tile[1] - self.grid.top, name, to, lock))

    def obstruct(self, character: str, tiles: Tiles) -> bool:
        """Adds an obstacle, unless it would leave a way narrower than two tiles or cut any floor off."""
        grid = self.grid
        tiles &= self.floor & ~self.reserved
        blocks = grid.blocks(self.floor & ~tiles)
        floor = grid.under(blocks)
        lost = self.floor & ~floor
        # Pits and walls swallow the slivers of floor beside them.
        if not tiles or (lost & self.reserved if character in (PIT, WALL) else lost != tiles):
            return False
        rim = grid.beside(grid.blocks(self.floor) & ~blocks) & blocks
        if grid.flood(rim & -rim, blocks, rim) & rim != rim:
            return False
        self.floor = floor
        if character != WALL:
            self.obstacles[character] |= lost
        return True

    def characters(self) -> np.ndarray:
        """The tiles as a table of character codes."""
        size = self.grid.width * self.grid.height
        codes = np.full(size, ord(WALL), np.uint8)
        for character, tiles in ((FLOOR, self.floor), *self.obstacles.items()):
            packed = np.frombuffer(tiles.to_bytes(size // 8 + 1, "little"), np.uint8)
            codes[np.unpackbits(packed, count=size, bitorder="little").view(bool)] = ord(character)
        return codes.reshape(self.grid.height, self.grid.width)
