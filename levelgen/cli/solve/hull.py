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
from .options import check_output, csv_option, json_option, plot_option, polytope_file, save_picture
from .output import MOST_LINES, point_lines, progress, report, some_lines

_MEASURES = {1: "length", 2: "area"}


@click.command()
@polytope_file
@csv_option("the inequalities, as the other commands read them,")
@json_option
@plot_option("the points and their hull, with each edge's inequality")
def hull(
    file: str, file_format: str | None, output: Path | None, as_json: bool, picture: Path | None
) -> None:
    """Turn points into the inequalities of their convex hull.

    Each row of a table is a point. Given inequalities (an .ine file, a table with a column of <=, or
    --format table), it finds their vertices instead.

    Example: levelgen solve hull points.csv -o region.csv --plot hull.png
    """
    check_output(output, file)
    with progress("building the hull"):
        problem = read_problem(file, file_format, prefer_points=True)
        given = problem.polytope if problem.points is None else problem.points
        result = solver.hull(given, problem.rays)
    if (P := result.polytope) is None or result.x is None:
        report(result, as_json, problem=problem)
        return
    if picture:
        points = result.x if problem.points is None else problem.points
        save_picture(plot.hull(points, rays=problem.rays, names=problem.names), picture)
    if output and result.ok:
        rows = [[*row, "<=", limit] for row, limit in zip(P.A.tolist(), P.b.tolist(), strict=True)]
        rows += [[*row, "=", limit] for row, limit in zip(P.A_eq.tolist(), P.b_eq.tolist(), strict=True)]
        write_table(output, [*problem.variables, "relation", "b"], rows or [[0] * P.dimension + ["<=", 0]])
        note(f"wrote {output}")
    facts = {
        "dimension": f"{result.affine_dimension}" + f", in a space of {P.dimension}" * bool(len(P.b_eq)),
        _MEASURES.get(result.affine_dimension or 0, "volume"): result.value,
        f"facets ({len(P.b):,})": _constraints(P.A, P.b, problem.variables, equal=False),
        f"equalities ({len(P.b_eq):,})": _constraints(P.A_eq, P.b_eq, problem.variables, equal=True),
        f"vertices ({len(result.x):,})": point_lines(result.x) if problem.rays is None else None,
    }
    report(result, as_json, facts, problem=problem)


def _constraints(A: Array, b: Array, names: Sequence[str], *, equal: bool) -> str | None:
    shown = zip(A[:MOST_LINES], b, strict=False)
    return (
        some_lines([constraint_text(row, limit, names, equal=equal) for row, limit in shown], len(b)) or None
    )
