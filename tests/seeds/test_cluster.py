import socket
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest

import levelgen
from levelgen import LevelgenError
from levelgen.seeds.checkpoint import Checkpoint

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


def test_a_worker_killed_midway_changes_nothing(monkeypatch):
    alone, append = search(200, workers=1), Checkpoint.append

    def append_and_kill(checkpoint, rows):
        append(checkpoint, rows)
        if "30" in dict(rows):
            victim.kill()

    with loopback_cluster(2) as local:
        victim = psutil.Process(local.workers[0].pid)
        monkeypatch.setattr(Checkpoint, "append", append_and_kill)
        found = search(200, scheduler=local.scheduler_address)
        assert not victim.is_running() or victim.status() == psutil.STATUS_ZOMBIE
        with distributed.Client(local) as client:
            through_a_client = search(20, executor=client)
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


def test_a_worker_without_levelgen_is_named():
    def uninstall():
        sys.modules["levelgen"] = None

    with loopback_cluster(1) as local, distributed.Client(local) as client:
        client.run(uninstall)
        with pytest.raises(LevelgenError, match=r"worker at tcp://127.0.0.1:\d+ cannot import levelgen"):
            search(5, executor=client)


def test_an_address_where_nothing_answers(cli):
    with socket.socket() as never_listening:
        never_listening.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{never_listening.getsockname()[1]}"
        assert f"no Dask scheduler answers at {address}" in cli(f"search --scheduler {address}").refusal()
        assert "scheduler address" in cli(f"search --scheduler nonsense://{address}").refusal()
    assert list(Path().iterdir()) == []


def test_without_dask_the_extra_is_named(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert 'pip install "levelgen[cluster]"' in cli("search --scheduler", "").refusal()
