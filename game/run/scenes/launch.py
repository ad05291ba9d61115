"""Starting and resuming a run, and the menu that sets one up."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from levelgen import LevelgenError

from ...shell.menu import Button, Choice, MenuScene, TextField
from ...shell.scene import Scene
from .. import saves
from ..options import Options, daily_seed
from ..sim.rules import DIFFICULTIES
from .play import PlayScene
from .session import Session

if TYPE_CHECKING:
    from ...shell.app import App

_LENGTHS = {"short": "Short, 5 minutes", "default": "Standard, 15 minutes", "epic": "Epic, 20 minutes"}
_PICKERS = {"player": "You", "computer": "The computer"}


def saved(app: "App") -> bool:
    return app.storage.load(saves.SLOT) is not None


def resume(app: "App") -> Scene:
    """The saved run. If it turns out to be unusable, the menu for a new one."""
    restored = saves.restore(app.storage)
    return PlayScene(Session(app, *restored)) if restored else setup(app)


def start(app: "App", options: Options, ask: bool = False) -> Scene:
    """The run that the options ask for. If that very run is the saved one, it goes on where it stopped.

    With `ask`, the player must agree before the saved run is replaced.
    """
    earlier = None if options.autoplay else app.storage.load(saves.SLOT)
    wanted = saves.Origin.of(options), options.difficulty_name, options.route == "computer"
    if earlier and (earlier.origin, earlier.progress.difficulty, earlier.progress.computer_picks) == wanted:
        is_under_way = earlier.progress.passed or len(earlier.progress.route) > 1
        if is_under_way and (restored := saves.restore(app.storage)):
            app.notify("Your run goes on where it stopped. The pause menu can start it over.")
            return PlayScene(Session(app, *restored))
    return _confirmation(app, options) if ask and earlier else _begin(app, options)


def _confirmation(app: "App", options: Options) -> Scene:
    items = [Button("Keep the saved run", app.pop), Button("Start a new run", lambda: _launch(app, options))]
    return MenuScene(app, "Start a new run?", items, "Your saved run will be lost.", overlay=True)


def _launch(app: "App", options: Options) -> None:
    try:
        app.home(_begin(app, options))
    except LevelgenError as error:
        app.notify(str(error))


def _begin(app: "App", options: Options) -> Scene:
    if options.world is not None and not options.autoplay:
        saves.keep_world(app.storage, options.world)
    return PlayScene(Session(app, saves.Origin.of(options), options.begin(), options.autoplay))


def setup(app: "App") -> Scene:
    return SetupScene(app)


class SetupScene(MenuScene):
    def __init__(self, app: "App") -> None:
        self._seed = ""
        self._getters: dict[str, Callable[[], str]] = {}
        self._difficulty = Choice(
            "Difficulty",
            {name: name.capitalize() for name in DIFFICULTIES},
            lambda: self._difficulty_name,
            self._set_difficulty,
        )
        picker_detail = "After each level, someone picks the edge in which your point is mirrored."
        items = [
            Button(
                "Start",
                self._start,
                "It replaces your saved run." if saved(app) else "The first level teaches the controls.",
            ),
            self._difficulty,
            self._remembered("Length", "preset", _LENGTHS, "default", "Roughly how long a win takes."),
            self._remembered("Who picks the way", "route", _PICKERS, "player", picker_detail),
            TextField("Seed", lambda: self._seed, self._set_seed, "random", "Any text. One seed, one world."),
            Button("Daily run", self._start_daily, f"Everyone gets the same world today: {daily_seed()}."),
            Button("Watch the bot", lambda: self._start(autoplay=True), "It has the same controls as you."),
        ]
        super().__init__(
            app, "New run", items, "Fight from level to level until your point lands in the polygon."
        )
        self._difficulty.detail = DIFFICULTIES[self._difficulty_name].summary + "."

    def _remembered(self, label: str, key: str, options: dict[str, str], default: str, detail: str) -> Choice:
        def get() -> str:
            chosen = self.app.preferences.run_choices.get(key)
            return chosen if chosen in options else default

        def remember(value: str) -> None:
            self.app.preferences.run_choices[key] = value
            self.app.save_preferences()

        self._getters[key] = get
        return Choice(label, options, get, remember, detail)

    @property
    def _difficulty_name(self) -> str:
        name = self.app.preferences.run_difficulty
        return name if name in DIFFICULTIES else "normal"

    def _set_difficulty(self, name: str) -> None:
        self.app.preferences.run_difficulty = name
        self.app.save_preferences()
        self._difficulty.detail = DIFFICULTIES[name].summary + "."

    def _set_seed(self, seed: str) -> None:
        self._seed = seed

    def _start(self, autoplay: bool = False) -> None:
        preset, route = self._getters["preset"](), self._getters["route"]()
        self._launch(
            Options(self._seed.strip() or None, preset, None, self._difficulty_name, route, False, autoplay)
        )

    def _start_daily(self) -> None:
        self._launch(Options(difficulty=self._difficulty_name, route=self._getters["route"](), daily=True))

    def _launch(self, options: Options) -> None:
        if saved(self.app) and not options.autoplay:
            self.app.push(_confirmation(self.app, options))
        else:
            _launch(self.app, options)
