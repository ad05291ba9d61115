"""The hero and the enemies."""

import math

from ...shell.box import XY
from ...shell.easing import ease_out, lerp_point
from ...shell.theme import GLASS, GOLD, NIGHT, VIOLET, WHITE, Color, fade
from ..sim import hero as hero_rules
from ..sim.mirrors import Dash
from ..sim.stage import Stage
from ..sim.things import Enemy
from . import art
from .camera import Camera
from .dangers import DANGER

_FLASH: Color = (150, 150, 150)
_GLEAM: Color = (40, 40, 40)
_ANGRY: Color = (255, 150, 150)
_CHILLED: Color = (130, 200, 255)
_LANTERN: Color = (255, 236, 200)
_SIZES = {"warden": 2.0, "boss": 3.0}
_SIZE = 1.2
#: The last frames of a wind-up, in which a pounce or a leap crosses over to where it lands.
_LEAP_FRAMES = {"bite": 6, "slam": 26}


def hero_place(stage: Stage) -> XY:
    """A dash takes no time in the rules, but the eye needs to follow it."""
    hero = stage.hero
    frames = 14 if stage.puzzle and stage.puzzle.state == "riding" else hero_rules.DASH_FRAMES + 1
    return lerp_point(
        hero.dashed_from, (hero.x, hero.y), ease_out((stage.frame - hero.dash_frame + 1) / frames)
    )


def draw_landing(camera: Camera, stage: Stage, dash: Dash, time: float) -> None:
    """The hero's image, where a dash would land. A ring round it closes as the dash recharges."""
    hero = stage.hero
    waiting = max(0, hero.dash_ready - stage.frame) / hero_rules.DASH_COOLDOWN
    if waiting:
        camera.ring(dash.x, dash.y, 0.55 * (1 - waiting), GLASS, 0.03)
        return
    camera.dots((hero.x, hero.y), (dash.x, dash.y), GLASS, 0.08, 0.35, time * 1.5)
    camera.disc(dash.x, dash.y, 0.58, (*NIGHT, 70))
    camera.ring(dash.x, dash.y, 0.6, GLASS, 0.06)
    draw_image(camera, dash.x, dash.y, 170)


def draw_image(camera: Camera, x: float, y: float, opacity: int) -> None:
    camera.sprite(art.index_of("player"), x, y - 0.1, 1, 0, True, (120, 235, 255, opacity), (30, 70, 80))


def draw_hero(camera: Camera, stage: Stage) -> None:
    hero, frame = stage.hero, stage.frame
    x, y = hero_place(stage)
    if frame < hero.twin_until:
        draw_image(camera, *hero.dashed_from, 235)
    is_walking = abs(hero.vx) + abs(hero.vy) > 0.02
    hop = abs(math.sin(frame * 0.3)) * 0.13 if is_walking else 0
    since_hurt, since_dash = frame - hero.hurt_frame, frame - hero.dash_frame
    camera.glow(x, y, 2.4, (*_LANTERN, 60))
    camera.shadow(x, y + 0.4, 0.8)
    light = _FLASH if since_hurt < 8 else (40, 130, 150) if since_dash < hero_rules.DASH_SAFE_FRAMES else None
    blinking = since_hurt < hero_rules.SAFE_FRAMES_AFTER_HIT and since_hurt % 16 >= 8
    squash = -0.2 if since_dash < hero_rules.DASH_FRAMES else 0.06 * (not hop and frame % 60 < 30)
    tint = (255, 255, 255, 150) if blinking else None
    camera.sprite(art.index_of("player"), x, y - 0.15 - hop, _SIZE, squash, hero.facing[0] < 0, tint, light)
    for shield in range(hero.shields):
        camera.ring(x, y - 0.1, 0.76 + 0.12 * shield, GOLD, 0.05)
    for at_x, at_y in () if stage.calm else hero_rules.halo(stage):
        camera.sprite(art.index_of("pickup", "shard"), at_x, at_y, 0.8, light=(90, 60, 0))


def draw_enemy(camera: Camera, stage: Stage, enemy: Enemy) -> None:
    size, frame = _SIZES.get(enemy.kind, _SIZE), stage.frame
    index = art.index_of("prop", "crystals") if enemy.kind == "target" else art.index_of("enemy", enemy.name)
    x, y, lift, squash = enemy.x, enemy.y, 0.0, 0.0
    # A large body is hit all the time, and must not become a strobe light.
    light = (_GLEAM if enemy.kind in _SIZES else _FLASH) if frame - enemy.hit_frame < 4 else None
    if enemy.pose == "windup":
        squash, light = 0.12, light or (60, 0, 0)
        for threat in stage.threats:
            if threat.owner is not enemy:
                continue
            if threat.left < (frames := _LEAP_FRAMES.get(threat.style, 0)):
                share = 1 - threat.left / frames
                x, y = lerp_point((x, y), threat.path[0], share)
                lift, squash = frames * 0.4 * share * (1 - share), -0.12
            elif threat.style == "beam" and threat.source != (enemy.x, enemy.y):
                camera.sprite(index, *threat.source, size, 0, True, (*GLASS, 170), (20, 60, 70))
    elif enemy.pose in ("walk", "charge"):
        lift = abs(math.sin(frame * 0.22 + enemy.serial)) * 0.12
    elif (frame + 9 * enemy.serial) % 70 < 35:
        squash = 0.06
    if enemy.kind == "target":
        size = 1.6
        camera.ring(x, y, 0.75, GOLD, 0.05)
        y += 0.2
    else:
        camera.shadow(x, y + size * 0.35, size * 0.7)
    if enemy.kind == "boss":
        camera.glow(x, y, 2.5, fade(VIOLET, 0.6))
    tint = _ANGRY if enemy.pose == "windup" else _CHILLED if frame < enemy.chilled_until else None
    camera.sprite(index, x, y - 0.12 * size - lift, size, squash, stage.hero.x < x, tint, light)
    _draw_state(camera, enemy, x, y - size * 0.68 - lift, frame)


def _draw_state(camera: Camera, enemy: Enemy, x: float, top: float, frame: int) -> None:
    if enemy.health < enemy.full_health and enemy.kind != "boss":
        left, width = x - enemy.radius, 2 * enemy.radius
        camera.line((left - 0.04, top), (left + width + 0.04, top), NIGHT, 0.17)
        camera.line((left, top), (left + width * enemy.health / enemy.full_health, top), DANGER, 0.09)
    if enemy.pose == "asleep":
        camera.canvas.text("z", camera.units(x + 0.45, top - frame % 80 / 260), 15, WHITE, "center", "bold")
    elif enemy.pose == "dazed":
        for star in range(3):
            angle = frame * 0.15 + star * math.tau / 3
            camera.squares([(x + 0.45 * math.cos(angle), top + 0.15 * math.sin(angle) - 0.15, 0.14, GOLD)])
