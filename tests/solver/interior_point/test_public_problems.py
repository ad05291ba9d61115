import csv
import json

import numpy as np
import pytest

from levelgen.formats.polytopes import read_problem
from levelgen.solver import Polytope, solve_lp
from levelgen.solver.interior_point import METHODS
from tests.solver.interior_point.checks import all_rows, assert_proved
from tests.solver.interior_point.problems import with_penalties
from tests.support import public_data


def listed(folder):
    with public_data(folder, "expected.csv").open(encoding="utf-8") as file:
        return [pytest.param(row, id=row["name"]) for row in csv.DictReader(file)]


def problem_of(folder, row):
    problem = read_problem(public_data(folder, f"{row['name']}.mps"))
    return problem.objective, problem.polytope


@pytest.mark.parametrize("row", listed("netlib"))
def test_netlib(row):
    c, P = problem_of("netlib", row)
    for method in METHODS if int(row["rows"]) <= 60 else METHODS[:1]:
        result = solve_lp(c, P, method=method)
        assert result.value == pytest.approx(float(row["optimum"]), rel=1e-9)
        assert_proved(result, c, P)


@pytest.mark.parametrize("row", listed("netlib"))
def test_netlib_in_disguise(row):
    c, P = problem_of("netlib", row)
    optimum, rng = float(row["optimum"]), np.random.default_rng(0)
    assert solve_lp(*with_penalties(c, P)).value == pytest.approx(optimum, rel=1e-9)

    G, h, equal = all_rows(P)
    G, h, equal = G[np.isfinite(h)], h[np.isfinite(h)], equal[np.isfinite(h)]
    dual = Polytope(A_eq=G.T, b_eq=-c, bounds=[(None if free else 0, None) for free in equal])
    assert solve_lp(h, dual).value == pytest.approx(-optimum, rel=1e-9)

    G, h = np.vstack([G, -G[equal]]), np.concatenate([h, -h[equal]])
    rows, units = 10 ** rng.uniform(-9, 9, len(h)), 10 ** rng.uniform(-3, 3, len(c))
    scaled = Polytope(G * rows[:, None] * units, h * rows)
    assert solve_lp(c * units, scaled).value == pytest.approx(optimum, rel=1e-9)
    assert solve_lp(c, Polytope([*G, c], [*h, optimum - 1e-5 * abs(optimum)])).status == "empty"


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("row", listed("infeasible"))
def test_infeasible(row, method):
    c, P = problem_of("infeasible", row)
    result = solve_lp(c, P, method=method)
    assert result.status == "empty"
    assert_proved(result, c, P, tolerance=1e-9)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("row", listed("ine"))
def test_cddlib_polytopes(row, method):
    P = read_problem(public_data("ine", f"{row['name']}.ine")).polytope
    c = np.random.default_rng(0).normal(size=P.dimension)
    result = solve_lp(c, P, method=method)
    assert_proved(result, c, P)
    assert (result.status == "empty") == (row["empty"] == "yes")
    assert result.status != "unbounded" or row["bounded"] == "no"


@pytest.mark.parametrize("method", METHODS)
def test_awkward_cases(method):
    cases = json.loads(public_data("awkward-cases.json").read_text(encoding="utf-8"))
    programs = [case for case in cases if case["task"] == "lp"]
    assert programs
    for case in programs:
        result, expected = (
            solve_lp(case["c"], Polytope(case["A"], case["b"]), method=method),
            case["expected"],
        )
        assert result.status == expected["status"]
        assert result.value == pytest.approx(expected.get("objective"))
