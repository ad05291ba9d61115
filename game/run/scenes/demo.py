"""The bot's run behind the title screen: silent, never saved, and straight from one fight to the next."""

from itertools import count
from typing import TYPE_CHECKING

import networkx as nx

import levelgen

from ...shell.canvas import Canvas
from ...shell.theme import NIGHT, fade
from ..bot import Bot
from ..sim.journey import Journey, Progress
from ..sim.upgrades import Kit
from ..view.stage_view import StageView
from .session import Metronome

if TYPE_CHECKING:
    from ...shell.app import App

#: The title's menu is on the left, so the hero is kept to the right.
_ANCHOR = 0.66
_FADE_SECONDS = 0.4


class Demo:
    def __init__(self, app: "App") -> None:
        self._app, self._metronome = app, Metronome()
        self._numbers = count(1)
        self._begin()

    def _begin(self) -> None:
        """Starts in the thick of it: at a fight a few levels in, with some upgrades."""
        world = levelgen.generate(f"demo {next(self._numbers)}", "short")
        levels = world.graph.nodes
        routes = nx.single_source_shortest_path(world.graph, world.start).values()
        route = next((r for r in routes if len(r) > 3 and levels[r[-1]]["type"] == "combat"), [world.start])
        keys = [key for level in levels.values() for key in level["keys"]]
        kit = Kit(8, 8, keys, {"prism": 1, "hand_mirror": 1})
        self.journey = Journey(world, Progress("normal", False, route, kit))
        self._bot = Bot(self.journey)
        self._meet_stage()

    def _meet_stage(self) -> None:
        self._view, self._age = StageView(self.journey.world, self.journey.stage), 0.0

    def update(self, dt: float) -> None:
        journey = self.journey
        for _ in range(self._metronome.steps(dt)):
            self._view.show(journey.step(self._bot.decide()))
            while journey.phase in ("offer", "map"):
                journey.step(self._bot.decide())
        if journey.is_over:
            self._begin()
        elif self._view.stage is not journey.stage:
            self._meet_stage()
        self._age += dt
        self._view.update(dt)

    def draw(self, canvas: Canvas) -> None:
        is_still = self._app.preferences.reduced_motion
        self._view.draw(canvas, is_still, _ANCHOR)
        if 0 < self._age < _FADE_SECONDS and not is_still:
            canvas.fill(fade(NIGHT, 1 - self._age / _FADE_SECONDS))
