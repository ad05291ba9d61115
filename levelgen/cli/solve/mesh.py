"""`levelgen solve mesh`."""

from pathlib import Path

import click
import numpy as np

from ... import plot, solver
from ...files.table import write_table
from ...solver.arrays import Array
from ...solver.meshes import SAMPLES, SIZE
from ..support import note
from .options import (
    VECTOR,
    check_output,
    csv_option,
    json_option,
    load,
    nonnegative_option,
    plot_option,
    polytope_file,
    save_picture,
)
from .output import point_lines, progress, report


@click.command()
@polytope_file
@nonnegative_option
@click.option(
    "--size",
    type=click.IntRange(min=1),
    default=SIZE,
    show_default=True,
    metavar="N",
    help="The most points; a grid rounds it down to a whole power.",
)
@click.option(
    "--box",
    type=VECTOR,
    metavar="LOW,HIGH,...",
    help="The box to fold in: one pair for all variables, or one for each.  [default: around the polytope]",
)
@click.option(
    "--sample",
    type=click.Choice(SAMPLES, case_sensitive=False),
    default="auto",
    help="auto is a grid in up to three dimensions, and a Sobol sequence above.",
)
@csv_option("the points")
@json_option
@plot_option("the mesh")
def mesh(
    file: str,
    file_format: str | None,
    nonnegative: bool,
    size: int,
    box: Array | None,
    sample: str,
    output: Path | None,
    as_json: bool,
    picture: Path | None,
) -> None:
    """Fold a grid into a polytope by reflection. The mesh is not uniform.

    Example: levelgen solve mesh region.csv --size 900 -o points.csv --plot mesh.png
    """
    if box is not None and len(box) % 2:
        raise click.UsageError(f"--box takes pairs of a low and a high end, not {len(box)} numbers")
    check_output(output, file)
    with progress("folding") as tick:
        problem = load(file, file_format, nonnegative)
        P = problem.polytope
        result = solver.mesh(
            P, size, box=None if box is None else box.reshape(-1, 2), sample=sample, progress=tick
        )
    if picture:
        save_picture(plot.mesh(P, result, names=problem.names), picture)
    facts = {}
    if result.x is not None and result.x.ndim == 2:
        facts["mesh"] = (
            f"{len(result.x):,} points, from a {'grid' if result.method == 'grid' else 'Sobol sequence'}"
        )
        facts["reflections"] = f"{np.mean(result.steps):.3g} on average, {np.max(result.steps):,} at most"
        if output and result.ok:
            write_table(output, problem.variables, result.x.tolist())
            note(f"wrote {output}")
        else:
            facts["points"] = str(point_lines(result.x))
    report(result, as_json, facts, problem=problem)
