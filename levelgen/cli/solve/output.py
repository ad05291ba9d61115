"""How the solve commands print a result and show progress."""

import json
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import click
import numpy as np

from ...formats.polytopes import Problem
from ...solver import Result
from ...solver.arrays import Array
from ...solver.result import jsonable
from ..support import ANSWER_IS_NO

MOST_LINES = 20
QUIET_SECONDS = 1.5


def report(
    result: Result,
    as_json: bool,
    facts: Mapping[str, Any] | None = None,
    *,
    problem: Problem | None = None,
    extra: Mapping[str, Any] | None = None,
) -> None:
    """Prints a result, and exits with 1 unless it is ok.

    A person sees the status, `facts` (those that are not None) and, given the `problem`, the rows of a
    certificate. JSON has the result's fields, the variables' `names` if any, and `extra`.
    """
    if as_json:
        names = {"names": problem.names} if problem and problem.names else {}
        click.echo(json.dumps(result.to_dict() | jsonable({**names, **(extra or {})}), allow_nan=False))
    else:
        status = f"{result.status}: {result.message}" if result.message else result.status
        shown = {"status": status, **(facts or {})}
        if problem and result.certificate is not None:
            shown["proof"] = _proof(result.certificate, problem)
        click.echo(_layout(shown))
    if not result.ok:
        click.get_current_context().exit(ANSWER_IS_NO)


def number(value: float) -> str:
    return f"{value + 0.0:.10g}"


def vector(values: Any, names: Sequence[str] = ()) -> str | None:
    """A point on one line, or a line for each coordinate if they have names or are many."""
    if values is None:
        return None
    values = _clean(np.asarray(values, dtype=np.float64))
    if not names and len(values) <= 6:
        return f"({', '.join(map(number, values))})"
    labels = names or [f"x{index + 1}" for index in range(len(values))]
    width = max(map(len, labels[:MOST_LINES]))
    return some_lines(
        [f"{label:<{width}} = {number(value)}" for label, value in zip(labels, values, strict=True)]
    )


def point_lines(points: Array | None, values: Array | None = None) -> str | None:
    """The first points of many, one to a line, each with its value if given."""
    if points is None:
        return None
    lines = [
        f"({', '.join(map(number, point[:8]))}{', ...' * (len(point) > 8)})"
        for point in _clean(points[:MOST_LINES])
    ]
    if values is not None:
        lines = [
            f"{line:<{max(map(len, lines))}}  {number(value)}"
            for line, value in zip(lines, values, strict=False)
        ]
    return some_lines(lines, len(points))


def some_lines(lines: Sequence[str], total: int | None = None) -> str:
    """The first lines of a long list."""
    left_out = (len(lines) if total is None else total) - MOST_LINES
    rest = [f"... and {left_out:,} more; --json prints all"] if left_out > 0 else []
    return "\n".join([*lines[:MOST_LINES], *rest])


@contextmanager
def progress(doing: str) -> Iterator[Callable[[int, int], None]]:
    """Shows the time of long work on standard error; a bar too, if it calls `tick(done, total)`."""
    state = [0, 0]
    finished = threading.Event()

    def tick(done: int, total: int) -> None:
        state[:] = done, total

    watcher = threading.Thread(target=_show_progress, args=(doing, state, finished), daemon=True)
    watcher.start()
    try:
        yield tick
    finally:
        finished.set()
        watcher.join()


def _show_progress(doing: str, state: list[int], finished: threading.Event) -> None:
    if finished.wait(QUIET_SECONDS):
        return
    from tqdm import tqdm

    terminal = sys.stderr.isatty()
    seconds, pause = QUIET_SECONDS, 0.2 if terminal else 5.0
    while True:
        done, total = state
        bar = tqdm.format_meter(done, total, seconds, ncols=70, prefix=doing, ascii=True) if total else ""
        line = bar or f"{doing}: {seconds:.0f} s"
        click.echo(f"\r{line:<70}" if terminal else line, nl=not terminal, err=True)
        if finished.wait(pause):
            break
        seconds += pause
    if terminal:
        click.echo(f"\r{'':<70}\r", nl=False, err=True)


def _clean(points: Array) -> Array:
    """Shows as 0 what is only the rounding of the other coordinates."""
    return np.where(np.abs(points) < 1e-14 * np.abs(points).max(initial=0), 0.0, points)


def _proof(certificate: np.ndarray, problem: Problem) -> str:
    names = problem.certificate_names()
    used = np.flatnonzero(certificate)
    weights = certificate[used] / np.abs(certificate).max()
    terms = [f"{weight:.6g} * {names[index]}" for index, weight in zip(used, weights, strict=True)]
    return "written as <= and added up, these give 0 <= a negative number:\n" + some_lines(terms)


def _layout(facts: Mapping[str, Any]) -> str:
    shown = {label: _text(value) for label, value in facts.items() if value is not None}
    width = max(map(len, shown)) + 2
    return "\n".join(
        f"{label:<{width}}" + text.replace("\n", "\n" + " " * width) for label, text in shown.items()
    )


def _text(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return str(vector(value))
    return number(value) if isinstance(value, float) else str(value)
