"""`levelgen solve hull`."""

from collections.abc import Sequence
from pathlib import Path

import click

from ... import plot, solver
from ...files.table import write_table
from ...formats.polytopes import read_problem
from ...solver.arrays import Array
from ...solver.notation import constraint_text
from ..support import note
from .options import (
    check_output,
    csv_option,
    json_option,
    nonnegative_option,
    note_reading,
    plot_option,
    polytope_file,
    save_picture,
)
from .output import MOST_LINES, point_lines, progress, report, some_lines

_MEASURES = {1: "length", 2: "area"}


@click.command()
@polytope_file
@nonnegative_option
@csv_option("the inequalities, as the other commands read them,")
@json_option
@plot_option("the points and their hull, with each edge's inequality")
def hull(
    file: str,
    file_format: str | None,
    nonnegative: bool,
    output: Path | None,
    as_json: bool,
    picture: Path | None,
) -> None:
    """Turn points into the inequalities of their convex hull.

    Each row of a table is a point. Given inequalities (an .ine file, a table with a column of <=, or
    --format table), it finds their vertices instead.

    Example: levelgen solve hull points.csv -o region.csv --plot hull.png
    """
    check_output(output, file)
    with progress("building the hull"):
        problem = read_problem(file, file_format, prefer_points=True)
        note_reading(problem, of_points=None)
        problem = problem.nonnegative() if nonnegative else problem
        given = problem.polytope if problem.points is None else problem.points
        result = solver.hull(given, problem.rays)
    if picture:
        save_picture(plot.hull(given, rays=problem.rays, names=problem.names), picture)
    if (P := result.polytope) is None or result.x is None:
        report(result, as_json, problem=problem)
        return
    if output and result.ok:
        rows = [[*row, "<=", limit] for row, limit in zip(P.A.tolist(), P.b.tolist(), strict=True)]
        rows += [[*row, "=", limit] for row, limit in zip(P.A_eq.tolist(), P.b_eq.tolist(), strict=True)]
        write_table(output, [*problem.variables, "relation", "b"], rows or [[0] * P.dimension + ["<=", 0]])
        note(f"wrote {output}")
    own = problem.points is None
    facts = {
        "dimension": f"{result.affine_dimension}" + f", in a space of {P.dimension}" * bool(len(P.b_eq)),
        _MEASURES.get(result.affine_dimension or 0, "volume"): result.value,
        f"facets ({len(P.b):,})": _constraints(P.A, P.b, result.x, problem.variables, own, equal=False),
        f"equalities ({len(P.b_eq):,})": _constraints(
            P.A_eq,
            P.b_eq,
            result.x,
            problem.variables,
            own and len(P.b_eq) == len(problem.polytope.b_eq),
            equal=True,
        ),
        f"vertices ({len(result.x):,})": point_lines(result.x) if problem.rays is None else None,
    }
    report(result, as_json, facts, problem=problem)


def _constraints(
    A: Array, b: Array, vertices: Array, names: Sequence[str], as_given: bool, *, equal: bool
) -> str | None:
    lines = [
        constraint_text(row, limit, names, equal=equal, as_given=as_given, among=vertices)
        for row, limit in zip(A[:MOST_LINES], b, strict=False)
    ]
    return some_lines(lines, len(b)) or None
