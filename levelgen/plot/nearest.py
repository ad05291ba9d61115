"""Draws points and their projections on a set of the plane, or on a polytope's shadow."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ..errors import LevelgenError
from ..solver import NonConvex, Polytope, Result, project
from ..solver.arrays import Array
from ..solver.nonconvex.boundary import Boundary
from ..solver.nonconvex.shape import as_region, one_or_many
from .captions import point_text
from .paths import no_answer
from .plane import fill, frame, view
from .shadow import Scene, flatten
from .style import BLUE, FILL, GRAY, GREEN, INK, VERMILION, axes, legend_below, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MAX_POINTS = 2000


@styled
def projection(
    region: Polytope | NonConvex,
    points: ArrayLike,
    ax: "Axes | None" = None,
    *,
    result: Result | None = None,
    names: Sequence[str] = (),
) -> "Axes":
    """Joins one point, or each of k×n, to its nearest point of the set. Of very many, an even share is drawn.

    `result` is that of `project` for the same points, if it is at hand.
    """
    dimension = as_region(region).dimension
    if dimension != 2 and not isinstance(region, Polytope):
        raise LevelgenError(f"this picture needs 2 variables, but the set has {dimension}")
    given = one_or_many(points, dimension, "the points")[0]
    every = max(1, -(-len(given) // MAX_POINTS))
    shown = given[::every]
    if result is None:
        result, every = project(region, shown), 1
    nearest = None if result.x is None else result.x.reshape(-1, dimension)[::every]
    if dimension != 2 and isinstance(region, Polytope) and nearest is None:
        return no_answer(region, result, ax, names)
    ax = _draw_region(region, ax, shown if nearest is None else np.vstack([shown, nearest]), names)
    if nearest is None:
        _mark(ax, shown, _dot_size(shown), VERMILION, "o", "point")
        empty = result.status == "empty"
        ax.set_title("The set is empty: there is no nearest point" if empty else "No nearest point was found")
    else:
        _draw_moves(ax, shown, nearest)
        ax.set_title(_title(shown, nearest, len(given)))
    legend_below(ax)
    return ax


def _draw_region(
    region: Polytope | NonConvex, ax: "Axes | None", around: Array, names: Sequence[str]
) -> "Axes":
    if isinstance(region, Polytope):
        return Scene.of(region, ax, names, around).ax
    ax = axes(ax)
    if region._boundary is not None:
        corners = region._boundary.vertices
        extent = Polytope(bounds=np.column_stack([corners.min(axis=0), corners.max(axis=0)]))
        frame(ax, view(extent, around), names or ("x", "y"))
        _fill_rings(ax, region._boundary)
        return ax
    boxes = np.vstack([view(piece, around) for piece in region._pieces])
    frame(ax, [boxes.min(axis=0), boxes.max(axis=0)], names)
    for number, piece in enumerate(region._pieces):
        fill(ax, piece, facecolor=(BLUE, 0.13), label=None if number else "pieces of the union")
    return ax


def _fill_rings(ax: "Axes", boundary: Boundary) -> None:
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    paths = []
    for shell, weight in enumerate(boundary.weights):
        ring = boundary.vertices[boundary.shells == shell]
        start, end = boundary.facets[boundary.shells == shell][0]
        # matplotlib leaves a ring unfilled if it runs against the one around it.
        ring = ring if (start < end) == (weight > 0) else ring[::-1]
        paths.append(Path(np.vstack([ring, ring[:1]]), closed=True))
    outline = Path.make_compound_path(*paths)
    ax.add_patch(PathPatch(outline, facecolor=FILL, edgecolor=BLUE, lw=2, joinstyle="round", label="polygon"))


def _draw_moves(ax: "Axes", points: Array, nearest: Array) -> None:
    from matplotlib.collections import LineCollection
    from matplotlib.patches import Circle

    moved = (points != nearest).any(axis=1)
    size = _dot_size(points)
    if moved.any():
        ways = list(np.stack([flatten(points[moved]), flatten(nearest[moved])], axis=1))
        ax.add_collection(
            LineCollection(ways, colors=GRAY, linewidths=size / 45 + 0.2, zorder=2), autolim=False
        )
        _mark(ax, points[moved], size, VERMILION, "o", "point")
        _mark(ax, nearest[moved], 0.6 * size, INK, "D", "nearest")
    if not moved.all():
        _mark(ax, points[~moved], size, GREEN, "s", "inside")
    if points.shape == (1, 2) and moved[0] and ax.get_aspect() != "auto":
        # The circle touches the set and nothing pokes into it, which shows that no point is nearer.
        radius = float(np.linalg.norm(points - nearest))
        ax.add_artist(
            Circle(tuple(points[0]), radius, fill=False, edgecolor=VERMILION, linestyle=":", lw=1.5)
        )


def _dot_size(points: Array) -> float:
    return float(np.clip(350 / np.sqrt(max(len(points), 1)), 6, 70))


def _mark(ax: "Axes", points: Array, size: float, color: str, marker: str, label: str) -> None:
    x, y = flatten(points).T
    ax.scatter(x, y, size, color, marker=marker, linewidths=0, zorder=4, label=label)


def _title(points: Array, nearest: Array, count: int) -> str:
    if count != 1:
        return f"Projections of {len(points):,}{f' of {count:,}' if len(points) < count else ''} points"
    if not (distance := np.linalg.norm(points - nearest)):
        return "The point is inside: it is its own projection"
    place = np.where(np.abs(nearest[0]) < 1e-13 * distance, 0.0, nearest[0])
    where = f" {point_text(place, dust=0)}," if len(place) <= 3 else ""
    return f"Nearest point{where} at distance {distance:.4g}".replace("-", "−")
