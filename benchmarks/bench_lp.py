"""`solve_lp` beside HiGHS, on one thread. No speed is promised here: the figures show where to use which.

Both get the problem already read, HiGHS as sparse arrays through `scipy.optimize.linprog` with its defaults.
Times are the best of a few rounds of processor time. The problems are the Netlib files among the public test
data, where those are present; one generated like them, but larger; and two dense ones.
"""

import time
from collections.abc import Iterator

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array
from threadpoolctl import threadpool_limits

from levelgen.formats.polytopes import read_problem
from levelgen.solver import Polytope, solve_lp
from tests.solver.interior_point.problems import netlib_like
from tests.support import PUBLIC_DATA

from .harness import Figure, best_times


def problems() -> Iterator[tuple[str, np.ndarray, Polytope]]:
    for path in sorted(PUBLIC_DATA.glob("netlib/*.mps")):
        problem = read_problem(path)
        yield path.stem, problem.objective, problem.polytope
    yield "generated, sparse", *netlib_like(2, size=800)[:2]
    rng = np.random.default_rng(0)
    for rows, columns in ((400, 200), (10_000, 20)):
        yield (
            "dense",
            rng.normal(size=columns),
            Polytope(rng.normal(size=(rows, columns)), np.ones(rows), bounds=(-1, 1)),
        )


def compare(name: str, c: np.ndarray, P: Polytope) -> tuple[Figure, float]:
    """The ratio of the times, and the relative difference of the optima."""
    bounds = np.column_stack([P.lower, P.upper])
    sparse = (csr_array(P.A), P.b, csr_array(P.A_eq), P.b_eq, bounds)
    rivals = (lambda: solve_lp(c, Polytope(P.A, P.b, P.A_eq, P.b_eq, bounds)), lambda: linprog(c, *sparse))
    ours, highs = best_times(*rivals, rounds=3, clock=time.process_time)
    result, optimum = rivals[0](), rivals[1]().fun
    size = f"{len(P.b) + len(P.b_eq):,}×{P.dimension:,}"
    detail = f"{ours * 1e3:,.1f} ms in {result.steps} steps, against {highs * 1e3:,.1f} ms"
    figure = Figure(f"time over HiGHS's: {name} ({size})", ours / highs, detail=detail)
    return figure, abs(result.value / optimum - 1) if result.ok else np.inf


def measure() -> Iterator[Figure]:
    worst = 0.0
    with threadpool_limits(1):
        for problem in problems():
            figure, difference = compare(*problem)
            worst = max(worst, difference)
            yield figure
    yield Figure("largest relative difference from HiGHS's optimum", worst, at_most=1e-7)
