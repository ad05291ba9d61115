"""Plays effects and music, or nothing at all where there is no audio device."""

from collections.abc import Generator

import numpy as np
import pygame

from .jobs import Jobs
from .music import Track, render
from .preferences import Preferences
from .quiet import quiet_drivers
from .synth import RATE, Effect

CROSSFADE_MS = 1200
MUSIC_CHANNELS = 2


class Audio:
    def __init__(self, preferences: Preferences) -> None:
        self.jobs = Jobs()
        self._preferences = preferences
        self._effects: dict[Effect, pygame.mixer.Sound] = {}
        self._loops: dict[Track, pygame.mixer.Sound | None] = {}
        self._wanted: Track | None = None
        self._playing: Track | None = None
        self._channel = 0
        try:
            with quiet_drivers():
                pygame.mixer.init(RATE, -16, 2, 1024, allowedchanges=0)
        except (pygame.error, NotImplementedError):
            self.is_available = False
        else:
            self.is_available = True
            pygame.mixer.set_num_channels(24)
            pygame.mixer.set_reserved(MUSIC_CHANNELS)

    def prepare(self, *effects: Effect) -> None:
        """Synthesizes effects in the background, ahead of their first use."""
        if self.is_available:
            self.jobs.add(self._sound(effect) for effect in effects)

    def play(self, effect: Effect, volume: float = 1.0, pan: float = 0.0) -> None:
        """`pan` runs from -1 (left) to 1 (right)."""
        level = volume * self._preferences.effects_volume
        if self.is_available and level > 0 and (channel := self._sound(effect).play()):
            channel.set_volume(level * min(1, 1 - pan), level * min(1, 1 + pan))

    def play_music(self, track: Track) -> None:
        self._wanted = track
        self.refresh()

    def refresh(self) -> None:
        """Brings the music in line with the wanted track and the volume."""
        track, volume = self._wanted, self._preferences.music_volume
        if not self.is_available or track is None:
            return
        if track not in self._loops and volume > 0:
            self._loops[track] = None
            self.jobs.add(self._compose(track))
        for each in filter(None, self._loops.values()):
            each.set_volume(volume)
        loop = self._loops.get(track)
        if loop and track != self._playing:
            pygame.mixer.Channel(self._channel).fadeout(CROSSFADE_MS)
            self._channel = (self._channel + 1) % MUSIC_CHANNELS
            pygame.mixer.Channel(self._channel).play(loop, loops=-1, fade_ms=CROSSFADE_MS)
            self._playing = track

    def _compose(self, track: Track) -> Generator[None, None, None]:
        frames = yield from render(track)
        self._loops[track] = pygame.mixer.Sound(buffer=frames.data)
        self.refresh()

    def _sound(self, effect: Effect) -> pygame.mixer.Sound:
        if effect not in self._effects:
            mono = (np.clip(effect(), -1, 1) * 32767).astype(np.int16)
            self._effects[effect] = pygame.mixer.Sound(buffer=np.repeat(mono, 2).tobytes())
        return self._effects[effect]
