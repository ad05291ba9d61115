"""`find_feasible` beside the phase-1 LP: minimize z with Ax − b ≤ z, by `scipy.optimize.linprog`.

A random polytope has Gaussian rows, each 0.5 to 1.5 away from a point that lies about 10 from the origin,
where `find_feasible` starts. Its time includes building the `Polytope`. Each figure is the median over
several polytopes of the ratio of the best CPU times. The LP has z ≥ −1, so that it always has an optimum.

B cannot help with a set that is empty, flat (an equality written as two inequalities), thin (a slab of width
1e-7) or far (a million away).
"""

import time
from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.optimize import linprog
from threadpoolctl import threadpool_limits

from levelgen import solver

from .harness import Figure, best_times, peak_memory

SIZES = [(17, 2), (50, 5), (100, 10), (200, 20), (500, 50), (1000, 100), (2000, 200)]
HARD_SIZES = [(17, 2), (100, 10), (500, 50)]
HARD_KINDS = ["empty", "flat", "thin", "far"]


def random_problem(
    rng: np.random.Generator, rows: int, n: int, kind: str = ""
) -> tuple[np.ndarray, np.ndarray]:
    A = rng.normal(size=(rows, n))
    inside = rng.normal(size=n)
    inside *= (1e6 if kind == "far" else 10) / np.linalg.norm(inside)
    b = A @ inside + rng.uniform(0.5, 1.5, rows) * np.linalg.norm(A, axis=1)
    if kind in ("empty", "flat", "thin"):
        width = {"empty": -0.1, "flat": 0.0, "thin": 1e-7}[kind]
        A[1], b[0], b[1] = -A[0], A[0] @ inside, width - A[0] @ inside
    return A, b


def phase_one(A: np.ndarray, b: np.ndarray) -> bool:
    rows, n = A.shape
    bounds = [(None, None)] * n + [(-1, None)]
    return (
        linprog(np.append(np.zeros(n), 1), np.column_stack([A, -np.ones(rows)]), b, bounds=bounds).fun < 1e-7
    )


def ours(A: np.ndarray, b: np.ndarray) -> bool:
    return solver.find_feasible(solver.Polytope(A, b)).ok


def race(rows: int, n: int, kind: str = "") -> tuple[float, str]:
    """How many times faster `find_feasible` is."""
    rng = np.random.default_rng(rows)
    # A call of microseconds is repeated, or the clock would mostly see the cold cache after the other rival.
    problems, rounds, repeats = (7, 3, 10) if n <= 10 else (5, 3, 1) if n <= 50 else (3, 1, 1)
    times = []
    for _ in range(problems):
        A, b = random_problem(rng, rows, n, kind)
        answers: list[bool] = []

        def run(rival: partial[bool], answers: list[bool] = answers) -> None:
            answers.extend(rival() for _ in range(repeats))

        times.append(
            best_times(
                *(partial(run, partial(each, A, b)) for each in (ours, phase_one)),
                rounds=rounds,
                clock=time.process_time,
            )
        )
        assert set(answers) == {kind != "empty"}
    own, rival = np.array(times).T * 1e3 / repeats
    return float(np.median(rival / own)), f"{np.median(own):.3g} ms against {np.median(rival):.3g} ms"


def many_points() -> Iterator[Figure]:
    angles = np.arange(7) * 2 * np.pi / 7
    heptagon = solver.Polytope(np.column_stack([np.cos(angles), np.sin(angles)]), np.ones(7))
    points = np.random.default_rng(0).uniform(-10, 10, (1_000_000, 2))
    together, singly = best_times(
        lambda: solver.reflect_many(heptagon, points),
        lambda: [solver.reflect(heptagon, point) for point in points[:5000]],
        rounds=3,
        clock=time.process_time,
    )
    together, singly = together / len(points), singly / 5000
    detail = f"{together * 1e6:.2g} µs against {singly * 1e6:.3g} µs a point"
    yield Figure(
        "reflect_many on a million points, times faster than reflect", singly / together, 10, None, detail
    )
    output = points.nbytes + len(points) * np.dtype(np.intp).itemsize
    extra = peak_memory(lambda: solver.reflect_many(heptagon, points)) - output
    yield Figure("reflect_many, MB beyond its input and output", extra / 1e6, at_most=100)


def measure() -> Iterator[Figure]:
    with threadpool_limits(1):
        race(17, 2, "flat")  # Loads scipy.
        for rows, n in SIZES:
            ratio, detail = race(rows, n)
            yield Figure(f"find_feasible at {rows}×{n}, times faster than the LP", ratio, 10, None, detail)
        for kind in HARD_KINDS:
            races = [(*race(rows, n, kind), f"{rows}×{n}") for rows, n in HARD_SIZES]
            ratio, detail, size = min(races)
            name = f"find_feasible on {kind} sets, times the LP's cost, at the worst size"
            yield Figure(name, 1 / ratio, at_most=2, detail=f"{size}: {detail}")
        yield from many_points()
