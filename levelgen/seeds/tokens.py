"""Splits a condition into numbers, measures and signs, and explains the slips that show at this stage."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..errors import LevelgenError, unknown_name
from .rows import MEASURES, TYPE_PREFIX

FUNCTIONS = ("abs", "min", "max")
WORDS = ("and", "or", "not")

_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+(?:_[0-9]+)*(?:\.[0-9]+)?|\.[0-9]+)(?:e[+-]?[0-9]{1,3}(?![0-9]))?)\s*(?P<percent>%)?
      | (?:types\.)?(?P<quote>["'])(?P<quoted>.*?)(?P=quote)
      | (?P<word>(?:types\.)?\w+)
      | (?P<sign>[<>=!]=|<>|&&|\|\||\S)""",
    re.VERBOSE | re.IGNORECASE,
)
_SIGNS = {sign: sign for sign in ("<", "<=", ">", ">=", "==", "!=", "+", "-", "*", "/", "(", ")", ",")}
_SIGNS |= {"=": "==", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">=", "−": "-", "×": "*"}
_SIGNS |= {"&&": "and", "&": "and", "||": "or", "|": "or", "!": "not"}
_QUOTED = re.compile(r"""(["']).*?\1""")
_RANGE = r"[0-9]\s*\.\.|\bbetween\s+[0-9]|(?<![<>])=\s*[0-9]+[-–][0-9]"
_SLIPS = {
    r"=>": "write >= for at least",
    r"=<": "write <= for at most",
    _RANGE: "write a range as in 50 <= levels <= 60",
    r"^[^(]*[0-9],[0-9]": "write numbers without commas, as in 1000 or 0.4",
}


@dataclass(frozen=True)
class Token:
    #: As the user wrote it.
    text: str
    #: One of these three is set: a sign or a word as Python spells it, a number, or a measure's column.
    sign: str = ""
    number: Fraction | None = None
    column: int | None = None


def split(text: str, columns: Sequence[str]) -> Iterator[Token]:
    for pattern, advice in _SLIPS.items():
        if re.search(pattern, _QUOTED.sub("", text), re.IGNORECASE):
            raise LevelgenError(advice)
    for found in _TOKEN.finditer(text):
        written, word = found[0].strip(), (found["word"] or "").lower()
        if found["number"]:
            number = Fraction(found["number"].replace("_", ""))
            yield Token(written, number=number / 100 if found["percent"] else number)
        elif found["quote"]:
            yield Token(written, column=_column(TYPE_PREFIX + found["quoted"], columns))
        elif word in WORDS or (word in FUNCTIONS and _is_called(found)):
            yield Token(written, sign=word)
        elif word and _is_called(found):
            raise unknown_name("function", written, FUNCTIONS)
        elif word:
            yield Token(written, column=_column(written, columns))
        elif written in _SIGNS:
            yield Token(written, sign=_SIGNS[written])
        elif written in "\"'":
            raise LevelgenError("a quotation mark is never closed")
        else:
            raise LevelgenError(f"{written!r} has no meaning here; the signs are < <= = != >= > + - * / ( )")


def spelling(column: str) -> str:
    """The shortest way to name a column in a condition."""
    name = column.removeprefix(TYPE_PREFIX)
    if name == column:
        return name
    if not re.fullmatch(r"[^\W0-9]\w*", name):
        return f"'{name}'" if '"' in name else f'"{name}"'
    return column if name.lower() in (*MEASURES, *WORDS) else name


def _is_called(word: re.Match[str]) -> bool:
    return word.string[word.end() :].lstrip().startswith("(")


def _column(name: str, columns: Sequence[str]) -> int:
    lowered = [column.lower() for column in columns]
    for candidate in (name.lower(), TYPE_PREFIX + name.lower()):
        if candidate in lowered:
            return lowered.index(candidate)
    if name.lower().startswith(TYPE_PREFIX):
        raise unknown_name("type", name[len(TYPE_PREFIX) :], map(spelling, columns[len(MEASURES) :]))
    raise unknown_name("measure", name, map(spelling, columns))
