"""Turns the simulation's events into sparks, rings, numbers and shaking."""

import math
from collections import deque
from dataclasses import dataclass

from levelgen.randomness import Stream

from ...shell.box import XY
from ...shell.easing import ease_out, lerp_point
from ...shell.theme import GLASS, GOLD, GREEN, MUTED, NIGHT, TEXT, VIOLET, WHITE, Color, fade, mix
from ..sim.things import Event
from . import art, badges
from .actors import draw_image
from .camera import Camera, band
from .dangers import DANGER

_MOST_SPARKS, _MOST_MARKS, _MOST_REMAINS = 120, 24, 28
_FIRE: Color = (255, 170, 70)
_BODY_COLORS = {"charger": _FIRE, "archer": GREEN, "bomber": GOLD, "boss": VIOLET, "target": GLASS}
#: For the events that need no more: a color, how many sparks, and the radius of a ring.
_BURSTS: dict[str, tuple[Color, int, float]] = {
    "spark": (MUTED, 2, 0),
    "bounce": (GLASS, 3, 0.5),
    "brighten": (GOLD, 2, 0),
    "shard": (GLASS, 3, 0),
    "arrive": (VIOLET, 8, 1.2),
    "crash": (WHITE, 10, 1.2),
    "chest": (GOLD, 12, 1.6),
    "use": (GOLD, 14, 1.6),
    "gather": (GOLD, 16, 1.4),
    "solved": (VIOLET, 30, 5),
    "setback": (DANGER, 0, 1.4),
    "shield": (GOLD, 16, 1.8),
    "hurt": (DANGER, 18, 1.5),
    "heal": (GREEN, 10, 1.1),
    "take": (GOLD, 20, 2),
    "phase": (VIOLET, 30, 7),
    "shatter": (GLASS, 22, 2.8),
}
_SHAKES = {"hurt": 0.3, "shield": 0.15, "crash": 0.12, "phase": 0.35, "kill": 0.05, "shatter": 0.1}


@dataclass(slots=True)
class _Spark:
    x: float
    y: float
    vx: float
    vy: float
    life: float
    color: Color


@dataclass(slots=True)
class _Mark:
    """A ring, blast, beam, streak, fallen body or words that lasts for a moment."""

    style: str
    at: XY
    seconds: float
    color: Color = WHITE
    size: float = 0
    to: XY = (0, 0)
    words: str = ""
    age: float = 0


class Effects:
    def __init__(self) -> None:
        self._sparks: deque[_Spark] = deque(maxlen=_MOST_SPARKS)
        self._marks: deque[_Mark] = deque(maxlen=_MOST_MARKS)
        self._remains: deque[tuple[XY, Color]] = deque(maxlen=_MOST_REMAINS)
        self._stream = Stream("effects")
        self._shaking = 0.0

    @property
    def shake(self) -> XY:
        return self._stream.uniform(-1, 1) * self._shaking, self._stream.uniform(-1, 1) * self._shaking

    def show(self, event: Event) -> None:
        at = event.x, event.y
        self._shaking = max(self._shaking, _SHAKES.get(event.kind, 0))
        if event.kind in _BURSTS:
            self._burst(at, *_BURSTS[event.kind])
        match event.kind:
            case "hit":
                self._burst(at, WHITE, 2)
            case "bright_hit":
                self._burst(at, GOLD, 4)
                self._tally(at, event.amount)
            case "kill":
                self._fell(at, event.name, event.amount * 2)
            case "dash" | "ride":
                self._marks.append(_Mark("streak", at, 0.3, to=event.to))
                self._burst(event.to, GLASS, 8, 1)
            case "strike" if event.name == "beam":
                self._marks.append(_Mark("beam", at, 0.16, DANGER, event.amount, event.to))
            case "strike":
                self._marks.append(
                    _Mark("blast", at, 0.2, _FIRE if event.name == "bomb" else WHITE, event.amount)
                )
                if event.name != "bite":
                    self._burst(at, _FIRE, 16, event.amount + 0.4)
                    self._shaking = max(self._shaking, 0.13)
            case "wake":
                self._say("!", at, DANGER, 0.6)
            case "heal":
                self._say("+1", at, GREEN)
            case "phase":
                self._say(event.name, (event.x, event.y - 1.5), WHITE, 1.6)
            case "take":
                self._say(event.name, at, GOLD, 1.5)
            case "key":
                self._burst(at, badges.color_of_key(event.name), 24, 2.2)
            case "no_dash" if event.name:
                self._say("No mirror in reach", at, TEXT)

    def _tally(self, at: XY, damage: float) -> None:
        """Hits that come close together add up in one number, where many would hide each other."""
        for mark in self._marks:
            if mark.style == "words" and mark.size and mark.age < 0.3 and math.dist(mark.at, at) < 1.2:
                mark.size += damage
                mark.words = f"{mark.size:.0f}"
                return
        self._marks.append(_Mark("words", at, 0.6, GOLD, damage, words=f"{damage:.0f}"))

    def _fell(self, at: XY, kind: str, size: float) -> None:
        color = _BODY_COLORS.get(kind, DANGER)
        self._burst(at, color, round(16 * size * size), 1.3 * size)
        self._remains.append((at, mix(color, MUTED, 0.45)))
        if kind != "target":
            self._marks.append(_Mark("body", at, 0.2 * size * size, size=1.3 * size, words=kind))
        if kind == "boss":
            self._shaking = 0.8
            for radius in (6, 11, 17):
                self._burst(at, GLASS, 25, radius)

    def _say(self, words: str, at: XY, color: Color, seconds: float = 0.9) -> None:
        self._marks.append(_Mark("words", at, seconds, color, words=words[:40]))

    def _burst(self, at: XY, color: Color, sparks: int, ring: float = 0) -> None:
        uniform = self._stream.uniform
        for _ in range(sparks):
            angle, speed = uniform(0, math.tau), uniform(2, 6 + 2 * ring)
            life, shade = uniform(0.2, 0.55), mix(color, WHITE, uniform(-0.5, 0.6))
            self._sparks.append(_Spark(*at, speed * math.cos(angle), speed * math.sin(angle), life, shade))
        if ring:
            self._marks.append(_Mark("ring", at, 0.22 + 0.05 * ring, color, ring))

    def update(self, dt: float) -> None:
        drag = math.exp(-5 * dt)
        self._shaking *= math.exp(-11 * dt)
        for spark in self._sparks:
            spark.x, spark.y = spark.x + spark.vx * dt, spark.y + spark.vy * dt
            spark.vx, spark.vy, spark.life = spark.vx * drag, spark.vy * drag, spark.life - dt
        for mark in self._marks:
            mark.age += dt
        self._sparks = deque((spark for spark in self._sparks if spark.life > 0), _MOST_SPARKS)
        self._marks = deque((mark for mark in self._marks if mark.age < mark.seconds), _MOST_MARKS)

    def draw_remains(self, camera: Camera) -> None:
        """Splinters stay where an enemy fell."""
        for (x, y), color in self._remains:
            if camera.shows(x, y, 0.5):
                camera.sprite(art.index_of("prop", "snow"), x, y, 0.8, 0, x % 0.2 < 0.1, (*color, 130))

    def draw(self, camera: Camera) -> None:
        camera.squares((s.x, s.y, 0.04 + min(0.14, s.life * 0.45), s.color) for s in self._sparks)
        for mark in self._marks:
            _draw_mark(camera, mark, mark.age / mark.seconds)


def _draw_mark(camera: Camera, mark: _Mark, share: float) -> None:
    x, y = mark.at
    match mark.style:
        case "ring":
            camera.ring(x, y, mark.size * ease_out(share), mark.color, 0.14 * (1 - share))
        case "blast":
            camera.disc(x, y, mark.size, fade(mark.color, 0.75 * (1 - share)))
        case "beam":
            for color, width in ((mark.color, 1), (WHITE, 0.6)):
                camera.polygon(band(mark.at, mark.to, mark.size * width * (1 - share)), color)
        case "body":
            tint = (*WHITE, 60 * math.ceil(4 * (1 - share)))
            camera.sprite(art.index_of("enemy", mark.words), x, y, mark.size, 0.5 * share, False, tint, WHITE)
        case "streak":
            camera.line(lerp_point(mark.at, mark.to, share), mark.to, GLASS, 0.22 * (1 - share))
            for place in (0, 0.33, 0.66):
                opacity = 40 * round(4 * (1 - share) * (0.5 + place / 2))
                draw_image(camera, *lerp_point(mark.at, mark.to, place), opacity)
        case "words":
            left, top = camera.units(x, y - 0.9 - 0.6 * ease_out(share))
            for drop, color in ((1.5, NIGHT), (0, mark.color)):
                at = left + drop, top + drop
                camera.canvas.text(mark.words, at, 18, fade(color, 4 * (1 - share)), "center", "bold")
