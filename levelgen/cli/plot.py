"""`levelgen plot`: the teaching pictures that belong to no solve command."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from .. import plot as pictures
from ..errors import LevelgenError
from ..files.table import read_points
from ..plot.khachiyan import MAX_BITS, TRIANGLE
from ..plot.style import PICTURE_TYPES, check_picture_path, use_no_display
from .films import FILM_TYPES, save_still_or_film
from .solve.lp import method_option, question_options, read_lp, solve_problem
from .solve.options import Command, load, nonnegative_option, polytope_file


def output_option(types: tuple[str, ...]) -> Callable[[Command], Command]:
    def check(ctx: click.Context, param: click.Parameter, path: str) -> Path:
        check_picture_path(path, types)
        use_no_display()
        return Path(path)

    text = f"The picture to write ({', '.join(f'.{name}' for name in types)})."
    return click.option(
        "-o", "--output", "--plot", "output", required=True, metavar="PATH", callback=check, help=text
    )


@click.group()
def plot() -> None:
    """Draw pictures for teaching interior-point methods.

    The others come from --plot on `levelgen solve`: hull, lp (the trajectory; with --embedded, the embedded
    polyhedron) and regress (with --show fit, coefficients or confidence).
    """


@plot.command()
@click.argument("first")
@click.argument("second")
@question_options
@method_option("short-step")
@click.option("--labels", nargs=2, metavar="TEXT TEXT", help="For the legend; by default the files' names.")
@output_option(FILM_TYPES)
def trajectories(
    first: str, second: str, method: str, labels: tuple[str, str] | None, output: Path, **question: Any
) -> None:
    """Draw two LPs of two variables and their trajectories."""
    problems = [read_lp(file, None, **question) for file in (first, second)]
    for problem in problems:
        if problem.polytope.dimension != 2:
            raise LevelgenError(
                f"this picture needs 2 variables, but {problem.source} has {problem.polytope.dimension:,}"
            )
    one, other = (solve_problem(problem, method, path=True) for problem in problems)
    legend = labels or [Path(problem.source).name for problem in problems]
    save_still_or_film(pictures.trajectories(one, other, labels=legend, names=problems[0].names), output)


@plot.command()
@polytope_file
@nonnegative_option
@method_option("short-step")
@output_option(FILM_TYPES)
def circle(file: str, file_format: str | None, nonnegative: bool, method: str, output: Path) -> None:
    """Draw the way to the largest circle inside a polygon."""
    problem = load(file, file_format, nonnegative)
    save_still_or_film(pictures.largest_circle(problem.polytope, method=method, names=problem.names), output)


@plot.command()
@click.option(
    "--polygon",
    metavar="POINTS",
    help='Corners such as "1/8,1/8 1,64 16,1" (the default), or a file of points.',
)
@click.option(
    "--bits",
    type=click.IntRange(4, MAX_BITS),
    default=10,
    show_default=True,
    help="For all four integers together.",
)
@output_option(PICTURE_TYPES)
def khachiyan(polygon: str | None, bits: int, output: Path) -> None:
    """Draw Khachiyan's grid of rational points, with a polygon on it."""
    save_still_or_film(
        pictures.khachiyan_grid(TRIANGLE if polygon is None else _corners(polygon), bits=bits), output
    )


def _corners(text: str) -> Any:
    if "," not in text or os.path.isfile(text):  # noqa: PTH113 (Path.is_file raises on a long list of corners)
        return read_points(text)
    corners = []
    for corner in re.sub(r"\s*([,/])\s*", r"\1", re.sub(r"[();]", " ", text)).split():
        try:
            x, y = (_number(part) for part in corner.split(","))
        except (ValueError, ZeroDivisionError):
            raise LevelgenError(
                f"--polygon has {corner!r}, but a corner is two numbers such as 1/8,3"
            ) from None
        corners.append((x, y))
    return corners


def _number(text: str) -> float:
    top, slash, bottom = text.partition("/")
    return float(top) / float(bottom) if slash else float(top)
