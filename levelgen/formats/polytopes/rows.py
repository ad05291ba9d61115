"""A polytope as a table: a₁ … aₙ, an optional relation, and b in each row; or a point in each row."""

import numpy as np

from ...errors import LevelgenError
from ...files.table import Table, point_columns
from .problem import Problem, split_rows

_SIGNS = {
    **dict.fromkeys(["<=", "=<", "≤", "⩽", "≦"], 1),
    **dict.fromkeys([">=", "=>", "≥", "⩾", "≧"], -1),
    **dict.fromkeys(["=", "==", "'="], 0),
}


def parse_points(table: Table) -> Problem:
    columns = point_columns(table)
    return Problem(source=table.source, points=table.numbers(columns), names=_names(table, columns))


def parse_rows(table: Table, prefer_points: bool | None = False) -> Problem:
    """With `prefer_points` None, even a header of x, y does not make the rows points."""
    relations = [
        index
        for index in range(table.width)
        if any(row[index] in _SIGNS or row[index] in ("<", ">") for row in table.rows)
    ]
    columns = _number_columns(table, relations)
    if prefer_points is not None and not relations and (prefer_points or _ends_in_an_axis(table, columns)):
        return parse_points(table)
    if len(columns) < 2:
        raise LevelgenError(f"{table.source}, line {table.lines[0]}: a row needs coefficients and then b")
    *variables, last = columns
    if relations and relations != [last - 1]:
        raise table.error(0, relations[0], "<=, >= and = belong in the column before b, and b comes last")
    if not relations and _named_b(table) in variables:
        raise LevelgenError(
            f"{table.source}: the right side must come last, but the header has it earlier; "
            f"move it, or if column {table.label(last)} is the right side, name that one rhs"
        )
    for index in range(variables[0], last):
        if index not in columns and index != last - 1:
            raise table.error(0, index, f"expected a number, but found {table.rows[0][index]!r}")
    signs = np.ones(len(table.rows)) if last - 1 in columns else _signs(table, last - 1)
    A, b = table.numbers(variables), table.numbers([last], infinite=True)[:, 0]
    flips = np.where(signs < 0, -1.0, 1.0)
    impossible = (flips * b == -np.inf) | (np.isinf(b) & (signs == 0))
    if impossible.any():
        raise table.error(int(impossible.argmax()), last, "no point meets this infinite limit")
    places = [f"line {line}" for line in table.lines]
    polytope, row_names = split_rows(flips[:, None] * A, flips * b, signs == 0, places)
    return Problem(
        source=table.source, constraints=polytope, names=_names(table, variables), row_names=row_names
    )


def _number_columns(table: Table, relations: list[int]) -> list[int]:
    """A blank column is one that was not filled in, unless it stands after b, as one for notes would."""
    b = relations[-1] + 1 if relations else _named_b(table)
    numeric = table.numeric_columns()
    return [
        index
        for index in range(table.width)
        if index not in relations
        and (index in numeric or (table.is_blank(index) and (b is None or index <= b)))
    ]


def _ends_in_an_axis(table: Table, columns: list[int]) -> bool:
    """Whether the header names a coordinate where b would stand."""
    names = [name.lower() for name in _names(table, columns)]
    return {"x", "y"} <= set(names) and names[-1] in ("x", "y", "z") and _named_b(table) is None


def _named_b(table: Table) -> int | None:
    """The column that the header calls the right side. Beside an a, b is just another variable."""
    names = [name.lower() for name in table.names]
    if "rhs" in names:
        return names.index("rhs")
    return names.index("b") if "b" in names and "a" not in names else None


def _signs(table: Table, column: int) -> np.ndarray:
    for index, row in enumerate(table.rows):
        if row[column] not in _SIGNS:
            raise table.error(index, column, f"expected <=, >= or =, but found {row[column]!r}")
    return np.array([_SIGNS[row[column]] for row in table.rows])


def _names(table: Table, columns: list[int]) -> tuple[str, ...]:
    names = tuple(table.names[index] for index in columns) if table.names else ()
    return names if all(names) else ()
