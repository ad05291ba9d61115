"""Where a board's points fall on the screen, and the cells that are drawn under them."""

import math
from collections.abc import Sequence

import numpy as np

from levelgen import Polygon
from levelgen.duel import Board

from ..shell.box import XY, Box
from ..shell.easing import clamp

MOST_CELLS = 2600
Cell = Sequence[XY]


class Projection:
    """Fits a board into a square `box`, with y up on the board and down on the screen."""

    def __init__(self, board: Board, box: Box) -> None:
        self.board, self.box = board, box
        self.cells = self._tiling()
        shown = [corner for cell in self.cells for corner in cell]
        xs, ys = zip(*(shown or [*board.polygon.vertices, *board.positions]), board.start, strict=True)
        self._middle = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        self._zoom = box.w * (0.95 if self.cells else 0.86) / max(max(xs) - min(xs), max(ys) - min(ys))
        self.spots = {point: self(point) for point in board.positions}
        #: The radius that fits at a position without touching its neighbors.
        self.room = clamp(_spacing(list(self.spots.values())[:-1]) / 2, 8, 44 if self.cells else 22)
        self.gray_radius = max(8.0, self.room * 0.7)
        self.disc_radius = max(12.0, self.room * 0.72)

    def __call__(self, point: XY) -> XY:
        x, y = self.box.center
        return x + (point[0] - self._middle[0]) * self._zoom, y - (point[1] - self._middle[1]) * self._zoom

    def region(self, edges: Sequence[int]) -> list[XY]:
        """The part of the plate where just these edges are violated."""
        (x, y), half = self._middle, (self.box.w / 2 - 6) / self._zoom
        return [
            self(corner)
            for corner in self.board.polygon.outline(edges, (x - half, y - half, x + half, y + half))
        ]

    def normal(self, edge: int) -> XY:
        nx, ny, _ = self.board.polygon.lines[edge]
        return nx, -ny

    def side(self, point: XY, edge: int) -> float:
        """How far a point of the screen lies outside an edge's line."""
        (nx, ny), (x, y) = self.normal(edge), self(self.board.polygon.vertices[edge])
        return nx * (point[0] - x) + ny * (point[1] - y)

    def folded(self, point: XY, edge: int, flatness: float) -> XY:
        """A point of the screen on its way over a mirror: `flatness` goes from 1 to -1, the image."""
        (nx, ny), shift = self.normal(edge), self.side(point, edge) * (flatness - 1)
        return point[0] + nx * shift, point[1] + ny * shift

    def mirror(self, edge: int) -> tuple[XY, XY]:
        """The two ends of an edge's line, at the rim of the plate."""
        (nx, ny), anchor = self.normal(edge), self(self.board.polygon.vertices[edge])
        low, high, half = -math.inf, math.inf, self.box.w / 2 - 6
        for start, step, middle in zip(anchor, (-ny, nx), self.box.center, strict=True):
            if abs(step) > 1e-9:
                near, far = sorted((middle + side - start) / step for side in (-half, half))
                low, high = max(low, near), min(high, far)
        return (anchor[0] - ny * low, anchor[1] + nx * low), (anchor[0] - ny * high, anchor[1] + nx * high)

    def cell_key(self, center: XY) -> tuple[int, int]:
        """The same for all roundings of a cell's center."""
        (x, y), unit = self.board.goal, self.board.polygon.diameter / 100
        return round((center[0] - x) / unit + 0.137), round((center[1] - y) / unit + 0.137)

    def _tiling(self) -> list[Cell]:
        """The polygon's copies out to the start, if they tile the plane with each position in a center."""
        polygon, (cx, cy) = self.board.polygon, self.board.goal
        if not _tiles_the_plane(polygon):
            return []
        # A board of hexagons has its straight sides toward the corners, and the others toward the edges.
        corners = [(x - cx, y - cy) for x, y in polygon.vertices]
        axes = corners if len(corners) == 6 else [(nx, ny) for nx, ny, _ in polygon.lines]

        def reach(point: XY) -> float:
            return max(abs(ax * (point[0] - cx) + ay * (point[1] - cy)) for ax, ay in axes)

        limit = max(map(reach, self.board.positions)) * 1.0001
        cells: list[Cell] = [polygon.vertices]
        seen = {self.cell_key((cx, cy))}
        for cell in cells:
            x, y = center_of(cell)
            for (ax, ay), (bx, by) in zip(cell, [*cell[1:], cell[0]], strict=True):
                across = ax + bx - x, ay + by - y
                if (key := self.cell_key(across)) not in seen and reach(across) <= limit:
                    seen.add(key)
                    cells.append([(ax + bx - px, ay + by - py) for px, py in cell])
            if len(cells) > MOST_CELLS:
                return []
        return cells if all(self.cell_key(point) in seen for point in self.board.positions) else []


def center_of(cell: Cell) -> XY:
    return sum(x for x, _ in cell) / len(cell), sum(y for _, y in cell) / len(cell)


def _spacing(spots: list[XY]) -> float:
    """The distance to the nearest neighbor, for the more crowded spots."""
    if len(spots) < 2:
        return math.inf
    points = np.array([complex(*spot) for spot in spots], np.complex64)
    gaps = np.abs(points[:: len(points) // 100 + 1, None] - points)
    gaps[gaps == 0] = np.inf
    nearest = np.sort(gaps.min(axis=1))
    return float(nearest[len(nearest) // 5])


def _tiles_the_plane(polygon: Polygon) -> bool:
    corners = polygon.vertices
    radii = [math.dist(corner, polygon.center) for corner in corners]
    sides = [math.dist(corner, corners[index - 1]) for index, corner in enumerate(corners)]
    return len(corners) in (3, 4, 6) and all(
        max(all_) - min(all_) < 1e-6 * max(all_) for all_ in (radii, sides)
    )
