"""The .ine and .ext files of cddlib and lrs.

Between `begin` and `end` come the counts of rows and columns, a number type, and the rows. In an
H-representation the row `b a₁ … aₙ` means b + a·x ≥ 0. In a V-representation a row that starts with 0 is
a ray, and any other a point. `linearity` lists the rows that are equalities, or whole lines.
"""

import math
import re
from dataclasses import dataclass

import numpy as np

from ...errors import LevelgenError
from ...files.numbers import Notation
from ...solver import Polytope
from ...solver.arrays import Array
from .problem import Problem, split_rows

_NUMBER_TYPES = ("integer", "rational", "real")


@dataclass(frozen=True)
class _Word:
    text: str
    source: str
    line: int

    def error(self, problem: str) -> LevelgenError:
        return LevelgenError(f"{self.source}, line {self.line}: {problem}")

    def number(self) -> float:
        try:
            value = Notation().read(self.text)
        except ValueError as problem:
            raise self.error(str(problem)) from None
        if not math.isfinite(value):
            raise self.error(f"{self.text[:20]} is too large for double precision")
        return value

    def count(self) -> int:
        if not re.fullmatch(r"[0-9]{1,12}", self.text):
            raise self.error(f"expected a count, but found {self.text[:20]!r}")
        return int(self.text)


def parse_cdd(text: str, source: str, *, generators: bool) -> Problem:
    """`generators` is what to assume if the file does not name its representation."""
    words, keywords = _words(text, source)
    if "begin" not in keywords or keywords.get("end", -1) < keywords["begin"]:
        raise LevelgenError(f"{source} needs its rows between the lines 'begin' and 'end'")
    rows, lines = _matrix(words[keywords["begin"] : keywords["end"] + 1])
    linear = _linearity(words, keywords, len(rows))
    if (
        "v-representation" in keywords
        or "hull" in keywords
        or (generators and "h-representation" not in keywords)
    ):
        return _from_generators(rows, lines, linear, source)
    polytope, row_names = split_rows(
        0.0 - rows[:, 1:], rows[:, 0], linear, [f"line {line}" for line in lines]
    )
    if "nonnegative" in keywords:
        polytope = Polytope(polytope.A, polytope.b, polytope.A_eq, polytope.b_eq, (0, None))
    sense = next(
        (word for word in ("maximize", "minimize") if keywords.get(word, -1) > keywords["end"]), None
    )
    goal = None if sense is None else _numbers_after(words, keywords[sense], rows.shape[1])
    return Problem(
        source=source,
        constraints=polytope,
        row_names=row_names,
        objective=None if goal is None else goal[1:],
        offset=0.0 if goal is None else float(goal[0]),
        maximize=sense == "maximize",
    )


def _words(text: str, source: str) -> tuple[list[_Word], dict[str, int]]:
    """All words outside comments, and where each word that starts a line first stands."""
    words: list[_Word] = []
    keywords: dict[str, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        parts = line.split()
        # lrs writes ***** for a count of rows that it does not know yet.
        unknown_count = len(parts) == 3 and not parts[0].strip("*") and parts[2].lower() in _NUMBER_TYPES
        if parts and (unknown_count or not parts[0].startswith(("*", "#"))):
            if parts[0].lower() not in ("begin", "hull") or len(parts) == 1 or parts[1].isdecimal():
                keywords.setdefault(parts[0].lower(), len(words))
            words += [_Word(part, source, number) for part in parts]
    return words, keywords


def _matrix(words: list[_Word]) -> tuple[Array, list[int]]:
    if len(words) < 5 or words[3].text.lower() not in _NUMBER_TYPES:
        raise words[1].error(
            "after 'begin' come the numbers of rows and columns, and integer, rational or real"
        )
    _, count, columns, _, *entries, end = words
    width = columns.count()
    if width < 2:
        raise columns.error("there must be at least 2 columns")
    height = count.count() if count.text.strip("*") else math.ceil(len(entries) / width)
    values = [entry.number() for entry in entries]
    if len(values) != height * width:
        raise end.error(
            f"{height} rows of {width} make {height * width} numbers, but there are {len(values)}"
        )
    return np.array(values).reshape(height, width), [entry.line for entry in entries[::width]]


def _linearity(words: list[_Word], keywords: dict[str, int], height: int) -> np.ndarray:
    linear = np.zeros(height, dtype=bool)
    for keyword in keywords.keys() & {"linearity", "equality", "partial_enum"}:
        at = keywords[keyword]
        count = _numbers_after(words, at, 1)[0]
        for row in _numbers_after(words, at, int(max(count, 0)) + 1)[1:]:
            if not (row.is_integer() and 1 <= row <= height):
                raise words[at].error(f"{keyword} names row {row:g}, but the rows run from 1 to {height}")
            linear[int(row) - 1] = True
    return linear


def _numbers_after(words: list[_Word], at: int, count: int) -> Array:
    following = words[at + 1 : at + 1 + count]
    if len(following) < count:
        raise words[at].error(f"{words[at].text} needs {count} numbers after it")
    return np.array([word.number() for word in following])


def _from_generators(rows: Array, lines: list[int], linear: np.ndarray, source: str) -> Problem:
    if not len(rows):
        raise LevelgenError(f"{source} has no points")
    is_point = rows[:, 0] != 0
    if (wrong := (rows[:, 0] < 0) | (is_point & linear)).any():
        problem = "a point starts with 1, and a ray or a line (linearity) with 0"
        raise LevelgenError(f"{source}, line {lines[wrong.argmax()]}: {problem}")
    points = rows[is_point, 1:] / rows[is_point, :1] if is_point.any() else np.zeros((1, rows.shape[1] - 1))
    rays = np.vstack([rows[~is_point, 1:], -rows[linear, 1:]])
    return Problem(source=source, points=points, rays=rays if len(rays) else None)
