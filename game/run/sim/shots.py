"""The hero's bolts and the enemies' shots."""

from typing import TYPE_CHECKING

from .mirrors import first_crossing
from .rules import per_frame
from .things import Bolt, Enemy, Shot
from .upgrades import Kit
from .vectors import Vector, length, turned, unit

if TYPE_CHECKING:
    from .stage import Stage

BOLT_SPEED, BOLT_DAMAGE, BOLT_RANGE, BOLT_RADIUS = per_frame(21), 10, 9.5, 0.2
SIDE_BOLT_SHARE = 0.35
SHOT_RADIUS = 0.2
#: A shot hits the hero when their centers are this near.
SHOT_REACH = 0.42


def power(kit: Kit) -> float:
    return 1.6 if "glass_heart" in kit.upgrades else 1.0


def bolt_range(kit: Kit) -> float:
    return BOLT_RANGE + 1.5 * kit.rank("lance")


def target_from(stage: "Stage", x: float, y: float, spared: Enemy | None = None) -> Enemy | None:
    """The nearest enemy that a bolt can reach."""
    best, least = None, bolt_range(stage.kit)
    for enemy in stage.enemies:
        gap = length(enemy.x - x, enemy.y - y)
        if gap < least and enemy is not spared and stage.terrain.sees(x, y, enemy.x, enemy.y):
            best, least = enemy, gap
    return best


def auto_aim(stage: "Stage", x: float, y: float, spared: Enemy | None = None) -> Vector | None:
    enemy = target_from(stage, x, y, spared)
    if enemy is None:
        return None
    lead = 0.7 * length(enemy.x - x, enemy.y - y) / BOLT_SPEED if enemy.pose == "walk" else 0
    to_x, to_y = enemy.x + enemy.vx * lead, enemy.y + enemy.vy * lead
    if not stage.terrain.sees(x, y, to_x, to_y):
        to_x, to_y = enemy.x, enemy.y
    return unit(to_x - x, to_y - y)


def fire(stage: "Stage", x: float, y: float, direction: Vector) -> None:
    kit = stage.kit
    damage = BOLT_DAMAGE * power(kit) * (1 + 0.15 * kit.rank("lance"))
    for place in range(-kit.rank("prism"), kit.rank("prism") + 1):
        share = SIDE_BOLT_SHARE if place else 1
        bolt = Bolt(x, y, 0, 0, damage * share, 0, kit.rank("ricochet"), kit.rank("lance"))
        _launch(stage, bolt, turned(*direction, place))
        stage.bolts.append(bolt)
    stage.tell("shoot", x, y, to=direction)


def _launch(stage: "Stage", bolt: Bolt, direction: Vector) -> None:
    """Sends a bolt off. Walls and mirrors stand still, so the frames in which it meets them are known now."""
    terrain, (dx, dy) = stage.terrain, direction
    reach = terrain.ray(bolt.x, bolt.y, dx, dy, bolt_range(stage.kit), terrain.stops_shots)
    bolt.vx, bolt.vy, bolt.life = dx * BOLT_SPEED, dy * BOLT_SPEED, int((reach - 1e-6) / BOLT_SPEED)
    gone, glass = first_crossing(stage.mirrors, bolt.x, bolt.y, dx, dy, reach)
    bolt.to_mirror = int(gone / BOLT_SPEED) if glass and not bolt.bright else -1


def fly_bolts(stage: "Stage") -> None:
    stage.bolts = [bolt for bolt in stage.bolts if _fly(stage, bolt)]


def _fly(stage: "Stage", bolt: Bolt) -> bool:
    if bolt.life <= 0:
        at_wall = not stage.terrain.sees(bolt.x, bolt.y, bolt.x + bolt.vx, bolt.y + bolt.vy)
        if at_wall:
            stage.tell("spark", bolt.x, bolt.y)
        return at_wall and _leap(stage, bolt)
    if bolt.to_mirror == 0:
        bolt.bright, bolt.damage = True, 2 * bolt.damage
        stage.tell("brighten", bolt.x, bolt.y)
    bolt.life -= 1
    bolt.to_mirror -= 1
    x = bolt.x = bolt.x + bolt.vx
    y = bolt.y = bolt.y + bolt.vy
    for enemy in stage.enemies:
        dx, reach = enemy.x - x, enemy.radius + BOLT_RADIUS
        if -reach < dx < reach and length(dx, enemy.y - y) < reach and enemy is not bolt.last_hit:
            return _strike(stage, bolt, enemy)
    return True


def _strike(stage: "Stage", bolt: Bolt, enemy: Enemy) -> bool:
    bolt.last_hit = enemy
    if "frost" in stage.kit.upgrades:
        enemy.chilled_until = stage.frame + 120
    if enemy.pose == "walk" and enemy.radius < 0.6:
        push = 0.03 * bolt.damage
        enemy.x, enemy.y = stage.terrain.move(enemy.x, enemy.y, bolt.vx * push, bolt.vy * push)
    stage.damage(enemy, bolt.damage, bolt.bright)
    if enemy.health <= 0 and _leap(stage, bolt):
        return True
    bolt.pierces -= 1
    return bolt.pierces >= 0


def _leap(stage: "Stage", bolt: Bolt) -> bool:
    if not bolt.bounces or not (aim := auto_aim(stage, bolt.x, bolt.y, bolt.last_hit)):
        return False
    bolt.bounces -= 1
    _launch(stage, bolt, aim)
    return True


def fly_shots(stage: "Stage") -> None:
    hero, flying = stage.hero, []
    for shot in stage.shots:
        if shot.leg_frames == 0 and not _next_leg(stage, shot):
            continue
        shot.leg_frames -= 1
        shot.x += shot.vx
        shot.y += shot.vy
        dx = shot.x - hero.x
        hits = -SHOT_REACH < dx < SHOT_REACH and length(dx, shot.y - hero.y) < SHOT_REACH
        if not (hits and stage.hurt(shot.source)):
            flying.append(shot)
    stage.shots = flying


def _next_leg(stage: "Stage", shot: Shot) -> bool:
    if shot.vx or shot.vy:
        stage.tell("bounce" if shot.path else "spark", shot.x, shot.y)
    if not shot.path:
        return False
    to_x, to_y = shot.path.pop(0)
    shot.leg_frames = max(1, round(length(to_x - shot.x, to_y - shot.y) / shot.speed))
    shot.vx, shot.vy = (to_x - shot.x) / shot.leg_frames, (to_y - shot.y) / shot.leg_frames
    return True


def destroy_round(stage: "Stage", x: float, y: float, radius: float) -> None:
    for shot in [shot for shot in stage.shots if length(shot.x - x, shot.y - y) < radius]:
        stage.shots.remove(shot)
        stage.tell("spark", shot.x, shot.y)
