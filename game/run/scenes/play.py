"""The screen on which levels are played."""

import math

from ...shell import sounds
from ...shell.actions import Action
from ...shell.box import XY, Box
from ...shell.canvas import Canvas
from ...shell.scene import Scene
from ...shell.theme import GLASS, MUTED, NIGHT, WHITE
from ...shell.widgets import keycap, keycap_width
from ..sim.things import Event, Input, tilted
from ..view import hud, minimap, noises
from ..view.stage_view import StageView
from .end import EndScene
from .lesson import Lesson
from .map import MapScene
from .offer import OfferScene
from .pause import pause_menu
from .session import Session

#: The picture holds still this long after a hit, and lingers this long after the last one.
_HIT_PAUSE, _LAST_BREATH = 0.07, 1.3


class PlayScene(Scene):
    keys = "run"

    def __init__(self, session: Session) -> None:
        super().__init__(session.app)
        self.session = session
        self.app.audio.prepare(*noises.EFFECTS)
        self._lesson = Lesson(session)
        self._pressed: set[Action] = set()
        self._still_for = 0.0
        self._is_walking = False
        self._meet_stage()

    def _meet_stage(self) -> None:
        journey = self.session.journey
        self.view, self._hud = StageView(journey.world, journey.stage), hud.Hud(journey)

    def enter(self) -> None:
        self._pressed.clear()
        if self.view.stage is not self.session.journey.stage:
            self._meet_stage()

    def update(self, dt: float) -> None:
        session, journey = self.session, self.session.journey
        self._still_for -= dt
        for _ in session.steps(dt) if self._still_for <= 0 else ():
            if journey.phase == "level":
                session.step(session.bot.decide() if session.bot else self._read_input())
        events, session.events = session.events, []
        self._show(events)
        for part in (self.view, self._hud, self._lesson):
            part.update(dt)
        stage = journey.stage
        self.music = (
            noises.BOSS
            if stage.boss
            else noises.CALM
            if stage.calm or not stage.level.depth
            else noises.FIGHT
        )
        if stage.offer and journey.phase == "offer":
            self.app.push(OfferScene(session, stage.offer))
        elif journey.phase == "map":
            self.app.push(MapScene(session))
        elif journey.is_over and self._still_for <= 0:
            self.app.audio.play(sounds.win if journey.phase == "won" else sounds.lose)
            self.app.replace(EndScene(session))

    def _show(self, events: list[Event]) -> None:
        hero = self.view.stage.hero
        if any(event.kind == "hurt" for event in events):
            self.app.input.rumble(0.7, 0.2)
            self._still_for = _HIT_PAUSE
            if self.session.journey.phase == "lost":
                self._still_for = _LAST_BREATH
                events = [*events, Event("kill", hero.x, hero.y, "target", 1)]
        self.view.show(events)
        self._hud.show(events)
        self._lesson.show(events)
        noises.play(self.app.audio, events, hero.x)

    def _read_input(self) -> Input:
        controls, hero = self.app.input, self.view.stage.hero
        move, aim = controls.movement(), controls.aim()
        attack = controls.held(Action.ATTACK) or Action.ATTACK in self._pressed or aim is not None
        dash = Action.DASH in self._pressed
        puzzle = self.view.stage.puzzle
        if puzzle and puzzle.state == "riding":
            dash = bool(self._pressed)  # A click or the attack key takes a flip too.
            self._is_walking &= any(move)
            if self._is_walking:
                move = 0, 0  # A key still held from the walk to the altar chooses no flip.
        else:
            self._is_walking = any(move)
        if controls.pointer_active:
            x, y = self.view.camera.place_of(controls.pointer)
            gap = math.dist((x, y), (hero.x, hero.y))
            toward = (x - hero.x) / max(gap, 1), (y - hero.y) / max(gap, 1)
            if controls.held(Action.WALK):
                move = (
                    toward if gap > 0.2 else (0, 0)
                )  # The pointer is busy steering, so attacks aim themselves.
            elif controls.device == "mouse" or not (puzzle and puzzle.state == "riding"):
                aim = aim or toward
        self._pressed.clear()
        return Input(*tilted(*move), *tilted(*(aim or (0, 0))), attack, dash)

    def on_action(self, action: Action) -> None:
        if self.session.journey.is_over:
            return
        if action == Action.PAUSE:
            self.app.push(pause_menu(self.session))
        elif action == Action.VIEW:
            self.app.push(MapScene(self.session))
        elif action in (Action.ATTACK, Action.DASH):
            self._pressed.add(action)

    def on_blur(self) -> None:
        if not (self.session.bot or self.session.journey.is_over):
            self.app.push(pause_menu(self.session))

    def draw(self, canvas: Canvas) -> None:
        self.view.draw(canvas, self.app.preferences.reduced_motion)
        if canvas is not self.app.canvas:
            return  # Under an overlay, the displays would only clutter it.
        displays = [self._lesson.draw(canvas), *self._draw_buttons(canvas)]
        self._hud.draw(canvas, self.view.camera, [box for box in displays if box])
        if self.app.input.pointer_active and not self.session.bot:
            _draw_sight(canvas, self.app.input.pointer)

    def _draw_buttons(self, canvas: Canvas) -> list[Box]:
        right, y, boxes = canvas.width - 16, minimap.HEIGHT + 40, []
        for action, name in ((Action.PAUSE, "Menu"), (Action.VIEW, "Map")):
            label = self.app.input.label(action)
            width = keycap_width(canvas, label) + canvas.measure(name, 14) + 18
            box = Box(right - width, y - 17, width, 34)
            canvas.rect(box, NIGHT, 9)
            canvas.text(name, (keycap(canvas, label, (box.x + 4, y)).right + 6, y), 14, MUTED)
            self.app.hotspot(box, action)
            boxes.append(box)
            right = box.x - 4
        return boxes


def _draw_sight(canvas: Canvas, at: XY) -> None:
    canvas.circle(at, 12, NIGHT, 4)
    canvas.circle(at, 11, GLASS, 2)
    canvas.circle(at, 2, WHITE)
