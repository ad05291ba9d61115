"""The largest circle in a polygon, found as a linear program, step by step."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..errors import LevelgenError
from ..solver import Polytope, solve_lp
from ..solver.arrays import Array
from .animation import lively_steps, play, some_steps
from .captions import point_text, step_colors, subtitle, title
from .plane import fill, frame, half_planes, view
from .style import INK, VERMILION, axes, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@styled
def largest_circle(
    region: Polytope,
    ax: "Axes | None" = None,
    *,
    method: str = "short-step",
    step: int | None = None,
    names: Sequence[str] = (),
) -> "Axes":
    """Draws the circles that `method` passes through as it maximizes r subject to a·x + ‖a‖·r ≤ b."""
    from matplotlib.patches import Circle

    circles = _circles(region, method)
    centers, radii = circles[:, :2], circles[:, 2:]
    ax = axes(ax)
    frame(ax, view(region, centers - radii, centers + radii, margin=0.05), names)
    fill(ax, region, label="polygon")
    title(ax, "The largest circle inside")
    colors, last = step_colors(ax, some_steps(circles, 8)), len(circles) - 1

    def draw(now: int) -> None:
        for earlier, color in colors.items():
            if earlier < now:
                ax.add_patch(
                    Circle(centers[earlier], radii[earlier, 0], fill=False, color=color, lw=1.5, zorder=2)
                )
        ax.add_patch(Circle(centers[now], radii[now, 0], color="white", alpha=0.7, zorder=1.5))
        ax.add_patch(
            Circle(centers[now], radii[now, 0], fill=False, color=VERMILION, lw=3, label="circle", zorder=3)
        )
        ax.plot(*centers[: now + 1].T, ".-", color=INK, linewidth=1, markersize=5, label="centers", zorder=4)
        ax.plot(*centers[now], "*", color=VERMILION, markeredgecolor=INK, markersize=16, zorder=5)
        subtitle(
            ax, f"step {now} of {last}: center {point_text(centers[now], 5)}, radius {radii[now, 0]:.5g}"
        )

    play(ax, draw, lively_steps(circles), step)
    return ax


def _circles(region: Polytope, method: str) -> Array:
    """The center and the radius at each step.

    The LP is posed from a corner of the polygon's box, so that the way is in view wherever the polygon lies.
    """
    normals, offsets = half_planes(region)
    low, high = view(region)
    unit = (high - low).max() / 8
    lengths = np.linalg.norm(normals, axis=1)
    balls = Polytope(
        np.column_stack([normals, lengths]),
        (offsets - normals @ low) / unit,
        bounds=[(None, None)] * 2 + [(0, None)],
    )
    result = solve_lp([0, 0, 1], balls, maximize=True, method=method, path=True)
    if not result.ok or result.path is None:
        reasons = {"empty": "the polygon is empty", "unbounded": "circles of any size fit in this set"}
        raise LevelgenError(
            f"there is no largest circle to draw: {reasons.get(result.status, result.message)}"
        )
    return result.path * unit + [*low, 0]
