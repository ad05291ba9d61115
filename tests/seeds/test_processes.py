"""Real signals, sent to searches that these tests start."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import levelgen

psutil = pytest.importorskip("psutil")

ENDLESS = "search --preset short --seeds 1000000 --json"


@pytest.fixture
def start():
    started = []

    def start_search():
        process = psutil.Popen(
            [sys.executable, "-m", "levelgen", *ENDLESS.split(), "--workers", "2"],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        started.append(process)
        return process

    # A job in the background of a shell ignores Ctrl-C, and its children would too.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield start_search
    signal.signal(signal.SIGINT, before)
    for process in started:
        if process.poll() is None:
            process.kill()


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def rows_done():
    return sum(path.read_bytes().count(b"\n") - 1 for path in Path().glob(".levelgen/*.jsonl"))


def workers_of(process):
    """Loky also starts helpers that only wait."""
    return [child for child in process.children() if "LokyProcess" in " ".join(child.cmdline())]


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.skipif(os.name != "posix", reason="it sends Ctrl-C to a process group")
def test_nothing_is_lost_to_ctrl_c_or_a_kill_and_no_worker_is_left(start, cli):
    def stop(how, rows):
        process = start()
        wait_until(lambda: rows_done() >= rows and len(workers_of(process)) == 2)
        children = process.children(recursive=True)
        how(process)
        _, errors = process.communicate(timeout=120)
        wait_until(lambda: all(map(has_ended, children)))
        assert "Traceback" not in errors
        return process.returncode, errors

    def ctrl_c(process):
        os.killpg(process.pid, signal.SIGINT)

    stopped = "note: stopped; the same command goes on from here\n"
    assert stop(ctrl_c, rows=0) == (130, stopped)  # The workers are still starting.
    assert stop(ctrl_c, rows=rows_done() + 10) == (130, stopped)
    assert stop(psutil.Popen.kill, rows=rows_done() + 10)[0] == -signal.SIGKILL
    status, errors = stop(lambda process: workers_of(process)[0].kill(), rows=rows_done() + 10)
    assert status == 2
    assert "a worker was killed" in errors

    done = rows_done()
    finishing = f"{ENDLESS} --workers 1 --first {done + 10}"
    resumed, unbroken = cli(finishing), cli(f"{finishing} --checkpoint fresh.jsonl")
    assert f"took the first {done:,} of 1,000,000 seeds" in resumed.err
    assert unbroken.err == ""
    assert json.loads(resumed.out) == json.loads(unbroken.out)


def test_a_script_needs_no_main_guard():
    script = "import levelgen\nprint(*levelgen.search(9, 'routes > 25', preset='short', workers=2).seeds)"
    Path("script.py").write_text(script)
    run = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=300)
    assert run.stdout.split() == levelgen.search(9, "routes > 25", preset="short", workers=1).seeds
    assert run.stderr == ""
