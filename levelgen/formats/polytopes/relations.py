"""The column of a table that says whether each row is <=, >= or =."""

import numpy as np

from ...files.table import Table

_SYMBOLS = {
    **dict.fromkeys(["<=", "=<", "≤", "⩽", "≦"], 1),
    **dict.fromkeys([">=", "=>", "≥", "⩾", "≧"], -1),
    **dict.fromkeys(["=", "==", "'="], 0),
}
_WORDS = {
    **dict.fromkeys(["l", "le", "leq", "max", "maximum", "at most"], 1),
    **dict.fromkeys(["g", "ge", "geq", "min", "minimum", "at least"], -1),
    **dict.fromkeys(["e", "eq", "equal", "exactly"], 0),
}
_SIGNS = _SYMBOLS | _WORDS
_HEADERS = ("sense", "sign", "rel", "relation", "operator", "direction")


def symbol_columns(table: Table) -> list[int]:
    return [
        index
        for index in range(table.width)
        if any(row[index] in _SYMBOLS or row[index] in ("<", ">") for row in table.rows)
    ]


def word_columns(table: Table) -> list[int]:
    """Relations such as L, G and E. One among the names of the rows, on the left, is just a name."""
    numeric = table.numeric_columns()
    found = []
    for index in range(table.width):
        if index not in numeric and not table.is_blank(index):
            known = [row[index].lower() in _WORDS for row in table.rows]
            on_the_right = index > min(numeric, default=index)
            if all(known) or (on_the_right and any(known)) or table.label(index).lower() in _HEADERS:
                found.append(index)
    return found


def read_signs(table: Table, column: int) -> np.ndarray:
    """1 for <=, −1 for >= and 0 for =."""
    for index, row in enumerate(table.rows):
        if row[column].lower() not in _SIGNS:
            raise table.error(index, column, f"expected <=, >= or =, but found {row[column]!r}")
    return np.array([_SIGNS[row[column].lower()] for row in table.rows])


def reading_of_words(table: Table, column: int) -> str:
    """Such as "L as <=, G as >="."""
    words = dict.fromkeys(row[column] for row in table.rows)
    return ", ".join(f"{word} as {('=', '<=', '>=')[_SIGNS[word.lower()]]}" for word in words)
