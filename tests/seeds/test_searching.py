import random
import statistics
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import levelgen
from levelgen import LevelgenError
from levelgen.seeds import Histogram, rows, scan
from levelgen.seeds.pool import Pool
from levelgen.seeds.ranges import read_seeds

search = partial(levelgen.search, preset="short", workers=1)


def everything(found):
    return list(found), found.tried, found.matched, found.spread, found.matched_spread


def test_length_is_the_mean_over_all_routes():
    for seed in range(5):
        world = levelgen.generate(seed=seed, preset="short")
        routes = nx.all_simple_paths(world.graph, world.start, world.final)
        assert world.measures.length == pytest.approx(statistics.mean(len(route) - 1 for route in routes))


def test_it_keeps_the_worlds_that_meet_every_condition(measures):
    found = search(60, ["routes >= 25", "elite <= 2 or fork_share > 50%"])
    wanted = {
        seed: m
        for seed, m in measures.items()
        if m.routes >= 25 and (m.types.get("elite", 0) <= 2 or m.fork_share > 0.5)
    }
    assert 5 < len(wanted) < 55
    assert [(match.seed, match.measures) for match in found] == list(wanted.items())
    assert (found.tried, found.matched, len(found)) == (60, len(wanted), len(wanted))
    assert [world.measures for world in found.worlds()] == list(wanted.values())
    assert found.matched_spread["routes"].low == min(m.routes for m in wanted.values())
    assert found.spread["routes"].median == statistics.median_low(m.routes for m in measures.values())
    assert list(Path().iterdir()) == []


def test_the_best_come_in_order_and_the_earlier_seed_wins_a_tie(measures):
    found = search(60, "levels > 19", best=12, by="-forks")
    wanted = sorted((seed for seed, m in measures.items() if m.levels > 19), key=lambda s: measures[s].forks)
    assert [(match.seed, match.score) for match in found] == [(s, -measures[s].forks) for s in wanted[:12]]
    assert found.matched == len(wanted)


def test_a_world_without_a_score_ranks_last(measures):
    scores = [match.score for match in search(20, best=20, by="-1 / (levels - 20)")]
    unscored = sum(measures[str(seed)].levels == 20 for seed in range(1, 21))
    assert unscored
    assert scores[-unscored:] == [None] * unscored


def test_first_stops_at_its_last_match(measures):
    found = search(10**9, "routes >= 35", first=3)
    assert found.seeds == [seed for seed, m in measures.items() if m.routes >= 35][:3]
    assert found.tried == sum(found.spread["levels"].values()) == int(found.seeds[-1])


@pytest.mark.parametrize("question", [{"best": 7, "by": "regions"}, {"first": 9}])
def test_workers_leave_no_mark(question):
    run = partial(search, 60, "routes >= 25", **question)
    alone = everything(run())
    assert everything(run(workers=3 if "best" in question else 2)) == alone
    with ThreadPoolExecutor(5) as threads:
        assert everything(run(executor=threads, workers=5)) == alone
        assert threads.submit(int, "4").result() == 4


def test_results_keep_their_order_and_few_tasks_wait():
    handed_out = []

    def tasks():
        for number in range(40):
            handed_out.append(number)
            yield lambda number=number: time.sleep(0.01 * (number % 3 == 0)) or number

    with ThreadPoolExecutor(2) as threads:
        for place, result in enumerate(Pool(threads, 2).in_order(tasks())):
            assert result == place
            assert len(handed_out) <= place + 8
    assert place == 39


def test_memory_stays_flat_even_if_every_seed_matches(monkeypatch):
    values = rows.measure_seeds(search(1).request, ["1"])[0][0][1]
    monkeypatch.setattr(
        scan, "measure_seeds", lambda _, seeds: ([(str(s), list(values)) for s in seeds], 1e-9)
    )

    def peak(seeds):
        tracemalloc.start()
        try:
            assert sum(1 for _ in search(seeds)) == seeds
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(16_000) < peak(4_000) + 100_000


def test_a_histogram_stays_small_and_close():
    draw = random.Random(1)
    values = [int(10 ** draw.uniform(4, 7)) for _ in range(20_000)]
    histogram = Histogram()
    for value in values:
        histogram.add(value)
    assert len(histogram) <= 2701
    assert (histogram.low, histogram.high, sum(histogram.values())) == (min(values), max(values), 20_000)
    for share in (0.1, 0.5, 0.9):
        assert histogram.quantile(share) == pytest.approx(np.quantile(values, share), rel=0.006)


def test_seeds_that_give_no_world_are_counted(monkeypatch):
    def picky(seed, request, build=rows.build_world):
        if int(seed) % 3 == 0:
            raise levelgen.UnmetSettingError("locks=9 cannot be met")
        return build(seed, request)

    monkeypatch.setattr(rows, "build_world", picky)
    found = search(7)
    assert (found.seeds, found.refused) == (["1", "2", "4", "5", "7"], 2)
    assert found.refusal == "seed 3: locks=9 cannot be met"


def test_settings_that_no_seed_meets_end_the_search_early():
    with pytest.raises(LevelgenError, match=r"no seed gave a world \(8 tried\); seed 1: .*start"):
        search(10**6, polygon="square", start=(0, 0))
    assert list(Path().iterdir()) == []


def test_comparing_runs_the_same_seeds_under_other_settings():
    found = search(50, "routes >= 30", first=2, locks=1, compare={"open": {"locks": 0}})
    other = found.compared["open"]
    assert dict(found.spread["locks"]) == {1: found.tried}
    assert dict(other.spread["locks"]) == {0: found.tried}


@pytest.mark.parametrize(
    ("given", "seeds"),
    [
        (3, "1 2 3"),
        ("3", "1 2 3"),
        ("0-2", "0 1 2"),
        (" 9 .. 1_1 ", "9 10 11"),
        ("7-7", "7"),
        ((4, 6), "4 5 6"),
        (range(10, 0, -4), "10 6 2"),
        (["oak", 7, "7"], "oak 7"),
        (np.array([5, 3]), "5 3"),
    ],
)
def test_ways_to_name_seeds(given, seeds):
    assert list(map(str, read_seeds(given))) == seeds.split()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"seeds": 0}, "no seeds"),
        ({"seeds": "9-3"}, "no seeds"),
        ({"seeds": "1,000"}, "a count such as 1000"),
        ({"seeds": 10**30}, "at most 1,000,000,000"),
        ({"seeds": 2.5}, "a count, a range or a list"),
        ({"seeds": {1, 2}}, "a count, a range or a list"),
        ({"seeds": [None]}, "text or a whole number"),
        ({"seed": 7}, "no single seed"),
        ({"where": len}, "a condition is text"),
        ({"best": 3}, "--by routes"),
        ({"by": "routes"}, "--best 10"),
        ({"best": 0, "by": "routes"}, "from 1 up"),
        ({"best": 2, "by": "routes", "first": 2}, "only one of them"),
        ({"workers": 0}, "from 1 up"),
        ({"workers": 10**5}, "at most"),
        ({"executor": "threads"}, "an Executor or a Dask client"),
        ({"scheduler": "", "workers": None}, "address is like"),
        ({"scheduler": "", "workers": 2}, "its own workers"),
        ({"checkpoint": 3}, "a path, True or False"),
        ({"compare": ["locks=0"]}, "maps labels to settings"),
        ({"compare": {"a": {"lock": 0}}}, "did you mean 'locks'"),
        ({"level": 5}, "did you mean 'levels'"),
    ],
)
def test_bad_arguments_are_refused_before_any_work(arguments, cause, monkeypatch):
    monkeypatch.delattr(scan, "measure_seeds")
    with pytest.raises(LevelgenError, match=cause):
        search(**arguments)
    assert list(Path().iterdir()) == []
