"""One attempt at a shaped world: a first route, then detours. Whether it will do is judged later."""

from ..errors import LevelgenError
from ..geometry import Point, Polygon, distance
from ..geometry.positions import FINAL, Positions
from ..geometry.reflections import fewest_moves
from ..randomness import Stream
from ..settings.model import MAX_MOVES
from ..settings.resolve import Request
from .aims import Aim, refit, take_aim
from .dag import Dag
from .detours import Detours
from .polygons import seeded_polygon
from .routes import descend, follow, promising_walk
from .shape import Shape
from .stage import Stage

_DESCENTS = 12


def grown_shape(
    request: Request, stage: Stage, stream: Stream, *, leeway: float, bold: bool, work_limit: int
) -> Shape:
    """A `bold` attempt takes long detours sooner, which suits polygons whose routes seldom merge."""
    aim = take_aim(request, leeway, stream)
    if stage.polygon and stage.start:
        positions, start = stage.place(stage.polygon, stage.start)
        route = _route_from(positions, start, aim, request, leeway, stream)
    else:
        polygon = stage.polygon or seeded_polygon(stream)
        steps = promising_walk(polygon, aim.moves, stream)
        positions, start = stage.place(polygon, steps[0][1])
        route = follow(positions, start, [edge for edge, _ in steps])
    aim = refit(aim, request, leeway, len(route) - 1)
    detours = Detours(positions, route, aim.lengths, aim.max_exits, stream)
    detours.grow(aim.levels, aim.most_levels, work_limit, bold=bold)
    return Shape(positions, Dag(detours.graph.in_layers()), detours.work + len(positions))


def _route_from(
    positions: Positions, start: int, aim: Aim, request: Request, leeway: float, stream: Stream
) -> list[int]:
    """Of a few routes from the user's start, the one nearest to the aim."""
    least = fewest_moves(positions.polygon, positions.points[start])
    any_length = "route_length" not in request.given and (leeway > 0 or least > aim.lengths[1])
    low, high = (1, MAX_MOVES) if any_length else aim.lengths

    def miss(route: list[int]) -> tuple[int, int]:
        crowding = len(route) - aim.most_levels if "levels" in request.given else 0
        return max(low - len(route) + 1, len(route) - 1 - high, 0), max(crowding, 0)

    routes = []
    for descent in range(_DESCENTS if least <= MAX_MOVES else 0):
        pace = None if any_length and not descent else aim.moves
        route = descend(positions, start, pace, stream, (FINAL,), MAX_MOVES)
        if route[-1] == FINAL:
            routes.append(route)
            if miss(route) == (0, 0):
                break
    if not routes:
        raise _too_far(positions.polygon, positions.point(start))
    return min(routes, key=miss)


def _too_far(polygon: Polygon, start: Point) -> LevelgenError:
    (x, y), share = polygon.center, min(0.1, 20 * polygon.diameter / distance(start, polygon.center))
    return LevelgenError(
        f"start {start} is more than {MAX_MOVES} moves from the polygon, the limit for a world; "
        f"try start={x + share * (start.x - x):.10g},{y + share * (start.y - y):.10g}, or levelgen.Walk"
    )
