"""One level while it is being played. Only the room's contents decide how it plays, never its type's name."""

from typing import NamedTuple

from levelgen import Room
from levelgen.randomness import Stream

from . import attacks, enemies, items, shots
from .hero import SAFE_FRAMES_AFTER_HIT, Hero, act
from .mirrors import Glass
from .paths import Field, Scent
from .puzzle import Puzzle
from .rules import FRAMES_PER_SECOND, Difficulty
from .terrain import Terrain
from .things import Bolt, Enemy, Event, Input, Item, Shot, Threat
from .upgrades import Kit, Offer, leech_kills
from .vectors import Vector, length
from .waves import Waves

#: How long the enemies of the first level leave a newcomer in peace, and how long later ones do.
_LESSON_FRAMES, _PEACE_FRAMES = 45 * FRAMES_PER_SECOND, 6 * FRAMES_PER_SECOND
_FULL_DEPTH, _LONG_RUN = 14, 16
_STAGGER_FRAMES = 70


class Level(NamedTuple):
    id: str
    difficulty: float
    #: How many levels the run has passed before this one.
    depth: int

    @property
    def growth(self) -> float:
        """How far enemies have grown, from 0 to 1. A short run has few upgrades, so it never gets to 1."""
        return min(self.difficulty, self.depth / _FULL_DEPTH)

    @property
    def is_hurried(self) -> bool:
        """In the second half of a short run, which gets a wave less and a briefer boss."""
        return self.difficulty > self.growth + 0.25

    @property
    def hardening(self) -> float:
        """Multiplies enemies' health late in a long run, to keep up with its many upgrades."""
        return 1 + 0.08 * min(16, max(0, self.depth - _LONG_RUN))


class Stage:
    def __init__(self, room: Room, level: Level, kit: Kit, difficulty: Difficulty, seed: str) -> None:
        self.room, self.level, self.kit, self.difficulty, self.seed = room, level, kit, difficulty, seed
        self.stream = Stream(seed, "run", "stage", level.id)
        self.terrain = Terrain(room.tiles)
        self.mirrors = [
            Glass(m.start.x + 0.5, m.start.y + 0.5, m.end.x + 0.5, m.end.y + 0.5)
            for m in room.mirrors
            if m.start != m.end
        ]
        self.frame = self._serial = 0
        self.events: list[Event] = []
        self.enemies: list[Enemy] = []
        self.threats: list[Threat] = []
        self.shots: list[Shot] = []
        self.bolts: list[Bolt] = []
        self.offer: Offer | None = None
        self.puzzle: Puzzle | None = None
        self.calm = self.open = False
        #: The exit that the hero has walked into.
        self.left_by: Item | None = None
        self.last_hurt_by = ""

        placed = [Item(e.type, e.name, e.x + 0.5, e.y + 0.5, e.to, e.lock) for e in room.entities]
        spawn = next(item for item in placed if item.type == "spawn")
        self.hero = Hero(spawn.x, spawn.y, kit.rank("aegis"))
        self.scent = Scent(self.terrain, spawn.x, spawn.y)
        self.items = [item for item in placed if item.type not in ("spawn", "enemy", "prop")]
        self._muster([item for item in placed if item.type == "enemy"])
        items.prepare_objectives(self)

    def _muster(self, posts: list[Item]) -> None:
        hero = self.hero
        posts.sort(key=lambda post: length(post.x - hero.x, post.y - hero.y))
        peace = _PEACE_FRAMES if self.level.depth else _LESSON_FRAMES
        for place, post in enumerate(posts):
            enemies.spawn(self, post.name or "enemy", post.x, post.y, alarm=peace + 70 * place)
        self.waves = Waves(self, [enemy.name for enemy in self.enemies])
        self.had_elite = any(enemy.kind == "warden" for enemy in self.enemies)
        if self.level.depth == 0:
            self._set_up_targets()

    def _set_up_targets(self) -> None:
        """Two crystals to practice on: in sight of the spawn, as far apart as they can be."""
        hero, terrain = self.hero, self.terrain
        field = Field(terrain, hero.x, hero.y)
        spots = [terrain.center(cell) for steps in (4, 5) for cell in field.ring(steps)]
        in_sight = sorted((y, x) for x, y in spots if x > hero.x + 1 and terrain.sees(hero.x, hero.y, x, y))
        for y, x in in_sight[:1] + in_sight[1:][-1:]:
            enemies.spawn(self, "target", x, y)

    def step(self, given: Input) -> None:
        self.frame += 1
        if self.puzzle and self.puzzle.state == "riding":
            self.puzzle.ride(self, given)
        else:
            act(self, given)
        if self.bolts:
            shots.fly_bolts(self)
        if self.threats:
            attacks.land_threats(self)
        if self.shots:
            shots.fly_shots(self)
        if not self.calm:
            enemies.move_all(self)
            self.waves.step()
            if not self.enemies and self.waves.over:
                self.calm = True
                self.shots, self.threats = [], []
                if self.waves.total:
                    self.tell("calm", self.hero.x, self.hero.y)
        if self.frame % 2 == 0:
            items.visit(self)

    @property
    def boss(self) -> Enemy | None:
        return next((enemy for enemy in self.enemies if enemy.kind == "boss"), None)

    def tell(
        self, kind: str, x: float, y: float, name: str = "", amount: float = 0, to: Vector = (0, 0)
    ) -> None:
        self.events.append(Event(kind, x, y, name, amount, to))

    def next_serial(self) -> int:
        self._serial += 1
        return self._serial

    def slowed(self, frames: int) -> int:
        return round(frames * self.difficulty.warning)

    def hurt(self, source: str) -> bool:
        """Costs the hero a shield or a heart, unless a dash or an earlier hit still protects."""
        hero = self.hero
        if self.frame < hero.safe_until:
            return False
        hero.safe_until, hero.hurt_frame = self.frame + SAFE_FRAMES_AFTER_HIT, self.frame
        if hero.shields:
            hero.shields -= 1
            self.tell("shield", hero.x, hero.y, source)
        else:
            self.kit.hearts -= 1
            self.kit.hits_taken += 1
            self.last_hurt_by = source
            self.tell("hurt", hero.x, hero.y, source)
        return True

    def damage(self, enemy: Enemy, amount: float, bright: bool = False) -> None:
        if enemy.health <= 0:
            return
        if enemy.pose == "dazed":
            amount, bright = 2 * amount, True
        enemy.health -= amount
        enemy.hit_frame = self.frame
        self.tell("bright_hit" if bright else "hit", enemy.x, enemy.y, enemy.kind, amount)
        if enemy.health <= 0:
            self._bury(enemy)

    def damage_round(self, x: float, y: float, radius: float, amount: float) -> None:
        for enemy in list(self.enemies):
            if length(enemy.x - x, enemy.y - y) < radius + enemy.radius:
                self.damage(enemy, amount)

    def stagger(self, enemy: Enemy) -> None:
        """Dazes a common enemy, which calls off its attack."""
        if enemy.kind in enemies.COMMON:
            self._call_off(enemy)
            enemy.wait = attacks.hold(enemy, "dazed", _STAGGER_FRAMES)
            enemy.mind = enemies.KINDS[enemy.kind].behavior(self, enemy)

    def _call_off(self, enemy: Enemy) -> None:
        self.threats = [threat for threat in self.threats if threat.owner is not enemy]

    def _bury(self, enemy: Enemy) -> None:
        kit = self.kit
        self.enemies.remove(enemy)
        self._call_off(enemy)
        self.tell("kill", enemy.x, enemy.y, enemy.kind, enemy.radius)
        for _ in range(enemies.KINDS[enemy.kind].shards):
            self.drop("shard", enemy.x, enemy.y)
        if enemy.kind == "target":
            return
        kit.kills += 1
        leeched = "leech" in kit.upgrades and kit.kills % leech_kills(kit.rank("leech")) == 0
        if self.stream.chance(self.difficulty.mercy) or leeched:
            self.drop("heart", enemy.x, enemy.y)
        if enemy.kind == "boss" and not self.boss:
            self.waves.arrivals.clear()
            for servant in list(self.enemies):
                self.damage(servant, servant.health)

    def drop(self, name: str, x: float, y: float) -> None:
        x, y = self.terrain.move(x, y, self.stream.uniform(-0.7, 0.7), self.stream.uniform(-0.7, 0.7))
        self.items.append(Item("pickup", name, x, y, ready=self.frame + 20))
