"""How the measures of many worlds spread: a small histogram for each measure."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..solver.arrays import Array
from .style import COLORS, GRAY, INK, literal, styled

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
_LABEL_WIDTH = 22
_TALLEST_BAR = 0.88


@styled
def draw_spread(groups: Mapping[str, Mapping[str, Counts]], first: Sequence[str] = ()) -> "Figure":
    """A panel for each measure, with the groups' histograms one below the other. Those in `first` lead.

    A group maps measures to their counts. Measures that never vary are left out.
    """
    from matplotlib.figure import Figure
    from matplotlib.layout_engine import ConstrainedLayoutEngine

    names = _panels(list(groups.values()), first)
    columns = 4 if len(names) > 9 else min(len(names), 3)
    rows = math.ceil(len(names) / columns)
    height = rows * (1.3 + 0.45 * len(groups)) + 0.6
    layout = ConstrainedLayoutEngine(h_pad=0.1, w_pad=0.12)
    figure = Figure((max(2.8 * columns + 1.5, 8), height), layout=layout)
    labels = [_label(label, group) for label, group in groups.items()]
    for place, name in enumerate(names):
        ax = figure.add_subplot(rows, columns, place + 1)
        _panel(ax, name, [group.get(name, {}) for group in groups.values()])
        if place % columns == 0:
            ax.set_yticks([0.4 - k for k in range(len(groups))], labels)
    figure.suptitle("How the measures spread (▲ marks the median)", x=0.01, ha="left", fontsize=17)
    return figure


def _label(label: str, group: Mapping[str, Counts]) -> str:
    worlds = sum(next(iter(group.values())).values())
    short = label if len(label) <= _LABEL_WIDTH else f"{label[:6]}…{label[7 - _LABEL_WIDTH :]}"
    return f"{literal(short)}\n{worlds:,} world{'s' * (worlds != 1)}"


def _panels(groups: list[Mapping[str, Counts]], first: Sequence[str]) -> list[str]:
    types = [name for group in groups for name in group if name.startswith("types.")]
    varied = [
        name for name in (*_TITLES, *types) if len({value for g in groups for value in g.get(name, ())}) > 1
    ]
    return list(dict.fromkeys([*first, *varied]))[:_MOST_PANELS] or ["routes"]


def _panel(ax: "Axes", name: str, series: list[Counts]) -> None:
    from matplotlib.ticker import MaxNLocator, PercentFormatter

    everything = [value for counts in series for value in counts]
    low, high = min(everything), max(everything)
    # Routes span powers of ten, and may pass the range of a float.
    logarithmic = name == "routes" and (high >= 10 * low + _MOST_BARS or high > 10**6)
    place = math.log10 if logarithmic else float
    whole = not logarithmic and all(isinstance(value, int) for value in everything)
    edges = _edges(place(low), place(high), whole)
    for k, counts in enumerate(series):
        if counts:
            _histogram(ax, {place(value): count for value, count in counts.items()}, edges, k)
    kind = name.removeprefix("types.")
    ax.set_title(_TITLES.get(name, name) if kind == name else f"{literal(kind)} levels", fontsize=13, pad=4)
    ax.set(yticks=[], ylim=(0.9 - len(series), 1))
    ax.tick_params(labelsize=11, length=0, pad=5)
    ax.spines[:].set_visible(False)
    ax.grid(False, axis="y")
    ax.xaxis.set_major_locator(MaxNLocator(5, integer=whole, steps=[1, 2, 5, 10], min_n_ticks=1))
    if logarithmic:
        _powers_of_ten(ax, edges[0], edges[-1])
    elif name.endswith("share") and kind == name:
        ax.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))


def _histogram(ax: "Axes", counts: Counts, edges: Array, k: int) -> None:
    """The k-th from the top. Each is as tall as the others, however few its worlds."""
    values = sorted(counts)
    weights = np.array([counts[value] for value in values])
    heights = np.histogram(values, edges, weights=weights)[0]
    look: dict[str, Any] = {
        "color": COLORS[k % len(COLORS)],
        "edgecolor": "white",
        "linewidth": 0.5,
        "align": "edge",
    }
    ax.bar(edges[:-1], _TALLEST_BAR * heights / heights.max(), np.diff(edges), -k, **look)
    ax.axhline(-k, color=GRAY, linewidth=0.8)
    median = values[np.searchsorted(weights.cumsum(), weights.sum() / 2)]
    ax.plot(median, -k, "^", color=INK, markeredgecolor="white", markersize=9, clip_on=False, zorder=4)


def _edges(low: float, high: float, whole: bool) -> Array:
    """Every bar covers as many of the possible values as the next, so that none looks tall by accident."""
    if whole:
        width = math.ceil((high - low + 1) / _MOST_BARS)
        return low - 0.5 + width * np.arange(math.ceil((high - low + 1) / width) + 1.0)
    unit = 10 ** (math.floor(math.log10(high or 1)) - 2)  # The values have three digits.
    width = unit * max(1, math.ceil((high - low) / unit / (_MOST_BARS - 6)))
    return low - unit / 2 + width * np.arange(math.floor((high - low + unit / 2) / width) + 2.0)


def _powers_of_ten(ax: "Axes", low: float, high: float) -> None:
    """Labels an axis that holds logarithms."""
    powers = range(math.floor(low), math.ceil(high) + 1, math.ceil((high - low) / 4))
    ticks = {
        power + math.log10(digit): _short(digit, power)
        for power in powers
        for digit in ((1, 3) if high - low < 2.2 else (1,))
        if power >= 0 and low <= power + math.log10(digit) <= high
    }
    if len(ticks) < 2:
        ticks = {end: f"{10 ** (end % 1):.2f}e{math.floor(end)}" for end in (low, high)}
    ax.set_xticks(list(ticks), list(ticks.values()))


def _short(digit: int, power: int) -> str:
    if power < 9:
        return f"{digit * 10 ** (power % 3)}{('', 'k', 'M')[power // 3]}"
    return f"{digit}e{power}"
