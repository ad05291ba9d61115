"""Reinforcements: a room's enemies come again, near the hero, with warning."""

from itertools import cycle, islice
from typing import TYPE_CHECKING

from . import enemies
from .paths import Field
from .things import Arrival
from .vectors import length

if TYPE_CHECKING:
    from .stage import Level, Stage

ARRIVAL_FRAMES = 70
LARGEST_WAVE = 9


def wave_count(names: list[str], level: "Level") -> int:
    """How many waves a room with these enemies has, the room's own included."""
    kinds = [enemies.kind_of(name) for name in names]
    if level.depth == 0 or "boss" in kinds or not any(kind in enemies.COMMON for kind in kinds):
        return min(1, len(names))
    waves = 2 + sum(level.growth >= step for step in (0.1, 0.35, 0.6)) - level.is_hurried
    return min(waves, 3) if "warden" in kinds else waves


class Waves:
    def __init__(self, stage: "Stage", names: list[str]) -> None:
        self._stage = stage
        self._roster = [name for name in names if enemies.kind_of(name) in enemies.COMMON]
        self._elites = [name for name in names if enemies.kind_of(name) == "warden"][:1]
        self.total = wave_count(names, stage.level)
        self.number = min(1, self.total)
        self.arrivals: list[Arrival] = []

    @property
    def over(self) -> bool:
        return self.number == self.total and not self.arrivals

    def step(self) -> None:
        stage = self._stage
        if self.arrivals:
            for arrival in self.arrivals:
                arrival.left -= 1
                if arrival.left == 0:
                    enemies.spawn(stage, arrival.name, arrival.x, arrival.y)
                    stage.tell("arrive", arrival.x, arrival.y)
            self.arrivals = [arrival for arrival in self.arrivals if arrival.left > 0]
        elif self.number < self.total and len(stage.enemies) <= stage.difficulty.overlap:
            self.number += 1
            size = min(LARGEST_WAVE, len(self._roster) + self.number - 2)
            names = list(islice(cycle(stage.stream.shuffled(self._roster)), size))
            is_finale = self.number == self.total and stage.level.growth >= enemies.VETERAN
            self.summon(self._elites * is_finale + names)
            stage.tell("wave", stage.hero.x, stage.hero.y, amount=self.number)

    def summon(self, names: list[str]) -> None:
        stage, hero = self._stage, self._stage.hero
        field = Field(stage.terrain, hero.x, hero.y)
        spots = [stage.terrain.center(cell) for steps in range(13) for cell in field.ring(steps)]
        apart = [(x, y) for x, y in spots if length(x - hero.x, y - hero.y) > 5.5] or spots[-len(names) :]
        for place, (name, spot) in enumerate(zip(names, stage.stream.shuffled(apart), strict=False)):
            self.arrivals.append(Arrival(name, *spot, ARRIVAL_FRAMES + 10 * place))
