"""What every benchmark shares: a figure with its target, and fair timing."""

import gc
import math
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """One measured value. With neither bound it is only reported."""

    name: str
    value: float
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""

    @property
    def holds(self) -> bool:
        high_enough = self.at_least is None or self.value >= self.at_least
        return high_enough and (self.at_most is None or self.value <= self.at_most)


def best_times(
    *rivals: Callable[[], object], rounds: int = 5, clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """The best time of each rival, in seconds. They take turns, so that a busy spell slows them alike."""
    best = [math.inf] * len(rivals)
    for _ in range(rounds):
        for index, rival in enumerate(rivals):
            gc.collect()
            started = clock()
            rival()
            best[index] = min(best[index], clock() - started)
    return best


def peak_memory(work: Callable[[], object]) -> int:
    """The most bytes that `work` held at once, numpy arrays included."""
    gc.collect()
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
