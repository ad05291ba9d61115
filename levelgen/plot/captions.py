"""Titles, keys and numbers for the teaching pictures."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..solver.arrays import Array
from .style import INK

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def subtitle(ax: "Axes", text: str) -> None:
    """A line between the axes and a title set by `title`."""
    ax.annotate(text, (0, 1), (0, 9), "axes fraction", "offset points", color=INK, fontsize=12.5)


def title(ax: "Axes", text: str) -> None:
    ax.set_title(text, pad=30)


def step_colors(ax: "Axes", steps: Sequence[int]) -> dict[int, Any]:
    """A color for each of these steps, light to dark, with a bar beside the axes as their key."""
    return dict(zip(steps, ordered_colors(ax, [str(step) for step in steps], "step"), strict=True))


def ordered_colors(ax: "Axes", ticks: Sequence[str], label: str) -> list[Any]:
    """Viridis falls steadily in lightness here, so that the order can be read without telling hues apart."""
    from matplotlib import cm, colormaps, colors

    shades = list(colormaps["viridis"](np.linspace(0.88, 0.1, len(ticks))))
    scale = cm.ScalarMappable(colors.Normalize(-0.5, len(ticks) - 0.5), colors.ListedColormap(shades))
    bar = ax.figure.colorbar(scale, cax=ax.inset_axes((1.03, 0, 0.03, 1)), label=label)
    every = 1 + len(ticks) // 13
    bar.set_ticks(range(0, len(ticks), every), labels=ticks[::every])
    vars(bar)["outline"].set_visible(False)
    return shades


def step_axis(ax: "Axes", steps: int) -> None:
    ax.set_xlim(-0.03 * max(steps, 1), 1.03 * max(steps, 1))
    ax.locator_params(axis="x", integer=True)


def point_text(x: Array, digits: int = 4, dust: float = 1e-9) -> str:
    """A point, with all its whole digits and without the dust of rounding."""
    shown = np.where(np.abs(x) <= dust * np.abs(x).max(), 0.0, x)
    parts = (f"{value:.0f}" if 10**digits <= abs(value) < 1e12 else f"{value:.{digits}g}" for value in shown)
    return f"({', '.join(parts)})".replace("-", "−")
