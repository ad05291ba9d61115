"""The title screen: a menu over a run that the bot is playing."""

from functools import cached_property

import numpy as np
import pygame

from .duel.match import SAVE, Match
from .duel.play import DuelScene
from .duel.setup import SetupScene
from .duel.tutorial import TutorialScene
from .run import Options
from .run import scenes as run
from .shell import sprites
from .shell.actions import Action
from .shell.app import App
from .shell.box import Box
from .shell.canvas import Canvas, regular
from .shell.menu import Button, Menu
from .shell.music import TITLE
from .shell.scene import Pointer, Scene
from .shell.settings_scene import SettingsScene
from .shell.theme import GLASS, GOLD, MUTED, NIGHT, TEXT, fade

LEFT, MENU_WIDTH, VEIL_WIDTH = 56, 330, 660
HORIZON = 176  # The mirror that the name stands on.
NAME_SIZE = 84


def saved_duel(app: App) -> Match | None:
    saved = app.storage.load(SAVE, check=Match.restore)
    return Match.restore(saved) if saved else None


class TitleScene(Scene):
    """With a `seed`, both modes start from it."""

    music = TITLE

    def __init__(self, app: App, seed: str | None = None) -> None:
        super().__init__(app)
        self.seed = seed
        self.menu = Menu(app, [], size=20)
        self._veil: Canvas | None = None
        self._veil_key = (0, 0)

    @cached_property
    def _demo(self) -> run.Demo:
        """Made on first use, so that going straight to a game generates no world for it."""
        return run.Demo(self.app)

    @property
    def animating(self) -> bool:
        return not self.app.preferences.reduced_motion

    def enter(self) -> None:
        app, items = self.app, []
        if run.saved(app):
            items.append(Button("Continue run", lambda: app.push(run.resume(app)), "Pick up your run."))
        if match := saved_duel(app):
            items.append(
                Button("Continue duel", lambda: app.push(DuelScene(app, match)), "Pick up your duel.")
            )
        items += [
            Button("Run", self._new_run, "Fight your way across a new world, one reflection at a time."),
            Button("Duel", self._new_duel, "One disc, two players. Whoever flips it home wins."),
            Button("How to duel", lambda: app.push(TutorialScene(app)), "Learn the rule in under a minute."),
            Button("Settings", lambda: app.push(SettingsScene(app)), "Sound, screen, speed and controls."),
            Button("Quit", app.quit),
        ]
        known = {item.label for item in self.menu.items}
        self.menu.set_items(items)
        # After leaving a game, the choice rests on the way back into it.
        if new := [index for index, item in enumerate(items) if item.label not in known]:
            self.menu.select(new[0])

    def update(self, dt: float) -> None:
        self.menu.update(dt)
        self._demo.update(dt if self.animating else 0.0)

    def on_action(self, action: Action) -> None:
        if action == Action.BACK:
            self.menu.select(len(self.menu.items) - 1)
        else:
            self.menu.on_action(action)

    def on_pointer(self, pointer: Pointer) -> None:
        self.menu.on_pointer(pointer)

    def draw(self, canvas: Canvas) -> None:
        self._demo.draw(canvas)
        if self._veil is None or self._veil_key != canvas.key:
            self._veil, self._veil_key = _veil(canvas), canvas.key
        canvas.blit(self._veil)
        self.menu.draw(canvas, Box(LEFT - 12, HORIZON + 108, MENU_WIDTH, canvas.height - HORIZON - 200))
        canvas.paragraph(self.menu.chosen.detail, Box(LEFT, canvas.height - 76, MENU_WIDTH, 0), 16, MUTED)

    def _new_run(self) -> None:
        app = self.app
        app.push(run.start(app, Options(seed=self.seed), ask=True) if self.seed else run.setup(app))

    def _new_duel(self) -> None:
        self.app.push(SetupScene(self.app, self.seed))


def _veil(canvas: Canvas) -> Canvas:
    """A shade behind the menu, with the name on it standing on its own reflection."""
    veil = canvas.layer(VEIL_WIDTH, canvas.height, transparent=True)
    veil.surface.fill(NIGHT)
    share = np.clip((1 - np.linspace(0, 1, veil.key[0])) / 0.48, 0, 1)
    pygame.surfarray.pixels_alpha(veil.surface)[:] = (244 * share**2 * (3 - 2 * share))[:, None]
    rise = NAME_SIZE * 0.37  # From the middle of a line of text down to its baseline.
    name = veil.text("levelgen", (LEFT - 4, HORIZON - rise - 3), NAME_SIZE, TEXT, weight="display")
    image = pygame.transform.flip(
        sprites.text("levelgen", "display", round(NAME_SIZE * veil.scale), 0, GLASS), False, True
    )
    depth = np.linspace(0, 1, image.get_height())
    opacity = pygame.surfarray.pixels_alpha(image)
    opacity[:] = opacity * np.where(depth < 0.2, 0, 0.5 * np.clip((0.82 - depth) / 0.6, 0, 1) ** 1.5)
    del opacity  # It locks the surface.
    veil.surface.blit(image, veil.pixels(Box(name.x, 2 * HORIZON - name.bottom, 0, 0)))
    spot = name.right + 26
    veil.line((LEFT - 12, HORIZON), (spot + 24, HORIZON), fade(GLASS, 0.8), 1.5)
    veil.glow((spot, HORIZON - 16), 34, fade(GOLD, 0.6))
    veil.polygon(regular((spot, HORIZON - 16), 11, 6), GOLD)
    veil.polygon(regular((spot, HORIZON + 16), 10, 6), fade(GOLD, 0.5), 1.5)
    return veil
