"""A world's measures as a row of numbers: what workers send back, and what a checkpoint stores."""

import time
from collections.abc import Sequence
from typing import Any

from ..errors import LevelgenError
from ..graph.measures import Measures
from ..settings import Settings
from ..settings.resolve import Request
from ..world import build_world
from .ranges import Seeds

# The order is that of stored checkpoints.
MEASURES = (
    "levels",
    "links",
    "routes",
    "shortest",
    "longest",
    "length",
    "forks",
    "fork_share",
    "mixed_fork_share",
    "regions",
    "locks",
)
SHARES = ("fork_share", "mixed_fork_share")
TYPE_PREFIX = "types."

Values = Sequence[int | float]
#: A seed with its values, or with the reason why it gives no world.
Row = tuple[str, list[int | float] | str]


def column_names(settings: Settings) -> list[str]:
    return [*MEASURES, *(TYPE_PREFIX + kind.name for kind in settings.types)]


def as_measures(values: Values, settings: Settings) -> Measures:
    numbers: dict[str, Any] = dict(zip(MEASURES, values, strict=False))
    counts = zip(settings.types, values[len(MEASURES) :], strict=True)
    return Measures(**numbers, types={kind.name: int(count) for kind, count in counts if count})


def measure_seeds(request: Request, seeds: Seeds) -> tuple[list[Row], float]:
    """A worker's task. Returns the rows, and the seconds of processor time that they took."""
    started = time.thread_time()
    rows = [(seed, _measure(seed, request)) for seed in map(str, seeds)]
    return rows, time.thread_time() - started


def _measure(seed: str, request: Request) -> list[int | float] | str:
    try:
        measures = build_world(seed, request).measures
    except LevelgenError as error:
        return str(error)
    counts = (measures.types.get(kind.name, 0) for kind in request.settings.types)
    return [*(getattr(measures, name) for name in MEASURES), *counts]
