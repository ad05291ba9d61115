"""Duel's own sounds and music."""

from ..shell.music import Track
from ..shell.synth import Samples, bell, mix, noise, note, tone

MUSIC = Track("duel", ((47, 54, 62, 69), (43, 55, 62, 66), (50, 57, 64, 66), (45, 57, 61, 64)), 58, 0, 0.32)


def _knock(midi: int) -> Samples:
    body = tone(note(midi - 24), 0.14, to=note(midi - 30)) * 0.4
    return mix((0, body), (0, noise(0.03, 1200, 5000) * 0.16), (0, bell(note(midi), 0.5) * 0.22))


def gold_lands() -> Samples:
    return _knock(74)


def rose_lands() -> Samples:
    return _knock(69)


def place() -> Samples:
    return _knock(78) * 0.8


LANDINGS = (gold_lands, rose_lands)
