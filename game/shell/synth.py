"""A small synthesizer. Sounds are mono arrays of floats between -1 and 1."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

RATE = 44100

Samples = NDArray[np.float32]
Effect = Callable[[], Samples]

# Only the low harmonics, so that no wave is shrill or aliased.
_HARMONICS = {
    "sine": {1: 1.0},
    "triangle": {1: 0.85, 3: -0.1, 5: 0.035},
    "square": {1: 0.9, 3: 0.3, 5: 0.17, 7: 0.1},
    "saw": {1: 0.6, 2: 0.3, 3: 0.2, 4: 0.14, 5: 0.1, 6: 0.06},
}


def note(midi: float) -> float:
    """The frequency of a MIDI note: 69 is the A at 440 Hz."""
    return 440.0 * 2 ** ((midi - 69) / 12)


def tone(
    hz: float,
    seconds: float,
    wave: str = "sine",
    to: float | None = None,
    attack: float = 0.005,
    decay: float = 5.0,
) -> Samples:
    """A note that glides from `hz` to `to`, and fades by e to the power `decay` over its length."""
    count = int(seconds * RATE)
    cycles = np.arange(count) * (hz / RATE) if to is None else np.cumsum(np.geomspace(hz, to, count)) / RATE
    phase = (2 * np.pi * (cycles - np.floor(cycles))).astype(np.float32)
    samples = np.zeros(count, np.float32)
    for harmonic, gain in _HARMONICS[wave].items():
        samples += gain * np.sin(harmonic * phase)
    return _shaped(samples, attack, decay)


def noise(
    seconds: float, low: float = 200, high: float = 4000, attack: float = 0.005, decay: float = 5.0
) -> Samples:
    """A hiss between two frequencies."""
    count = int(seconds * RATE)
    size = 1 << count.bit_length()
    hz = np.fft.rfftfreq(size, 1 / RATE) + 1
    band = 1 / (1 + (low / hz) ** 4) / (1 + (hz / high) ** 4)
    samples = np.fft.irfft(band * np.exp(2j * np.pi * np.random.default_rng(0).random(len(hz))))[:count]
    return _shaped((samples / np.abs(samples).max()).astype(np.float32), attack, decay)


def bell(hz: float, seconds: float = 0.8) -> Samples:
    """Struck glass: the overtones are not whole multiples, and die first."""
    partials = ((1.0, 0.7, 1.0), (2.0, 0.16, 0.5), (2.76, 0.1, 0.3), (5.4, 0.04, 0.12))
    return mix(
        *((0, tone(hz * ratio, seconds * life, attack=0.002) * gain) for ratio, gain, life in partials)
    )


def mix(*parts: tuple[float, Samples]) -> Samples:
    """Adds sounds up, each from its own start in seconds."""
    total = np.zeros(max(int(start * RATE) + len(samples) for start, samples in parts), np.float32)
    for start, samples in parts:
        total[int(start * RATE) :][: len(samples)] += samples
    return total


def echo(samples: Samples, delay: float = 0.13, feedback: float = 0.3, repeats: int = 3) -> Samples:
    return mix(*((delay * repeat, samples * feedback**repeat) for repeat in range(repeats + 1)))


def _shaped(samples: Samples, attack: float, decay: float) -> Samples:
    count = len(samples)
    samples *= np.exp(np.arange(count, dtype=np.float32) * (-decay / count))
    # Both ends go to zero, or the speaker clicks.
    rise, fall = min(count, max(2, int(attack * RATE))), max(2, count // 5)
    samples[:rise] *= np.arange(rise, dtype=np.float32) / rise
    samples[-fall:] *= np.arange(fall, dtype=np.float32)[::-1] / fall
    return samples
