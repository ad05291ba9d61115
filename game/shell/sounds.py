"""The sound effects that both modes use. All are in D major, like the music."""

from .synth import Samples, bell, echo, mix, noise, note, tone


def tick() -> Samples:
    return tone(note(86), 0.05, decay=7) * 0.2


def confirm() -> Samples:
    return mix((0, bell(note(74), 0.25) * 0.3), (0.055, bell(note(81), 0.35) * 0.3))


def back() -> Samples:
    return mix((0, bell(note(74), 0.2) * 0.24), (0.055, bell(note(69), 0.3) * 0.24))


def refuse() -> Samples:
    knock = tone(note(50), 0.1, "triangle", to=note(47)) * 0.4
    return mix((0, knock), (0.11, knock))


def flip() -> Samples:
    air = noise(0.36, 700, 3200, attack=0.18, decay=1.5) * 0.22
    return mix((0, air), (0, tone(note(62), 0.34, to=note(74), attack=0.15, decay=1.5) * 0.12))


def chime() -> Samples:
    return echo(_arpeggio((81, 86, 90), 0.07, 0.5) * 0.28)


def win() -> Samples:
    chord = ((0.3, tone(note(midi), 1.6, "triangle", attack=0.08, decay=3) * 0.1) for midi in (50, 57, 66))
    return echo(mix((0, _arpeggio((74, 78, 81, 86, 90), 0.1, 1.0) * 0.26), *chord))


def lose() -> Samples:
    return echo(_arpeggio((71, 66, 62, 59), 0.19, 1.1) * 0.32)


def _arpeggio(notes: tuple[int, ...], gap: float, seconds: float) -> Samples:
    return mix(*((index * gap, bell(note(midi), seconds)) for index, midi in enumerate(notes)))
