"""`levelgen solve feasible`."""

from dataclasses import replace
from pathlib import Path

import click

from ... import plot, solver
from ...solver.arrays import Array
from ...solver.reflection import MAX_STEPS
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


@click.command()
@polytope_file
@nonnegative_option
@click.option("--start", type=VECTOR, help="Where the reflections begin.  [default: the origin]")
@click.option("--strict", is_flag=True, help="Find a point that is clear of every inequality.")
@click.option(
    "--method",
    type=click.Choice(["auto", "reflection"], case_sensitive=False),
    default="auto",
    help="auto hands over to an LP when reflecting takes too long; reflection is algorithm B alone.",
)
@click.option("--max-steps", type=click.IntRange(min=0), metavar="N", help="The most reflections to make.")
@click.option("--path", "with_path", is_flag=True, help="Print the point after each reflection too.")
@json_option
@plot_option("the polytope and the path of reflections")
def feasible(
    file: str,
    file_format: str | None,
    nonnegative: bool,
    start: Array | None,
    strict: bool,
    method: str,
    max_steps: int | None,
    with_path: bool,
    as_json: bool,
    picture: Path | None,
) -> None:
    """Find a point of a polytope, or prove that it has none.

    Example: levelgen solve feasible region.csv --start 40,-25 --plot path.png
    """
    if strict and method == "reflection":
        raise click.UsageError("--strict may need the LP, so it cannot go with --method reflection")
    with progress("looking for a point"):
        problem = load(file, file_format, nonnegative)
        P = problem.polytope
        check_length(start, P.dimension, "--start")
        keep_path = with_path or picture is not None
        if method == "auto":
            result = solver.find_feasible(P, start, strict=strict, max_steps=max_steps, path=keep_path)
        else:
            limit = MAX_STEPS if max_steps is None else max_steps
            result = solver.reflect(
                P, [0] * P.dimension if start is None else start, max_steps=limit, path=keep_path
            )
    if picture:
        save_picture(plot.reflections(P, result, names=problem.names), picture)
    if not with_path:
        result = replace(result, path=None)
    work = f"{result.steps:,} reflection{'s' * (result.steps != 1)}"
    facts = {
        "point": vector(result.x, problem.names),
        "clearance": result.value,
        "method": work if result.method != "lp" else f"an LP, after {work}" if result.steps else "an LP",
        "path": point_lines(result.path),
    }
    report(result, as_json, facts, problem=problem)
