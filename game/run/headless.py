"""The bot plays a run with no window and no clock."""

from dataclasses import asdict, dataclass
from typing import Any

from .bot import Bot
from .options import Options
from .sim.journey import Journey
from .sim.rules import FRAMES_PER_SECOND

#: No level of the largest size takes nearly this long. The limit only makes sure that the command ends.
LEVEL_FRAME_LIMIT = 60 * 60 * FRAMES_PER_SECOND


def clock_time(frames: int) -> str:
    minutes, seconds = divmod(frames // FRAMES_PER_SECOND, 60)
    return f"{minutes}:{seconds:02}"


@dataclass(frozen=True)
class Report:
    won: bool
    #: The ids of the levels entered, in order.
    levels: list[str]
    #: There are 60 to a second.
    frames: int
    seed: str
    difficulty: str
    hearts: int
    hits_taken: int
    kills: int
    upgrades: list[str]
    #: Whether the bot gave up in a level that it neither passed nor lost.
    stuck: bool

    @classmethod
    def of(cls, journey: Journey) -> "Report":
        kit, progress = journey.kit, journey.progress
        return cls(
            won=journey.phase == "won",
            levels=list(progress.route),
            frames=progress.frames,
            seed=journey.world.seed,
            difficulty=progress.difficulty,
            hearts=kit.hearts,
            hits_taken=kit.hits_taken,
            kills=kit.kills,
            upgrades=list(kit.upgrades),
            stuck=not journey.is_over,
        )

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)

    def summary(self) -> str:
        outcome = "won" if self.won else "got stuck in" if self.stuck else "lost"
        return (
            f"The bot {outcome} seed {self.seed!r} on {self.difficulty} after {len(self.levels)} levels and "
            f"{self.frames} frames ({clock_time(self.frames)}): {' '.join(self.levels)}"
        )


def autoplay(options: Options) -> Report:
    journey = options.begin()
    bot = Bot(journey)
    while not journey.is_over and journey.stage.frame < LEVEL_FRAME_LIMIT:
        journey.step(bot.decide())
    return Report.of(journey)
