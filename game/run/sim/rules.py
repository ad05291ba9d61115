"""The clock and the three difficulties."""

from dataclasses import dataclass

FRAMES_PER_SECOND = 60


def per_frame(tiles_a_second: float) -> float:
    return tiles_a_second / FRAMES_PER_SECOND


@dataclass(frozen=True)
class Difficulty:
    name: str
    summary: str
    hearts: int
    #: Multiplies the time for which an attack is shown, and the pause after it.
    warning: float
    #: Multiplies the speed of enemies and their shots.
    pace: float
    #: Multiplies the health of enemies.
    toughness: float
    #: The next wave comes when no more than this many enemies are left.
    overlap: int
    #: The chance that a fallen enemy leaves a heart.
    mercy: float


DIFFICULTIES = {
    difficulty.name: difficulty
    for difficulty in (
        Difficulty("easy", "Eight hearts and long warnings", 8, 1.3, 0.85, 0.95, 0, 0.04),
        Difficulty("normal", "Six hearts. Mistakes add up", 6, 1.0, 1.0, 1.0, 1, 0.025),
        Difficulty("hard", "Five hearts, short warnings and waves that overlap", 5, 0.85, 1.1, 1.1, 2, 0.015),
    )
}
