"""What a room's tiles stop: bodies slide along them, and rays end at them."""

from collections.abc import Sequence
from math import sqrt

from .vectors import Vector, length

#: Every walker's radius against tiles. Below one half, so that whoever fits on a tile can follow any path.
BODY = 0.36
_LONGEST_STEP = 0.3


class Terrain:
    """Tile (column, row) covers the square from (column, row) to (column + 1, row + 1)."""

    def __init__(self, tiles: Sequence[str]) -> None:
        self.width, self.height = len(tiles[0]), len(tiles)
        # The border is solid whatever the room says, so that no search needs to test its bounds.
        edge = "#" * self.width
        cells = "".join([edge, *(f"#{row[1:-1]}#" for row in tiles[1:-1]), edge]).encode("ascii", "replace")
        self.stops_walkers = cells.translate(bytes(code != ord(".") for code in range(256)))
        self.stops_shots = cells.translate(bytes(code not in b".~" for code in range(256)))
        self._obstacles: dict[int, tuple[tuple[int, int], ...]] = {}

    def cell(self, x: float, y: float) -> int:
        return int(y) * self.width + int(x)

    def center(self, cell: int) -> Vector:
        return cell % self.width + 0.5, cell // self.width + 0.5

    def is_floor(self, x: float, y: float) -> bool:
        return 0 <= x < self.width and 0 <= y < self.height and not self.stops_walkers[self.cell(x, y)]

    def move(self, x: float, y: float, dx: float, dy: float) -> Vector:
        """Where a body on the floor ends up: it keeps the part of its motion that runs along a wall."""
        if dx * dx + dy * dy > _LONGEST_STEP * _LONGEST_STEP:
            x, y = self.move(x, y, dx / 2, dy / 2)
            return self.move(x, y, dx / 2, dy / 2)
        return self.settle(x + dx, y + dy)

    def settle(self, x: float, y: float) -> Vector:
        """Pushes a body whose center is on the floor clear of the tiles round it."""
        cell = int(y) * self.width + int(x)
        obstacles = self._obstacles.get(cell)
        if obstacles is None:
            obstacles = self._obstacles[cell] = self._obstacles_round(int(x), int(y))
        for left, top in obstacles:
            dx = x - left if x < left else x - left - 1 if x > left + 1 else 0.0
            dy = y - top if y < top else y - top - 1 if y > top + 1 else 0.0
            square = dx * dx + dy * dy
            if square < BODY * BODY:
                if square < 1e-12:
                    return self.center(cell)
                push = BODY / sqrt(square) - 1
                x, y = x + dx * push, y + dy * push
        return x, y

    def _obstacles_round(self, column: int, row: int) -> tuple[tuple[int, int], ...]:
        # Sides come before corners, or a body would catch on the seams of a straight wall.
        steps = (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1)
        return tuple((column + i, row + j) for i, j in steps if not self.is_floor(column + i, row + j))

    def glide(self, x: float, y: float, dx: float, dy: float) -> Vector:
        """Like `move`, but a body that meets a corner or a stepped wall head-on slips round it."""
        new_x, new_y = self.move(x, y, dx, dy)
        gain, wish = (new_x - x) * dx + (new_y - y) * dy, dx * dx + dy * dy
        if gain > 0.3 * wish:
            return new_x, new_y
        speed = 0.8 * sqrt(wish)
        if abs(dx) > 2 * abs(dy):
            side = self._open_side(x, y, 1 if dx > 0 else -1, 0, y % 1)
            return self.move(new_x, new_y, 0, side * speed)
        if abs(dy) > 2 * abs(dx):
            side = self._open_side(x, y, 0, 1 if dy > 0 else -1, x % 1)
            return self.move(new_x, new_y, side * speed, 0)
        return new_x, new_y

    def _open_side(self, x: float, y: float, ahead_x: int, ahead_y: int, lean: float) -> int:
        for side in (1, -1) if lean > 0.5 else (-1, 1):
            beside_x, beside_y = x + side * abs(ahead_y), y + side * abs(ahead_x)
            if self.is_floor(beside_x, beside_y) and self.is_floor(beside_x + ahead_x, beside_y + ahead_y):
                return side
        return 0

    def ray(self, x: float, y: float, dx: float, dy: float, limit: float, solid: bytes) -> float:
        """How far a ray in the unit direction (dx, dy) gets before a solid tile, up to `limit`."""
        column, row = int(x), int(y)
        cell = row * self.width + column
        per_column = abs(1 / dx) if dx else 1e30
        per_row = abs(1 / dy) if dy else 1e30
        next_column = (x - column if dx < 0 else column + 1 - x) * per_column
        next_row = (y - row if dy < 0 else row + 1 - y) * per_row
        across, down = 1 if dx > 0 else -1, self.width if dy > 0 else -self.width
        gone = 0.0
        while not solid[cell]:
            if next_column < next_row:
                gone, next_column, cell = next_column, next_column + per_column, cell + across
            else:
                gone, next_row, cell = next_row, next_row + per_row, cell + down
            if gone >= limit:
                return limit
        return gone

    def sees(self, x: float, y: float, to_x: float, to_y: float) -> bool:
        """Whether a shot gets from one point to the other."""
        dx, dy = to_x - x, to_y - y
        gap = sqrt(dx * dx + dy * dy)
        return gap < 1e-6 or self.ray(x, y, dx / gap, dy / gap, gap, self.stops_shots) >= gap

    def runway(self, x: float, y: float, dx: float, dy: float, limit: float) -> float:
        """How far a body can go straight in a unit direction, up to `limit`."""
        side_x, side_y = -dy * (BODY - 0.05), dx * (BODY - 0.05)
        limit = self.ray(x + side_x, y + side_y, dx, dy, limit, self.stops_walkers)
        return self.ray(x - side_x, y - side_y, dx, dy, limit, self.stops_walkers)

    def can_walk(self, x: float, y: float, to_x: float, to_y: float) -> bool:
        gap = length(to_x - x, to_y - y)
        return gap < 1e-6 or self.runway(x, y, (to_x - x) / gap, (to_y - y) / gap, gap) >= gap
