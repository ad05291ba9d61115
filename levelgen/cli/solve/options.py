"""The arguments and options that the solve commands share."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click
import numpy as np

from ... import plot
from ...files.numbers import Notation
from ...formats.polytopes import FORMATS, Problem, read_problem
from ...plot.style import PICTURE_TYPES, check_picture_path, use_no_display
from ...solver.arrays import Array
from ..support import note

Command = TypeVar("Command", bound=Callable[..., Any])


class Vector(click.ParamType):  # type: ignore[type-arg]  # Generic only in the newest click.
    """Numbers between commas or spaces, or between semicolons if they have decimal commas."""

    name = "x1,x2,..."

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Array:
        if not isinstance(value, str):
            return value
        text = value.strip().strip("()[]").strip()
        parts = text.split(";") if ";" in text else re.split(r"\s*,\s*|\s+", text)
        try:
            vector = np.array([Notation(".", ",").read(part) for part in parts])
        except ValueError:
            self.fail(f"expected numbers such as 1.5,-2, not {value!r}", param, ctx)
        if not np.isfinite(vector).all():
            self.fail(f"the numbers must be finite, not {value!r}", param, ctx)
        return vector


VECTOR = Vector()


def polytope_file(command: Command) -> Command:
    """Adds `file` and `file_format`, for `load`."""
    choice = click.Choice(FORMATS, case_sensitive=False)
    text = "The format, if the file's name or content does not show it. points: a table of points."
    return click.argument("file")(click.option("--format", "file_format", type=choice, help=text)(command))


def nonnegative_option(command: Command) -> Command:
    """Adds `nonnegative`, for `load`."""
    return click.option("--nonnegative", is_flag=True, help="Add x >= 0.")(command)


def json_option(command: Command) -> Command:
    """Adds `as_json`."""
    return click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")(command)


def plot_option(shows: str, types: tuple[str, ...] = PICTURE_TYPES) -> Callable[[Command], Command]:
    """Adds `picture`, a path or None. A wrong extension or a missing extra is refused before any work."""

    def check(ctx: click.Context, param: click.Parameter, path: str | None) -> Path | None:
        if path is None:
            return None
        check_picture_path(path, types)
        use_no_display()
        return Path(path)

    text = f"Draw {shows} ({', '.join(f'.{name}' for name in types)})."
    return click.option("--plot", "picture", metavar="PATH", callback=check, help=text)


def csv_option(what: str) -> Callable[[Command], Command]:
    """Adds `output`, a path or None."""

    def check(ctx: click.Context, param: click.Parameter, path: str | None) -> Path | None:
        if path is None:
            return None
        if Path(path).suffix.lower() not in (".csv", ".tsv"):
            raise click.BadParameter(f"{path} must end in .csv or .tsv")
        return Path(path)

    return click.option(
        "-o", "--output", metavar="PATH", callback=check, help=f"Write {what} to a .csv or .tsv file."
    )


def check_length(point: Array | None, dimension: int, option: str) -> None:
    if point is not None and len(point) != dimension:
        raise click.UsageError(
            f"{option} has {len(point)} coordinates, but the polytope has {dimension} variables"
        )


def check_output(output: Path | None, file: str) -> None:
    if output is not None and output.exists() and Path(file).exists() and output.samefile(file):
        raise click.UsageError(f"-o would overwrite the input {file}; choose another name")


def load(file: str, file_format: str | None, nonnegative: bool = False) -> Problem:
    """The file's polytope, with a note wherever it is not quite what the file says."""
    problem = read_problem(file, file_format)
    note_reading(problem)
    return problem.nonnegative() if nonnegative else problem


def note_reading(problem: Problem, of_points: str | None = "using their convex hull") -> None:
    """`of_points` is what to say if the file holds points."""
    for remark in problem.remarks:
        note(remark)
    if problem.integers:
        note(f"{len(problem.integers)} integer variables of {problem.source} are treated as continuous")
    if problem.constraints is None and of_points:
        note(f"{problem.source} holds points; {of_points}")


def save_picture(drawing: Any, path: Path) -> None:
    """Saves axes or a figure, and lets go of it."""
    from matplotlib import pyplot

    try:
        plot.save(drawing, path)
    finally:
        pyplot.close(drawing.figure)
    note(f"wrote {path}")
