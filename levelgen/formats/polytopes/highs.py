"""MPS and LP files, read by HiGHS."""

import re
import tempfile
from bisect import bisect_left
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import LevelgenError
from ...solver import Polytope
from ...solver.arrays import Array, check_size
from .problem import Problem


def parse_model(text: str, source: str, kind: str) -> Problem:
    try:
        model, remarks = _load(text, source, kind)
    except LevelgenError:
        if kind != "mps" or (spelled_out := _without_shorthand(text)) == text:
            raise
        model, remarks = _load(spelled_out, source, kind)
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
        remarks=remarks,
        quadratic=model.hessian_.dim_ > 0,
    )


def _load(text: str, source: str, kind: str) -> tuple[Any, tuple[str, ...]]:
    model, complaints = _read(text, kind)
    others = [complaint for complaint in complaints if "|value|" not in complaint]
    tiny = f"coefficients of {source} below 1e-12 were read as 0"
    remarks, complaints = (tiny,) if len(others) < len(complaints) else (), others
    # HiGHS passes over an entry that it cannot place, which would leave a different problem.
    dropped = [
        complaint for complaint in complaints if re.search(r"(?i)ignored|not defined|duplicate", complaint)
    ]
    if model is None or dropped:
        reason = re.sub(r"[:,]? ignored$", "", next(iter(dropped or complaints), ""))
        line = _mps_line(text, reason) if kind == "mps" else None if reason else _lp_line(text)
        where = f"{source}, line {line}" if line else source
        hint = (
            "expected CPLEX LP format, with constraints such as c1: x + 2 y <= 4, and End"
            if kind == "lp"
            else "is it complete?"
        )
        raise LevelgenError(f"{where}: not valid {kind.upper()}: {reason or hint}")
    if kind == "lp" and (line := _line_with_a_loose_constant(text)):
        raise LevelgenError(f"{source}, line {line}: move the constant to the right side of the constraint")
    return model, remarks


def _read(text: str, kind: str) -> tuple[Any, list[str]]:
    """The model or None, and HiGHS's errors and warnings."""
    import highspy

    highs = highspy.Highs()
    log: list[str] = []
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("small_matrix_value", 1e-12)
    highs.setOptionValue("large_matrix_value", np.inf)
    highs.cbLogging.subscribe(lambda event: log.append(" ".join(event.message.split())))
    # HiGHS reads only from a file, in one encoding, and takes the format from its name.
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, f"model.{kind}")
        copy.write_bytes(text.encode() + b"\n")
        failed = highs.readModel(str(copy)) == highspy.HighsStatus.kError
    found = (re.match(r"(?:ERROR|WARNING): (.*)", line) for line in log if copy.name not in line)
    return None if failed else highs.getModel(), [match[1] for match in found if match]


def _without_shorthand(text: str) -> str:
    """Fixed MPS lets a blank name repeat the one above, and $ start a comment. HiGHS knows neither."""
    lines, name = text.split("\n"), ""
    for index, line in enumerate(lines):
        if line[:1] == " " and line.strip():
            line = re.sub(r"^(.{13}|.{38}) \$.*", r"\1", line)
            if not line[4:14].strip() and line[14:15].strip():
                line = f"{line[:4]}{name:<8}{line[12:]}"
            lines[index], name = line, line[4:12].strip()
        elif line[:1].isalpha():
            name = ""
    return "\n".join(lines)


def _mps_line(text: str, reason: str) -> int | None:
    """The line that has all the words which HiGHS quotes, if just one has."""
    quoted = {
        word for pair in re.findall(r'"([^"]*)"|\((\S+)\)', reason) for part in pair for word in part.split()
    }
    lines = [
        number for number, line in enumerate(text.split("\n"), 1) if quoted and quoted <= set(line.split())
    ]
    return lines[0] if len(lines) == 1 else None


def _lp_line(text: str) -> int | None:
    """HiGHS does not say where an LP file is wrong, so find the first line that it stops at."""
    lines = text.split("\n")
    cuts = [number for number, line in enumerate(lines, 1) if re.match(r"[^\\]*[<>=≤≥]", line)]
    first_bad = bisect_left(
        cuts, True, key=lambda cut: _read("\n".join([*lines[:cut], "End"]), "lp")[0] is None
    )
    return cuts[first_bad] if first_bad < len(cuts) else None


def _line_with_a_loose_constant(text: str) -> int | None:
    """HiGHS reads `x + 2 <= 4` as `x <= 4`."""
    for number, line in enumerate(text.split("\n"), 1):
        if re.match(r"(?i)\s*(bounds?|end)\s*$", line):
            break
        left, *right = re.split(r"[<>=]", line.partition("\\")[0].rpartition(":")[2], maxsplit=1)
        if right and re.search(r"(?:^|(?<![\d.][eE])[+-])\s*[\d.]+(?:[eE][+-]?\d+)?\s*(?:[+-]|$)", left):
            return number
    return None


def _dense(lp: Any, source: str) -> Array:
    check_size(lp.num_row_, lp.num_col_, source)
    sparse = lp.a_matrix_
    matrix = np.zeros((lp.num_row_, lp.num_col_))
    by_line = matrix.T if sparse.format_.name == "kColwise" else matrix
    lines = np.repeat(np.arange(len(by_line)), np.diff(sparse.start_))
    by_line[lines, np.array(sparse.index_, dtype=np.intp)] = sparse.value_
    return matrix
