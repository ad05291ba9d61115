"""Conditions such as `routes >= 1000 and elite < 5`, and the formulas that rank worlds.

Python's parser gives the tree, from signs and placeholders alone. Nothing is compiled or run as code: each
allowed node becomes a small function, and any other is refused. Arithmetic is exact, so that `3 >= 10% * 30`.
"""

import ast
import operator
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ..errors import LevelgenError
from .rows import SHARES, Values
from .tokens import FUNCTIONS, Token, spelling, split

MAX_TOKENS = 200
MAX_LENGTH = 2000

Exact = int | Fraction
Number = Callable[[Values], Exact]
Test = Callable[[Values], bool]

# A share is a ratio of counts up to this, so its float gives the ratio back.
_LARGEST_COUNT = 1_000_000
_ARITHMETIC: dict[type, Callable[[Any, Any], Exact]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: Fraction,
}
_COMPARISONS: dict[type, Callable[[Any, Any], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.GtE: operator.ge,
    ast.Gt: operator.gt,
}


class Condition:
    """Says whether a world's values meet `text`. A comparison that divides by zero does not hold."""

    def __init__(self, text: str, columns: Sequence[str]) -> None:
        with _explained("condition", text):
            tree = _Tree(text, columns)
            self.holds = tree.test(tree.root)
        self.named = tree.named


class Formula:
    """Gives a world's values a score, or None where `text` divides by zero."""

    def __init__(self, text: str, columns: Sequence[str]) -> None:
        with _explained("ranking", text):
            tree = _Tree(text, columns)
            self._number = tree.number(tree.root)
        self.named = tree.named

    def score(self, values: Values) -> Exact | None:
        try:
            return self._number(values)
        except ZeroDivisionError:
            return None


@contextmanager
def _explained(what: str, text: object) -> Iterator[None]:
    if not isinstance(text, str):
        raise LevelgenError(f"a {what} is text, not {type(text).__name__}")
    try:
        yield
    except LevelgenError as error:
        raise LevelgenError(f"in the {what} {text[:80] + '...' * (len(text) > 80)!r}: {error}") from None


class _Tree:
    def __init__(self, text: str, columns: Sequence[str]) -> None:
        self._columns = columns
        if len(text) > MAX_LENGTH or len(tokens := list(split(text, columns))) > MAX_TOKENS:
            raise LevelgenError(f"the limit is {MAX_LENGTH:,} characters and {MAX_TOKENS} words and signs")
        _require_good_order(tokens)
        self._operands = {f"_{place}": token for place, token in enumerate(tokens) if not token.sign}
        source = " ".join(token.sign or f"_{place}" for place, token in enumerate(tokens))
        try:
            self.root = ast.parse(source, mode="eval").body
        except SyntaxError:
            raise LevelgenError("'not' goes before a whole comparison, as in not (locks = 2)") from None
        #: The columns that the text names.
        self.named = [columns[token.column] for token in tokens if token.column is not None]
        if not self.named:
            raise LevelgenError("it names no measure, so it is the same for every world")

    def test(self, node: ast.expr) -> Test:
        match node:
            case ast.BoolOp(word, parts):
                join, tests = all if isinstance(word, ast.And) else any, [self.test(part) for part in parts]
                return lambda values: join(test(values) for test in tests)
            case ast.UnaryOp(ast.Not(), operand):
                opposite = self.test(operand)
                return lambda values: not opposite(values)
            case ast.Compare(first, signs, others):
                pairs = zip(signs, pairwise([first, *others]), strict=True)
                links = [self._comparison(_COMPARISONS[type(sign)], *sides) for sign, sides in pairs]
                return lambda values: all(link(values) for link in links)
        self.number(node)
        token = self._operand(node)
        if token and token.column is None:
            raise LevelgenError(f"{token.text} stands alone; name the measure in each comparison")
        example = f"{token.text if token else 'routes'} >= 3"
        raise LevelgenError(f'a number needs a comparison, as in "{example}" (with the quotes, in a shell)')

    def number(self, node: ast.expr) -> Number:
        match node:
            case ast.Name(name):
                return _reader(self._operands[name])
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                factor, inner = -1 if isinstance(sign, ast.USub) else 1, self.number(operand)
                return lambda values: factor * inner(values)
            case ast.BinOp(first, sign, second):
                apply, left, right = _ARITHMETIC[type(sign)], self.number(first), self.number(second)
                return lambda values: apply(left(values), right(values))
            case ast.Call(ast.Name("abs"), [argument]):
                signed = self.number(argument)
                return lambda values: max(value := signed(values), -value)
            case ast.Call(ast.Name("min" | "max" as name), [_, _, *_] as arguments):
                pick, numbers = min if name == "min" else max, [self.number(item) for item in arguments]
                return lambda values: pick(number(values) for number in numbers)
            case ast.Call():
                raise LevelgenError("abs takes one number, and min and max take two or more")
            case ast.Tuple():
                raise LevelgenError("a comma has no meaning here; join conditions with 'and' or 'or'")
        raise LevelgenError("a comparison stands where a number is needed, such as routes or forks / levels")

    def _comparison(self, compare: Callable[[Any, Any], bool], first: ast.expr, second: ast.expr) -> Test:
        left, right = self.number(first), self.number(second)
        if (one := self._operand(first)) and (other := self._operand(second)):
            self._require_same_scale(one, other)
            self._require_same_scale(other, one)

        def holds(values: Values) -> bool:
            try:
                return compare(left(values), right(values))
            except ZeroDivisionError:
                return False

        return holds

    def _operand(self, node: ast.expr) -> Token | None:
        return self._operands[node.id] if isinstance(node, ast.Name) else None

    def _require_same_scale(self, measure: Token, bound: Token) -> None:
        if measure.column is None or bound.number is None:
            return
        name, percent = spelling(self._columns[measure.column]), bound.text.endswith("%")
        if name in SHARES and bound.number > 1:
            guess = f"; did you mean {bound.text}%?" if not percent and bound.number <= 100 else ""
            raise LevelgenError(f"{name} is a share from 0 to 1, so it is never {bound.text}{guess}")
        if name not in SHARES and (percent or 0 < bound.number < 1):
            share = "fork_share" if name == "forks" else f"{name} / levels"
            raise LevelgenError(f"{name} is a count, but {bound.text} is a share; did you mean {share}?")


def _reader(token: Token) -> Number:
    if token.column is None:
        number = Fraction(token.number or 0)
        constant = number.numerator if number.denominator == 1 else number
        return lambda _: constant
    column = token.column

    def read(values: Values) -> Exact:
        value = values[column]
        return value if isinstance(value, int) else Fraction(value).limit_denominator(_LARGEST_COUNT)

    return read


def _require_good_order(tokens: Sequence[Token]) -> None:
    """Values and signs must take turns, and brackets must pair up."""
    if not tokens:
        raise LevelgenError("it is empty")
    after_value, depth, before = False, 0, ""
    for token in tokens:
        begins_value = token.sign in ("", "(", "not", *FUNCTIONS)
        if after_value and begins_value:
            raise LevelgenError(f"a sign, 'and' or 'or' is missing between {before!r} and {token.text!r}")
        if not after_value and not begins_value and token.sign not in ("+", "-"):
            raise LevelgenError(f"a measure or a number is missing before {token.text!r}")
        depth += (token.sign == "(") - (token.sign == ")")
        if depth < 0:
            raise LevelgenError("a bracket is closed that was never opened")
        after_value, before = token.sign in ("", ")"), token.text
    if not after_value:
        raise LevelgenError(f"a measure or a number is missing after {before!r}")
    if depth:
        raise LevelgenError("a bracket is never closed")
