"""The types and biomes that a user adds to the preset's: colors for them, and a word on likely slips."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from itertools import cycle
from typing import Any

from .sources import Values

# A biome with no `look` is drawn with the tiles nearest to its color, so these differ in their tiles too.
_COLORS = {
    "types": ("#5fd4e8", "#ff9fd6", "#c4e86a", "#d9a877", "#7f9dff", "#f4f0a8", "#62c4a8", "#e07be0"),
    "biomes": ("#e2c060", "#2f8fa0", "#d0603d", "#5a9a48", "#9fd0e8", "#a8946c", "#6b7280"),
}


def color_newcomers(merged: Values) -> None:
    for key, colors in _COLORS.items():
        spare = cycle(colors)
        merged[key] = [
            entry if "color" in entry else {**entry, "color": next(spare)} for entry in merged[key]
        ]


def likely_slips(given: Mapping[str, Any], preset: Values) -> Iterator[str]:
    for key in _COLORS:
        known = [entry["name"] for entry in preset[key]]
        for name in (entry["name"] for entry in given.get(key, ())):
            close = get_close_matches(name.lower(), known, n=1, cutoff=0.8)
            if close and name.lower() not in known:
                yield f"{key}.{name} is added as a new one; did you mean {close[0]!r}?"
