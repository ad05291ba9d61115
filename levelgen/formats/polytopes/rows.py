"""A polytope as a table: a₁ … aₙ, an optional relation, and b in each row; or a point in each row."""

import re

import numpy as np

from ...errors import LevelgenError
from ...files.table import Table, point_columns
from .problem import Problem, split_rows
from .relations import read_signs, reading_of_words, symbol_columns, word_columns

_OBJECTIVE = re.compile(r"obj(ective)?|profit|cost|(max|min)(imi[sz]e)?", re.IGNORECASE)


def parse_points(table: Table) -> Problem:
    columns = point_columns(table)
    return Problem(source=table.source, points=table.numbers(columns), names=_names(table, columns))


def parse_rows(table: Table, prefer_points: bool | None = False) -> Problem:
    """With `prefer_points` None, even a header of x, y does not make the rows points."""
    symbols = symbol_columns(table)
    if prefer_points is not None and not symbols and _ends_in_an_axis(table, _number_columns(table, [])):
        return parse_points(table)
    relations = symbols or word_columns(table)
    if prefer_points and not relations:
        return parse_points(table)
    columns = _number_columns(table, relations)
    if len(columns) < 2:
        raise LevelgenError(f"{table.source}, line {table.lines[0]}: a row needs coefficients and then b")
    *variables, last = columns
    before_b = relations == [last - 1]
    # A symbol after the last number may as well mean that b was left out, which only a header can rule out.
    may_stand_apart = not symbols or (table.names and not _ends_in_an_axis(table, columns))
    apart = len(relations) == 1 and may_stand_apart and not variables[0] < relations[0] < last
    if relations and not (before_b or apart):
        raise table.error(0, relations[0], "<=, >= and = belong in the column before b, and b comes last")
    if not before_b and _named_b(table) in variables:
        raise LevelgenError(
            f"{table.source}: the right side must come last, but the header has it earlier; "
            f"move it, or if column {table.label(last)} is the right side, name that one rhs"
        )
    for index in range(variables[0], last):
        if index not in columns and index != last - 1:
            raise table.error(0, index, f"expected a number, but found {table.rows[0][index]!r}")
    relation = last - 1 if last - 1 not in columns else relations[0] if relations else None
    texts = [index for index in range(table.width) if index not in (*columns, relation)]
    labels = [" ".join(row[texts[0]].split()) if texts and texts[0] < last else "" for row in table.rows]
    _refuse_an_objective(table, variables, last, relation, labels)
    signs = np.ones(len(table.rows)) if relation is None else read_signs(table, relation)
    A, b = table.numbers(variables), table.numbers([last], infinite=True)[:, 0]
    flips = np.where(signs < 0, -1.0, 1.0)
    impossible = (flips * b == -np.inf) | (np.isinf(b) & (signs == 0))
    if impossible.any():
        raise table.error(int(impossible.argmax()), last, "no point meets this infinite limit")
    places = [
        f"{label} (line {line})" if label else f"line {line}"
        for label, line in zip(labels, table.lines, strict=True)
    ]
    polytope, row_names = split_rows(flips[:, None] * A, flips * b, signs == 0, places)
    remarks = [
        f"{place} is read as a constraint; if it is the objective, remove it and give it to `solve lp` as -c"
        for place, label, limit in zip(places, labels, b, strict=True)
        if relation is None and not limit and _OBJECTIVE.fullmatch(label)
    ]
    if (first := table.label(variables[0])).lower() in ("id", "#", "no", "no.", "nr", "row", "index"):
        remarks.append(f"column {first} is read as a variable; if it only numbers the rows, remove it")
    if relation is not None and not symbols:
        remarks.append(f"column {table.label(relation)} is read with {reading_of_words(table, relation)}")
    if relation is None and (after := [i for i in texts if i > last and not table.is_blank(i)]):
        remarks.append(f"column {table.label(after[0])} is passed over, and every row is read as <=")
    if relation is None and len(variables) == 1 and prefer_points is not None and _named_b(table) is None:
        remarks.append(
            "each row is read as a*x <= b in one variable; if they are points, add --format points"
        )
    return Problem(
        source=table.source,
        constraints=polytope,
        names=_names(table, variables),
        row_names=row_names,
        remarks=tuple(f"{table.source}: {remark}" for remark in remarks),
    )


def _refuse_an_objective(
    table: Table, variables: list[int], b: int, relation: int | None, labels: list[str]
) -> None:
    """A spreadsheet model has its objective in a row like the others, but without a limit."""
    for index, (row, label) in enumerate(zip(table.rows, labels, strict=True)):
        if relation is None:
            is_objective = not row[b] and bool(_OBJECTIVE.fullmatch(label))
        else:
            is_objective = row[relation].lower() in (("", "n") if row[b] else ("", "n", "max", "min"))
            is_objective &= row[b] in ("", "0")
        if is_objective:
            costs = table.numbers(variables)[index]
            raise LevelgenError(
                f"{table.source}, line {table.lines[index]} sets no limit; if it is the objective, remove it "
                f"and give it to `solve lp` as -c {','.join(f'{cost:.12g}' for cost in costs)}"
            )


def _number_columns(table: Table, relations: list[int]) -> list[int]:
    """A blank column is one that was not filled in, unless it stands after b, as one for notes would."""
    numeric = table.numeric_columns()
    b = _named_b(table)
    if relations and relations[-1] > min(numeric, default=0) and (b is None or b > relations[-1]):
        b = relations[-1] + 1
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


def _names(table: Table, columns: list[int]) -> tuple[str, ...]:
    names = tuple(table.names[index] for index in columns) if table.names else ()
    return names if all(names) else ()
