"""The quality of 1,000 default worlds, and what a graph costs beside networkx copying it."""

import time
import warnings
from collections.abc import Iterator
from statistics import median

import networkx as nx

import levelgen

from .harness import Figure, best_times, peak_memory

SEEDS = range(1000)
TIMED_SEEDS = range(40)
LARGE = {"levels": 550, "route_length": (40, 55)}


def measure() -> Iterator[Figure]:
    yield from _quality()
    yield from _speed()


def _quality() -> Iterator[Figure]:
    failures, shapes, measures = 0, set(), []
    for seed in SEEDS:
        world = levelgen.generate(seed)
        failures += bool(world.notes or levelgen.check(world))
        measures.append(world.measures)
        with warnings.catch_warnings(action="ignore"):  # networkx says that its hashes changed in 3.5.
            shapes.add(nx.weisfeiler_lehman_graph_hash(nx.Graph(world.graph.edges), iterations=6))
    routes = [m.routes for m in measures]
    yield Figure("worlds that fail `check` or need a note", failures, at_most=0, detail="seeds 0 to 999")
    yield Figure("different graphs", len(shapes), at_least=len(SEEDS), detail="by shape alone")
    yield Figure("routes, median", median(routes), at_least=250, detail="Slay the Spire: 206")
    yield Figure("routes, fewest", min(routes), at_least=75, detail="Slay the Spire: 74")
    forks = median(m.fork_share for m in measures)
    yield Figure("share of levels that fork, median", forks, at_least=0.4, detail="Slay the Spire: 0.22")
    mixed = sum(m.mixed_fork_share * m.forks for m in measures) / sum(m.forks for m in measures)
    worst = f"worst world {min(m.mixed_fork_share for m in measures):.2f}"
    yield Figure("share of forks that offer different types", mixed, at_least=0.75, detail=worst)


def _speed() -> Iterator[Figure]:
    graphs = [levelgen.generate(seed).graph for seed in TIMED_SEEDS]
    copying, default, large = best_times(
        lambda: [len(graph.copy()) for graph in graphs],
        lambda: [len(levelgen.generate(seed).graph) for seed in TIMED_SEEDS],
        lambda: [len(levelgen.generate(seed, **LARGE).graph) for seed in TIMED_SEEDS],
        rounds=3,
        clock=time.process_time,
    )
    each = 1000 / len(TIMED_SEEDS)
    yield Figure(
        "default graph / `graph.copy()`", default / copying, at_most=100, detail=f"{default * each:.0f} ms"
    )
    yield Figure("550 levels / default, time", large / default, at_most=20, detail=f"{large * each:.0f} ms")
    small_peak, large_peak = (
        sum(peak_memory(lambda seed=seed, more=more: levelgen.generate(seed, **more)) for seed in range(10))
        for more in ({}, LARGE)
    )
    detail = f"{large_peak / 1e7:.1f} MB"
    yield Figure("550 levels / default, memory", large_peak / small_peak, at_most=20, detail=detail)
