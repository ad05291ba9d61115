"""Turns the events of any number of gamepads, which come and go, into named buttons and two sticks."""

import contextlib
import math
from collections.abc import Iterator
from typing import Any

import pygame
from pygame._sdl2 import controller

from .box import XY

DEAD_ZONE = 0.22
PRESS, RELEASE = 0.6, 0.4  # Apart, so that a trembling stick does not chatter.

# In the order of SDL's numbers for a known controller.
BUTTONS = (
    "a",
    "b",
    "x",
    "y",
    "back",
    "guide",
    "start",
    "ls",
    "rs",
    "lb",
    "rb",
    "up",
    "down",
    "left",
    "right",
)
# A pad that SDL does not know is taken to have the commonest layout.
RAW_BUTTONS = ("a", "b", "x", "y", "lb", "rb", "back", "start")
AXIS_ENDS = {0: ("stick-left", "stick-right"), 1: ("stick-up", "stick-down"), 4: ("", "lt"), 5: ("", "rt")}


class Gamepads:
    def __init__(self) -> None:
        self._known: dict[int, Any] = {}
        self._raw: dict[int, Any] = {}
        self._axes: dict[int, float] = {}
        self._down: set[str] = set()
        with contextlib.suppress(pygame.error):
            pygame.joystick.init()
            controller.init()

    def changes(self, event: pygame.event.Event) -> Iterator[tuple[str, bool]]:
        """Each button that the event presses (True) or releases (False)."""
        for name, is_down in self._states(event):
            if name and is_down != (name in self._down):
                self._down ^= {name}
                yield name, is_down

    def stick(self, first_axis: int) -> XY | None:
        x, y = self._axes.get(first_axis, 0.0), self._axes.get(first_axis + 1, 0.0)
        length = math.hypot(x, y)
        if length <= DEAD_ZONE:
            return None
        gain = min(1.0, (length - DEAD_ZONE) / (0.95 - DEAD_ZONE)) / length
        return x * gain, y * gain

    def rumble(self, strength: float, seconds: float) -> None:
        for pad in (*self._known.values(), *self._raw.values()):
            with contextlib.suppress(pygame.error):
                pad.rumble(strength, strength, int(seconds * 1000))

    def _states(self, event: pygame.event.Event) -> list[tuple[str, bool]]:
        match event.type:
            case pygame.JOYDEVICEADDED:
                self._open(event.device_index)
            case pygame.JOYDEVICEREMOVED:
                self._known.pop(event.instance_id, None)
                self._raw.pop(event.instance_id, None)
                self._axes.clear()
                return [(name, False) for name in sorted(self._down)]
            case pygame.CONTROLLERBUTTONDOWN | pygame.CONTROLLERBUTTONUP:
                return [(_name(BUTTONS, event.button), event.type == pygame.CONTROLLERBUTTONDOWN)]
            case pygame.CONTROLLERAXISMOTION:
                return self._tilt(event.axis, event.value / 32767)
            case _ if getattr(event, "instance_id", None) in self._known:
                pass  # SDL reports a known controller a second time, as a bare joystick.
            case pygame.JOYBUTTONDOWN | pygame.JOYBUTTONUP:
                return [(_name(RAW_BUTTONS, event.button), event.type == pygame.JOYBUTTONDOWN)]
            case pygame.JOYAXISMOTION if event.axis < 2:
                return self._tilt(event.axis, event.value)
            case pygame.JOYHATMOTION:
                x, y = event.value
                return [("left", x < 0), ("right", x > 0), ("up", y > 0), ("down", y < 0)]
        return []

    def _tilt(self, axis: int, value: float) -> list[tuple[str, bool]]:
        self._axes[axis] = value
        ends = zip(AXIS_ENDS.get(axis, ()), (-value, value), strict=False)
        return [(name, tilt > (RELEASE if name in self._down else PRESS)) for name, tilt in ends]

    def _open(self, index: int) -> None:
        with contextlib.suppress(pygame.error):  # It may be gone again already.
            joystick = pygame.joystick.Joystick(index)
            self._raw[joystick.get_instance_id()] = joystick
            if controller.is_controller(index):
                self._known[joystick.get_instance_id()] = controller.Controller(index)


def _name(names: tuple[str, ...], button: int) -> str:
    return names[button] if button < len(names) else f"button {button}"
