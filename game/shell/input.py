"""Keyboard, mouse and gamepad as one set of actions."""

import math

import pygame

from .actions import DIRECTIONS, REPEATING, Action, Bindings, kind_of, label_of
from .box import XY
from .gamepads import Gamepads

REPEAT_DELAY, REPEAT_INTERVAL = 0.38, 0.09
MOUSE_BUTTONS = {1: "left", 2: "middle", 3: "right", 6: "side 1", 7: "side 2"}
DEVICES = {"key": "keyboard", "mouse": "mouse", "pad": "gamepad"}
STICK = {f"pad:stick-{action}": action for action in DIRECTIONS}


class Input:
    def __init__(self, bindings: Bindings) -> None:
        self.bindings = bindings
        self.pointer: XY = (-1.0, -1.0)
        self.pointer_active = False
        self.device = "keyboard"
        self.modifiers = 0  # As they were at the last key press, which may be before this frame began.
        self._gamepads = Gamepads()
        self._down: set[str] = set()
        self._repeating: str | None = None
        self._until_repeat = 0.0

    def held(self, action: Action) -> bool:
        return not self._down.isdisjoint(self.bindings.controls(action))

    @property
    def pointer_held(self) -> bool:
        return "mouse:left" in self._down

    @property
    def is_repeating(self) -> bool:
        return self._repeating is not None

    def movement(self) -> XY:
        """Where the player steers: at most 1 long, with y down."""
        x = self.held(Action.RIGHT) - self.held(Action.LEFT)
        y = self.held(Action.DOWN) - self.held(Action.UP)
        if x or y:
            return x / math.hypot(x, y), y / math.hypot(x, y)
        return self._gamepads.stick(0) or (0.0, 0.0)

    def aim(self) -> XY | None:
        return self._gamepads.stick(2)

    def label(self, action: Action) -> str:
        """The action's first control on the device in use, or else on any other."""
        kind = "pad" if self.device == "gamepad" else "mouse" if self.pointer_active else "key"
        choices = (self.bindings.controls(action, each) for each in (kind, "key", None))
        return next((label_of(controls[0]) for controls in choices if controls), "–")

    def rumble(self, strength: float, seconds: float) -> None:
        if self.device == "gamepad":
            self._gamepads.rumble(strength, seconds)

    def actions(self, control: str) -> list[Action]:
        return [STICK[control]] if control in STICK else self.bindings.actions(control)

    def presses(self, event: pygame.event.Event, scale: float) -> list[str]:
        """Takes in an event, and returns the controls that it pressed."""
        if event.type in (pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN):
            self.pointer = event.pos[0] / scale, event.pos[1] / scale
            self.pointer_active, self.device = True, "mouse"
        pressed = []
        for control, is_down in self._changes(event):
            if not is_down:
                self.release(control)
                continue
            pressed.append(control)
            self._down.add(control)
            self.device = DEVICES[kind_of(control)]
            actions = self.actions(control)
            # Walking with keys leaves the mouse aiming; attacking with one does not.
            if self.device == "gamepad" or (self.device == "keyboard" and Action.ATTACK in actions):
                self.pointer_active = False
            if REPEATING.intersection(actions):
                self._repeating, self._until_repeat = control, REPEAT_DELAY
        return pressed

    def repeats(self, dt: float) -> list[Action]:
        """The actions that a control held down sends again now."""
        self._until_repeat -= dt
        if self._repeating is None or self._until_repeat > 0:
            return []
        self._until_repeat = REPEAT_INTERVAL
        return [action for action in self.actions(self._repeating) if action in REPEATING]

    def release(self, *controls: str) -> None:
        self._down.difference_update(controls)
        if self._repeating in controls:
            self._repeating = None

    def release_all(self) -> None:
        self.release(*self._down)

    def _changes(self, event: pygame.event.Event) -> list[tuple[str, bool]]:
        match event.type:
            case pygame.KEYDOWN:
                self.modifiers = getattr(event, "mod", 0)
                # The question mark is a shifted key on most layouts, and a different one on each.
                if getattr(event, "unicode", "") == "?":
                    return [("key:?", True), ("key:?", False)]
                return [(_key(event), True)]
            case pygame.KEYUP:
                return [(_key(event), False)]
            case pygame.MOUSEBUTTONDOWN | pygame.MOUSEBUTTONUP if event.button in MOUSE_BUTTONS:
                return [(f"mouse:{MOUSE_BUTTONS[event.button]}", event.type == pygame.MOUSEBUTTONDOWN)]
            case pygame.MOUSEWHEEL:
                return [("mouse:wheel", True), ("mouse:wheel", False)]
        return [(f"pad:{name}", is_down) for name, is_down in self._gamepads.changes(event)]


def _key(event: pygame.event.Event) -> str:
    name = pygame.key.name(event.key) or pygame.key.name(event.key, use_compat=False).lower()
    return f"key:{name or event.key}"
