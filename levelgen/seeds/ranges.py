"""The seeds that a search goes through."""

import re
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

from ..errors import LevelgenError
from ..settings.resolve import seed_text

MAX_SEEDS = 1_000_000_000

#: A range stays a range, so that a million seeds take no room. `str` turns an item into its seed.
Seeds = Sequence[int] | Sequence[str]

_NUMBER = r"([0-9][0-9_]{0,99})"
_RANGE = re.compile(rf"{_NUMBER}(?:\s*(?:-|–|\.\.|:)\s*{_NUMBER})?")


def read_seeds(seeds: Any) -> Seeds:
    """Reads a count, a low and a high (`"1-1000"` or `(1, 1000)`), a `range`, or a list of seeds."""
    if isinstance(seeds, str):
        seeds = _from_text(seeds)
    elif _is_whole(seeds):
        seeds = range(1, int(seeds) + 1)
    elif isinstance(seeds, tuple) and len(seeds) == 2 and all(map(_is_whole, seeds)):
        seeds = range(seeds[0], seeds[1] + 1)
    elif not isinstance(seeds, range):
        seeds = _from_list(seeds)
    if not seeds:
        raise LevelgenError("there are no seeds to search; give a count, or a low and a high as in 1-1000")
    if seeds[MAX_SEEDS:]:
        raise LevelgenError(f"a search goes through at most {MAX_SEEDS:,} seeds")
    return seeds


def _is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def _from_text(text: str) -> range:
    if not (parts := _RANGE.fullmatch(text.strip())):
        raise LevelgenError(
            f"seeds must be a count such as 1000, or a range such as 500-1500; got {text!r:.60}"
        )
    ends = [int(part.replace("_", "")) for part in parts.groups() if part]
    return range(ends[0] if len(ends) == 2 else 1, ends[-1] + 1)


def _from_list(seeds: object) -> list[str]:
    # A set has no lasting order, and an iterator may have no end.
    if not (isinstance(seeds, Iterable) and hasattr(seeds, "__getitem__")) or isinstance(seeds, bytes):
        raise LevelgenError(f"seeds must be a count, a range or a list of seeds; got {seeds!r:.60}")
    if any(seed is None for seed in seeds):
        raise LevelgenError("a seed is text or a whole number; got None")
    return list(dict.fromkeys(map(seed_text, seeds)))
