"""The sounds of a run, synthesized in the key of its music, and which event plays which."""

from collections.abc import Iterable

from ...shell import sounds
from ...shell.audio import Audio
from ...shell.music import Track
from ...shell.synth import Effect, Samples, bell, echo, mix, noise, note, tone
from ..sim.things import Event

CALM = Track(
    "run calm", ((47, 54, 62, 66), (43, 55, 59, 62), (50, 57, 62, 66), (45, 57, 61, 64)), 76, 0.1, 0.6
)
FIGHT = Track(
    "run fight", ((47, 54, 59, 62), (43, 55, 59, 62), (40, 55, 59, 64), (42, 54, 57, 61)), 118, 0.8, 0.4
)
BOSS = Track(
    "run boss", ((47, 54, 59, 62), (48, 55, 60, 64), (47, 54, 59, 62), (42, 54, 58, 61)), 138, 1.0, 0.5
)


def shoot() -> Samples:
    return tone(note(88), 0.08, "triangle", to=note(76), attack=0.002) * 0.13


def hit() -> Samples:
    return mix((0, noise(0.05, 900, 5000, attack=0.001) * 0.2), (0, tone(260, 0.06, to=150) * 0.25))


def bright_hit() -> Samples:
    return mix((0, hit()), (0, bell(note(90), 0.18) * 0.2))


def kill() -> Samples:
    return mix((0, noise(0.2, 1500, 8000, attack=0.001) * 0.26), (0, tone(210, 0.18, "square", to=60) * 0.28))


def hurt() -> Samples:
    return mix((0, tone(330, 0.32, "saw", to=70, decay=3) * 0.6), (0, noise(0.18, 100, 1500) * 0.4))


def shield() -> Samples:
    return mix((0, bell(note(69), 0.5) * 0.45), (0, noise(0.2, 3000, 9000) * 0.25))


def dash() -> Samples:
    return mix((0, noise(0.17, 1200, 6000, attack=0.04, decay=3) * 0.3), (0.05, bell(note(86), 0.3) * 0.24))


def warn() -> Samples:
    return tone(note(59), 0.16, "square", to=note(66), attack=0.03, decay=1.5) * 0.11


def loose() -> Samples:
    return tone(520, 0.12, "saw", to=240) * 0.2


def snap() -> Samples:
    return noise(0.09, 400, 2500, attack=0.002) * 0.3


def blast() -> Samples:
    return mix((0, noise(0.36, 40, 900, attack=0.002) * 0.55), (0, tone(110, 0.3, to=38) * 0.45))


def beam() -> Samples:
    return mix((0, tone(900, 0.22, "saw", to=140) * 0.24), (0, noise(0.18, 2000, 7000) * 0.14))


def rush() -> Samples:
    return noise(0.35, 120, 900, attack=0.06, decay=2) * 0.4


def shard() -> Samples:
    return bell(note(93), 0.16) * 0.17


def heal() -> Samples:
    return mix(
        *((0.07 * step, tone(note(midi), 0.25, "triangle") * 0.26) for step, midi in enumerate((74, 78, 81)))
    )


def horn() -> Samples:
    return mix(*((0, tone(note(midi), 0.6, "saw", attack=0.15, decay=2) * 0.2) for midi in (47, 54)))


def gate() -> Samples:
    return echo(mix((0, bell(note(62), 0.5) * 0.3), (0.12, bell(note(69), 0.5) * 0.3)), repeats=2)


_BY_EVENT: dict[str, Effect] = {
    **{effect.__name__: effect for effect in (shoot, hit, bright_hit, kill, hurt, shield, dash, warn, loose)},
    **dict.fromkeys(("key", "take", "gather", "chest"), sounds.chime),
    **dict.fromkeys(("bomb", "slam", "crash", "shatter"), blast),
    **dict.fromkeys(("wave", "phase"), horn),
    **dict.fromkeys(("open", "solved"), gate),
    "bite": snap,
    "beam": beam,
    "charge": rush,
    "shard": shard,
    "heal": heal,
    "ride": sounds.flip,
    "use": sounds.confirm,
    "select": sounds.tick,
    "no_dash": sounds.tick,
    "setback": sounds.refuse,
}
EFFECTS = tuple(dict.fromkeys(_BY_EVENT.values()))


def play(audio: Audio, events: Iterable[Event], listener_x: float) -> None:
    """Each sound at most once in a frame, from the side on which it happened."""
    heard = {_BY_EVENT.get(event.name if event.kind == "strike" else event.kind): event for event in events}
    for effect, event in heard.items():
        if effect:
            audio.play(effect, pan=max(-0.7, min(0.7, (event.x - listener_x) / 14)))
