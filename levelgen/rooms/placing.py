"""Where the solver meets the tiles: centers, inscribed circles, folded meshes and projections of chambers.

Chambers repeat, within a room and from room to room, so each shape is moved to the origin and solved once.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from math import floor
from typing import Any

import numpy as np

from .. import solver
from .grid import Tile
from .shapes import Box, Shape, edges

# Centers often fall exactly between two tiles, where the last bit would decide. No fraction with a small
# denominator is anywhere near a half plus this.
NUDGE = 0.000137

# The steps of a lattice that covers a square evenly. They are irrational, so no point is equally far
# outside two walls, where rounding would pick the wall to mirror it in.
LATTICE_STEP = np.array([0.7548776662466927, 0.5698402909980532])
TILES_PER_MESH_POINT = 6


def snap(x: float, y: float) -> Tile:
    return floor(x + 0.5 + NUDGE), floor(y + 0.5 + NUDGE)


def _polytope(shape: Shape, margin: int = 0) -> solver.Polytope:
    """The shape, drawn in by a square that reaches `margin` tiles."""
    normals = [(by - ay, ax - bx) for (ax, ay), (bx, by) in edges(shape)]
    offsets = [
        a * x + b * y - margin * (abs(a) + abs(b)) for (a, b), (x, y) in zip(normals, shape, strict=True)
    ]
    return solver.Polytope(np.array(normals, float), np.array(offsets, float))


class _Solved:
    def __init__(self, shape: Shape) -> None:
        self.shape, self.polytope = shape, _polytope(shape)

    @cached_property
    def bi_center(self) -> Tile:
        return snap(*_answer(solver.center(self.polytope, kind="bi")))

    @cached_property
    def circle(self) -> tuple[float, float, int]:
        circle = solver.center(self.polytope, kind="chebyshev")
        x, y = _answer(circle)
        return x, y, floor((circle.radius or 0.0) + 0.25 + NUDGE)

    @cached_property
    def mesh(self) -> list[Tile]:
        left, top, right, bottom = Box.of(self.shape)
        size = right - left, bottom - top
        count = 8 + size[0] * size[1] // TILES_PER_MESH_POINT
        lattice = np.arange(1, count + 1)[:, None] * LATTICE_STEP % 1.0
        points = (2.0 * lattice - 0.5) * size + (left, top)
        return [snap(x, y) for x, y in _answer(solver.reflect_many(self.polytope, points))]


def _answer(result: solver.Result) -> Any:
    assert result.x is not None, "a chamber is never empty"
    return result.x.tolist()


_solved_at_origin = lru_cache(maxsize=2048)(_Solved)


def _solved(shape: Shape) -> tuple[_Solved, int, int]:
    """The solved shape, and the shift that takes its answers back."""
    dx, dy = shape[0]
    return _solved_at_origin(tuple([(x - dx, y - dy) for x, y in shape])), dx, dy


def bi_center(shape: Shape) -> Tile:
    """The tile that halves the shape's chords along its row and its column."""
    solved, dx, dy = _solved(shape)
    return solved.bi_center[0] + dx, solved.bi_center[1] + dy


def inscribed_circle(shape: Shape) -> tuple[Tile, int]:
    """The center and radius of the largest circle in the shape. A tie goes to the row nearer row 0."""
    solved, dx, dy = _solved(shape)
    x, y, radius = solved.circle
    column, distance = snap(x + dx, abs(y + dy) - 2 * NUDGE)
    return (column, distance if y + dy > 0 else -distance), radius


def folded_mesh(shape: Shape, turn: float) -> Iterator[Tile]:
    """A lattice laid over the shape and its surroundings, and folded into it by algorithm B.

    Any stretch of it is well spread. It begins at the share `turn` of its length, and goes round once.
    """
    solved, dx, dy = _solved(shape)
    start = int(turn * len(solved.mesh))
    return ((x + dx, y + dy) for x, y in solved.mesh[start:] + solved.mesh[:start])


def projected(shape: Shape, strays: Sequence[Tile], margin: int = 0) -> list[Tile]:
    """For each stray, the nearest place that is `margin` tiles inside the shape."""
    solved, dx, dy = _solved(shape)
    points = np.array(strays, float) - (dx, dy)
    within = _polytope(solved.shape, margin) if margin else solved.polytope
    return [snap(x + dx, y + dy) for x, y in _answer(solver.project(within, points))]
