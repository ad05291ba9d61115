"""A run in a window: the journey, who plays it, its clock and its save."""

from typing import TYPE_CHECKING

from ..bot import Bot
from ..saves import SLOT, Origin, SavedRun
from ..sim.journey import Journey, Progress
from ..sim.rules import FRAMES_PER_SECOND
from ..sim.things import Event, Input

if TYPE_CHECKING:
    from ...shell.app import App


class Metronome:
    """Turns the uneven time between pictures into whole steps."""

    def __init__(self) -> None:
        self._owed = 0.0

    def steps(self, seconds: float) -> int:
        self._owed += seconds * FRAMES_PER_SECOND
        # A step may be taken a little early, or a picture would now and then get none and the next one two.
        steps = 1 if 0.6 < self._owed < 1 else int(self._owed)
        self._owed -= steps
        return steps


class Session:
    def __init__(self, app: "App", origin: Origin, journey: Journey, autoplay: bool = False) -> None:
        self.app, self.origin, self.journey = app, origin, journey
        self.bot = Bot(journey) if autoplay else None
        self.shows_geometry = False
        #: What has happened since the level's screen last looked.
        self.events: list[Event] = []
        self._metronome = Metronome()
        self._saved: Progress | None = None
        self._save()

    def restarted(self) -> "Session":
        progress = self.journey.progress
        journey = Journey.begin(self.journey.world, progress.difficulty, progress.computer_picks)
        return Session(self.app, self.origin, journey, self.bot is not None)

    def steps(self, dt: float) -> range:
        return range(self._metronome.steps(dt * self.app.preferences.speed))

    def step(self, given: Input) -> None:
        self.events += self.journey.step(given)
        self._save()

    def wait(self, dt: float) -> int | None:
        """Lets time pass over an offer or the map. Returns the bot's choice once it has made one."""
        for _ in self.steps(dt):
            given = self.bot.decide() if self.bot else Input()
            if given.choice is not None:
                return given.choice
            self.step(given)
        return None

    def _save(self) -> None:
        if self.bot:
            return
        if self.journey.is_over:
            self.app.storage.delete(SLOT)
        elif self.journey.checkpoint is not self._saved:
            self._saved = self.journey.checkpoint
            self.app.storage.save(SLOT, SavedRun(self.origin, self._saved))
