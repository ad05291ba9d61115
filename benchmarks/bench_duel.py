"""Duel's frames at 1280×720, against the 16.7 ms of a 60 Hz frame.

Whole games are played by key events, one frame of 1/60 s after another, on SDL's dummy drivers (or on
those that the environment names). A frame is everything but the sleep: input, the computer, music synthesis,
saving and drawing. The next key comes as soon as the board is still, so no idle frame flatters the figure.
A frame's cost is the processor time of the main thread, which other programs on the machine do not inflate;
the wall-clock figure is reported beside it. The idle figure is the processor time of the whole process over
three seconds of the real main loop.
"""

import gc
import itertools
import os
import tempfile
import time
from collections.abc import Iterator
from unittest import mock

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

import numpy as np
import pygame

from benchmarks.harness import Figure, best_times
from levelgen.duel import Board, solve
from levelgen_game.duel.flags import options_from
from levelgen_game.duel.play import DuelScene
from levelgen_game.shell.app import FRAME_SECONDS, App

GAMES = {
    "11×11 board": {},
    "largest hexagon board, winners shown, gray placed in turn": {"board": "hexagon", "size": 21, "place": 2},
    "largest seeded polygon, winners shown": {"board": "random", "size": 21, "seed": "128"},
}
IDLE_SECONDS = 3


def _press(name: str) -> None:
    for kind in (pygame.KEYDOWN, pygame.KEYUP):
        pygame.event.post(pygame.event.Event(kind, key=pygame.key.key_code(name)))


def _start(app: App, flags: dict[str, object]) -> DuelScene:
    scene = DuelScene(app, options_from({"seed": "7", "opponent": "perfect", **flags}).match())
    scene.shows_winners = bool(flags)
    (app.replace if app.scenes else app.push)(scene)
    return scene


def _play(app: App, flags: dict[str, object]) -> np.ndarray:
    """For each frame: its processor time, its wall-clock time, and whether the computer was to move."""
    scene, frames = _start(app, flags), []
    keys = itertools.cycle(("right", "return"))
    while not scene.match.is_over or scene.animating:
        if scene.is_persons_turn and not scene.animating:
            _press(next(keys))
        is_thinking = scene.match.is_computers_turn and not scene.flip
        started = time.thread_time(), time.perf_counter()
        app.frame(FRAME_SECONDS)
        frames.append((time.thread_time() - started[0], time.perf_counter() - started[1], is_thinking))
    return np.array(frames)


def _idle_share(app: App) -> float:
    _start(app, {})
    app.run(until=lambda: not app.is_busy)
    started, deadline = time.process_time(), time.perf_counter() + IDLE_SECONDS
    app.run(until=lambda: time.perf_counter() > deadline)
    return (time.process_time() - started) / IDLE_SECONDS


def _frame_figures(app: App) -> Iterator[Figure]:
    thinking = []
    for name, flags in GAMES.items():
        gc.freeze()  # As the main loop does.
        frames = np.concatenate([_play(app, flags) for _ in range(2)])
        processor, wall = np.percentile(frames[:, :2], 99, axis=0)
        detail = (
            f"{processor * 1e3:.1f} ms ({wall * 1e3:.1f} by the clock), "
            f"median {np.median(frames[:, 0]) * 1e3:.1f} ms, {len(frames)} frames"
        )
        yield Figure(
            f"99th percentile frame / 60 Hz frame: {name}",
            processor / FRAME_SECONDS,
            at_most=0.5,
            detail=detail,
        )
        thinking += list(frames[frames[:, 2] > 0, 0])
    yield Figure(
        "slowest frame while the computer thinks / 60 Hz frame",
        max(thinking) / FRAME_SECONDS,
        at_most=1,
        detail=f"{max(thinking) * 1e3:.1f} ms, of {len(thinking)} frames",
    )
    yield Figure("share of one core that an idle board uses", _idle_share(app), at_most=0.02)


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        drivers = {name: os.environ.get(name, "dummy") for name in ("SDL_VIDEODRIVER", "SDL_AUDIODRIVER")}
        with mock.patch.dict(os.environ, drivers, LEVELGEN_DATA_DIR=folder):
            app = App()
            try:
                yield from _frame_figures(app)
            finally:
                app.close()
    small, large = best_times(
        *(lambda n=n: solve(Board(start=(n, n))) for n in (99, 399)), rounds=2, clock=time.process_time
    )
    yield Figure(
        "time to build and solve a position: 160,000 positions / 10,000",
        large / small / 16,
        detail=f"{large:.2f} s and {small:.3f} s",
    )
