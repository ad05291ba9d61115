"""The picture of a convex hull: points in, inequalities out."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .. import solver
from ..solver.arrays import Array, as_points
from .plane import constraint_label, edges, frame, half_planes, limits
from .shadow import Scene
from .style import BLUE, GRAY, INK, legend_below, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELS = 16
_MOST_DOTS = 20_000


@styled
def hull(
    points: ArrayLike, ax: "Axes | None" = None, *, rays: ArrayLike | None = None, names: Sequence[str] = ()
) -> "Axes":
    """Points and their convex hull. In the plane, each edge that has room carries its inequality."""
    given = as_points(points, None, "points")
    found = solver.hull(given, rays)
    assert found.polytope is not None and found.x is not None
    P = found.polytope
    scene = Scene.of(P, ax, names, given, stretch=P.dimension > 2)
    few = len(given) <= 300
    scene.plot(
        given[:: len(given) // _MOST_DOTS + 1], "o", color=GRAY, ms=6 if few else 2.5, mew=0, label="points"
    )
    if rays is None:
        scene.plot(found.x, "o", color=BLUE, mec="white", ms=10 if few else 7, label="vertices", zorder=4)
    if P.dimension == 2 and found.affine_dimension == 2 and len(P.b) <= _MOST_LABELS:
        low, high = limits(scene.ax)
        frame(scene.ax, [low - 0.05 * (high - low), high + 0.05 * (high - low)], names)
        for row, limit in zip(P.A, P.b, strict=True):
            _label_edge(scene, P, row, limit, names)
    flat = f", {len(P.b_eq)} equalit{'y' if len(P.b_eq) == 1 else 'ies'}" if len(P.b_eq) else ""
    scene.ax.set_title(f"Convex hull of {len(given):,} points: {len(P.b):,} inequalities{flat}")
    legend_below(scene.ax)
    return scene.ax


def _label_edge(scene: Scene, P: solver.Polytope, normal: Array, limit: float, names: Sequence[str]) -> None:
    normals, offsets = half_planes(P)
    low, high = limits(scene.ax)
    within_view = edges(np.vstack([normals, np.eye(2), -np.eye(2)]), np.concatenate([offsets, high, -low]))
    edge = max(within_view, key=lambda each: each.direction @ [-normal[1], normal[0]])
    start, end = edge.ends()
    text = constraint_label(normal, limit, names)
    # The axes are about 330 points high, and a letter is about 0.55 of its size wide.
    room = np.linalg.norm(end - start) / max((high - low) / (480, 330))
    size = min(13.0, 1.25 * room / (0.55 * len(text)))
    if size >= 9:
        angle = (np.degrees(np.arctan2(edge.direction[1], edge.direction[0])) + 90) % 180 - 90
        scene.ax.annotate(
            text,
            tuple((start + end) / 2),
            tuple(13 * normal),
            textcoords="offset points",
            rotation=90 if angle < -89.9 else angle,
            rotation_mode="anchor",
            ha="center",
            va="center",
            fontsize=size,
            color=INK,
        )
