import socket
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest

import levelgen
from levelgen import LevelgenError
from levelgen.seeds import cluster

distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")

search = partial(levelgen.search, where="routes >= 30", preset="short")


def loopback_cluster(workers):
    return distributed.LocalCluster(
        host="127.0.0.1",
        n_workers=workers,
        threads_per_worker=1,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address=None,
        dashboard_address=None,
        silence_logs=60,
    )


def rows_in(path):
    return len(path.read_bytes().splitlines()) - 1 if path.exists() else 0


def test_a_worker_killed_midway_changes_nothing():
    path = Path("c.jsonl")
    with loopback_cluster(2) as local, ThreadPoolExecutor(1) as thread:
        running = thread.submit(search, 400, scheduler=local.scheduler_address, checkpoint=path)
        while rows_in(path) < 30 and not running.done():
            time.sleep(0.01)
        psutil.Process(local.workers[0].pid).kill()
        done_at_the_kill = rows_in(path)
        found = running.result(300)
        with distributed.Client(local) as client:
            through_a_client = search(20, executor=client)
    alone = search(400, workers=1)
    assert done_at_the_kill < 400
    assert (list(found), found.spread) == (list(alone), alone.spread)
    assert through_a_client.seeds == [seed for seed in alone.seeds if int(seed) <= 20]


def test_an_empty_cluster_is_waited_for_and_a_lost_one_reported():
    notes, told = [], threading.Event()
    with ThreadPoolExecutor(1) as thread:
        with loopback_cluster(0) as local:
            running = thread.submit(
                search,
                5,
                scheduler=local.scheduler_address,
                on_note=lambda note: (notes.append(note), told.set()),
            )
            assert told.wait(120), running.result(0)
        with pytest.raises(LevelgenError, match="connection to the cluster was lost"):
            running.result(120)
    assert notes == ["the cluster has no workers; waiting for one"]


def test_an_address_where_nothing_answers(cli, monkeypatch):
    monkeypatch.setattr(cluster, "SECONDS_TO_CONNECT", 0.5)
    with socket.socket() as never_listening:
        never_listening.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{never_listening.getsockname()[1]}"
        assert f"no Dask scheduler answers at {address}" in cli(f"search --scheduler {address}").refusal()
        assert "scheduler address" in cli(f"search --scheduler nonsense://{address}").refusal()
    assert list(Path().iterdir()) == []


def test_without_dask_the_extra_is_named(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert 'pip install "levelgen[cluster]"' in cli("search --scheduler", "").refusal()
