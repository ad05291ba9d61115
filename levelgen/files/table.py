"""Reads a table as people save it: any usual delimiter, a title, a header or none, and empty rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..errors import LevelgenError
from .atomic import write_atomically
from .numbers import Notation, is_number
from .text import StrPath, read_text

_SAMPLE = 200
_MISSING = {"na", "n/a", "#n/a", "nan", "null", "none", "-", "?"}
# "#N/A" and "#DIV/0!" are a spreadsheet's errors, and "#,x,y" is a header.
_COMMENT = re.compile(r"^ *#(?![A-Z/0]+[!?]|N/A|[,;\t]|\d+[,;\t]).*$", re.MULTILINE)

_Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Table:
    """Rows of equal width. `names` is empty without a header; `lines` has each row's line in the file."""

    source: str
    names: tuple[str, ...]
    rows: list[list[str]]
    lines: list[int]
    delimiter: str

    @property
    def width(self) -> int:
        return len(self.rows[0])

    def label(self, column: int) -> str:
        """The column's name, or its number from 1."""
        return self.names[column] if self.names and self.names[column] else str(column + 1)

    def column(self, name: str) -> int:
        """The index of the column with this name, in any letter case, or with this number from 1."""
        wanted = name.strip()
        found = [index for index, have in enumerate(self.names) if have == wanted]
        found = found or [index for index, have in enumerate(self.names) if _plain(have) == _plain(wanted)]
        if len(found) > 1:
            raise LevelgenError(f"{self.source} has {len(found)} columns named {name!r}; give its number")
        if found:
            return found[0]
        if wanted.isdecimal() and 1 <= int(wanted) <= self.width:
            return int(wanted) - 1
        have = ", ".join(self.names) or f"no header, so give a number from 1 to {self.width}"
        raise LevelgenError(f"{self.source} has no column {name!r}; it has {have}")

    def numeric_columns(self) -> list[int]:
        """The columns that hold any number, so that a slip in one is reported and not taken for a label."""
        return [
            index
            for index in range(self.width)
            if any(is_number(row[index]) for row in self.rows)
            or all(row[index].lower() == "nan" for row in self.rows)
        ]

    def is_blank(self, column: int) -> bool:
        return all(not row[column] or row[column].lower() in _MISSING for row in self.rows)

    def numbers(self, columns: Sequence[int] | None = None, *, infinite: bool = False) -> NDArray[np.float64]:
        """These columns, or all, as a matrix. A cell that is no finite number is named with its line."""
        chosen = range(self.width) if columns is None else columns
        cells = [row[index] for row in self.rows for index in chosen]
        values = self._plain_numbers(cells)
        if values is None or not np.isfinite(values).all():
            values = np.array(
                [self._read(at, index, infinite) for at in range(len(self.rows)) for index in chosen]
            )
        return values.reshape(len(self.rows), len(chosen))

    def error(self, row: int, column: int, problem: str) -> LevelgenError:
        return LevelgenError(f"{self.source}, line {self.lines[row]}, column {self.label(column)}: {problem}")

    def _plain_numbers(self, cells: list[str]) -> NDArray[np.float64] | None:
        if self._notation.for_point != "." or "_" in "".join(cells):
            return None
        try:
            return np.array(list(map(float, cells)))
        except ValueError:
            return None

    def _read(self, row: int, column: int, infinite: bool) -> float:
        try:
            value = self._notation.read(self.rows[row][column])
        except ValueError as problem:
            raise self.error(row, column, str(problem)) from None
        if not infinite and abs(value) == np.inf:
            raise self.error(row, column, "the number must be finite")
        return value

    @cached_property
    def _notation(self) -> Notation:
        if not any("," in "".join(row) for row in self.rows):
            return Notation()
        return Notation.of({cell for row in self.rows for cell in row}, self.delimiter)


def read_table(path: StrPath) -> Table:
    """The table in a file, or on standard input for `-`."""
    return parse_table(read_text(path), source_name(path))


def read_points(path: StrPath, names: Sequence[str] = ()) -> NDArray[np.float64]:
    """A k×n array from a table with one point in each row. Columns with these `names` come in their order."""
    table = read_table(path)
    if (named := match_names(table.names, names)) is not None:
        return table.numbers(named)
    columns = point_columns(table)
    check_same_places([table.names[column] for column in columns if table.names], names, table.source)
    return table.numbers(columns)


def match_names(have: Sequence[str], wanted: Sequence[str]) -> list[int] | None:
    """Where each wanted name stands, in any letter case. None unless each is there just once."""
    for spelling in (str, _plain):
        spelled = [spelling(name) for name in have]
        found = [spelled.index(name) for name in map(spelling, wanted) if spelled.count(name) == 1]
        if wanted and len(set(found)) == len(wanted):
            return found
    return None


def check_same_places(have: Sequence[str], wanted: Sequence[str], source: str) -> None:
    """Columns that cannot be matched by name are taken in order, unless a name shows that to be wrong."""
    plain = [_plain(name) for name in wanted]
    for name, expected in zip(have, plain, strict=False):
        if _plain(name) != expected and _plain(name) in plain:
            raise LevelgenError(
                f"{source} has the columns {', '.join(have)}, but the variables are {', '.join(wanted)}; "
                "give it the same names, in any order"
            )


def point_columns(table: Table) -> list[int]:
    """Columns of labels are passed over. Columns named x, y and z are taken in that order, and no others."""
    names = [name.lower() for name in table.names]
    if names.count("x") == names.count("y") == 1 and "w" not in names:
        return [names.index(axis) for axis in "xyz" if axis in names]
    return table.numeric_columns()


def write_table(path: StrPath, names: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Writes CSV, or TSV by the extension, with every digit. No name can pass for a formula."""
    text = io.StringIO()
    writer = csv.writer(
        text, delimiter="\t" if str(path).lower().endswith(".tsv") else ",", lineterminator="\n"
    )
    writer.writerow(
        f"'{name}" if name.startswith(("=", "+", "-", "@", "#")) or is_number(name) else name
        for name in names
    )
    writer.writerows(rows)
    write_atomically(path, text.getvalue())


def source_name(path: StrPath) -> str:
    return "standard input" if str(path) == "-" else str(path)


def parse_table(text: str, source: str) -> Table:
    delimiter, rows = _split(text, source)
    start, header = _find_start(rows)
    body = rows[start:]
    if not body:
        raise LevelgenError(f"{source} has no rows of numbers")
    width = _usual_width(body, header)
    for line, cells in body:
        if len(cells) > width or (len(cells) < width and not header):
            raise LevelgenError(f"{source}, line {line}: expected {width} cells, but found {len(cells)}")
    names = header + [""] * (width - len(header)) if header else []
    table = [cells + [""] * (width - len(cells)) for _, cells in body]
    kept = [index for index in range(width) if not _is_filler(index, names, table)]
    if len(kept) < width:
        table = [[row[index] for index in kept] for row in table]
        names = names and [names[index] for index in kept]
    return Table(source, tuple(names), table, [line for line, _ in body], delimiter)


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]+", " ", name.casefold())


def _split(text: str, source: str) -> tuple[str, list[_Row]]:
    """The rows that are neither empty nor comments, without their trailing empty cells."""
    declared = re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() - 1 :]
    delimiter = declared[1] if declared else _delimiter(text)
    if delimiter == " ":
        text = re.sub(r"[ \t]+", " ", text)
    text = _COMMENT.sub("", text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    try:
        for record in reader:
            cells = [cell.strip() for cell in record]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise LevelgenError(f"{source}, line {line}: {error}; is a quotation mark left open?") from None
    return delimiter, rows


def _delimiter(text: str) -> str:
    lines = [line for line in text[:200_000].split("\n")[:_SAMPLE] if not line.lstrip().startswith("#")]
    lines = [re.sub(r'"[^"]*"', "0", line).strip(" ") for line in lines if re.search(r"\d", line)]
    for delimiter in "\t;|,":
        having = sum(delimiter in line.strip("\t") for line in lines)
        if having and 2 * having >= len(lines):
            return delimiter
    return " "


def _find_start(rows: list[_Row]) -> tuple[int, list[str]]:
    """Where the data begins, and the header above it. A row with a number in it is never passed over as a
    title, unless a header follows it."""
    sample = [cells for _, cells in rows[:_SAMPLE]]
    counts = [sum(is_number(cell) or cell.lower() in _MISSING for cell in cells) for cells in sample]
    if not any(counts):
        return len(rows), []
    if len(sample) > 1 and sample[0] == ["", *map(str, range(len(sample[0]) - 1))] and sample[1][0] == "0":
        return 1, [""] * len(sample[0])  # What pandas writes for unnamed columns.
    usual = Counter(count for count in reversed(counts) if count).most_common(1)[0][0]
    first_full = next(index for index, count in enumerate(counts) if 2 * count > usual)
    filled = [sum(map(bool, cells)) for cells in sample]
    headers = [index for index in range(first_full) if not counts[index] and filled[index] >= usual - 1]
    headers = [index for index in headers if len(sample[index]) >= len(sample[first_full])]
    if headers:
        return headers[-1] + 1, sample[headers[-1]]
    return next(index for index, count in enumerate(counts) if count), []


def _usual_width(body: list[_Row], header: list[str]) -> int:
    usual = Counter(len(cells) for _, cells in body[:_SAMPLE]).most_common(1)[0][0]
    return len(header) or usual


def _is_filler(column: int, names: list[str], rows: list[list[str]]) -> bool:
    """Whether a column is empty throughout, or the unnamed row numbers that pandas and R put first."""
    if names and names[column]:
        return False
    if column == 0 and names and rows[0][0] in ("0", "1"):
        return all(row[0] == str(number) for number, row in enumerate(rows, int(rows[0][0])))
    return not any(row[column] for row in rows)
