"""Reads numbers as people write them: decimal commas, grouped digits, true minus signs, fractions."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

_SIGNS = str.maketrans("−–－．’\xa0\u202f\u2009", "---.'   ")
_PLAIN = re.compile(r"[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf|infinity)", re.IGNORECASE)
_FRACTION = re.compile(r"([+-]?\d{1,300})/([1-9]\d{0,300})")
_SPACED = re.compile(r"[+-]?\d{1,3}([ ']\d{3})+([.,]\d+)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?"),
}


def is_number(text: str) -> bool:
    return _read(_tidy(text), ".") is not None or _read(_tidy(text), ",") is not None


@dataclass(frozen=True)
class Notation:
    """What "1.234" and "1,234" mean in one file: the decimal mark for each, or "" if there is no telling."""

    for_point: str = "."
    for_comma: str = ""

    @classmethod
    def of(cls, cells: Iterable[str], delimiter: str) -> "Notation":
        """Judges by the cells that can be read in only one way."""
        marks, grouping = set(), False
        for cell in map(_tidy, cells):
            readable = [mark for mark in ".," if _read(cell, mark) is not None]
            if len(readable) == 1:
                marks.add(readable[0])
                grouping |= bool(_GROUPED[readable[0]].fullmatch(cell))
        if marks == {","}:
            return cls("," if grouping else "", ",")
        if marks == {"."}:
            return cls(".", "." if grouping or delimiter != ";" else "")
        return cls("", "") if marks else cls(".", "," if delimiter == ";" else "")

    def read(self, text: str) -> float:
        """The number, or a ValueError that says what is wrong with the text."""
        cell = _tidy(text)
        if _EITHER.fullmatch(cell):
            mark = self.for_point if "." in cell else self.for_comma
            if not mark:
                whole = cell.replace(",", "").replace(".", "")
                raise ValueError(f"{text!r} could be a decimal or {whole}; write it as {text}0 or {whole}")
            value = _read(cell, mark)
        elif (value := _read(cell, ".")) is None:
            value = _read(cell, ",")
        if value is None:
            raise ValueError(f"{text[:40]!r} is not a number" if cell else "the cell is empty")
        return value


def _tidy(text: str) -> str:
    cell = text.strip() if text.isascii() else text.translate(_SIGNS).replace("∞", "inf").strip()
    return cell.replace(" ", "").replace("'", "") if _SPACED.fullmatch(cell) else cell


def _read(cell: str, mark: str) -> float | None:
    other = "," if mark == "." else "."
    if other in cell:
        if not _GROUPED[mark].fullmatch(cell):
            return None
        cell = cell.replace(other, "")
    cell = cell.replace(mark, ".")
    if _PLAIN.fullmatch(cell):
        value = float(cell)
        return None if math.isnan(value) else value
    fraction = _FRACTION.fullmatch(cell)
    return int(fraction[1]) / int(fraction[2]) if fraction else None
