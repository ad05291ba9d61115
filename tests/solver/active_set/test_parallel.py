"""Every executor gives the very bits that a serial run gives."""

import multiprocessing
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest

from levelgen import LevelgenError
from levelgen.solver import Distance, NonConvex, Polytope, Quadratic, Smooth, minimize
from tests.solver.active_set.problems import random_polytope
from tests.solver.nonconvex.shapes import PYRAMID_OVER_L
from tests.support import ROOT

TARGET = np.array([4.0, -3.0, 5.0, 2.0, -6.0])


def soft_distance(target, x):
    return np.logaddexp.reduce(x) + (x - target) @ (x - target)


class NoneOnPlanes(Distance):
    def minimize_on(self, space):
        return self.point if space.dimension == 3 else None


@pytest.fixture(scope="module", params=["threads", "processes", "dask"])
def executor(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(ROOT)  # New processes import this module by name.
        if request.param == "threads":
            with ThreadPoolExecutor(2) as pool:
                yield pool
        elif request.param == "processes":
            with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("spawn")) as pool:
                yield pool
        else:
            distributed = pytest.importorskip("distributed")
            loopback = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
            loopback["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
            with (
                distributed.LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
                distributed.Client(cluster) as client,
            ):
                yield client


def assert_same(objective, region, executor, **options):
    alone, spread = minimize(objective, region, **options), minimize(objective, region, executor, **options)
    assert alone.steps > 3
    assert spread.to_dict() == alone.to_dict()


def test_closed_forms(executor):
    polytope = random_polytope(np.random.default_rng(0), 22, 5)
    assert_same(Distance(TARGET), polytope, executor, working_set=False)
    assert_same(Quadratic(np.arange(1, 6), -TARGET), polytope, executor)


def test_a_black_box(executor):
    assert_same(
        Smooth(partial(soft_distance, TARGET)), random_polytope(np.random.default_rng(1), 12, 5), executor
    )


def test_an_empty_set(executor):
    assert_same(Distance([5, 6, 7]), Polytope([[1, 1, 1]], [-1], bounds=(0, None)), executor)


def test_a_mesh_and_a_union(executor):
    objective, random = Smooth(partial(soft_distance, TARGET[:3])), np.random.default_rng(2)
    assert_same(objective, NonConvex.from_mesh(*PYRAMID_OVER_L), executor)
    assert_same(objective, NonConvex.from_union(random_polytope(random, 6, 3) for _ in range(2)), executor)


def test_a_refusal_comes_back_with_its_place(executor):
    with pytest.raises(LevelgenError, match="no single minimizer where row 1 "):
        minimize(NoneOnPlanes([0, 2, 2]), Polytope(np.eye(3), [1, 1, 1]), executor)


def test_the_spaces_of_one_codimension_run_at_the_same_time():
    both_planes = threading.Barrier(2, timeout=20)

    class Meeting(Distance):
        def minimize_on(self, space):
            if space.dimension == 2:
                both_planes.wait()
            return super().minimize_on(space)

    with ThreadPoolExecutor(2) as pool:
        assert minimize(Meeting([0, 2, 2]), Polytope(np.eye(3), [1, 1, 1]), pool).x.tolist() == [0, 1, 1]


def test_what_cannot_be_sent_to_a_process_is_explained():
    with ProcessPoolExecutor(1) as pool, pytest.raises(LevelgenError, match="top level of a module"):
        minimize(lambda x: x @ x, Polytope([[1]], [1]), pool)


def test_a_number_is_no_executor():
    with pytest.raises(LevelgenError, match="executor must be a concurrent"):
        minimize(Distance([1]), Polytope([[1]], [1]), 4)
