"""What a player asks of a run, and the world that follows from it."""

from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property

import levelgen
from levelgen import LevelgenError, World
from levelgen.errors import unknown_name

from .sim.journey import Journey
from .sim.rules import DIFFICULTIES

ROUTES = ("player", "computer")


def daily_seed() -> str:
    """The same all over the world, because the day is that of UTC."""
    return f"daily-{datetime.now(UTC):%Y-%m-%d}"


def checked_world(path: str) -> World:
    world = levelgen.load(path)
    if problems := levelgen.check(world):
        more = f" (`levelgen check` lists {len(problems) - 1} more)" if len(problems) > 1 else ""
        raise LevelgenError(f"{path} cannot be played: {problems[0]}{more}")
    return world


@dataclass(frozen=True)
class Options:
    seed: str | None = None
    preset: str | None = None
    #: The path of a stored world.
    world: str | None = None
    #: Without one, the bot plays on easy and a person on normal.
    difficulty: str | None = None
    #: Who picks the next reflection.
    route: str = "player"
    daily: bool = False
    autoplay: bool = False

    def __post_init__(self) -> None:
        if self.difficulty_name not in DIFFICULTIES:
            raise unknown_name("difficulty", self.difficulty, DIFFICULTIES)
        if self.route not in ROUTES:
            raise unknown_name("route", self.route, ROUTES)
        if self.daily and self.seed is not None:
            raise LevelgenError("--daily is a seed of its own; leave out --seed or --daily")
        for flag, value in (("seed", self.seed), ("preset", self.preset), ("daily", self.daily or None)):
            if self.world is not None and value is not None:
                raise LevelgenError(
                    f"a stored world has its own seed and settings; leave out --{flag} or --world"
                )

    @property
    def difficulty_name(self) -> str:
        if self.difficulty is None:
            return "easy" if self.autoplay else "normal"
        return self.difficulty.strip().lower()

    @cached_property
    def _world(self) -> World:
        if self.world is not None:
            return checked_world(self.world)
        return levelgen.generate(daily_seed() if self.daily else self.seed, self.preset)

    def load_world(self) -> World:
        """The world, read or generated only once."""
        return self._world

    def begin(self) -> Journey:
        return Journey.begin(self.load_world(), self.difficulty_name, self.route == "computer")
