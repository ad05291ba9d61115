"""The settings that the game remembers."""

from typing import Annotated

import msgspec

from .storage import Slot

Share = Annotated[float, msgspec.Meta(ge=0, le=1)]
Pixels = Annotated[int, msgspec.Meta(ge=1, le=16384)]


class Preferences(msgspec.Struct):
    effects_volume: Share = 0.8
    music_volume: Share = 0.5
    reduced_motion: bool = False
    speed: Annotated[float, msgspec.Meta(ge=0.25, le=2)] = 1.0
    fullscreen: bool = False
    window: tuple[Pixels, Pixels] = (1280, 720)
    controls: dict[str, list[str]] = {}
    duel_choices: dict[str, str] = {}
    run_difficulty: str = "normal"
    run_choices: dict[str, str] = {}


PREFERENCES = Slot("settings", 1, Preferences)
