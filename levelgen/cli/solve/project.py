"""`levelgen solve project`: the nearest point of a polytope, a polygon, a mesh or a union."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click
import numpy as np

from ... import plot, solver
from ...errors import LevelgenError
from ...files.table import check_same_places, match_names, read_points, source_name, write_table
from ...formats.polytopes import Problem
from ...formats.shapes import FORMATS, read_shape
from ...solver.active_set.objectives import describe
from ...solver.arrays import Array, Indices
from ...solver.minimization import METHODS
from ...solver.notation import constraint_text
from ...solver.optimum import Optimum
from ..support import note
from .options import (
    VECTOR,
    check_output,
    csv_option,
    json_option,
    nonnegative_option,
    note_reading,
    plot_option,
    save_picture,
)
from .output import MOST_LINES, number, progress, report, some_lines, vector

Region = solver.Polytope | solver.NonConvex

_POLYGON_HINT = "for the polygon through them, add --format polygon"


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--point", "typed", type=VECTOR, multiple=True, help="A point to project; may be repeated.")
@click.option("--points", "points_file", metavar="FILE", help="A table with one point in each row.")
@click.option(
    "--method",
    type=click.Choice(METHODS, case_sensitive=False),
    default="auto",
    help="auto is exact at every size. enumerate runs the active-set method and counts its affine spaces.",
)
@click.option(
    "--format",
    "file_format",
    type=click.Choice(FORMATS, case_sensitive=False),
    help="The format, if the extension or content does not show it. polygon: a table of corners, in order.",
)
@nonnegative_option
@click.option("--hole", "holes", metavar="FILE", multiple=True, help="A table of a hole's corners.")
@csv_option("each nearest point and its distance")
@json_option
@plot_option("the set, the points and their projections")
def project(
    files: tuple[str, ...],
    typed: tuple[Array, ...],
    points_file: str | None,
    method: str,
    file_format: str | None,
    nonnegative: bool,
    holes: tuple[str, ...],
    output: Path | None,
    as_json: bool,
    picture: Path | None,
) -> None:
    """Find the nearest point of a set, convex or not.

    FILE is a polytope; a closed mesh (.obj, .off); or a polygon with holes or a union, as JSON or GeoJSON.
    Several polytope files stand for their union. A point that is inside is its own projection.

    Example: levelgen solve project room.json --point 4,-2 --plot nearest.png
    """
    inputs = [*files, *holes, *([points_file] if points_file else [])]
    if bool(typed) == (points_file is not None):
        raise click.UsageError("give either --point X,Y or --points FILE")
    if inputs.count("-") > 1:
        raise click.UsageError("only one file can come from standard input")
    for file in inputs:
        check_output(output, file)
    with progress("reading"):
        region, problems = _load(files, file_format, holes, nonnegative)
        names = _names(problems)
        points = _points(typed, points_file, region.dimension, names)
    may_be_polygon = len(files) == 1 and file_format is None and region.dimension == 2
    for each in problems:
        note_reading(each, "using their convex hull" + f"; {_POLYGON_HINT}" * may_be_polygon)
    problem = problems[0] if len(problems) == 1 else None
    if problem and nonnegative:
        problem = problem.nonnegative()
    if picture and region.dimension != 2 and problem is None:
        raise LevelgenError(
            f"--plot draws a mesh or a union only in the plane, but the set has dimension {region.dimension}"
        )
    with progress("projecting") as tick:
        try:
            result = solver.project(region, points[0] if len(typed) == 1 else points, method, progress=tick)
        except LevelgenError as error:
            raise LevelgenError(str(error).replace('method="auto"', "--method auto")) from None
    if picture:
        save_picture(plot.projection(region, points, result=result, names=names), picture)
    if output and result.ok:
        _write_table(result, output, names)
    facts = _one(result, problem, region) if len(typed) == 1 else _many(result, points)
    report(result, as_json, facts | _work(result) if result.ok else None, problem=problem)


def _load(
    files: tuple[str, ...], file_format: str | None, holes: tuple[str, ...], nonnegative: bool
) -> tuple[Region, list[Problem]]:
    problems = []
    for file in files:
        shape = read_shape(file, file_format, holes=holes)
        if isinstance(shape, solver.NonConvex):
            if len(files) > 1:
                raise LevelgenError(f"only polytopes make a union, but {source_name(file)} is not one")
            if nonnegative:
                raise LevelgenError(f"--nonnegative is for polytopes, but {source_name(file)} is not one")
            return shape, []
        problems.append(shape)
    pieces = [problem.nonnegative() if nonnegative else problem for problem in problems]
    if len(problems) == 1:
        return pieces[0].polytope, problems
    return solver.NonConvex.from_union(_in_order(piece, _names(pieces)) for piece in pieces), problems


def _names(problems: list[Problem]) -> tuple[str, ...]:
    return next((problem.names for problem in problems if problem.names), ())


def _in_order(problem: Problem, names: Sequence[str]) -> solver.Polytope:
    """A piece of a union, with its variables in the order of `names`."""
    P, order = problem.polytope, match_names(problem.names, names)
    if order is None or len(order) != P.dimension:
        check_same_places(problem.names, names, problem.source)
        return P
    bounds = np.column_stack([P.lower, P.upper])[order]
    return solver.Polytope(P.A[:, order], P.b, P.A_eq[:, order], P.b_eq, bounds)


def _points(typed: tuple[Array, ...], file: str | None, dimension: int, names: Sequence[str]) -> Array:
    points = typed if file is None else read_points(file, names)
    for point in points if file is None else points[:1]:
        if len(point) != dimension:
            what = "--point" if file is None else f"each point of {source_name(file)}"
            mismatch = f"{what} has dimension {len(point)}, but the set has dimension {dimension}"
            # Two bare columns of corners read as inequalities in one variable.
            corners = (
                f"; if its rows are points, {_POLYGON_HINT}" if (len(point), dimension) == (2, 1) else ""
            )
            raise LevelgenError(mismatch + corners)
    return np.asarray(points)


def _one(result: Optimum, problem: Problem | None, region: Region) -> dict[str, Any]:
    facts: dict[str, Any] = {"nearest": vector(result.x, problem.names if problem else ())}
    facts["distance"] = "0 (the point is inside)" if result.value == 0 else result.value
    if problem and result.active is not None and len(result.active):
        facts["active"] = some_lines(_row_names(problem, result.active))
    if result.face is not None and result.face >= 0:
        facts["edge" if region.dimension == 2 else "face"] = f"{result.face} (counting from 0)"
    if result.piece is not None:
        facts["piece"] = f"{result.piece} (counting from 0)"
    return facts


def _row_names(problem: Problem, rows: Indices) -> list[str]:
    """The rows of a hull stand in no file, so they are written out."""
    if problem.constraints is None:
        hull = problem.polytope
        return [constraint_text(hull.A[row], hull.b[row], problem.variables) for row in rows]
    names = problem.certificate_names()
    return [names[row] for row in rows]


def _many(result: Optimum, points: Array) -> dict[str, Any]:
    if result.x is None:
        return {}
    lines = [
        f"{describe(point)} -> {describe(nearest)}, distance {distance:.7g}"
        for point, nearest, distance in zip(points[:MOST_LINES], result.x, result.value, strict=False)
    ]
    return {
        "points": f"{len(points):,}, of which {np.count_nonzero(result.value == 0):,} inside",
        "farthest": number(result.value.max()),
        "nearest": some_lines(lines, len(points)),
    }


def _work(result: Optimum) -> dict[str, Any]:
    if result.visited is None:
        return {"method": result.method}
    counts = f"{np.sum(result.visited):,} visited, {np.sum(result.failed_fast):,} failed fast"
    return {"method": result.method, "spaces": counts}


def _write_table(result: Optimum, path: Path, names: Sequence[str]) -> None:
    assert result.x is not None
    table = np.column_stack([np.atleast_2d(result.x), np.atleast_1d(result.value)]) + 0.0
    dimension = table.shape[1] - 1
    names = names or (
        "xyz"[:dimension] if dimension in (2, 3) else [f"x{axis + 1}" for axis in range(dimension)]
    )
    write_table(path, [*names, "distance"], table.tolist())
    note(f"wrote {path}")
