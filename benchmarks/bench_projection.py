"""Projection and the active-set method, beside DAQP.

Polytopes have random unit normals and offsets from 0.5 to 1.5; the polygon is a regular hexagon. Points are
normal, with the deviation that each figure names. Both sides are timed in CPU time with one BLAS thread, and
their answers must agree to 1e-8. Building the `Polytope` counts on our side. DAQP gets all of its arrays
ready made, which is its quickest call; its loop is timed on a fifth of the points and scaled up.

A figure for one projection comes from timing 30 different problems in a row, or 3 at the larger size. The
costly black box spends 10 ms of pure Python on each call, and runs in a pool of one process and in a pool of
two, by the wall clock. The share that the fast fail saves is counted over 50 problems of each size.
"""

import multiprocessing
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import daqp
import numpy as np
from threadpoolctl import threadpool_limits

from levelgen.solver import AffineSpace, Distance, Polytope, minimize, project

from .harness import Figure, best_times, peak_memory

POINTS = 100_000
CALL_SECONDS = 0.01


class CostlyDistance(Distance):
    def minimize_on(self, space: AffineSpace, /) -> np.ndarray:
        until = time.thread_time() + CALL_SECONDS
        while time.thread_time() < until:
            sum(range(1000))
        return super().minimize_on(space)


def random_rows(random: np.random.Generator, rows: int, dimension: int) -> tuple[np.ndarray, np.ndarray]:
    A = random.normal(size=(rows, dimension))
    return A / np.linalg.norm(A, axis=1, keepdims=True), random.uniform(0.5, 1.5, rows)


def race(problems: list[tuple[np.ndarray, np.ndarray, np.ndarray]], share: int = 1) -> list[float]:
    """Our mean time and DAQP's for problems (A, b, one point or many). DAQP gets one point in `share`."""
    calls = []
    for A, b, points in problems:
        H, rows = np.eye(A.shape[1]), (A, b, np.full(len(b), -1e30), np.zeros(len(b), dtype=np.intc))
        own = [(H, slope, *rows) for slope in -np.atleast_2d(points)[::share]]
        expected = [daqp.solve(*call, primal_tol=1e-10)[0] for call in own]
        if np.abs(np.atleast_2d(project(Polytope(A, b), points).x)[::share] - expected).max() > 1e-8:
            raise AssertionError("the answers differ from DAQP's")
        calls += own
    ours, theirs = best_times(
        lambda: [project(Polytope(A, b), points) for A, b, points in problems],
        lambda: [daqp.solve(*call)[0] for call in calls],
        clock=time.process_time,
    )
    return [ours / len(problems), theirs * share / len(problems)]


def many_points(random: np.random.Generator) -> Iterator[Figure]:
    angles = np.arange(6) * np.pi / 3
    hexagon = np.column_stack([np.cos(angles), np.sin(angles)]), np.ones(6)
    for name, (A, b), target in (("a hexagon", hexagon, 10), ("20×3", random_rows(random, 20, 3), 3)):
        for deviation in (3, 30):
            ours, theirs = race([(A, b, random.normal(size=(POINTS, A.shape[1])) * deviation)], share=5)
            yield Figure(
                f"{POINTS:,} points on {name}, deviation {deviation}: times as fast as a DAQP loop",
                theirs / ours,
                at_least=target,
                detail=f"{ours * 1e3:.0f} ms against {theirs * 1e3:.0f} ms",
            )
        points = random.normal(size=(10 * POINTS, A.shape[1])) * 3
        result = project(Polytope(A, b), points)
        output = sum(array.nbytes for array in (result.x, result.value, result.steps, result.active))
        extra = peak_memory(partial(project, Polytope(A, b), points)) - output
        yield Figure(f"{len(points):,} points on {name}: MB beyond input and output", extra / 1e6, at_most=20)


def one_point(random: np.random.Generator) -> Iterator[Figure]:
    for rows, dimension, count in ((500, 50, 30), (2000, 200, 3)):
        for deviation in (0.01, 0.3, 1, 3, 7, 10, 100):
            points = random.normal(size=(count, dimension)) * deviation
            ours, theirs = race([(*random_rows(random, rows, dimension), point) for point in points])
            yield Figure(
                f"one point on {rows}×{dimension}, deviation {deviation}: times DAQP's time",
                ours / theirs,
                at_most=3,
                detail=f"{ours * 1e3:.2f} ms against {theirs * 1e3:.2f} ms",
            )


def two_workers(random: np.random.Generator) -> Figure:
    polytope, objective = Polytope(*random_rows(random, 40, 8)), CostlyDistance(random.normal(size=8) * 5)
    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, spawn) as one, ProcessPoolExecutor(2, spawn) as two:
        alone, shared = best_times(
            *(partial(minimize, objective, polytope, pool) for pool in (one, two)), rounds=3
        )
    detail = f"{shared:.2f} s against {alone:.2f} s"
    return Figure(
        "a costly black box on 40×8: two workers against one", alone / shared, at_least=1.6, detail=detail
    )


def fast_fail(random: np.random.Generator) -> Iterator[Figure]:
    for rows, dimension, working_set in (
        (20, 3, False),
        (20, 5, False),
        (20, 3, True),
        (20, 5, True),
        (40, 8, True),
    ):
        results = [
            minimize(
                Distance(random.normal(size=dimension) * 3),
                Polytope(*random_rows(random, rows, dimension)),
                method="enumerate",
                working_set=working_set,
            )
            for _ in range(50)
        ]
        visited, saved = np.mean([(result.visited, result.failed_fast) for result in results], axis=0)
        yield Figure(
            f"{rows}×{dimension}, {'working set' if working_set else 'all rows'}: "
            "percent of minimizations that the fast fail saves",
            100 * saved / visited,
            detail=f"{saved:,.0f} of {visited:,.0f} spaces on average",
        )


def measure() -> Iterator[Figure]:
    with threadpool_limits(1):
        yield from many_points(np.random.default_rng(1))
        yield from one_point(np.random.default_rng(2))
        yield two_workers(np.random.default_rng(3))
        yield from fast_fail(np.random.default_rng(4))
