"""The pause menu, and its list of upgrades."""

from ...shell.actions import Action
from ...shell.box import Box
from ...shell.canvas import Canvas
from ...shell.menu import Button, MenuScene
from ...shell.scene import Scene
from ...shell.settings_scene import SettingsScene
from ...shell.theme import MUTED, TEXT
from ...shell.widgets import action_bar, panel
from ..headless import clock_time
from ..sim.upgrades import UPGRADES
from ..view import badges
from .session import Session


def start_over(session: Session) -> None:
    from .play import PlayScene  # It leads here, so it cannot be imported first.

    session.app.home(PlayScene(session.restarted()))


def _confirmation(session: Session) -> Scene:
    items = [Button("Keep playing", session.app.pop), Button("Start over", lambda: start_over(session))]
    return MenuScene(session.app, "Start over?", items, "This run will be lost.", overlay=True)


def pause_menu(session: Session) -> Scene:
    app, journey = session.app, session.journey
    items = [
        Button("Resume", app.pop),
        Button("Upgrades", lambda: app.push(KitScene(session)), "What you have gathered."),
        Button("Settings", lambda: app.push(SettingsScene(app)), "Controls, volume, speed and motion."),
        Button(
            "Start over", lambda: app.push(_confirmation(session)), "The same world, from its first level."
        ),
        Button("Quit to title", app.home, "" if session.bot else "The run is saved at the last door."),
    ]
    progress, seed = journey.progress, app.canvas.shortened(journey.world.seed, 340, 16)
    state = f"Level {len(progress.route)}, {progress.difficulty}, {clock_time(progress.frames)}"
    return MenuScene(app, "Paused", items, f"{state}\nSeed {seed}", overlay=True)


class KitScene(Scene):
    overlay = True

    def __init__(self, session: Session) -> None:
        super().__init__(session.app)
        self._upgrades = session.journey.kit.upgrades

    @property
    def animating(self) -> bool:
        return False

    def on_action(self, action: Action) -> None:
        if action in (Action.BACK, Action.CONFIRM, Action.PAUSE):
            self.app.pop()

    def draw(self, canvas: Canvas) -> None:
        box = Box.around(
            (canvas.width / 2, canvas.height / 2 - 20), 780, 112 + 42 * max(1, len(self._upgrades))
        )
        panel(canvas, box)
        canvas.text("Upgrades", (box.x + 36, box.y + 48), 34, weight="display")
        if not self._upgrades:
            hint = "None yet. Chests hold them: in treasure rooms, after elites and puzzles, and for shards."
            canvas.text(hint, (box.x + 36, box.y + 108), 16, MUTED)
        for row, (name, rank) in enumerate(self._upgrades.items()):
            y, upgrade = box.y + 108 + 42 * row, UPGRADES[name]
            badges.draw_upgrade(canvas, name, (box.x + 50, y), 12)
            canvas.text(f"{upgrade.title} {'I' * rank}", (box.x + 80, y), 17, TEXT, weight="bold")
            canvas.text(upgrade.text(rank), (box.x + 230, y), 16, MUTED)
        action_bar(self.app, canvas, [(Action.BACK, "Back")])
