"""The hero: walking, attacking and the mirror dash."""

from typing import TYPE_CHECKING

from . import shots
from .mirrors import Dash, Glass, choose_dash, dash_across
from .rules import FRAMES_PER_SECOND, per_frame
from .things import TILT, Input
from .vectors import COMPASS, Vector, distance_to_segment, length, unit

if TYPE_CHECKING:
    from .stage import Stage

SPEED = per_frame(6.8)
SPEED_WHILE_ATTACKING = 0.8
#: The share of the gap to the wanted velocity that closes in a frame.
GRIP = 0.4
#: Smaller than the sprite, so that what looks like a graze is a miss.
HURT_RADIUS = 0.25
RELOAD_FRAMES = 17
DASH_FRAMES, DASH_SAFE_FRAMES, DASH_COOLDOWN = 6, 24, 50
#: A dash that is asked for a little too early still happens.
DASH_PATIENCE = 8
DASH_DAMAGE, DASH_WIDTH = 30, 0.6
SHATTER_RADIUS = 2.8
HALO_RADIUS, HALO_DAMAGE = 1.4, 12
HAND_MIRROR_GAP = 1.75
SAFE_FRAMES_AFTER_HIT = 70


class Hero:
    def __init__(self, x: float, y: float, shields: int) -> None:
        self.x, self.y = x, y
        self.vx = self.vy = 0.0
        self.facing: Vector = (1.0, 0.0)
        self.shields = shields
        # Each of these is a frame of the stage.
        self.reloaded = self.safe_until = self.dash_ready = self.twin_until = 0
        self.dash_frame = self.hurt_frame = self.dash_asked = -999
        self.dashed_from: Vector = (x, y)


def act(stage: "Stage", given: Input) -> None:
    hero, frame = stage.hero, stage.frame
    _walk(stage, given)
    if given.dash:
        hero.dash_asked = frame
    if frame - hero.dash_asked <= DASH_PATIENCE:
        if frame >= hero.dash_ready and (dash := next_dash(stage)):
            _dash(stage, dash)
        elif frame - hero.dash_asked == DASH_PATIENCE:
            stage.tell("no_dash", hero.x, hero.y, "no mirror" if frame >= hero.dash_ready else "")
    if given.attack and frame >= hero.reloaded:
        hero.reloaded = frame + round(RELOAD_FRAMES / (1 + 0.2 * stage.kit.rank("quicksilver")))
        if given.aim_x or given.aim_y:
            direction = unit(given.aim_x, given.aim_y)
        else:
            direction = shots.auto_aim(stage, hero.x, hero.y) or hero.facing
        shots.fire(stage, hero.x, hero.y, direction)
    if frame < hero.twin_until and frame % 22 == 0 and (aim := shots.auto_aim(stage, *hero.dashed_from)):
        shots.fire(stage, *hero.dashed_from, aim)
    if frame % 2 == 0 and "halo" in stage.kit.upgrades and stage.enemies:
        _cut_with_halo(stage)


def _walk(stage: "Stage", given: Input) -> None:
    hero = stage.hero
    wish_x = wish_y = 0.0
    if given.move_x or given.move_y:
        size = length(given.move_x, given.move_y)
        hero.facing = given.move_x / size, given.move_y / size
        speed = SPEED * min(1.0, size / TILT)
        if given.attack and "quicksilver" not in stage.kit.upgrades:
            speed *= SPEED_WHILE_ATTACKING
        wish_x, wish_y = hero.facing[0] * speed, hero.facing[1] * speed
    hero.vx += (wish_x - hero.vx) * GRIP
    hero.vy += (wish_y - hero.vy) * GRIP
    if abs(hero.vx) + abs(hero.vy) < 0.002:
        hero.vx = hero.vy = 0.0
    elif stage.frame - hero.dash_frame > DASH_FRAMES:
        hero.x, hero.y = stage.terrain.glide(hero.x, hero.y, hero.vx, hero.vy)


def next_dash(stage: "Stage", facing: Vector = (0, 0)) -> Dash | None:
    """Where a dash would land now. The screen shows this same answer beforehand."""
    hero = stage.hero
    dx, dy = facing if any(facing) else hero.facing
    dash = choose_dash(stage.mirrors, stage.terrain, (hero.x, hero.y), (dx, dy))
    if dash or "hand_mirror" not in stage.kit.upgrades:
        return dash
    x, y = hero.x + dx * HAND_MIRROR_GAP, hero.y + dy * HAND_MIRROR_GAP
    return dash_across(Glass(x - dy, y + dx, x + dy, y - dx), stage.terrain, hero.x, hero.y)


def _dash(stage: "Stage", dash: Dash) -> None:
    hero, kit, frame = stage.hero, stage.kit, stage.frame
    start = hero.dashed_from = hero.x, hero.y
    hero.x, hero.y = dash.x, dash.y
    hero.dash_frame, hero.dash_ready, hero.dash_asked = frame, frame + DASH_COOLDOWN, -999
    hero.safe_until = max(hero.safe_until, frame + DASH_SAFE_FRAMES)
    kit.dashes += 1
    stage.tell("dash", *start, to=(dash.x, dash.y))
    for enemy in list(stage.enemies):
        if distance_to_segment(enemy.x, enemy.y, *start, dash.x, dash.y) < DASH_WIDTH + enemy.radius:
            stage.damage(enemy, DASH_DAMAGE * shots.power(kit), bright=True)
            stage.stagger(enemy)
    if rank := kit.rank("twin"):
        hero.twin_until = frame + (1 + 2 * rank) * FRAMES_PER_SECOND
    if rank := kit.rank("shatter"):
        stage.tell("shatter", dash.x, dash.y, amount=SHATTER_RADIUS)
        stage.damage_round(dash.x, dash.y, SHATTER_RADIUS, (15 + 15 * rank) * shots.power(kit))
        shots.destroy_round(stage, dash.x, dash.y, SHATTER_RADIUS)


def halo(stage: "Stage") -> list[Vector]:
    """Where the splinters of the halo are."""
    rank, hero = stage.kit.rank("halo"), stage.hero
    notches = range(0, len(COMPASS), len(COMPASS) // (rank + 1)) if rank else ()
    directions = (COMPASS[(notch + stage.frame // 2) % len(COMPASS)] for notch in notches)
    return [(hero.x + dx * HALO_RADIUS, hero.y + dy * HALO_RADIUS) for dx, dy in directions]


def _cut_with_halo(stage: "Stage") -> None:
    for x, y in halo(stage):
        shots.destroy_round(stage, x, y, 0.5)
        for enemy in list(stage.enemies):
            near = abs(enemy.x - x) < 2 and length(enemy.x - x, enemy.y - y) < enemy.radius + 0.35
            if near and stage.frame - enemy.halo_frame > 20:
                enemy.halo_frame = stage.frame
                stage.damage(enemy, HALO_DAMAGE * shots.power(stage.kit))
