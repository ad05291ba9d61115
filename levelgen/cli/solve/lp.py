"""`levelgen solve lp`."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import click
import numpy as np

from ... import plot
from ...errors import LevelgenError
from ...formats.polytopes import Problem, read_problem
from ...solver import solve_lp
from ...solver.arrays import Array
from ...solver.interior_point import METHODS, LPResult
from ..films import FILM_TYPES, save_still_or_film
from ..support import note
from .options import VECTOR, Command, json_option, nonnegative_option, plot_option, polytope_file
from .output import point_lines, progress, report, vector


def method_option(default: str) -> Callable[[Command], Command]:
    choice = click.Choice(METHODS, case_sensitive=False)
    return click.option(
        "--method", type=choice, default=default, show_default=True, help="The interior-point method."
    )


def question_options(command: Command) -> Command:
    """Adds the keyword arguments of `read_lp`."""
    options = [
        click.option("--objective", "-c", type=VECTOR, help="The vector c, in place of the file's."),
        click.option(
            "--maximize/--minimize", default=None, help="By default as the file says, or else minimize."
        ),
        nonnegative_option,
        click.option("--relax", is_flag=True, help="Treat integer variables as continuous."),
    ]
    for option in reversed(options):
        command = option(command)
    return command


def read_lp(
    file: str,
    file_format: str | None,
    *,
    objective: Array | None,
    maximize: bool | None,
    nonnegative: bool,
    relax: bool,
) -> Problem:
    """The file's LP as the options amend it. It has an objective."""
    problem = read_problem(file, file_format)
    source, region = problem.source, problem.polytope
    if problem.integers and not relax:
        raise LevelgenError(
            f"{source} has integer variables, such as {problem.integers[0]}; "
            "add --relax to solve it with all variables continuous"
        )
    if objective is not None:
        if len(objective) != region.dimension:
            raise LevelgenError(
                f"--objective has {len(objective)} numbers, but {source} has {region.dimension} variables"
            )
        problem = replace(problem, objective=objective, offset=0.0)
    elif problem.quadratic:
        raise LevelgenError(f"{source} has a quadratic objective; give a linear one with --objective")
    elif problem.objective is None:
        raise LevelgenError(
            f"{source} has no objective; give its {region.dimension} numbers with --objective"
        )
    for remark in problem.remarks:
        note(remark)
    if problem.constraints is None:
        note(f"{source} holds points; optimizing over their convex hull")
    if nonnegative:
        problem = problem.nonnegative()
    return replace(problem, maximize=problem.maximize if maximize is None else maximize)


def solve_problem(problem: Problem, method: str, path: bool, max_steps: int | None = None) -> LPResult:
    assert problem.objective is not None
    with progress("solving"):
        result = solve_lp(
            problem.objective, problem.polytope, problem.maximize, method, path=path, max_steps=max_steps
        )
    return replace(result, value=result.value + problem.offset) if result.ok else result


@click.command()
@polytope_file
@question_options
@method_option(METHODS[0])
@click.option("--max-steps", type=click.IntRange(0), help="Give up after this many steps.")
@click.option("--duals", is_flag=True, help="List the constraints that bind, with their multipliers.")
@click.option("--path", "with_path", is_flag=True, help="Print the point after each step too.")
@json_option
@plot_option("the trajectory or, unless there are 2 variables, the convergence", FILM_TYPES)
@click.option("--embedded", is_flag=True, help="Add the slices of the embedded polyhedron to the picture.")
def lp(
    file: str,
    file_format: str | None,
    method: str,
    max_steps: int | None,
    duals: bool,
    with_path: bool,
    as_json: bool,
    picture: Path | None,
    embedded: bool,
    **question: Any,
) -> None:
    """Solve a linear program by an interior-point method.

    The objective comes from FILE (MPS, LP, JSON, NPZ, .ine) or from --objective.
    """
    if embedded and picture is None:
        raise LevelgenError("--embedded is part of the picture; add --plot PATH")
    problem = read_lp(file, file_format, **question)
    if embedded and problem.polytope.dimension != 2:
        raise LevelgenError(
            f"--embedded needs 2 variables, but {problem.source} has {problem.polytope.dimension:,}"
        )
    result = solve_problem(problem, method, with_path or picture is not None, max_steps)
    if picture is not None:
        flat = problem.polytope.dimension == 2
        drawing = (
            plot.trajectory(result, embedded=embedded, names=problem.names)
            if flat
            else plot.convergence(result)
        )
        save_still_or_film(drawing, picture)
    facts = {
        "maximum" if problem.maximize else "minimum": result.value,
        "x": vector(result.x, problem.names),
        "ray": vector(result.ray, problem.names),
        "duals": _binding(result, problem) if duals else None,
        "steps": f"{result.steps} ({method})",
        "path": point_lines(result.path) if with_path else None,
    }
    report(
        result if with_path else replace(result, path=None, mu=None, tau=None),
        as_json,
        facts,
        problem=problem,
    )


def _binding(result: LPResult, problem: Problem) -> str | None:
    if (multipliers := result.multipliers) is None:
        return None
    names = problem.certificate_names()
    used = np.flatnonzero(multipliers)
    return vector(multipliers[used], [names[index] for index in used]) if len(used) else "all are 0"
