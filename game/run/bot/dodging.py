"""How the bot keeps out of harm's way. Like a person, it needs a moment to notice an attack."""

from math import sqrt

from levelgen.randomness import Stream

from ..sim.attacks import STRIKES, distance_to
from ..sim.hero import HURT_RADIUS, SPEED, SPEED_WHILE_ATTACKING, next_dash
from ..sim.shots import SHOT_REACH
from ..sim.stage import Stage
from ..sim.terrain import BODY
from ..sim.things import Shot, Threat
from ..sim.vectors import COMPASS, Vector, length

#: It notices most attacks after a quarter of a second, and now and then one only after a whole second.
QUICKEST_REACTION, SLOWEST_REACTION = 14, 60
_HORIZON = 30
_MARGIN = 0.35
_PACE = SPEED * SPEED_WHILE_ATTACKING
_WAYS = (*COMPASS[::6], (0.0, 0.0))


class Lookout:
    def __init__(self, stage: Stage) -> None:
        self._stage = stage
        self._stream = Stream(stage.seed, "run", "reaction", stage.level.id)
        self._noticed_at: dict[int, int] = {}
        self._threats: list[Threat] = []
        self._shots: list[Shot] = []

    def dodge(self, wish: Vector, wants_dash: bool) -> tuple[Vector, bool]:
        """The safest way that is like `wish`, and whether to dash."""
        stage, hero = self._stage, self._stage.hero
        self._look()
        if not (self._threats or self._shots):
            return wish, wants_dash
        way, danger = wish, self._danger(hero.x, hero.y, wish)
        if danger:
            _, danger, way = min(self._rated(other, wish) for other in _WAYS)
        if (wants_dash or danger > 0.5) and stage.frame >= hero.dash_ready:
            dash = next_dash(stage, way)
            if dash and self._danger(dash.x, dash.y, way) <= danger / 2:
                return way, True
        return way, False

    def _rated(self, way: Vector, wish: Vector) -> tuple[float, float, Vector]:
        danger = self._danger(self._stage.hero.x, self._stage.hero.y, way)
        return danger - 0.03 * (way[0] * wish[0] + way[1] * wish[1]), danger, way

    def _look(self) -> None:
        stage, x, y = self._stage, self._stage.hero.x, self._stage.hero.y
        self._threats = [
            threat
            for threat in stage.threats
            if self._has_noticed(threat.serial, threat.total - threat.left)
            and distance_to(threat, x, y) < threat.radius + 3
        ]
        self._shots = [
            shot
            for shot in stage.shots
            if abs(shot.x - x) < 6 and abs(shot.y - y) < 6 and self._has_noticed(shot.serial, 0)
        ]
        for enemy in stage.enemies:
            if enemy.pose == "charge":
                self._shots.append(Shot(enemy.x, enemy.y, [], 0, 0, "charge", enemy.vx, enemy.vy))

    def _has_noticed(self, serial: int, age: int) -> bool:
        frame = self._stage.frame
        if serial not in self._noticed_at:
            luck = self._stream.random()
            delay = QUICKEST_REACTION + (SLOWEST_REACTION - QUICKEST_REACTION) * luck * luck * luck
            self._noticed_at[serial] = frame - age + int(delay)
        return frame >= self._noticed_at[serial]

    def _danger(self, x: float, y: float, way: Vector) -> float:
        """How badly walking this way from (x, y) would end. Zero is safe."""
        dx, dy = way
        room = 0.0
        if dx or dy:
            room = max(0.0, self._stage.terrain.runway(x, y, dx, dy, _PACE * _HORIZON + BODY) - BODY)
        danger = 0.0
        for threat in self._threats:
            frames: float = threat.left
            if threat.style not in STRIKES:
                frames += length(threat.path[0][0] - x, threat.path[0][1] - y) / threat.speed
            gone = min(room, _PACE * max(0, frames - 2))
            depth = threat.radius + HURT_RADIUS + _MARGIN - distance_to(threat, x + dx * gone, y + dy * gone)
            if depth > 0:
                danger += (0.3 + depth) * 20 / (frames + 10)
        pace = room / _HORIZON
        for shot in self._shots:
            gap_x, gap_y, vx, vy = shot.x - x, shot.y - y, shot.vx - dx * pace, shot.vy - dy * pace
            frames = min(_HORIZON, -(gap_x * vx + gap_y * vy) / (vx * vx + vy * vy + 1e-9))
            if frames > 0:
                gap_x, gap_y = gap_x + vx * frames, gap_y + vy * frames
                reach = 0.9 if shot.source == "charge" else SHOT_REACH
                depth = reach + _MARGIN - sqrt(gap_x * gap_x + gap_y * gap_y)
                if depth > 0:
                    danger += (0.3 + 2 * depth) * 20 / (frames + 10)
        return danger
