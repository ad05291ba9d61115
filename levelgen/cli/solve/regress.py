"""`levelgen solve regress`."""

import re
from pathlib import Path

import click
import numpy as np

from ... import plot
from ...errors import LevelgenError
from ...files.table import Table, read_table
from ...plot.fits import DELTAS
from ...solver import confidence_polygons, l1_regression
from ...solver.arrays import Array
from ...solver.regression.fit import MAX_COEFFICIENTS
from ..films import FILM_TYPES, save_still_or_film
from ..support import note
from .lp import method_option
from .options import VECTOR, json_option, plot_option
from .output import progress, report, vector

PICTURES = ("fit", "coefficients", "confidence")
_TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)


@click.command()
@click.argument("file")
@click.option(
    "--y",
    "response",
    required=True,
    metavar="COLUMN",
    help="The column to predict: its name, or its number from 1.",
)
@click.option(
    "--x",
    "chosen",
    multiple=True,
    metavar="COLUMN",
    help="A column that predicts it; repeat for more. By default, all other numeric ones.",
)
@click.option(
    "--degree", type=click.IntRange(0), help="Fit a polynomial of this degree in the one predictor."
)
@click.option("--no-intercept", is_flag=True, help="Leave out the constant term.")
@method_option("predictor-corrector")
@click.option(
    "--deltas",
    type=VECTOR,
    metavar="D1,D2,...",
    help="The margins of a line's confidence polygons, for the JSON and the picture.",
)
@click.option("--residuals", is_flag=True, help="Print each row's residual too.")
@json_option
@plot_option("the picture that --show names", FILM_TYPES)
@click.option(
    "--show", type=click.Choice(PICTURES, case_sensitive=False), help="What --plot draws; by default the fit."
)
def regress(
    file: str,
    response: str,
    chosen: tuple[str, ...],
    degree: int | None,
    no_intercept: bool,
    method: str,
    deltas: Array | None,
    residuals: bool,
    as_json: bool,
    picture: Path | None,
    show: str | None,
) -> None:
    """Fit a table by least absolute deviations (L1, or median, regression).

    The coefficients are listed with the intercept first. A cell that is empty or not a number stops the fit:
    no row is dropped.
    """
    if show and picture is None:
        raise LevelgenError("--show chooses a picture; add --plot PATH")
    if deltas is not None and not as_json and show != "confidence":
        raise LevelgenError("--deltas needs --json, or --show confidence with --plot")
    if no_intercept and degree is not None:
        raise LevelgenError("a polynomial always has its constant term; leave out --no-intercept or --degree")
    with progress("fitting"):
        table = read_table(file)
        target = table.column(response)
        predictors, unused = _predictors(table, target, chosen)
        data = table.numbers([target, *predictors])
        _check_for_totals(table, data)
        labels = [_label(table, column) for column in predictors]
        design, terms = _design(data[:, 1:], labels, degree, not no_intercept)
        fit = l1_regression(design, data[:, 0], degree=degree, method=method)
    extra = {"names": terms, "rows": len(data)} | ({"residuals": fit.residuals} if residuals else {})
    if deltas is not None:
        polygons = zip(deltas, confidence_polygons(fit, deltas), strict=True)
        extra["confidence_polygons"] = [{"delta": delta, "corners": corners} for delta, corners in polygons]

    if picture is not None:
        if show == "confidence":
            names = ["intercept", "slope"] if len(labels) == 1 and not no_intercept else terms
            drawing = plot.confidence_polygons(
                fit,
                deltas=DELTAS if deltas is None else deltas,
                names=names,
                predictor=labels[-1] if labels else "x",
            )
        elif show == "coefficients":
            drawing = plot.coefficients(fit, names=terms if degree is None else ())
        else:
            varying = [label for label, column in zip(labels, data[:, 1:].T, strict=True) if np.ptp(column)]
            drawing = plot.l1_fit(fit, names=(varying[0] if varying else "x", _label(table, target)))
        save_still_or_film(drawing, picture)
    if unused:
        note(f"left out, as they hold no numbers: {', '.join(_label(table, column) for column in unused)}")
    facts = {
        "coefficients": vector(fit.x, terms),
        "sum of |residuals|": fit.value,
        "rows": len(data),
        "steps": fit.steps,
        "residuals": vector(fit.residuals, [f"line {line}" for line in table.lines]) if residuals else None,
    }
    report(fit, as_json, facts, extra=extra)


def _predictors(table: Table, target: int, chosen: tuple[str, ...]) -> tuple[list[int], list[int]]:
    """The columns that predict the target, and those that were passed over without being asked to."""
    if chosen:
        columns = [table.column(name) for name in chosen]
        if target in columns:
            raise LevelgenError(f"{_label(table, target)} is given both as --x and as --y")
        return columns, []
    # An empty column is no column of labels: it counts, so that its first cell is reported.
    numeric = {
        *table.numeric_columns(),
        *(column for column in range(table.width) if not any(row[column] for row in table.rows)),
    }
    others = [column for column in range(table.width) if column != target]
    return [column for column in others if column in numeric], [
        column for column in others if column not in numeric
    ]


def _check_for_totals(table: Table, data: Array) -> None:
    """A spreadsheet's last row of sums lies so far out that the fit would pass through it."""
    if (
        len(data) < 4
        or not data[-1].any()
        or not np.allclose(data[:-1].sum(axis=0), data[-1], rtol=1e-4, atol=0)
    ):
        return
    finding = f"{table.source}, line {table.lines[-1]} holds the sums of the rows above it"
    if any(map(_TOTAL.fullmatch, table.rows[-1])):
        raise LevelgenError(f"{finding}; remove that row of totals")
    note(f"{finding}, and is fitted like any other row")


def _label(table: Table, column: int) -> str:
    return table.names[column] if table.names and table.names[column] else f"column {column + 1}"


def _design(
    columns: Array, labels: list[str], degree: int | None, intercept: bool
) -> tuple[Array, list[str]]:
    """What `l1_regression` takes as X, and the name of each coefficient."""
    if degree is not None:
        if len(labels) != 1:
            raise LevelgenError(
                f"--degree needs exactly one predictor, but there are {len(labels)}; choose it with --x"
            )
        powers = range(1, min(degree, MAX_COEFFICIENTS) + 1)
        return columns, ["intercept", *(labels[0] + f"^{power}" * (power > 1) for power in powers)]
    if intercept:
        return np.column_stack([np.ones(len(columns)), columns]), ["intercept", *labels]
    if not labels:
        raise LevelgenError(
            "there is nothing to fit: no other column holds numbers, and --no-intercept is given"
        )
    return columns, labels
