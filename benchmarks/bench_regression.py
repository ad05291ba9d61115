"""L1 regression beside HiGHS and statsmodels, on one thread.

The design is an intercept and four normal columns. The noise is normal, Laplace or Student's t with 3 degrees
of freedom, since the steps of all three rivals hang on it. HiGHS gets the dual LP (maximize y·d with Xᵀd = 0,
−1 ≤ d ≤ 1) through scipy, by its interior-point method: its simplex method is slower still at this size.
QuantReg runs with its defaults. Times are the best of a few rounds of processor time, and accuracy is the
sum of |residuals| against HiGHS's optimum. Growth compares 1,000,000 rows with 100,000, per row.
"""

import time
from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.optimize import linprog
from statsmodels.regression.quantile_regression import QuantReg
from threadpoolctl import threadpool_limits

from levelgen.solver import l1_regression

from .harness import Figure, best_times, peak_memory

ROWS = 100_000
NOISES = {
    "normal": lambda rng, rows: rng.normal(size=rows),
    "Laplace": lambda rng, rows: rng.laplace(size=rows),
    "t(3)": lambda rng, rows: rng.standard_t(3, rows),
}


def data(rows: int, noise: str) -> tuple[np.ndarray, np.ndarray]:
    rng = np.random.default_rng(0)
    X = np.column_stack([np.ones(rows), rng.normal(size=(rows, 4))])
    return X, X @ np.arange(1.0, 6.0) + NOISES[noise](rng, rows)


def against_rivals(noise: str) -> Iterator[Figure]:
    X, y = data(ROWS, noise)
    ours = partial(l1_regression, X, y)
    highs = partial(linprog, -y, A_eq=X.T, b_eq=np.zeros(5), bounds=(-1, 1), method="highs-ipm")
    times = best_times(ours, highs, lambda: QuantReg(y, X).fit(), rounds=3, clock=time.process_time)
    for rival, seconds, target in (("HiGHS", times[1], 10), ("QuantReg", times[2], 2)):
        detail = f"{times[0] * 1e3:.0f} ms against {seconds * 1e3:,.0f} ms"
        yield Figure(
            f"times faster than {rival}, {noise} noise", seconds / times[0], at_least=target, detail=detail
        )
    error = abs(np.abs(y - X @ ours().x).sum() / -highs().fun - 1)
    yield Figure(f"relative difference from HiGHS's optimum, {noise} noise", error, at_most=1e-10)


def growth() -> Iterator[Figure]:
    small, large = (partial(l1_regression, *data(rows, "t(3)")) for rows in (ROWS, 10 * ROWS))
    short, long = best_times(small, large, rounds=2, clock=time.process_time)
    detail = f"{short:.2f} s in {small().steps} steps, then {long:.2f} s in {large().steps}"
    yield Figure("time per row, at ten times the rows", long / short / 10, at_most=2.5, detail=detail)
    less, more = peak_memory(small), peak_memory(large)
    detail = f"{less / ROWS:.0f} bytes a row, then {more / ROWS / 10:.0f}"
    yield Figure("memory per row, at ten times the rows", more / less / 10, at_most=1.1, detail=detail)


def growth_beyond_the_cache() -> Figure:
    small, large = (partial(l1_regression, *data(rows, "t(3)")) for rows in (5 * ROWS, 50 * ROWS))
    short, long = best_times(small, large, rounds=2, clock=time.process_time)
    detail = f"{short:.2f} s in {small().steps} steps, then {long:.2f} s in {large().steps}"
    return Figure("time per row, from 500,000 rows to 5,000,000", long / short / 10, detail=detail)


def measure() -> Iterator[Figure]:
    with threadpool_limits(1):
        for noise in NOISES:
            yield from against_rivals(noise)
        yield from growth()
        yield growth_beyond_the_cache()
