"""The quality of the default BI method. F is computed anew from its definition at each returned point.

Polygons and solids are hulls of Gaussian points, squeezed and turned at random: polygons up to 1e8 times as
long as wide, solids up to 1,000 times. Whether a solid has a center is decided by trying every choice of the
rows that end the chords. In many dimensions the rows are Gaussian, four to a dimension, each 0.1 to 2 away
from a random point.
"""

import time
from collections.abc import Iterator

import numpy as np
from threadpoolctl import threadpool_limits

from levelgen import solver
from tests.solver.shapes import bi_quality, has_bi_center, random_polytope, sheared_hull

from .harness import Figure

EXACT = 1 - 1e-9
DIMENSIONS = [4, 5, 7, 10, 15, 20, 30, 40, 50]


def qualities(problems: list[tuple[np.ndarray, np.ndarray]], method: str = "auto") -> tuple[np.ndarray, str]:
    started = time.process_time()
    points = [solver.center(solver.Polytope(A, b), method=method).x for A, b in problems]
    each = (time.process_time() - started) / len(problems)
    found = [bi_quality(A, b, x) for (A, b), x in zip(problems, points, strict=True)]
    return np.array(found), f"{len(problems):,} of them, {each * 1e3:.1f} ms each"


def measure() -> Iterator[Figure]:
    rng = np.random.default_rng(0)
    with threadpool_limits(1):
        polygons = [sheared_hull(rng, rng.integers(3, 40), 2, 10 ** (trial % 9)) for trial in range(2000)]
        found, detail = qualities(polygons)
        yield Figure("exact BI centers of polygons, %", 100 * np.mean(found >= EXACT), 100, None, detail)

        solids = [sheared_hull(rng, rng.integers(4, 9), 3, 10 ** (trial % 4)) for trial in range(600)]
        found, detail = qualities([solid for solid in solids if has_bi_center(*solid)])
        yield Figure(
            "exact BI centers of solids that have one, %", 100 * np.mean(found >= EXACT), 99, None, detail
        )

        by_dimension = {}
        for n in DIMENSIONS:
            by_dimension[n], detail = qualities([random_polytope(rng, 4 * n, n) for _ in range(15)])
            shortfall = round(1 - np.median(by_dimension[n]), 12) + 0.0
            yield Figure(f"median 1 − F at {4 * n}×{n}", shortfall, detail=detail)
        hardest = [by_dimension[n] for n in (30, 40, 50)]
        yield Figure("median 1 − F in 30 to 50 dimensions", 1 - np.median(hardest), at_most=0.001)
        yield Figure("least F in 4 to 50 dimensions", np.min(list(by_dimension.values())), at_least=0.9)
