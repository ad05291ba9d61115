"""Teaching by doing: one line at a time in the first level, and one for each new thing after it."""

import math

from ...shell import sounds
from ...shell.actions import DIRECTIONS, Action, label_of
from ...shell.box import Box
from ...shell.canvas import Canvas
from ...shell.theme import GLASS, MUTED, NIGHT, TEXT, mix
from ...shell.widgets import keycap, keycap_width
from ..sim.puzzle import Puzzle
from ..sim.things import Event
from .session import Session

#: Each step, and how much of it must be done: seconds of walking, attacks, dashes, bolts through a mirror.
_STEPS = {"move": 0.7, "attack": 1, "dash": 1, "brighten": 1}
_COUNTED = {"shoot": "attack", "dash": "dash", "brighten": "brighten"}
#: From on top of a mirror a dash goes nowhere, and teaches nothing.
_SHORTEST_DASH = 1.0
_TIP_SECONDS, _PATIENCE_SECONDS = 6.0, 20.0
_EARLY_LEVELS = 3
_BOT_NOTE = "The bot is playing"


class Lesson:
    def __init__(self, session: Session) -> None:
        self._session, self._input = session, session.app.input
        self._done = dict.fromkeys(_STEPS, 0.0)
        self._taught = self.step
        #: How much longer the first warning is explained; None until there has been one.
        self._tip_left: float | None = None

    @property
    def step(self) -> str | None:
        """The step being taught. Bolts through a mirror need a fight, and may wait for a later one."""
        stage = self._session.journey.stage
        if stage.level.depth:
            is_due = self._done["brighten"] < 1 and stage.level.depth < _EARLY_LEVELS
            return "brighten" if is_due and stage.mirrors and not stage.calm else None
        left = {step for step, need in _STEPS.items() if self._done[step] < need}
        if any(enemy.kind == "target" for enemy in stage.enemies):
            left.add("attack")
        if not stage.mirrors:
            left -= {"dash", "brighten"}
        if stage.calm:
            left -= {"attack", "brighten"}
        return next((step for step in _STEPS if step in left), "leave")

    def show(self, events: list[Event]) -> None:
        for event in events:
            if event.kind == "dash" and math.dist((event.x, event.y), event.to) < _SHORTEST_DASH:
                continue
            if event.kind in _COUNTED:
                self._done[_COUNTED[event.kind]] += 1
            elif (
                event.kind == "warn"
                and self._tip_left is None
                and self._session.journey.stage.level.depth < _EARLY_LEVELS
            ):
                self._tip_left = _TIP_SECONDS

    def update(self, dt: float) -> None:
        stage = self._session.journey.stage
        if stage.hero.vx or stage.hero.vy:
            self._done["move"] += dt
        if self.step == "brighten":  # A room may have no mirror that a bolt can pass.
            self._done["brighten"] += dt / (_TIP_SECONDS if stage.level.depth else _PATIENCE_SECONDS)
        if self._tip_left:
            self._tip_left = max(0.0, self._tip_left - dt)
        if self.step not in (self._taught, None) and not self._session.bot:
            self._taught = self.step
            self._session.app.audio.play(sounds.confirm)

    def _movement(self) -> list[str]:
        if self._input.device == "gamepad":
            return ["Left stick"]
        order = sorted(DIRECTIONS, key=lambda action: (DIRECTIONS[action][1] >= 0, DIRECTIONS[action][0]))
        keys = (self._input.bindings.controls(action, "key") for action in order)
        return [label_of(controls[-1]) for controls in keys if controls]

    def _label(self, action: Action) -> list[str]:
        kinds = ["pad"] if self._input.device == "gamepad" else ["key", "mouse"]
        return [
            label_of(found[0]) for kind in kinds if (found := self._input.bindings.controls(action, kind))
        ]

    def _puzzle_line(self, puzzle: Puzzle) -> tuple[list[str], str, str]:
        if puzzle.lost:
            if puzzle.tries_left:
                return [], "A star is out of reach now", "Back to the start, for your last try at the chest."
            return (
                [],
                "The chest is lost",
                "A star is out of reach. Follow the way shown, and you still get shards.",
            )
        goal = "Collect every star on your way into the middle."
        click = "" if self._input.device == "gamepad" else "Or click a ring. "
        if puzzle.selected is None and puzzle.flips:
            return self._movement(), "Choose a ring", click + goal
        return self._label(Action.DASH)[:1], "Flip to the lit ring", click + goal

    def _line(self) -> tuple[list[str], str, str] | None:
        """Controls, what to do with them, and a remark."""
        stage = self._session.journey.stage
        if stage.puzzle and stage.puzzle.state == "riding":
            return self._puzzle_line(stage.puzzle)
        if self._tip_left:
            return (
                [],
                "Red shows where an attack will land",
                "Step out of it, or dash: nothing can hit you in a dash.",
            )
        pad, walk = self._input.device == "gamepad", self._input.label(Action.WALK).lower()
        aimer = "right stick" if pad else "mouse"
        lines = {
            "move": (self._movement(), "Move", "" if pad else f"Or walk to the pointer: {walk} and hold."),
            "attack": (
                self._label(Action.ATTACK),
                "Shoot the crystals",
                f"Hold to keep shooting. Bolts aim themselves, unless you aim with the {aimer}.",
            ),
            "dash": (
                self._label(Action.DASH),
                "Before you go, dash across a mirror" if stage.calm else "Dash across a mirror",
                "Stand a few steps from a glowing line. You land on your image, and cut whoever is between.",
            ),
            "brighten": (
                self._label(Action.ATTACK),
                "Shoot through a mirror",
                "Your bolts turn gold and hit twice as hard. Enemy shots bounce off.",
            ),
            "leave": (
                self._label(Action.VIEW),
                "See the map",
                ("Take a door." if stage.calm else "Clear the room, then take a door.")
                + " Its sign shows what lies behind it.",
            ),
        }
        return lines.get(self.step or "")

    def draw(self, canvas: Canvas) -> Box | None:
        if self._session.bot:
            box = Box(16, canvas.height - 46, canvas.measure(_BOT_NOTE, 14) + 24, 30)
            canvas.rect(box, NIGHT, 9)
            canvas.text(_BOT_NOTE, box.center, 14, MUTED, "center")
            return box
        line = self._line()
        if line is None:
            return None
        labels, title, remark = line
        head = sum(keycap_width(canvas, label) + 6 for label in labels) + canvas.measure(title, 20, "bold")
        width, height = max(head, canvas.measure(remark, 15)) + 48, 74 if remark else 50
        box = Box((canvas.width - width) / 2, canvas.height - height - 30, width, height)
        canvas.rect(box, NIGHT, 14)
        canvas.rect(box, mix(NIGHT, GLASS, 0.5), 14, 1)
        x, y = box.center[0] - head / 2, box.y + 25
        for label in labels:
            x = keycap(canvas, label, (x, y)).right + 6
        canvas.text(title, (x + 3 * bool(labels), y), 20, TEXT, weight="bold")
        canvas.text(remark, (box.center[0], y + 29), 15, MUTED, "center")
        return box
