"""The picture of a convex hull: points in, inequalities out."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .. import solver
from ..solver.arrays import Array, as_points
from .paths import no_answer
from .plane import constraint_label, edges, frame, half_planes, limits
from .shadow import Scene
from .style import BLUE, GRAY, INK, legend_below, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LABELS = 16
_MOST_DOTS = 20_000


@styled
def hull(
    points: ArrayLike | solver.Polytope,
    ax: "Axes | None" = None,
    *,
    rays: ArrayLike | None = None,
    names: Sequence[str] = (),
) -> "Axes":
    """Points and their hull, or a polytope and its vertices. An edge with room carries its inequality."""
    found = solver.hull(points, rays)
    if found.polytope is None or found.x is None:
        assert isinstance(points, solver.Polytope)
        return no_answer(points, found, ax, names)
    own = isinstance(points, solver.Polytope)
    given = found.x if isinstance(points, solver.Polytope) else as_points(points, None, "points")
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
        if scene.ax.get_aspect() != "auto":
            frame(scene.ax, [low - 0.05 * (high - low), high + 0.05 * (high - low)], names)
        for row, limit in zip(P.A, P.b, strict=True):
            _label_edge(scene, P, row, constraint_label(row, limit, names, as_given=own, among=found.x))
    flat = f", {len(P.b_eq)} equalit{'y' if len(P.b_eq) == 1 else 'ies'}" if len(P.b_eq) else ""
    scene.ax.set_title(f"Convex hull of {len(given):,} points: {len(P.b):,} inequalities{flat}")
    legend_below(scene.ax)
    return scene.ax


def _label_edge(scene: Scene, P: solver.Polytope, row: Array, text: str) -> None:
    normals, offsets = half_planes(P)
    low, high = limits(scene.ax)
    within_view = edges(np.vstack([normals, np.eye(2), -np.eye(2)]), np.concatenate([offsets, high, -low]))
    # The axes are about 330 points high, and a letter is about 0.55 of its size wide.
    to_page = (480, 330) / (high - low)
    if scene.ax.get_aspect() != "auto":
        to_page[:] = to_page.min()
    normal = row / to_page / np.linalg.norm(row / to_page)
    forward = np.array([-normal[1], normal[0]])
    edge = max(
        within_view, key=lambda each: (way := each.direction * to_page) @ forward / np.linalg.norm(way)
    )
    start, end = edge.ends()
    room = 0.95 * np.linalg.norm((end - start) * to_page) / 0.55
    if room < 11 * len(text):
        text = re.sub(r" (?=[≤≥][^≤≥]*$)", "\n", text)
    size = min(13.0, room / max(map(len, text.split("\n"))))
    if size >= 8:
        angle = (np.degrees(np.arctan2(forward[1], forward[0])) + 90) % 180 - 90
        scene.ax.annotate(
            text,
            tuple((start + end) / 2),
            tuple((13 + 0.6 * size * text.count("\n")) * normal),
            textcoords="offset points",
            rotation=90 if angle < -89.9 else angle,
            rotation_mode="anchor",
            ha="center",
            va="center",
            fontsize=size,
            color=INK,
        )
