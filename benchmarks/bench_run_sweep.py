"""Run is fair and can always be finished: the bot plays 200 seeds of the default preset.

Each seed is played on easy and on hard, and by an idler who walks but never dodges or attacks. After every
frame the hero, and after every tenth frame each enemy, is compared with the room's own tiles. A run is
stuck when one level lasts ten minutes of game time. Speed is game time over the processor time of whole
runs, world generation and these checks included. Risk and reward are the mean hits taken and upgrade ranks
gained in a level of each type, on hard. The sweep takes about four minutes on two cores;
LEVELGEN_SWEEP_SEEDS shortens it.
"""

import math
import os
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import NamedTuple

from levelgen_game.run import Options, Report
from levelgen_game.run.bot import Bot
from levelgen_game.run.sim.rules import FRAMES_PER_SECOND

from .harness import Figure

STUCK_FRAMES = 10 * 60 * FRAMES_PER_SECOND
#: A body is in a wall when the square that reaches this far from its center holds anything but floor.
CLEARANCE = 0.2


class Visit(NamedTuple):
    type: str
    hits: int
    ranks: int


class Outcome(NamedTuple):
    report: Report
    frames_in_walls: int
    seconds: float
    visits: list[Visit]


def touches_wall(tiles: tuple[str, ...], x: float, y: float) -> bool:
    above, below = tiles[math.floor(y - CLEARANCE)], tiles[math.floor(y + CLEARANCE)]
    left, right = math.floor(x - CLEARANCE), math.floor(x + CLEARANCE)
    return above[left] + above[right] + below[left] + below[right] != "...."


def play(seed: int, difficulty: str, preset: str = "default", **skills: bool) -> Outcome:
    started = time.process_time()
    journey = Options(str(seed), preset, difficulty=difficulty).begin()
    bot, kit, in_walls, visits = Bot(journey, **skills), journey.kit, 0, []
    while not journey.is_over and journey.stage.frame < STUCK_FRAMES:
        stage, hits, ranks = journey.stage, kit.hits_taken, sum(kit.upgrades.values())
        while journey.stage is stage and not journey.is_over and stage.frame < STUCK_FRAMES:
            journey.step(bot.decide())
            in_walls += touches_wall(stage.room.tiles, stage.hero.x, stage.hero.y)
            if stage.frame % 10 == 0:
                in_walls += any(touches_wall(stage.room.tiles, enemy.x, enemy.y) for enemy in stage.enemies)
        kind = journey.world.graph.nodes[stage.level.id]["type"]
        visits.append(Visit(kind, kit.hits_taken - hits, sum(kit.upgrades.values()) - ranks))
    return Outcome(Report.of(journey), in_walls, time.process_time() - started, visits)


def win_rate(outcomes: list[Outcome]) -> float:
    return 100 * sum(outcome.report.won for outcome in outcomes) / len(outcomes)


def minutes_to_win(outcomes: list[Outcome]) -> float:
    return statistics.median(o.report.frames for o in outcomes if o.report.won) / FRAMES_PER_SECOND / 60


def risks_and_rewards(outcomes: list[Outcome]) -> Iterator[Figure]:
    for kind in ("treasure", "puzzle", "combat", "elite"):
        visits = [visit for outcome in outcomes for visit in outcome.visits if visit.type == kind]
        detail = f"for {statistics.mean(visit.hits for visit in visits):.2f} hits; {len(visits)} visits"
        yield Figure(f"ranks from a level, {kind}", statistics.mean(v.ranks for v in visits), detail=detail)


def measure() -> Iterator[Figure]:
    count = int(os.environ.get("LEVELGEN_SWEEP_SEEDS", 200))
    with ProcessPoolExecutor() as pool:

        def sweep(seeds: int, **how: object) -> list[Outcome]:
            return list(pool.map(partial(play, **how), range(seeds)))

        easy, hard = sweep(count, difficulty="easy"), sweep(count, difficulty="hard")
        idle = sweep(count, difficulty="easy", dodges=False, attacks=False)
        few = max(5, count // 5)
        normal, short = sweep(few, difficulty="normal"), sweep(few, difficulty="normal", preset="short")
        reckless = sweep(few, difficulty="normal", dodges=False)
    everything = easy + hard + idle + normal + short + reckless
    seeds, few_seeds = f"{count} seeds", f"{few} seeds"
    yield Figure("bot wins on easy, %", win_rate(easy), at_least=95, detail=seeds)
    yield Figure("bot wins on normal, %", win_rate(normal), detail=few_seeds)
    yield Figure("bot wins on hard, %", win_rate(hard), at_most=win_rate(easy) - 20, detail=seeds)
    yield Figure("wins on normal without dodging, %", win_rate(reckless), detail=few_seeds)
    yield Figure("wins on easy without dodging or attacking, %", win_rate(idle), at_most=0, detail=seeds)
    yield Figure(
        "runs stuck", sum(o.report.stuck for o in everything), at_most=0, detail=f"{len(everything)} runs"
    )
    yield Figure("frames with a body in a wall", sum(o.frames_in_walls for o in everything), at_most=0)
    yield Figure(
        "minutes for the bot to win a default run", minutes_to_win(normal), detail="median, on normal"
    )
    yield Figure("minutes for the bot to win a short run", minutes_to_win(short), detail="median, on normal")
    yield from risks_and_rewards(hard)
    slowest = min(o.report.frames / FRAMES_PER_SECOND / o.seconds for o in easy + hard)
    yield Figure("headless speed over real time", slowest, at_least=50, detail="the slowest run")
