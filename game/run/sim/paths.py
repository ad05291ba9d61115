"""Ways round walls."""

from .terrain import Terrain
from .vectors import Vector, unit

FAR = 1 << 30


class Field:
    """Steps to one tile from all others, spread only as far as somebody has asked."""

    def __init__(self, terrain: Terrain, x: float, y: float) -> None:
        self._terrain = terrain
        self.goal = terrain.cell(x, y)
        self._steps = [FAR] * (terrain.width * terrain.height)
        self._steps[self.goal] = 0
        self._rings = [[self.goal]]

    @property
    def depth(self) -> int:
        return len(self._rings) - 1

    def _spread(self) -> None:
        steps, solid, width = self._steps, self._terrain.stops_walkers, self._terrain.width
        depth, ring = len(self._rings), []
        for cell in self._rings[-1]:
            for beside in (cell + 1, cell - 1, cell + width, cell - width):
                if steps[beside] == FAR and not solid[beside]:
                    steps[beside] = depth
                    ring.append(beside)
        self._rings.append(ring)

    def ring(self, steps: int) -> list[int]:
        """The tiles that are just so many steps away."""
        while len(self._rings) <= steps:
            self._spread()
        return self._rings[steps]

    def steps(self, x: float, y: float, limit: int = FAR) -> int:
        """The steps from a point to the goal, or FAR if the search would have to go deeper than `limit`."""
        cell = self._terrain.cell(x, y)
        while self._steps[cell] == FAR and self._rings[-1] and len(self._rings) <= limit:
            self._spread()
        return self._steps[cell]

    def heading(self, x: float, y: float, limit: int = FAR) -> Vector | None:
        """The direction in which to walk."""
        best = self.steps(x, y, limit)
        if best == FAR:
            return None
        terrain, steps = self._terrain, self._steps
        solid, width = terrain.stops_walkers, terrain.width
        target = cell = terrain.cell(x, y)
        for across in (1, -1):
            for down in (width, -width):
                corner_is_open = not (solid[cell + across] or solid[cell + down])
                for beside in (cell + across, cell + down, cell + across + down)[: 2 + corner_is_open]:
                    if steps[beside] < best:
                        best, target = steps[beside], beside
        to_x, to_y = terrain.center(target)
        return unit(to_x - x, to_y - y)


class Scent:
    """Leads any number of walkers to a moving point, at a cost that does not grow with the room."""

    NEAR_STEPS, NEAR_FRAMES, FAR_FRAMES = 45, 24, 600

    def __init__(self, terrain: Terrain, x: float, y: float) -> None:
        self._terrain = terrain
        self._near = self._far = Field(terrain, x, y)
        self._near_frame = self._far_frame = 0

    def heading(self, x: float, y: float, to_x: float, to_y: float, frame: int) -> Vector | None:
        if frame - self._near_frame > self.NEAR_FRAMES and self._terrain.cell(to_x, to_y) != self._near.goal:
            self._near, self._near_frame = Field(self._terrain, to_x, to_y), frame
        if heading := self._near.heading(x, y, self.NEAR_STEPS):
            return heading
        if frame - self._far_frame > self.FAR_FRAMES:
            self._far, self._far_frame = self._near, frame
        return self._far.heading(x, y, self._far.depth + 4)
