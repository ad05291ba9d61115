"""Where the solver meets the tiles: centers, inscribed circles, folded meshes and projections of chambers."""

from collections.abc import Sequence
from math import floor

import numpy as np

from .. import solver
from ..randomness import Stream
from .grid import Tile
from .shapes import Box, Shape, edges

# Centers often fall exactly between two tiles, where the last bit would decide. No fraction with a small
# denominator is anywhere near a half plus this.
NUDGE = 0.000137


def snap(x: float, y: float) -> Tile:
    return floor(x + 0.5 + NUDGE), floor(y + 0.5 + NUDGE)


def polytope(shape: Shape, margin: int = 0) -> solver.Polytope:
    """The shape, drawn in by a square that reaches `margin` tiles."""
    normals = [(by - ay, ax - bx) for (ax, ay), (bx, by) in edges(shape)]
    offsets = [
        a * x + b * y - margin * (abs(a) + abs(b)) for (a, b), (x, y) in zip(normals, shape, strict=True)
    ]
    return solver.Polytope(np.array(normals, float), np.array(offsets, float))


def bi_center(shape: Shape) -> Tile:
    """The tile that halves the shape's chords along its row and its column."""
    return snap(*solver.center(polytope(shape), kind="bi").x.tolist())


def inscribed_circle(shape: Shape) -> tuple[Box, int]:
    """The one, two or four tiles at the center of the largest circle in the shape, and its radius."""
    circle = solver.center(polytope(shape), kind="chebyshev")
    twice_x, twice_y = snap(*(2 * circle.x).tolist())
    core = Box(twice_x // 2, twice_y // 2, (twice_x + 1) // 2, (twice_y + 1) // 2)
    return core, floor(circle.radius + 0.25 + NUDGE)


def folded_mesh(shape: Shape, count: int, stream: Stream) -> list[Tile]:
    """A slanted lattice laid over the shape and its surroundings, and folded into it by algorithm B.

    The lattice is random, so no point is equally far outside two walls, where rounding would pick the wall.
    """
    left, top, right, bottom = Box.of(shape)
    steps = np.arange(count)[:, None] * (0.7548776662466927, 0.5698402909980532)
    lattice = (steps + (stream.random(), stream.random())) % 1.0 * 2.0 - 0.5
    points = lattice * (right - left, bottom - top) + (left, top)
    return [snap(x, y) for x, y in solver.reflect_many(polytope(shape), points).x.tolist()]


def projected(shape: Shape, strays: Sequence[Tile]) -> list[Tile]:
    """The nearest place in the shape to each stray."""
    return [snap(x, y) for x, y in solver.project(polytope(shape), np.array(strays, float)).x.tolist()]
