"""`levelgen solve center`."""

from pathlib import Path

import click

from ... import plot, solver
from ...solver.arrays import Array
from ...solver.centers import KINDS, MAX_STEPS, METHODS
from .options import (
    VECTOR,
    check_length,
    json_option,
    load,
    nonnegative_option,
    plot_option,
    polytope_file,
    save_picture,
)
from .output import point_lines, progress, report, vector

_VALUES = {"bi": "F", "chebyshev": "radius", "analytic": "sum of logs"}


@click.command()
@polytope_file
@nonnegative_option
@click.option(
    "--kind",
    type=click.Choice(KINDS, case_sensitive=False),
    default="bi",
    show_default=True,
    help="bi bisects its chords along the axes; chebyshev has the largest ball; "
    "analytic has the largest product of distances to the rows.",
)
@click.option(
    "--method",
    type=click.Choice(METHODS, case_sensitive=False),
    default="auto",
    help="For bi: auto, or one of Patwardhan's methods.",
)
@click.option("--start", type=VECTOR, help="For bi: where to begin. No method needs it.")
@click.option("--alpha", type=float, default=1.0, help="For cs, scs and combined: the step length, up to 1.")
@click.option("--max-steps", type=click.IntRange(min=0), default=MAX_STEPS, metavar="N", help="For bi.")
@click.option("--path", "with_path", is_flag=True, help="Print the point and its value after each step too.")
@json_option
@plot_option("the way to the center, with its chords or its ball")
def center(
    file: str,
    file_format: str | None,
    nonnegative: bool,
    kind: str,
    method: str,
    start: Array | None,
    alpha: float,
    max_steps: int,
    with_path: bool,
    as_json: bool,
    picture: Path | None,
) -> None:
    """Find the BI, Chebyshev or analytic center of a polytope.

    Example: levelgen solve center region.csv --method scs --alpha 0.2 --start 9,6 --plot center.png
    """
    with progress("looking for the center"):
        problem = load(file, file_format, nonnegative)
        P = problem.polytope
        check_length(start, P.dimension, "--start")
        result = solver.center(P, kind, method=method, x0=start, alpha=alpha, max_steps=max_steps)
    if picture:
        save_picture(plot.center(P, result, names=problem.names), picture)
    facts = {
        "center" if result.ok else "point": vector(result.x, problem.names),
        _VALUES[kind]: result.value,
        "flat radius": result.flat_radius,
        "method": None
        if result.path is None
        else f"{result.method}, {result.steps:,} step{'s' * (result.steps != 1)}",
        "path": point_lines(result.path, result.path_values) if with_path else None,
    }
    report(result, as_json, facts, problem=problem)
