"""Quiet looping music: a pad of chords under a bell tune that plays forward and then mirrored."""

import mmap
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from levelgen.randomness import Stream

from .synth import RATE, Samples, bell, noise, note, tone

BEATS_PER_CHORD = 8
_PAD_BEATS = 2  # Chords are made of overlapping swells, each short enough to synthesize within a frame.
_CHUNK = 1 << 15


@dataclass(frozen=True)
class Track:
    """`chords` are MIDI notes, lowest first. `pulse` weighs the beat, and `sparkle` the tune."""

    name: str
    chords: tuple[tuple[int, ...], ...]
    tempo: float = 72
    pulse: float = 0.0
    sparkle: float = 0.5


TITLE = Track("title", ((50, 57, 61, 66), (47, 54, 62, 66), (43, 55, 59, 66), (45, 57, 59, 64)), 68, 0, 0.6)


def render(track: Track) -> Generator[None, None, NDArray[np.int16]]:
    """A seamless stereo loop, made in small steps."""
    beat = 60 / track.tempo
    length = int(len(track.chords) * BEATS_PER_CHORD * beat * RATE)
    loop = _zeros(2 * length, np.float32).reshape(2, length)
    for start, samples, pan in _notes(track, beat):
        first = int(start * beat * RATE) % length
        head = samples[: length - first]
        for channel, gain in zip(loop, (1 - pan, 1 + pan), strict=True):
            channel[first : first + len(head)] += head * gain
            channel[: len(samples) - len(head)] += samples[len(head) :] * gain  # The tail wraps round.
        yield
    frames = _zeros(2 * length, np.int16).reshape(length, 2)
    for first in range(0, length, _CHUNK):
        frames[first : first + _CHUNK] = (np.tanh(loop[:, first : first + _CHUNK]) * 32767).T
        yield
    return frames


def _zeros(count: int, kind: type[Any]) -> NDArray[Any]:
    """numpy would ask for huge pages, and the first touch of each takes a third of a frame."""
    return np.frombuffer(mmap.mmap(-1, count * np.dtype(kind).itemsize), kind)


def _notes(track: Track, beat: float) -> Iterator[tuple[float, Samples, float]]:
    """The start (in beats), the sound and the pan of every note."""
    stream = Stream("music", track.name)
    for index, chord in enumerate(track.chords):
        bar = index * BEATS_PER_CHORD
        for voice, midi in enumerate(chord):
            for swell in range(0, BEATS_PER_CHORD, _PAD_BEATS):
                hz = note(midi + stream.uniform(-0.03, 0.03))
                pad = tone(hz, beat * _PAD_BEATS * 1.6, "triangle", attack=beat, decay=0.8)
                yield bar + swell + voice / 4, pad * 0.06, 0.35 * (-1) ** voice * bool(voice)
        phrase = [stream.choice(chord[1:]) + 12 if stream.chance(track.sparkle) else 0 for _ in range(8)]
        for step, midi in enumerate(phrase + phrase[::-1]):
            if midi:
                ring = bell(note(midi), 1.2) * stream.uniform(0.06, 0.11)
                side = -0.4 if step < len(phrase) else 0.4
                yield bar + step / 2, ring, side
                yield bar + step / 2 + 0.75, ring * 0.35, -side
        for step in range(BEATS_PER_CHORD if track.pulse else 0):
            yield bar + step, tone(120, 0.18, to=42) * 0.3 * track.pulse, 0
            yield bar + step + 0.5, tone(note(chord[0]), beat * 0.45, "saw") * 0.16 * track.pulse, 0
            yield bar + step + 0.5, noise(0.05, 5000, 11000) * 0.05 * track.pulse, 0.3
