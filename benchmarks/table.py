"""Prints one benchmark as a Markdown table."""

from importlib import import_module

from .harness import Figure


def table_row(figure: Figure) -> str:
    bounds = ((">=", figure.at_least), ("<=", figure.at_most))
    target = " and ".join(f"{sign} {bound:g}" for sign, bound in bounds if bound is not None)
    verdict = target if figure.holds else f"{target} **missed**"
    value = f"{figure.value:,.0f}" if abs(figure.value) >= 100 else f"{figure.value:.3g}"
    return f"| {figure.name} | {value} | {verdict} | {figure.detail} |"


def report(name: str) -> int:
    """Measures and prints, and returns the number of targets missed."""
    print(f"\n### {name}\n\n| figure | measured | target | detail |\n|---|---|---|---|", flush=True)
    missed = 0
    for figure in import_module(f"benchmarks.bench_{name}").measure():
        print(table_row(figure), flush=True)
        missed += not figure.holds
    return missed
