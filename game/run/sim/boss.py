"""The boss. It fights inside the polygon, and each of its three phases uses the edges in a new way."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from . import attacks
from .attacks import Mind, gap, hold, rest, show, toward_hero, wind_up
from .mirrors import Glass, first_crossing
from .things import Enemy
from .vectors import Vector, length, unit

if TYPE_CHECKING:
    from .stage import Stage

PHASES = ("Ricochet", "Images", "Kaleidoscope")
_BEAM_WIDTH, _SWEEP_GAP = 0.6, 3.2


def phase_for(me: Enemy) -> int:
    return min(len(PHASES) - 1, int(len(PHASES) * (1 - me.health / me.full_health)))


def _bank_shots(stage: "Stage", me: Enemy) -> Mind:
    """Aims at the hero's images in the nearest edges, so that the shots bounce off them onto the hero."""
    hero = stage.hero
    edges = sorted(stage.mirrors, key=lambda glass: abs(glass.side(hero.x, hero.y)))[: 2 + me.phase]
    images = [glass.image(hero.x, hero.y) for glass in edges]
    directions = [toward_hero(stage, me), *(unit(x - me.x, y - me.y) for x, y in images)]
    yield from attacks.volley(stage, me, directions, 13, 46, bounces=2)


def _fan(stage: "Stage", me: Enemy) -> Mind:
    yield from attacks.volley(stage, me, attacks.fan(toward_hero(stage, me), 2, 2), 9, 42, bounces=2)


def _ring(stage: "Stage", me: Enemy) -> Mind:
    directions = attacks.ring(toward_hero(stage, me), 16 if me.phase == 2 else 12)
    yield from attacks.volley(stage, me, directions, 6.5, 46, bounces=2)


def _leap(stage: "Stage", me: Enemy) -> Mind:
    yield from attacks.leap(stage, me, 2.8, 64)


def _images(stage: "Stage", me: Enemy) -> Mind:
    """Its images appear beyond the nearest edges, and one after another they send a beam at the hero."""
    edges = sorted(stage.mirrors, key=lambda glass: abs(glass.side(me.x, me.y)))[: 2 + me.phase]
    for x, y in [glass.image(me.x, me.y) for glass in edges] or [(me.x, me.y)]:
        to_x, to_y = attacks.ahead_of_hero(stage, 8)
        dx, dy = unit(to_x - x, to_y - y)
        beam = show(stage, me, "beam", [(x, y), (to_x + 14 * dx, to_y + 14 * dy)], _BEAM_WIDTH, 52)
        beam.source = x, y
        wind_up(stage, me, beam)
        yield stage.slowed(22)
    yield stage.slowed(30)


def _chord(stage: "Stage", line: Glass) -> list[Vector]:
    """The part of a line that crosses the polygon and the floor round it."""
    reach = [0.0, line.length]
    for glass in stage.mirrors:
        closing = line.tx * glass.ty - line.ty * glass.tx
        along = glass.side(line.ax, line.ay) / closing if abs(closing) > 0.01 else 0.0
        if glass.spans(line.ax + line.tx * along, line.ay + line.ty * along):
            reach.append(along)
    return [(line.ax + line.tx * end, line.ay + line.ty * end) for end in (min(reach) - 4, max(reach) + 4)]


def _sweep(stage: "Stage", me: Enemy) -> Mind:
    """The edge nearest to the hero is mirrored inward again and again, and each copy strikes."""
    hero = stage.hero
    edge = min(stage.mirrors, key=lambda glass: abs(glass.side(hero.x, hero.y)), default=None)
    if edge is None:
        return
    inward = 1 if edge.side(me.x, me.y) > 0 else -1
    for copy in range(7):
        dx, dy = -edge.ty * inward * _SWEEP_GAP * copy, edge.tx * inward * _SWEEP_GAP * copy
        path = _chord(stage, Glass(edge.ax + dx, edge.ay + dy, edge.bx + dx, edge.by + dy))
        wind_up(stage, me, show(stage, me, "beam", path, _BEAM_WIDTH, 56))
        yield stage.slowed(9)
    yield stage.slowed(20)


_Attack = Callable[["Stage", Enemy], Mind]
_ROUTINES: tuple[tuple[_Attack, ...], ...] = (
    (_fan, _bank_shots, _ring, _bank_shots, _leap),
    (_images, _bank_shots, _leap, _ring, _images, _fan),
    (_sweep, _ring, _images, _leap, _sweep, _bank_shots),
)


def _behind_glass(stage: "Stage", me: Enemy) -> bool:
    return first_crossing(stage.mirrors, me.x, me.y, *toward_hero(stage, me), gap(stage, me))[1] is not None


def _drift(stage: "Stage", me: Enemy, home: Vector) -> Mind:
    """Between attacks it closes in on a distant hero, and otherwise returns to the middle."""
    for _ in range(stage.slowed(6 - me.phase)):
        if gap(stage, me) > 7 and not _behind_glass(stage, me):
            yield attacks.approach(stage, me)
        elif length(home[0] - me.x, home[1] - me.y) > 1:
            yield attacks.walk(stage, me, unit(home[0] - me.x, home[1] - me.y))
        else:
            yield hold(me, "rest", attacks.STRIDE_FRAMES)


def boss(stage: "Stage", me: Enemy) -> Mind:
    home, turn = (me.x, me.y), 0
    while True:
        if phase_for(me) > me.phase:
            me.phase, turn = me.phase + 1, 0
            stage.shots.clear()
            stage.tell("phase", me.x, me.y, PHASES[me.phase], me.phase)
            stage.drop("heart", me.x, me.y)
            stage.waves.summon(["chaser", "chaser", "charger"][: 1 + me.phase])
            yield rest(stage, me, 70)
        routine = _ROUTINES[me.phase]
        attack = routine[turn % len(routine)]
        if _behind_glass(stage, me):
            # Neither the boss nor its shots pass an edge, but hiding behind one must not be safe.
            attack = _sweep if turn % 2 else _images
        yield from attack(stage, me)
        yield from _drift(stage, me, home)
        turn += 1
