"""The moves that enemies are made of. Each attack first puts up a `Threat`, and hurts only where that showed.

A move is a generator. It sets a pose and a velocity, and yields the frames for which they hold.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from .hero import HURT_RADIUS
from .mirrors import first_crossing, trace
from .rules import per_frame
from .shots import SHOT_RADIUS
from .things import Enemy, Shot, Threat
from .vectors import Vector, distance_to_segment, length, turned, unit

if TYPE_CHECKING:
    from .stage import Stage

Mind = Iterator[int]

STRIKES = ("bite", "bomb", "slam", "beam")
STRIDE_FRAMES = 8
BOMB_DAMAGE = 25
#: Nobody attacks from farther than this, which keeps attackers on the screen.
ATTACK_RANGE = 8.5


def gap(stage: "Stage", me: Enemy) -> float:
    return length(stage.hero.x - me.x, stage.hero.y - me.y)


def toward_hero(stage: "Stage", me: Enemy) -> Vector:
    return unit(stage.hero.x - me.x, stage.hero.y - me.y)


def has_clear_shot(stage: "Stage", me: Enemy) -> bool:
    far = gap(stage, me)
    return (
        far < ATTACK_RANGE
        and stage.terrain.sees(me.x, me.y, stage.hero.x, stage.hero.y)
        and first_crossing(stage.mirrors, me.x, me.y, *toward_hero(stage, me), far)[1] is None
    )


def walk(stage: "Stage", me: Enemy, direction: Vector) -> int:
    speed = me.speed
    if stage.frame < me.chilled_until:
        speed *= 0.8 - 0.15 * stage.kit.rank("frost")
    me.pose, me.vx, me.vy = "walk", direction[0] * speed, direction[1] * speed
    return STRIDE_FRAMES


def approach(stage: "Stage", me: Enemy) -> int:
    """One stride toward the hero, round whatever is in the way."""
    hero = stage.hero
    if gap(stage, me) < 10 and stage.terrain.can_walk(me.x, me.y, hero.x, hero.y):
        return walk(stage, me, toward_hero(stage, me))
    return walk(stage, me, stage.scent.heading(me.x, me.y, hero.x, hero.y, stage.frame) or (0, 0))


def keep_distance(stage: "Stage", me: Enemy, wanted: float, frames: int) -> Mind:
    """Circles the hero for a while."""
    hand = stage.stream.choice((-1, 1))
    for _ in range(stage.slowed(frames) // STRIDE_FRAMES):
        far = gap(stage, me)
        if far > wanted + 2:
            yield approach(stage, me)
            continue
        direction = turned(*toward_hero(stage, me), hand * (19 if far < wanted - 1 else 11))
        if stage.terrain.runway(me.x, me.y, *direction, 1) < 1:
            hand = -hand
        yield walk(stage, me, direction)


def hold(me: Enemy, pose: str, frames: int) -> int:
    me.pose, me.vx, me.vy = pose, 0, 0
    return frames


def rest(stage: "Stage", me: Enemy, frames: int) -> int:
    return hold(me, "rest", stage.slowed(frames))


def show(stage: "Stage", me: Enemy, style: str, path: list[Vector], radius: float, frames: int) -> Threat:
    frames = stage.slowed(frames)
    threat = Threat(style, path, radius, frames, frames, stage.next_serial(), me, (me.x, me.y))
    stage.threats.append(threat)
    return threat


def wind_up(stage: "Stage", me: Enemy, threat: Threat) -> int:
    stage.tell("warn", me.x, me.y, threat.style)
    return hold(me, "windup", threat.total)


def volley(
    stage: "Stage", me: Enemy, directions: Iterable[Vector], speed: float, frames: int, bounces: int = 1
) -> Mind:
    speed = per_frame(speed) * stage.difficulty.pace
    aims = []
    for direction in directions:
        path = trace(stage.mirrors, stage.terrain, (me.x, me.y), direction, 6 + 9 * bounces, bounces)
        aims.append(show(stage, me, "aim", path, SHOT_RADIUS, frames))
        aims[-1].speed = speed
    yield wind_up(stage, me, aims[0])
    stage.shots += [Shot(*aim.path[0], aim.path[1:], speed, aim.serial, me.name) for aim in aims]
    stage.tell("loose", me.x, me.y)


def fan(direction: Vector, each_side: int, notches: int) -> list[Vector]:
    return [turned(*direction, place * notches) for place in range(-each_side, each_side + 1)]


def ring(direction: Vector, count: int) -> list[Vector]:
    return [turned(*direction, notch) for notch in range(0, 48, 48 // count)]


def leap(stage: "Stage", me: Enemy, radius: float, frames: int) -> Mind:
    """Jumps onto the place where the hero stands now."""
    landing = stage.hero.x, stage.hero.y
    yield wind_up(stage, me, show(stage, me, "slam", [landing], radius, frames))
    me.x, me.y = landing


def ahead_of_hero(stage: "Stage", frames: int) -> Vector:
    hero = stage.hero
    return stage.terrain.move(hero.x, hero.y, hero.vx * frames, hero.vy * frames)


def distance_to(threat: Threat, x: float, y: float) -> float:
    path = threat.path
    if len(path) == 1:
        return length(x - path[0][0], y - path[0][1])
    return min(distance_to_segment(x, y, *a, *b) for a, b in pairwise(path))


def land_threats(stage: "Stage") -> None:
    due = []
    for threat in stage.threats:
        threat.left -= 1
        if threat.left <= 0:
            due.append(threat)
    if due:
        stage.threats = [threat for threat in stage.threats if threat.left > 0]
    for threat in due:
        if threat.style not in STRIKES:
            continue
        stage.tell("strike", *threat.path[0], threat.style, threat.radius, threat.path[-1])
        if distance_to(threat, stage.hero.x, stage.hero.y) < threat.radius + HURT_RADIUS:
            stage.hurt(threat.owner.name if threat.owner else threat.style)
        if threat.style == "bomb":
            stage.damage_round(*threat.path[0], threat.radius, BOMB_DAMAGE)
