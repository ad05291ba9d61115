"""The standard boards. Board codes name them, so what they are must never change."""

import math

from ..errors import LevelgenError, unknown_name
from ..geometry import Point, Polygon, direction, distance
from ..geometry.polygon import clip
from ..randomness import Stream
from .board import Board

SHAPES = ("square", "triangle", "hexagon", "random")
SIZES = tuple(range(5, 23, 2))
VARIANTS = 1 << 24

_HALF_ROOT_2, _HALF_ROOT_3 = math.sqrt(2) / 2, math.sqrt(3) / 2


def standard_board(shape: str = "square", size: int = 11, seed: str | int = "") -> Board:
    """A tiling about `size` cells across, or for `"random"` a polygon made from `seed`. Nothing is gray."""
    variant = Stream(seed, "duel polygon").integer(0, VARIANTS - 1) if shape == "random" else 0
    return build(shape, size, variant)


def build(shape: str, size: int, variant: int) -> Board:
    if shape not in SHAPES:
        raise unknown_name("board", shape, SHAPES)
    if size not in SIZES:
        raise LevelgenError(
            f"a board's size is an odd number from {SIZES[0]} to {SIZES[-1]}; got {size!r:.60}"
        )
    rings = int(size) // 2
    if shape == "square":
        board = Board("square", (-rings, rings))
    elif shape == "triangle":
        board = _triangles(rings)
    elif shape == "hexagon":
        board = Board("hexagon", (-1.5 * rings, _HALF_ROOT_3 * rings))
    else:
        board = _random(rings, Stream("duel polygon", variant))
    board._recipe = shape, int(size), variant
    return board


def _triangles(rings: int) -> Board:
    """The start is straight above the top corner: in that direction the routes branch most."""
    triangle = Polygon([(0, 1), (_HALF_ROOT_3, -0.5), (-_HALF_ROOT_3, -0.5)])
    return Board(triangle, (0, 1.5 * rings + (0.5 if rings % 2 else 0)))


def _random(rings: int, stream: Stream) -> Board:
    """Every edge is a mirror line of one grid, so the positions stay on it, well apart, and routes merge."""
    is_square_grid = stream.chance(0.5)
    polygon = _grid_polygon(is_square_grid, stream)
    while not 5 <= len(polygon.vertices) <= 7:
        polygon = _grid_polygon(is_square_grid, stream)
    reach = 1.7 * rings + 2
    starts = []
    for _ in range(4):
        x, y = direction(stream.random())
        row = round(y * reach / (1 if is_square_grid else _HALF_ROOT_3))
        shift = 0 if is_square_grid else row % 2 / 2
        starts.append((round(x * reach - shift) + shift, row * (1 if is_square_grid else _HALF_ROOT_3)))
    return max((Board(polygon, start) for start in starts), key=lambda board: board.routes)


def _grid_polygon(is_square_grid: bool, stream: Stream) -> Polygon:
    directions, slanted_step = (8, _HALF_ROOT_2) if is_square_grid else (12, _HALF_ROOT_3)
    while True:
        corners = [Point(-9, 9), Point(9, 9), Point(9, -9), Point(-9, -9)]
        for index in range(directions):
            if stream.chance(6.5 / directions):
                step, steps = (slanted_step, (1, 2, 2)) if index % 2 else (0.5, (2, 3, 3))
                corners = clip(corners, (*direction(index / directions), step * stream.choice(steps)))
        if all(distance(corner, (0, 0)) < 2.3 for corner in corners):
            return Polygon(corners)
