"""Khachiyan's grid: the few points of the plane that a given number of bits can name."""

from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import LevelgenError
from ..solver import Polytope
from ..solver.arrays import Array, as_count, as_points
from .captions import subtitle, title
from .plane import outline
from .style import BLUE, FILL, GRAY, INK, VERMILION, axes, legend_below, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MAX_BITS = 14
TRIANGLE = ((1 / 8, 1 / 8), (1, 64), (16, 1))
_MOST_LABELS = 12


def grid_points(bits: int) -> Array:
    """The points (a/b, c/d) of positive integers whose four bit lengths add up to at most `bits`."""
    by_bits: dict[int, set[float]] = {}
    for a in range(1, 2 ** (bits - 3)):
        for b in range(1, 2 ** (bits - 2 - a.bit_length())):
            by_bits.setdefault(_bits(Fraction(a, b)), set()).add(a / b)
    pairs = [(xs, ys) for i, xs in by_bits.items() for j, ys in by_bits.items() if i + j <= bits]
    return np.array(sorted((x, y) for xs, ys in pairs for x in xs for y in ys))


@styled
def khachiyan_grid(corners: ArrayLike = TRIANGLE, ax: "Axes | None" = None, *, bits: int = 10) -> "Axes":
    """Draws the grid and the convex hull of `corners` on logarithmic axes, which bend its edges."""
    if as_count(bits, "bits", 4) > MAX_BITS:
        raise LevelgenError(f"the grid is drawn for at most {MAX_BITS} bits, not {bits}")
    corners, bits = as_points(corners, 2, "the polygon"), int(bits)
    if not len(corners) or corners.min() < 1e-6 or corners.max() > 1e6:
        raise LevelgenError("on logarithmic axes, the polygon's coordinates must lie between 1e-6 and 1e6")
    region, points = Polytope.from_points(corners), grid_points(bits)
    inside = region.contains(points)
    ax = axes(ax, (8.0, 8.5))
    _log_axes(ax, np.vstack([points, corners]))

    ring = outline(region, [corners.min(axis=0) / 2, corners.max(axis=0) * 2])
    # Shares of an edge that crowd toward its ends, where the axes bend it most.
    shares = 1 / (1 + np.exp(-np.linspace(-20, 20, 200)))[:, None]
    boundary = np.vstack([a + shares * (b - a) for a, b in zip(ring, np.roll(ring, -1, axis=0), strict=True)])
    ax.fill(*boundary.T, facecolor=FILL, edgecolor=BLUE, linewidth=2, label="polygon", zorder=1)
    size = float(np.clip(650 / np.sqrt(len(points)), 1, 30))
    dots: dict[str, Any] = {"linewidths": 0, "zorder": 2, "rasterized": len(points) > 10_000}
    ax.scatter(points[inside, 0], points[inside, 1], s=size, c=INK, label=f"{inside.sum():,} in it", **dots)
    ax.scatter(
        points[~inside, 0],
        points[~inside, 1],
        s=size / 2,
        c=GRAY,
        label=f"{(~inside).sum():,} outside",
        **dots,
    )
    ax.plot(*corners.T, "D", color=VERMILION, markeredgecolor=INK, markersize=9, zorder=3)
    for corner in corners if len(corners) <= _MOST_LABELS else ():
        _label(ax, corner, np.log(corner) - np.log(corners).mean(axis=0))
    title(ax, "Khachiyan's grid")
    subtitle(ax, f"the {len(points):,} points (a/b, c/d) that take at most {bits} bits")
    legend_below(ax)
    return ax


def _log_axes(ax: "Axes", shown: Array) -> None:
    low, high = np.floor(np.log2(shown.min())) - 1, np.ceil(np.log2(shown.max())) + 1
    ax.set_xscale("log", base=2)
    ax.set_yscale("log", base=2)
    every = 2 * int(1 + (high - low) // 17)
    powers = [power for power in range(int(low) + 1, int(high)) if power % every == 0]
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_ticks([2.0**power for power in powers], [str(Fraction(2) ** power) for power in powers])
    ax.minorticks_off()
    ax.set(xlim=(2**low, 2**high), ylim=(2**low, 2**high), aspect="equal", xlabel="a/b", ylabel="c/d")


def _label(ax: "Axes", corner: Array, outward: Array) -> None:
    x, y = fractions = [Fraction(value).limit_denominator(10_000) for value in corner]
    exact = np.allclose(np.array(fractions, dtype=float), corner, rtol=1e-12, atol=0)
    text = f"({x}, {y})\n{_bits(x) + _bits(y)} bits" if exact else f"({corner[0]:.4g}, {corner[1]:.4g})"
    right, up = outward >= 0
    ax.annotate(
        text,
        (corner[0], corner[1]),
        (10 if right else -10, 8 if up else -8),
        textcoords="offset points",
        ha="left" if right else "right",
        va="bottom" if up else "top",
        fontsize=12,
        bbox={"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": VERMILION, "alpha": 0.95},
    )


def _bits(value: Fraction) -> int:
    return value.numerator.bit_length() + value.denominator.bit_length()
