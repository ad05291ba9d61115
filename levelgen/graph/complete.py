"""Shapes in which every legal reflection is an exit."""

from dataclasses import replace
from itertools import islice

from ..geometry import GraphTooLargeError
from ..geometry.positions import Positions
from ..geometry.reflections import explore
from ..randomness import Stream
from ..settings.resolve import Request
from .dag import Dag
from .polygons import seeded_polygon
from .routes import walk_backward
from .shape import Shape
from .stage import Stage

_MOST_STEPS_BACK = 200


def complete_shape(request: Request, stage: Stage, stream: Stream) -> Shape:
    """Each step backward gives a graph that holds the one before; this stops at the first that is enough."""
    limit = request.settings.position_limit
    if stage.polygon and stage.start:
        return _explored(*stage.place(stage.polygon, stage.start), limit)
    polygon = stage.polygon or seeded_polygon(stream)
    starts = (start for _, start in islice(walk_backward(polygon, stream), _MOST_STEPS_BACK))
    shape = _explored(*stage.place(polygon, next(starts)), limit)
    for start in starts:
        if _is_enough(shape, request):
            break
        try:
            larger = _explored(*stage.place(polygon, start), limit)
        except GraphTooLargeError:
            return replace(shape, work=shape.work + 3 * limit)
        shape = replace(larger, work=shape.work + larger.work)
    return shape


def _is_enough(shape: Shape, request: Request) -> bool:
    reached = {
        "levels": len(shape.dag.levels) >= request.settings.levels[0],
        "route_length": shape.dag.route_lengths[0] >= request.settings.route_length[0],
    }
    return all(reached[name] for name in request.given.intersection(reached) or reached)


def _explored(positions: Positions, start: int, limit: int) -> Shape:
    return Shape(positions, Dag(explore(positions, start, limit, "position_limit")), 3 * len(positions))
