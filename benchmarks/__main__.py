"""Runs every `bench_NAME.py`, or the named ones, and prints each figure beside its target."""

import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from .table import report


def main(chosen: list[str]) -> int:
    names = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if not set(chosen) <= set(names):
        print(f"usage: python -m benchmarks [{' | '.join(names)}]...", file=sys.stderr)
        return 2
    missed = 0
    for name in chosen or names:
        # A new process, so that none inherits the threads, heap and caches of the one before.
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            missed += fresh.submit(report, name).result()
    print(f"\n{missed} missed" if missed else "\nEvery target holds.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
