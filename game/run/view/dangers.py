"""Warnings, shots and bolts. All that can hurt the hero is red, and all of the hero's own is pale or gold."""

import math
from itertools import pairwise

from ...shell.easing import lerp_point
from ...shell.theme import GLASS, GOLD, NIGHT, VIOLET, WHITE, Color, mix
from ..sim.stage import Stage
from ..sim.things import Threat
from ..sim.waves import ARRIVAL_FRAMES
from . import art
from .camera import Camera, band

DANGER: Color = (255, 72, 96)
_DULL = mix(NIGHT, DANGER, 0.6)
_SPECTRAL: Color = (50, 40, 110)
#: For this many last frames, a warning turns white.
_IMMINENT = 9
#: Of a shot's path, so many tiles are shown. A volley of a few shows more than a ring of many.
_SHOWN_OF_FEW, _SHOWN_OF_MANY = 22, 4


def draw_warnings(camera: Camera, stage: Stage) -> None:
    """On the floor, under everybody. Each fills up until it lands."""
    for threat in stage.threats:
        share = 1 - threat.left / threat.total
        edge = mix(DANGER, WHITE, 0.75) if threat.left < _IMMINENT else DANGER
        if threat.style == "aim":
            volley = sum(other.owner is threat.owner for other in stage.threats)
            _draw_aim(camera, threat, edge, _SHOWN_OF_FEW if volley < 8 else _SHOWN_OF_MANY)
        elif len(threat.path) == 1:
            x, y = threat.path[0]
            camera.disc(x, y, threat.radius, (*DANGER, 48))
            camera.disc(x, y, threat.radius * share, (*DANGER, 84))
            camera.ring(x, y, threat.radius, edge, 0.07)
        else:
            start, end = threat.path
            if threat.style == "charge":
                camera.polygon(band(start, end, threat.radius), (*DANGER, 48))
                camera.polygon(band(start, lerp_point(start, end, share), threat.radius), (*DANGER, 84))
            else:
                # Opaque, because blending seven beams across the arena would take a third of a frame.
                camera.polygon(band(start, end, 0.4 * threat.radius * share), DANGER)
            camera.polygon(band(start, end, threat.radius), edge, 0.06)
    for arrival in stage.waves.arrivals:
        share = min(1.0, arrival.left / ARRIVAL_FRAMES)
        camera.ring(arrival.x, arrival.y, 0.5 + 0.35 * share, VIOLET, 0.05)
        camera.glow(arrival.x, arrival.y, 1.1, (*VIOLET, round(255 * (1 - share))))
        tint = (*VIOLET, 70 + 40 * round(4 * (1 - share)))
        camera.sprite(art.index_of("enemy", arrival.name), arrival.x, arrival.y, tint=tint, light=_SPECTRAL)


def _draw_aim(camera: Camera, threat: Threat, color: Color, shown: float) -> None:
    for start, end in pairwise(threat.path):
        span = math.dist(start, end)
        if span > shown:
            end = lerp_point(start, end, shown / span)
        if threat.left < _IMMINENT:
            camera.line(start, end, color, 0.06)
        else:
            camera.line(start, end, _DULL, 0.04)
            camera.dots(start, end, color, 0.14, 0.5, -threat.left * 0.05)
        shown -= span
        if shown <= 0:
            return


def draw_missiles(camera: Camera, stage: Stage) -> None:
    for bolt in stage.bolts:
        color, width = (GOLD, 0.24) if bolt.bright else (GLASS, 0.17)
        width *= 1 if bolt.damage >= 10 else 0.65
        head, tail = (bolt.x, bolt.y), (bolt.x - 1.5 * bolt.vx, bolt.y - 1.5 * bolt.vy)
        if camera.shows(*head):
            camera.line(tail, head, color, width * 0.6)
            camera.bullet(*head, ((width * 0.75, color), (width * 0.4, WHITE)), 0.4)
    for shot in stage.shots:
        camera.line((shot.x - 4 * shot.vx, shot.y - 4 * shot.vy), (shot.x, shot.y), DANGER, 0.12)
        camera.bullet(shot.x, shot.y, ((0.28, NIGHT), (0.23, DANGER), (0.12, WHITE)))
    for threat in stage.threats:
        if threat.style == "bomb":
            share = 1 - threat.left / threat.total
            x, y = lerp_point(threat.source, threat.path[0], share)
            camera.shadow(x, y, 0.5)
            y -= 11 * share * (1 - share)
            camera.disc(x, y, 0.3, DANGER if threat.left % 12 < 6 else WHITE)
            camera.disc(x, y, 0.23, NIGHT)
            camera.squares([(x + 0.16, y - 0.3, 0.14, GOLD)])
