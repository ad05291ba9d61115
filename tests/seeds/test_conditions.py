import ast
import builtins
import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from levelgen import LevelgenError
from levelgen.seeds.conditions import Condition, Formula
from levelgen.seeds.rows import MEASURES
from levelgen.seeds.tokens import spelling

WORLD = dict.fromkeys(MEASURES, 1) | {
    "levels": 30,
    "routes": 1200,
    "length": 40 / 3,
    "forks": 12,
    "fork_share": 12 / 30,
    "locks": 2,
    "types.elite": 3,
    "types.rest": 0,
    "types.Mini Boss": 4,
    "types.locks": 5,
    "types.for": 6,
    "types.or": 7,
    "types.höhle": 8,
    "types.1,2": 9,
    "types.max": 10,
}
COLUMNS, VALUES = list(WORLD), list(WORLD.values())


def holds(text):
    return Condition(text, COLUMNS).holds(VALUES)


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("routes>=1200", "routes>1200"),
        ("locks = 2", "locks != 2"),
        ("locks == 2", "locks <> 2"),
        ("routes ≥ 1_200", "routes ≤ 1e3"),
        ("fork_share = 40%", "fork_share > 40 %"),
        ("fork_share >= .4", "fork_share < 0.4"),
        ("elite >= 0.1 * levels", "elite < 10% * levels"),
        ("length * 3 = 40", "length < 40 / 3"),
        ("20 <= levels <= 30", "20 <= levels < 30"),
        ("Elite = 3 AND ROUTES > 5", "elite = 3 And routes < 5"),
        ("elite = 9 OR locks = 2", "elite = 9 || locks = 9"),
        ("locks = 2 or elite = 9 and rest = 9", "(locks = 2 or elite = 9) && rest = 9"),
        ("not locks = 3", "!(locks = 2)"),
        ("abs(levels - 35) = 5", "max(elite,rest,2) = min(elite,2)"),
        ("locks = 02", "-locks > 0"),
        ("locks = 2\nand elite = 3", "locks = 2\tand elite = 4"),
        ("types.locks = 5 and 'locks' = 5", "locks = 5"),
        ('"mini boss" = 4', "types.'Mini Boss' = 5"),
        ("for = 6 and types.or = 7 and HÖHLE = 8 and '1,2' = 9 and max = 10", "for = 7"),
        ("elite / rest > 1 or elite = 3", "elite / rest > 1 or elite / rest <= 1"),
    ],
)
def test_ways_to_write_a_condition(true, false):
    assert holds(true)
    assert not holds(false)


@pytest.mark.parametrize("column", COLUMNS)
def test_every_column_can_be_named_as_it_is_shown(column):
    assert Formula(spelling(column), COLUMNS).named == [column]


@pytest.mark.parametrize(
    ("text", "explanation"),
    [
        ("rotes > 5", "unknown measure 'rotes'; did you mean 'routes'?"),
        ("elites > 5", "did you mean 'elite'?"),
        ("zzz > 5", "choose from levels, links"),
        ("types.elit > 5", "unknown type 'elit'; did you mean 'elite'?"),
        ("forks>=0.4", "forks is a count, but 0.4 is a share; did you mean fork_share?"),
        ("10% < elite", "did you mean elite / levels?"),
        ("fork_share > 40", "did you mean 40%?"),
        ("routes", "with the quotes, in a shell"),
        ("elite = 3 or 4", "4 stands alone"),
        ("routes >", "missing after '>'"),
        ("routes > 5 and < 9", "missing before '<'"),
        ("routes > 5 locks = 2", "missing between '5' and 'locks'"),
        ("routes > 5, locks = 2", "join conditions with 'and'"),
        ("routes > 1,000", "without commas"),
        ("routes => 5", "write >="),
        ("levels = 50..60", "50 <= levels <= 60"),
        ("levels = 50-60", "50 <= levels <= 60"),
        ("levels between 50 and 60", "50 <= levels <= 60"),
        ("(routes > 5", "never closed"),
        ("routes > 5)", "never opened"),
        ("'elite > 5", "quotation mark"),
        ("routes > not 5", "'not' goes before"),
        ("(routes > 5) + 1 > 1", "where a number is needed"),
        ("count(elite) > 1", "unknown function 'count'"),
        ("abs(elite, 2) > 1", "abs takes one number"),
        ("2 > 1", "names no measure"),
        (" ", "it is empty"),
        ("routes > 9 ** 9 ** 9", "missing before '*'"),
        ("routes > 1e999999999", "unknown measure"),
        ("routes.real > 1", "'.' has no meaning"),
        ("__import__('os').getcwd()", "unknown function '__import__'"),
        ("(" * 150 + "routes > 1" + ")" * 150, "the limit is"),
        ("routes > " + "9" * 5000, "the limit is"),
    ],
    ids=lambda text: text[:30],
)
def test_a_wrong_condition_is_explained(text, explanation):
    with pytest.raises(LevelgenError, match=r"^in the condition ") as refusal:
        holds(text)
    assert explanation in str(refusal.value)
    assert len(str(refusal.value)) < 400


def test_the_deepest_conditions_within_the_limit_work():
    assert holds("(" * 98 + "routes > 1" + ")" * 98)
    assert holds("-" * 196 + "routes > 1")


def test_a_ranking_is_a_number():
    assert Formula("-abs(levels - 35) / 2", COLUMNS).score(VALUES) == Fraction(-5, 2)
    assert Formula("elite / rest", COLUMNS).score(VALUES) is None
    with pytest.raises(LevelgenError, match="where a number is needed"):
        Formula("routes > 5", COLUMNS)


def test_routes_beyond_the_range_of_a_float():
    assert Condition("routes / 2.5 > 1e399", ["routes"]).holds([10**400])


def test_no_code_is_made_or_run(monkeypatch):
    parse = builtins.compile

    def trees_only(source, name, mode, flags=0, **more):
        assert flags & ast.PyCF_ONLY_AST
        assert re.fullmatch(r"_0 >= _2", source)
        return parse(source, name, mode, flags, **more)

    with monkeypatch.context() as patch:
        patch.setattr(builtins, "compile", trees_only)
        patch.delattr(builtins, "eval")
        patch.delattr(builtins, "exec")
        answer = holds("routes >= 5")
    assert answer


def joined(parts, signs):
    return st.tuples(parts, st.sampled_from(signs), parts).map(" ".join)


def bracketed(parts):
    return parts | parts.map("({})".format)


NUMBERS = st.recursive(
    st.sampled_from(["levels", "forks", "elite", "2", "12"]),
    lambda inner: bracketed(joined(inner, "+-*")) | inner.map("abs({})".format),
    max_leaves=4,
)
CONDITIONS = st.recursive(
    joined(NUMBERS.map("rest + {}".format), ["<", "<=", "==", "!=", ">=", ">"]),
    lambda inner: bracketed(joined(inner, ["and", "or"])) | inner.map("not {}".format),
    max_leaves=4,
)


@given(CONDITIONS)
def test_conditions_mean_what_they_do_in_python(text):
    assert holds(text) == eval(text, {name.removeprefix("types."): value for name, value in WORLD.items()})


PIECES = [*"()+-*/,<>=!'\"%._[\0é٣²", "routes", "rest", "1", "0", "and", "not", "min(", "abs(", "types."]


@given(st.lists(st.sampled_from(PIECES), max_size=9), st.sampled_from(["", " "]))
def test_any_text_gives_an_answer_or_one_line(pieces, gap):
    try:
        assert holds(gap.join(pieces)) in (True, False)
    except LevelgenError as error:
        assert len(str(error).splitlines()) == 1
