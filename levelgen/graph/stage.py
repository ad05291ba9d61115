"""Where a world is set: the polygon and the start, as far as the user fixed them."""

from ..errors import LevelgenError
from ..geometry import Point, Polygon, distance
from ..geometry.positions import FINAL, Positions
from ..settings import Settings
from .polygons import turned_to


class Stage:
    def __init__(self, settings: Settings) -> None:
        self.polygon = Polygon((v.x, v.y) for v in settings.polygon) if settings.polygon else None
        self.start = Point(settings.start.x, settings.start.y) if settings.start else None
        if self.start and self.polygon and self.polygon.contains(self.start):
            raise LevelgenError(f"start {self.start} is inside the polygon; it must lie outside")
        if self.start and not self.polygon and distance(self.start, (0, 0)) < 1e-50:
            raise LevelgenError("start 0,0 is inside the polygon, which is drawn round 0,0; move it outside")

    def place(self, polygon: Polygon, start: Point) -> tuple[Positions, int]:
        """The positions, and the start's number. A polygon from the seed is fitted to a user's start."""
        if self.start and not self.polygon:
            polygon, start = turned_to(polygon, start, self.start), self.start
        positions = Positions(polygon)
        number = positions.number(*start)
        if number == FINAL:
            raise LevelgenError(
                "the polygon is too thin for its coordinates; widen it or move it nearer to 0,0"
            )
        return positions, number
