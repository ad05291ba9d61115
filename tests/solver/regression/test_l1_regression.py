import csv
import json

import numpy as np
import pytest
from scipy.optimize import brentq, linprog

from levelgen import LevelgenError
from levelgen.solver import l1_regression
from levelgen.solver.interior_point import METHODS
from tests.support import public_data


def least_sum(X, y):
    """By HiGHS on the dual LP."""
    return -linprog(-y, A_eq=X.T, b_eq=np.zeros(X.shape[1]), bounds=(-1, 1)).fun


def noisy(seed, rows=60, columns=4):
    rng = np.random.default_rng(seed)
    X = np.column_stack([np.ones(rows), rng.normal(size=(rows, columns - 1))])
    return X, X @ rng.normal(size=columns) + rng.standard_cauchy(rows)


@pytest.mark.parametrize("name", ["stackloss", "engel"])
def test_public_data_sets(name):
    with public_data("regression", "expected.csv").open(encoding="utf-8") as file:
        terms = [row for row in csv.DictReader(file) if row["name"] == name]
    with public_data("regression", f"{name}.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    X = [[row.get(term["term"], 1) for term in terms] for row in rows]
    fit = l1_regression(X, [row[terms[0]["response"]] for row in rows])
    assert fit.x == pytest.approx([float(term["coefficient"]) for term in terms], rel=1e-10)
    assert fit.value == pytest.approx(float(terms[0]["sum_abs_residuals"]), rel=1e-10)
    assert fit.ok and fit.unique


@pytest.mark.parametrize("kind", ["heavy tails", "ties", "mostly exact", "dependent", "scaled"])
def test_agrees_with_highs(kind):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        X, y = noisy(seed, rng.choice([1, 2, 5, 30, 300]), rng.integers(1, 7))
        if kind == "ties":
            X, y = rng.integers(0, 3, X.shape), rng.integers(0, 5, len(y))
        if kind == "mostly exact":
            y = np.where(rng.random(len(y)) < 0.8, X.sum(axis=1), y)
        if kind == "dependent":
            X = np.column_stack([X, 0.1 * X[:, -1] + X[:, 0], np.zeros(len(y))])
        units = 10 ** rng.uniform(-12, 12, X.shape[1]) if kind == "scaled" else 1
        fit = l1_regression(X * units, y)
        assert fit.ok
        assert fit.value == pytest.approx(least_sum(X, y), rel=1e-9, abs=1e-9)
        assert np.abs(y - X * units @ fit.x).sum() == pytest.approx(fit.value, abs=1e-9)


def test_rows_in_several_blocks(monkeypatch):
    monkeypatch.setattr("levelgen.solver.regression.method._BLOCK_NUMBERS", 1)
    X, y = noisy(3, 4001, 3)
    fit = l1_regression(X, y)
    assert fit.ok and fit.value == pytest.approx(least_sum(X, y), rel=1e-9)


def test_many_rows():
    X, y = noisy(0, 8000, 5)
    fit = l1_regression(X, y)
    assert fit.value == pytest.approx(least_sum(X, y), rel=1e-11)
    assert np.count_nonzero(np.abs(fit.residuals) < 1e-12) == 5


def test_a_tie_gives_the_analytic_center_of_the_optimal_set():
    y = np.array([0.0, 1, 5, 100])
    fit = l1_regression(np.ones(4), y)
    assert fit.x[0] == pytest.approx(brentq(lambda level: (1 / (y - level)).sum(), 1.01, 4.99))
    assert fit.unique is False and "many fits" in fit.message
    assert l1_regression([0, 0, 1, 1], [0, 2, 5, 9], degree=1).x == pytest.approx([1, 6])


@pytest.mark.parametrize("method", METHODS)
def test_dependent_columns(method):
    fit = l1_regression([[1, 1, 0]] * 3 + [[1, 0, 1]] * 3, [1, 2, 9, 4, 6, 7], method=method)
    assert fit.value == pytest.approx(11) and fit.fitted == pytest.approx([2, 2, 2, 6, 6, 6])
    assert (fit.rank, fit.unique) == (2, False)
    assert l1_regression([[1, 1], [2, 2], [3, 3]], [4, 8, 0], method=method).x[0] > 0


def test_a_wild_outlier_costs_no_digits():
    X, y = noisy(1)
    tame = l1_regression(X, y)
    y[tame.residuals.argmax()] = 1e30
    assert l1_regression(X, y).x == pytest.approx(tame.x, rel=1e-10)


def test_data_far_from_the_origin():
    X, y = noisy(2, columns=2)
    near = l1_regression(X, y)
    far = l1_regression(X + np.array([0, 1.7e9]), y + 1e9)
    assert far.x[1] == pytest.approx(near.x[1], rel=1e-5)
    assert far.value == pytest.approx(near.value, rel=1e-6)


@pytest.mark.parametrize(
    ("X", "y", "x", "value"),
    [([2], [6], [3], 0), ([0, 0], [1, -2], [0], 3), ([1, 2], [0, 0], [0], 0), ([[1, 1]], [4], [2, 2], 0)],
)
@pytest.mark.parametrize("method", METHODS)
def test_smallest_cases(X, y, x, value, method):
    fit = l1_regression(X, y, method=method)
    assert fit.ok and fit.x == pytest.approx(x, abs=1e-9) and fit.value == pytest.approx(value, abs=1e-9)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("degree", [0, 1, 3, 9])
def test_polynomials(degree, method):
    x = np.arange(31) / 10
    y = 1 + 1.25 * x - 1.5 * x**2 + 0.3 * x**3 + np.random.default_rng(0).normal(0, 0.2, 31)
    fit = l1_regression(x, y, degree=degree, method=method)
    assert fit.value == pytest.approx(least_sum(np.vander(x / 1.5 - 1, degree + 1), y), rel=1e-7)
    between = x + 0.05
    for step in (0, -1):
        assert fit.predict(between, step) == pytest.approx(
            np.polyval(fit.history[step, ::-1], between), abs=1e-7
        )


def test_a_high_degree_in_calendar_years_fits_and_says_what_its_coefficients_lack():
    years = np.arange(1900.0, 2025.0)
    y = np.sin((years - 1900) / 9)
    fit = l1_regression(years, y, degree=30)
    assert fit.value < 1e-9 and fit.predict(1950.5) == pytest.approx(np.sin(50.5 / 9))
    assert "powers of x cancel" in fit.message


def test_the_history_runs_from_least_squares_to_the_fit():
    X, y = noisy(3)
    fit = l1_regression(X, y)
    assert fit.history.shape == (fit.steps + 1, 4)
    assert fit.history[0] == pytest.approx(np.linalg.lstsq(X, y, rcond=None)[0])
    assert json.loads(json.dumps(fit.to_dict()))["history"][-1] == fit.x.tolist()
    cut_short = l1_regression(X, y, max_steps=2)
    assert cut_short.status == "step_limit" and cut_short.x == pytest.approx(fit.history[2])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"y": [1, 2]}, "X has 3 rows, but y has 2"),
        ({"y": [1, np.nan, 2]}, "y has NaN in row 1"),
        ({"X": [[1], ["a"], [2]]}, "'a' in row 1"),
        ({"X": [], "y": []}, "at least one row"),
        ({"X": np.eye(3), "degree": 2}, "one column of x"),
        ({"degree": 1.5}, "whole number"),
        ({"degree": 10**9}, "limit is 2,000"),
        ({"method": "simplex"}, "unknown method"),
        ({"X": np.ones(400), "y": np.ones(400), "method": "short-step"}, "at most 332 rows"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(LevelgenError, match=message):
        l1_regression(**{"X": [1, 2, 3], "y": [1, 2, 4]} | arguments)
