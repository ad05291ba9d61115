"""How a search scales with workers, and with the number of seeds.

Workers: the whole command, from its start to its exit, on 3,000 default worlds with a checkpoint. The best of
four rounds by the wall clock, so it needs two idle cores.

Memory: the peak resident size of a fresh process in which every seed matches and is read back. A million real
worlds would take hours, so an executor answers each task with the measures of 300 real worlds in turn.
All else is real: the tasks, the checkpoint, the conditions, the histograms and the store of matches.
"""

import contextlib
import multiprocessing
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from functools import partial

import psutil

import levelgen
from levelgen.seeds.rows import measure_seeds

from .harness import Figure, best_times

SEEDS = 3000
FEW, MANY = 10_000, 1_000_000
CONDITION = "routes >= 1 and fork_share >= 1%"


def run_command(workers: int, folder: str) -> None:
    options = ["--seeds", str(SEEDS), "--where", CONDITION, "--workers", str(workers)]
    subprocess.run(
        [sys.executable, "-m", "levelgen", "search", *options], cwd=folder, check=True, capture_output=True
    )


class Recycler(Executor):
    def __init__(self) -> None:
        self.values = [values for _, values in measure_seeds(levelgen.search(1).request, range(300))[0]]
        self.peak = 0

    def look_at_memory(self) -> None:
        self.peak = max(self.peak, psutil.Process().memory_info().rss)

    def submit(self, task, /):
        self.look_at_memory()
        future = Future()
        _, seeds = task.args
        future.set_result(([(str(seed), list(self.values[seed % 300])) for seed in seeds], 1e-9))
        return future


def memory_and_time(seeds: int, folder: str) -> tuple[int, float]:
    with contextlib.chdir(folder):
        recycler = Recycler()
        started = time.process_time()
        found = levelgen.search(seeds, CONDITION, executor=recycler, workers=2, progress=False)
        seconds = time.process_time() - started
        assert sum(1 for _ in found) == seeds
        recycler.look_at_memory()
    return recycler.peak, seconds


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        one, two = best_times(*(partial(run_command, workers, folder) for workers in (1, 2)), rounds=4)
        detail = f"{SEEDS / two:.0f} and {SEEDS / one:.0f} seeds a second"
        yield Figure("search speed, two workers / one", one / two, at_least=1.7, detail=detail)

        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as fresh:
            (small, _), (large, seconds) = fresh.map(memory_and_time, (FEW, MANY), (folder, folder))
    detail = f"{large / 1e6:.0f} MB and {small / 1e6:.0f} MB"
    yield Figure(f"search memory, {MANY:,} seeds / {FEW:,}", large / small, at_most=1.1, detail=detail)
    yield Figure("seeds a second that the main process can judge", MANY / seconds)
