"""The kinds of enemy, and how each behaves."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from levelgen.randomness import Stream

from . import attacks
from .attacks import Mind, approach, gap, hold, rest, show, toward_hero, wind_up
from .boss import boss
from .hero import HURT_RADIUS
from .rules import per_frame
from .terrain import BODY
from .things import Enemy
from .vectors import distance_to_segment, length, unit

if TYPE_CHECKING:
    from .stage import Stage

#: From this growth on, archers and bombers attack more than once at a time.
VETERAN = 0.5
WAKING_SIGHT = 9


def chaser(stage: "Stage", me: Enemy) -> Mind:
    """Runs at the hero and pounces."""
    hero = stage.hero
    while True:
        while gap(stage, me) > 2.2 or not stage.terrain.can_walk(me.x, me.y, hero.x, hero.y):
            yield approach(stage, me)
        to_x, to_y = attacks.ahead_of_hero(stage, 6)
        dx, dy = unit(to_x - me.x, to_y - me.y)
        reach = min(2.2, length(to_x - me.x, to_y - me.y))
        spot = stage.terrain.move(me.x, me.y, dx * reach, dy * reach)
        yield wind_up(stage, me, show(stage, me, "bite", [spot], 1.0, 38))
        me.x, me.y = spot
        yield rest(stage, me, 28)


def charger(stage: "Stage", me: Enemy) -> Mind:
    """Charges down a straight lane. A wall at its end dazes it, and it then takes double damage."""
    hero, terrain = stage.hero, stage.terrain
    speed, longest, width = per_frame(16) * stage.difficulty.pace, 11.0, 0.6
    while True:
        while gap(stage, me) > 7 or not terrain.can_walk(me.x, me.y, hero.x, hero.y):
            yield approach(stage, me)
        dx, dy = toward_hero(stage, me)
        runway = terrain.runway(me.x, me.y, dx, dy, longest)
        frames = max(1, int((runway - BODY) / speed))
        start, end = (me.x, me.y), (me.x + dx * speed * frames, me.y + dy * speed * frames)
        lane = show(stage, me, "charge", [start, end], width, 46)
        lane.speed = speed
        yield wind_up(stage, me, lane)
        me.pose, me.vx, me.vy = "charge", dx * speed, dy * speed
        stage.tell("charge", me.x, me.y)
        for _ in range(frames):
            in_lane = distance_to_segment(hero.x, hero.y, *start, *end) < width + HURT_RADIUS
            if in_lane and gap(stage, me) < width + HURT_RADIUS:
                stage.hurt(me.name)
            yield 1
        if runway < longest:
            stage.tell("crash", me.x, me.y)
            yield hold(me, "dazed", 80)
        else:
            yield rest(stage, me, 40)


def archer(stage: "Stage", me: Enemy) -> Mind:
    """Keeps its distance and shoots. It needs a line that no wall and no mirror crosses."""
    while True:
        while not attacks.has_clear_shot(stage, me):
            yield approach(stage, me)
        arrows = attacks.fan(toward_hero(stage, me), int(stage.level.growth >= VETERAN), 2)
        yield from attacks.volley(stage, me, arrows, 11, 42)
        yield from attacks.keep_distance(stage, me, 6, 70)


def bomber(stage: "Stage", me: Enemy) -> Mind:
    """Lobs bombs over walls to where the hero is heading. They hurt enemies too."""
    while True:
        while gap(stage, me) > attacks.ATTACK_RANGE:
            yield approach(stage, me)
        for lead in (22, 0) if stage.level.growth >= VETERAN else (22,):
            show(stage, me, "bomb", [attacks.ahead_of_hero(stage, lead)], 1.7, 64).owner = None
            stage.tell("warn", me.x, me.y, "bomb")
            yield hold(me, "windup", 26)
        yield from attacks.keep_distance(stage, me, 6, 120)


def warden(stage: "Stage", me: Enemy) -> Mind:
    """The elite: it leaps onto the hero, bursts into a ring of shots, and follows with two fans."""
    while True:
        while gap(stage, me) > 7:
            yield approach(stage, me)
        yield from attacks.leap(stage, me, 2.3, 58)
        yield from attacks.volley(stage, me, attacks.ring(toward_hero(stage, me), 12), 7, 40)
        for _ in range(2):
            for _ in range(stage.slowed(5)):
                yield approach(stage, me) if gap(stage, me) > 3 else rest(stage, me, 8)
            if attacks.has_clear_shot(stage, me):
                yield from attacks.volley(stage, me, attacks.fan(toward_hero(stage, me), 2, 2), 9, 40)
        yield rest(stage, me, 40)


def target(stage: "Stage", me: Enemy) -> Mind:
    """A crystal to practice on."""
    while True:
        yield hold(me, "rest", 600)


class Kind(NamedTuple):
    behavior: Callable[["Stage", Enemy], Mind]
    health: float
    speed: float
    radius: float
    shards: int


KINDS = {
    "chaser": Kind(chaser, 40, 4.9, 0.45, 1),
    "charger": Kind(charger, 80, 3.0, 0.5, 1),
    "archer": Kind(archer, 45, 3.1, 0.45, 1),
    "bomber": Kind(bomber, 55, 2.6, 0.45, 1),
    "warden": Kind(warden, 380, 2.8, 0.75, 8),
    "boss": Kind(boss, 14000, 2.2, 1.15, 0),
    "target": Kind(target, 20, 0, 0.45, 1),
}
COMMON = ("chaser", "charger", "archer", "bomber")


def kind_of(name: str) -> str:
    """A user's own enemy acts as the kind that its name contains, or else as one that its name picks."""
    known = (kind for kind in KINDS if kind in name.lower())
    return next(known, None) or Stream("enemy", name).choice(COMMON)


def spawn(stage: "Stage", name: str, x: float, y: float, alarm: int = 0) -> Enemy:
    """An enemy that sleeps until it is disturbed, or at the latest until frame `alarm`."""
    kind_name = kind_of(name)
    kind, difficulty = KINDS[kind_name], stage.difficulty
    growth = stage.level.growth
    scale = 0.1 + 0.9 * growth * growth if kind_name == "boss" else 1 + (1 + 2.8 * growth) * growth
    if kind_name == "boss" and stage.level.is_hurried:
        scale *= 0.6
    health = kind.health * difficulty.toughness * scale * stage.level.hardening
    speed = per_frame(kind.speed) * difficulty.pace
    enemy = Enemy(kind_name, name, x, y, health, health, kind.radius, speed, stage.next_serial())
    enemy.mind = _live(stage, enemy, alarm)
    stage.enemies.append(enemy)
    return enemy


def _live(stage: "Stage", me: Enemy, alarm: int) -> Mind:
    while me.kind != "target" and stage.frame < alarm and not _disturbed(stage, me):
        yield 12
    if alarm and me.kind != "target":
        stage.tell("wake", me.x, me.y, me.kind)
    yield hold(me, "rest", stage.stream.integer(12, 36))
    yield from KINDS[me.kind].behavior(stage, me)


def _disturbed(stage: "Stage", me: Enemy) -> bool:
    if me.health < me.full_health:
        return True
    # The hero gets a moment to look round, and in the first level can come much nearer.
    sight = WAKING_SIGHT if stage.level.depth else 5
    near = stage.frame > 60 and gap(stage, me) < sight
    return near and stage.terrain.sees(me.x, me.y, stage.hero.x, stage.hero.y)


def move_all(stage: "Stage") -> None:
    move = stage.terrain.move
    for enemy in stage.enemies:
        enemy.wait -= 1
        if enemy.wait <= 0:
            enemy.wait = next(enemy.mind)
        if enemy.vx or enemy.vy:
            enemy.x, enemy.y = move(enemy.x, enemy.y, enemy.vx, enemy.vy)
    if stage.frame % 3 == 0:
        _spread_out(stage)


def _spread_out(stage: "Stage") -> None:
    """Enemies give way to each other and the hero. One that has shown an attack stays where it is."""
    bodies = [(enemy.x, enemy.y, enemy.radius, enemy) for enemy in stage.enemies]
    for me in stage.enemies:
        if me.pose not in ("walk", "rest") or not me.speed:
            continue
        for x, y, radius, other in (*bodies, (stage.hero.x, stage.hero.y, 0.5, None)):
            dx, room = me.x - x, me.radius + radius
            if -room < dx < room and other is not me and length(dx, me.y - y) < room:
                dx, dy = unit(dx, me.y - y)
                me.x, me.y = stage.terrain.move(me.x, me.y, 0.12 * dx, 0.12 * dy)
