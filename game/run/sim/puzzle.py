"""The reflection puzzle: ride algorithm A into a small polygon, and gather every star on the way."""

from functools import cache
from math import sqrt
from typing import TYPE_CHECKING, NamedTuple

from levelgen import Polygon
from levelgen.randomness import Stream

from .terrain import Terrain
from .things import Input
from .vectors import Vector, length, unit

if TYPE_CHECKING:
    from .stage import Stage

_ROOT = sqrt(3)
#: Polygons that tile the plane, so that positions fall on a lattice that the eye can follow.
_SHAPES = {
    "square": ((-0.5, 0.5), (0.5, 0.5), (0.5, -0.5), (-0.5, -0.5)),
    "hexagon": tuple(
        (0.3 * x, 0.3 * _ROOT * y) for x, y in ((2, 0), (1, 1), (-1, 1), (-2, 0), (-1, -1), (1, -1))
    ),
}
_BOARD_RADIUS = 4.6
#: The board shrinks until it fits the floor. At the last scale it fits on the altar's own tile.
_SCALES = (1.3, 1.0, 0.75, 0.5, 0.1)
FLIP_FRAMES, SETBACK_FRAMES = 18, 60
#: A solution within this many tries earns a chest. After them, the way is shown.
TRIES_FOR_CHEST = 2
_CENTER = (0.0, 0.0)


class Flip(NamedTuple):
    edge: int
    to: Vector


def _snapped(point: Vector) -> Vector:
    return round(point[0], 4) + 0.0, round(point[1], 4) + 0.0


@cache
def _board(shape: str) -> dict[Vector, list[Flip]]:
    """The legal flips of each image of the polygon's center."""
    polygon = Polygon(_SHAPES[shape])
    exact, queue = {_CENTER: _CENTER}, [_CENTER]
    for point in queue:
        for edge in range(len(polygon.vertices)):
            image = polygon.mirror(exact[point], edge)
            if length(*image) < _BOARD_RADIUS and _snapped(image) not in exact:
                exact[_snapped(image)] = image
                queue.append(_snapped(image))
    return {at: [Flip(move.edge, _snapped(move.point)) for move in polygon.moves(exact[at])] for at in queue}


@cache
def _routes(shape: str, start: Vector) -> list[tuple[Vector, ...]]:
    onward = (route for flip in _board(shape)[start] for route in _routes(shape, flip.to))
    return [(start, *route) for route in onward] or [(start,)]


class Puzzle:
    """Positions are relative to the altar, in units of `scale` tiles."""

    def __init__(self, terrain: Terrain, x: float, y: float, difficulty: float, stream: Stream) -> None:
        self.x, self.y = x, y
        self.shape = "square" if difficulty < 0.35 else stream.choice(list(_SHAPES))
        self.polygon = Polygon(_SHAPES[self.shape])
        self.board = _board(self.shape)
        wanted = 4 + round(2 * difficulty)
        for scale in _SCALES:
            self.scale = scale
            if starts := self._starts(terrain, wanted):
                break
        self.start = stream.choice(starts)
        self._routes = _routes(self.shape, self.start)
        self.stars = self._lay_stars(stream, 2 if difficulty < 0.5 else 3)
        #: waiting, riding or solved.
        self.state = "waiting"
        self.trail = [self.start]
        self.selected: int | None = None
        self.failures = 0
        self.flip_frame = -999

    def place(self, point: Vector) -> Vector:
        return self.x + point[0] * self.scale, self.y + point[1] * self.scale

    def _starts(self, terrain: Terrain, wanted: int) -> list[Vector]:
        """Starts with a real choice of routes, all on the floor, and as near `wanted` flips as there are."""
        on_floor = {point for point in self.board if terrain.is_floor(*self.place(point))}
        misfit = {}
        for start in self.board:
            routes = _routes(self.shape, start)
            flips = min(map(len, routes)) - 1
            if flips >= 3 and len(routes) >= 4 and all(on_floor.issuperset(route) for route in routes):
                misfit[start] = abs(flips - wanted)
        least = min(misfit.values(), default=0)
        return [start for start in misfit if misfit[start] == least]

    def _lay_stars(self, stream: Stream, count: int) -> list[Vector]:
        """Stars lie on one route, so there is a solution. The try with the fewest solutions is kept."""
        tries = [stream.shuffled(stream.choice(self._routes)[1:-1])[:count] for _ in range(10)]
        return min(tries, key=lambda stars: sum(set(stars) <= set(route) for route in self._routes))

    @property
    def flips(self) -> list[Flip]:
        return self.board[self.trail[-1]]

    @property
    def tries_left(self) -> int:
        """How many more tries can earn the chest."""
        return max(0, TRIES_FOR_CHEST - self.failures)

    def way_on(self) -> Flip | None:
        """A flip after which every star can still be gathered."""
        done = len(self.trail)
        for route in self._routes:
            if list(route[:done]) == self.trail and set(self.stars) <= set(route):
                return next((flip for flip in self.flips if flip.to == route[done]), None)
        return None

    @property
    def lost(self) -> bool:
        if self.trail[-1] == _CENTER:
            return not set(self.stars) <= set(self.trail)
        return self.way_on() is None

    def begin(self, stage: "Stage") -> None:
        self.state, self.trail = "riding", [self.start]
        self._carry(stage, "ride")

    def ride(self, stage: "Stage", given: Input) -> None:
        """A direction selects a flip, and a dash makes it."""
        waited = stage.frame - self.flip_frame
        if waited < FLIP_FRAMES:
            return
        if self.lost:
            if waited == FLIP_FRAMES:
                stage.tell("setback", stage.hero.x, stage.hero.y)
            if waited >= FLIP_FRAMES + SETBACK_FRAMES:
                self.begin(stage)
        elif not self.flips:
            self.state = "solved"
            stage.tell("solved", self.x, self.y)
        else:
            self._select(stage, *((given.move_x, given.move_y) if any(given[:2]) else given[2:4]))
            if given.dash and self.selected is not None:
                self.trail.append(self.flips[self.selected].to)
                self._carry(stage, "dash")
                if self.lost:
                    self.failures += 1
                if self.trail[-1] in self.stars:
                    stage.tell("gather", stage.hero.x, stage.hero.y)

    def _select(self, stage: "Stage", dx: int, dy: int) -> None:
        if not (dx or dy):
            return
        x, y = self.trail[-1]
        leans = [dx * ux + dy * uy for ux, uy in (unit(f.to[0] - x, f.to[1] - y) for f in self.flips)]
        best = leans.index(max(leans))
        if self.selected is None or leans[best] > leans[self.selected]:
            self.selected = best
            stage.tell("select", stage.hero.x, stage.hero.y)

    def _carry(self, stage: "Stage", event: str) -> None:
        hero = stage.hero
        hero.dashed_from = hero.x, hero.y
        hero.x, hero.y = stage.terrain.settle(*self.place(self.trail[-1]))
        hero.vx = hero.vy = 0
        hero.dash_frame = self.flip_frame = stage.frame
        # Where there is a choice, a dash alone must not make it: it could cost a try.
        self.selected = 0 if len(self.flips) == 1 else None
        stage.tell(event, *hero.dashed_from, to=(hero.x, hero.y))
