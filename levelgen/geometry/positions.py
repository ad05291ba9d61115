"""The positions of algorithm A, numbered and explored on demand."""

from .points import Point, distance
from .polygon import Polygon
from .region import Region

#: The number that all points of the polygon share.
FINAL = 0

_TOLERANCES_PER_CELL = 64


class Positions:
    """Gives one number to points that lie within the polygon's tolerance, so that routes merge.

    World generation spends most of its time here, so the arithmetic of `Polygon` is repeated inline.
    """

    def __init__(self, polygon: Polygon) -> None:
        self.polygon = polygon
        self.points: list[tuple[float, float]] = [polygon.center]
        self._exits: dict[int, dict[int, int]] = {FINAL: {}}
        self._cells: dict[tuple[float, float], tuple[int, ...]] = {}
        self._cell_size = _TOLERANCES_PER_CELL * polygon.tolerance
        self._lines = [(edge, *line) for edge, line in enumerate(polygon.lines)]
        self._center = polygon.center
        # Beyond this circle a point is outside, which spares most points the test of every edge.
        reach = 1.1 * max(distance(vertex, polygon.center) for vertex in polygon.vertices)
        self._reach_squared = reach * reach

    def __len__(self) -> int:
        return len(self.points)

    def number(self, x: float, y: float) -> int:
        tolerance = self.polygon.tolerance
        dx, dy = x - self._center[0], y - self._center[1]
        if dx * dx + dy * dy < self._reach_squared:
            for nx, ny, offset in self.polygon.lines:
                if nx * x + ny * y - offset > tolerance:
                    break
            else:
                return FINAL
        cells, size, points = self._cells, self._cell_size, self.points
        for known in cells.get((dx // size, dy // size), ()):
            known_x, known_y = points[known]
            if abs(known_x - x) <= tolerance and abs(known_y - y) <= tolerance:
                return known
        number = len(points)
        points.append((x, y))
        # A point is filed in every cell within its tolerance, so that a look-up needs only one.
        left, right = (dx - tolerance) // size, (dx + tolerance) // size
        bottom, top = (dy - tolerance) // size, (dy + tolerance) // size
        if left == right and bottom == top and (left, top) not in cells:
            cells[left, top] = (number,)
        else:
            for cell in {(left, bottom), (left, top), (right, bottom), (right, top)}:
                cells[cell] = (*cells.get(cell, ()), number)
        return number

    def exits(self, position: int) -> dict[int, int]:
        """Each position that is one move away, with the lowest edge that leads there."""
        exits = self._exits.get(position)
        if exits is None:
            exits = self._exits[position] = {}
            x, y = self.points[position]
            tolerance = self.polygon.tolerance
            for edge, nx, ny, offset in self._lines:
                outside = nx * x + ny * y - offset
                if outside > tolerance:
                    exits.setdefault(self.number(x - 2 * outside * nx, y - 2 * outside * ny), edge)
        return exits

    def point(self, position: int) -> Point:
        return Point(*self.points[position])

    def region(self, position: int) -> Region:
        exits = self.exits(position)
        # Several edges can lead into the polygon, and `exits` keeps only one of those.
        return self.polygon.region(self.points[position]) if FINAL in exits else Region(list(exits.values()))
