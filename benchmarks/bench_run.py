"""Run keeps its frame rate: whole frames of the real game at 1280×720, with SDL's dummy drivers.

A frame is input, one step of the rules, the bot's thinking, sound and drawing. It is measured in the
processor time of the game's thread, as a share of a 60 Hz frame. The busiest room is the one with the most
enemies in ten worlds, played on hard by a hero who has every upgrade at its top rank and cannot die,
against enemies with four times their health, so that the crowd lasts. The boss, with its usual health, is
measured alike. Entering a level is the longest frame from the choice on the map until half a second into
the level, over a whole run. Memory is the number of live blocks of Python's allocator and, where the system
tells it, the resident size, after 100 levels over that after 20.
"""

import gc
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import networkx as nx

import levelgen
from levelgen_game.run import Options, scenes
from levelgen_game.run.saves import Origin
from levelgen_game.run.scenes.end import EndScene
from levelgen_game.run.scenes.map import MapScene
from levelgen_game.run.scenes.play import PlayScene
from levelgen_game.run.scenes.session import Session
from levelgen_game.run.sim.journey import Journey, Progress
from levelgen_game.run.sim.upgrades import UPGRADES, Kit
from levelgen_game.shell.app import App
from levelgen_game.shell.scene import Scene

from .harness import Figure

FRAME = 1 / 60
MOST_FRAMES = 3600


@contextmanager
def game() -> Iterator[App]:
    with tempfile.TemporaryDirectory() as folder:
        quiet = {"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy", "LEVELGEN_DATA_DIR": folder}
        with mock.patch.dict(os.environ, quiet):
            app = App()
            app.push(Scene(app))
            gc.freeze()  # As the main loop does.
            try:
                yield app
            finally:
                gc.unfreeze()
                app.close()


def timed_frame(app: App) -> float:
    started = time.thread_time()
    app.frame(FRAME)
    if not app.is_running:  # SDL turns a signal to stop into a closed window.
        raise KeyboardInterrupt
    return (time.thread_time() - started) / FRAME


def crowd(world: levelgen.World, level: str) -> int:
    return sum(entity.type == "enemy" for entity in world.room(level).entities)


def fight(app: App, world: levelgen.World, level: str, toughness: float) -> list[float]:
    kit = Kit(9999, 9999, upgrades={name: upgrade.top_rank for name, upgrade in UPGRADES.items()})
    journey = Journey(world, Progress("hard", False, nx.shortest_path(world.graph, world.start, level), kit))
    app.home(PlayScene(Session(app, Origin(world.seed, "default", 1), journey, autoplay=True)))
    stage, times, toughened = journey.stage, [], set()
    while not stage.calm and len(times) < MOST_FRAMES:
        for enemy in set(stage.enemies) - toughened:
            enemy.health = enemy.full_health = enemy.full_health * toughness
            toughened.add(enemy)
        times.append(timed_frame(app))
    return times


def frame_figure(name: str, times: list[float]) -> Figure:
    detail = f"{len(times)} frames, median {statistics.median(times):.2f}"
    slow = statistics.quantiles(times, n=100)[98]
    return Figure(f"{name}: 99th percentile over a 60 Hz frame", slow, at_most=0.5, detail=detail)


def pass_level(app: App) -> list[float]:
    """Plays on until half a second into the next level. Returns the frames from the map on."""
    play = app.scenes[1]
    journey, times = play.session.journey, []
    stage = journey.stage
    while not journey.is_over and (journey.stage is stage or journey.stage.frame < 30):
        if isinstance(app.scene, MapScene) or journey.stage is not stage:
            times.append(timed_frame(app))
        else:
            for _ in range(29):  # Drawing every frame of 100 levels would take too long.
                if not isinstance(app.scene, MapScene | EndScene):
                    app.scene.update(FRAME)
            timed_frame(app)
    return times


def memory() -> tuple[int, int]:
    gc.collect()
    status = Path("/proc/self/statm")
    return sys.getallocatedblocks(), int(status.read_text().split()[1]) if status.exists() else 0


def measure() -> Iterator[Figure]:
    worlds = [levelgen.generate(seed) for seed in range(10)]
    world, level = max(
        ((world, level) for world in worlds for level in world.graph), key=lambda at: crowd(*at)
    )
    with game() as app:
        yield frame_figure(f"busiest room ({crowd(world, level)} enemies)", fight(app, world, level, 4))
        yield frame_figure("boss", fight(app, world, world.final, 1))
    with game() as app:
        entries, sizes, seed = [], [], 0
        while len(sizes) < 100:
            if not isinstance(app.scene, PlayScene) or app.scene.session.journey.is_over:
                app.home(scenes.start(app, Options(str(seed := seed + 1), autoplay=True)))
            if times := pass_level(app):
                entries.append(max(times))
                sizes.append(memory())
    detail = f"the worst of {len(entries)} levels; median {statistics.median(entries):.2f}"
    yield Figure("entering a level: longest frame over a 60 Hz frame", max(entries), at_most=2, detail=detail)
    for name, early, late in zip(("Python's blocks", "resident memory"), sizes[19], sizes[99], strict=True):
        if early:
            yield Figure(f"{name} after 100 levels over 20", late / early, at_most=1.1)
