"""How the measures of many worlds spread: a small histogram for each measure."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..solver.arrays import Array
from .style import COLORS, GRAY, literal, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

#: How many worlds have each value.
Counts = Mapping[float, int]

_TITLES = {
    "routes": "routes",
    "length": "length (mean moves)",
    "levels": "levels",
    "forks": "forks",
    "fork_share": "fork share",
    "mixed_fork_share": "mixed fork share",
    "regions": "regions",
    "locks": "locks",
}
_MOST_PANELS = 16
_MOST_BARS = 24
_LINES = ("-", "-", (0, (4, 1.5)), (0, (1, 1)), (0, (5, 1.5, 1, 1.5)), (0, (2, 2)))


@styled
def draw_spread(groups: Mapping[str, Mapping[str, Counts]], first: Sequence[str] = ()) -> "Figure":
    """Draws each group's histograms over those of the others. The measures in `first` lead.

    A group maps measures to their counts. Measures that never vary are left out.
    """
    from matplotlib.figure import Figure

    names = _panels(list(groups.values()), first)
    columns = 4 if len(names) > 9 else min(len(names), 3)
    rows = math.ceil(len(names) / columns)
    figure = Figure((max(3.1 * columns + 0.5, 7), 2.15 * rows + 1), layout="constrained")
    key: dict[int, Any] = {}
    for place, name in enumerate(names):
        ax = figure.add_subplot(rows, columns, place + 1)
        key |= _panel(ax, name, {k: group[name] for k, group in enumerate(groups.values()) if name in group})
    labels = [
        f"{literal(label)} ({sum(next(iter(group.values())).values()):,})" for label, group in groups.items()
    ]
    figure.legend(
        list(key.values()),
        [labels[k] for k in key],
        loc="outside lower center",
        ncols=min(len(key), 3),
        frameon=False,
    )
    figure.suptitle("How the measures spread", x=0.01, ha="left", fontsize=17)
    figure.supylabel("share of each group's worlds" if len(groups) > 1 else "share of worlds", fontsize=13)
    return figure


def _panels(groups: list[Mapping[str, Counts]], first: Sequence[str]) -> list[str]:
    types = [name for group in groups for name in group if name.startswith("types.")]
    varied = [
        name for name in (*_TITLES, *types) if len({value for g in groups for value in g.get(name, ())}) > 1
    ]
    return list(dict.fromkeys([*first, *varied]))[:_MOST_PANELS] or ["routes"]


def _panel(ax: "Axes", name: str, series: dict[int, Counts]) -> dict[int, Any]:
    """Returns what stands for each group in the legend."""
    from matplotlib.colors import to_rgba
    from matplotlib.ticker import MaxNLocator, PercentFormatter

    everything = [value for counts in series.values() for value in counts]
    # Routes span powers of ten, and may pass the range of a float.
    logarithmic = name == "routes" and max(everything) >= 10 * min(everything) + _MOST_BARS
    logarithmic |= max(everything) > 10**15
    place = math.log10 if logarithmic else float
    whole = not logarithmic and all(isinstance(value, int) for value in everything)
    edges = _edges(place(min(everything)), place(max(everything)), whole)
    drawn = {}
    for k, counts in series.items():
        heights = np.histogram([place(value) for value in counts], edges, weights=list(counts.values()))[0]
        drawn[k] = ax.stairs(
            heights / heights.sum(),
            edges,
            fill=True,
            facecolor=to_rgba(COLORS[k], 0.3 if k == 0 else 0.12),
            edgecolor=COLORS[k],
            linestyle=_LINES[k],
            linewidth=1.2 if k == 0 else 1.9,
        )
    kind = name.removeprefix("types.")
    ax.set_title(_TITLES.get(name, name) if kind == name else f"{literal(kind)} levels", fontsize=13, pad=6)
    ax.tick_params(labelsize=11)
    ax.tick_params(axis="y", length=0, labelcolor=GRAY)
    ax.spines["left"].set_visible(False)
    ax.grid(False, axis="x")
    ax.yaxis.set_major_locator(MaxNLocator(3, steps=[1, 2, 5, 10]))
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    ax.xaxis.set_major_locator(MaxNLocator(5, integer=whole, steps=[1, 2, 5, 10], min_n_ticks=1))
    if logarithmic:
        _powers_of_ten(ax, edges[0], edges[-1])
    elif name.endswith("share") and kind == name:
        ax.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    return drawn


def _edges(low: float, high: float, whole: bool) -> Array:
    """Every bar covers as many of the possible values as the next, so that none looks tall by accident."""
    if whole:
        width = math.ceil((high - low + 1) / _MOST_BARS)
        return low - 0.5 + width * np.arange(math.ceil((high - low + 1) / width) + 1.0)
    unit = 10 ** (math.floor(math.log10(high or 1)) - 2)  # The values have three digits.
    width = unit * max(1, math.ceil((high - low) / unit / (_MOST_BARS - 6)))
    return low - unit / 2 + width * np.arange(math.floor((high - low + unit) / width) + 2.0)


def _powers_of_ten(ax: "Axes", low: float, high: float) -> None:
    """Labels an axis that holds logarithms."""
    powers = range(math.floor(low), math.ceil(high) + 1, math.ceil((high - low) / 4))
    ticks = {
        power + math.log10(digit): _short(digit, power)
        for power in powers
        for digit in ((1, 3) if high - low < 2.2 else (1,))
        if power >= 0 and low <= power + math.log10(digit) <= high
    }
    ax.set_xticks(list(ticks), list(ticks.values()))


def _short(digit: int, power: int) -> str:
    if power < 9:
        return f"{digit * 10 ** (power % 3)}{('', 'k', 'M')[power // 3]}"
    return f"{digit}e{power}"
