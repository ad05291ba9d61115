"""MPS and LP files, read by HiGHS."""

import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import LevelgenError
from ...solver import Polytope
from ...solver.arrays import Array, check_size
from .problem import Problem


def parse_model(text: str, source: str, kind: str) -> Problem:
    model = _load(text, source, kind)
    lp = model.lp_
    if lp.num_col_ == 0:
        raise LevelgenError(f"{source} has no variables; is it an {kind.upper()} file?")
    matrix = _dense(lp, source)
    low, high = np.array(lp.row_lower_), np.array(lp.row_upper_)
    equal = low == high
    # A row with a range gives two inequalities, side by side.
    rows, is_lower = np.nonzero(np.column_stack([high < np.inf, low > -np.inf]) & ~equal[:, None])
    signs = 1.0 - 2.0 * is_lower
    names, row_names = tuple(lp.col_names_), list(lp.row_names_) or [str(row + 1) for row in range(len(low))]
    lower, upper = np.array(lp.col_lower_), np.array(lp.col_upper_)
    kinds = [variable.name for variable in lp.integrality_]
    may_be_zero = [index for index, name in enumerate(kinds) if name.startswith("kSemi")]
    lower[may_be_zero] = np.minimum(lower[may_be_zero], 0)
    try:
        polytope = Polytope(
            signs[:, None] * matrix[rows] + 0.0,
            signs * np.where(is_lower, low[rows], high[rows]) + 0.0,
            matrix[equal],
            low[equal],
            np.column_stack([lower, upper]),
        )
    except LevelgenError as error:
        raise LevelgenError(f"{source}: {error}") from None
    return Problem(
        source=source,
        constraints=polytope,
        names=names,
        row_names=tuple(f"row {row_names[row]}" for row in [*rows, *np.flatnonzero(equal)]),
        objective=np.array(lp.col_cost_, dtype=np.float64),
        maximize=lp.sense_.name == "kMaximize",
        offset=float(lp.offset_),
        integers=tuple(names[index] for index, name in enumerate(kinds) if name != "kContinuous"),
        quadratic=model.hessian_.dim_ > 0,
    )


def _load(text: str, source: str, kind: str) -> Any:
    import highspy

    highs = highspy.Highs()
    log: list[str] = []
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("small_matrix_value", 1e-12)
    highs.setOptionValue("large_matrix_value", np.inf)
    highs.cbLogging.subscribe(lambda event: log.append(event.message))
    # HiGHS reads only from a file, in one encoding, and takes the format from its name.
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, f"model.{kind}")
        copy.write_bytes(text.encode() + b"\n")
        status = highs.readModel(str(copy))
    if status == highspy.HighsStatus.kError:
        complaints = [line for line in log if line.startswith(("ERROR", "WARNING")) and str(copy) not in line]
        reason = re.sub(r"^\w+:\s*", ": ", " ".join(complaints[0].split())) if complaints else ""
        raise LevelgenError(f"{source} is not a valid {kind.upper()} file{reason}")
    return highs.getModel()


def _dense(lp: Any, source: str) -> Array:
    check_size(lp.num_row_, lp.num_col_, source)
    sparse = lp.a_matrix_
    matrix = np.zeros((lp.num_row_, lp.num_col_))
    by_line = matrix.T if sparse.format_.name == "kColwise" else matrix
    lines = np.repeat(np.arange(len(by_line)), np.diff(sparse.start_))
    by_line[lines, np.array(sparse.index_, dtype=np.intp)] = sparse.value_
    return matrix
