"""Runs every `bench_NAME.py`, or the named ones, and prints each figure beside its target."""

import sys
from importlib import import_module
from pathlib import Path

from .harness import Figure


def table_row(figure: Figure) -> str:
    bounds = ((">=", figure.at_least), ("<=", figure.at_most))
    target = " and ".join(f"{sign} {bound:g}" for sign, bound in bounds if bound is not None)
    verdict = target if figure.holds else f"{target} **missed**"
    value = f"{figure.value:,.0f}" if abs(figure.value) >= 100 else f"{figure.value:.3g}"
    return f"| {figure.name} | {value} | {verdict} | {figure.detail} |"


def main(chosen: list[str]) -> int:
    names = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if not set(chosen) <= set(names):
        print(f"usage: python -m benchmarks [{' | '.join(names)}]...", file=sys.stderr)
        return 2
    missed = 0
    for name in chosen or names:
        print(f"\n### {name}\n\n| figure | measured | target | detail |\n|---|---|---|---|", flush=True)
        for figure in import_module(f"benchmarks.bench_{name}").measure():
            print(table_row(figure), flush=True)
            missed += not figure.holds
    print(f"\n{missed} missed" if missed else "\nEvery target holds.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
