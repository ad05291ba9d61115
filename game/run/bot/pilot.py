"""The bot inside one level: it fights, runs the errands, and walks to a door."""

from collections.abc import Callable

from ..sim import items
from ..sim.hero import next_dash
from ..sim.paths import Field
from ..sim.puzzle import Puzzle
from ..sim.shots import target_from
from ..sim.stage import Stage
from ..sim.things import Enemy, Input, Item, tilted
from ..sim.vectors import Vector, distance_to_segment, length, turned, unit
from .dodging import Lookout

#: It changes its mind twelve times a second.
THINK_FRAMES = 5
_FIGHTING_GAP = 5.0
_PONDER_FRAMES = 50
#: How many steps out of its way it goes for a pickup.
_DETOUR = 16


class Pilot:
    def __init__(self, stage: Stage, next_level: Callable[[], str], dodges: bool, attacks: bool) -> None:
        self.stage, self._next_level, self._attacks = stage, next_level, attacks
        self._lookout = Lookout(stage) if dodges else None
        self._held = Input()
        self._hand = 1
        self._field: Field | None = None
        self._field_frame = -999
        self._errand: Item | None = None

    def decide(self) -> Input:
        stage = self.stage
        if stage.puzzle and stage.puzzle.state == "riding":
            return self._solve(stage.puzzle)
        if stage.frame % THINK_FRAMES:
            return self._held
        target = target_from(stage, stage.hero.x, stage.hero.y)
        wish, dash = self._run_errand() if stage.calm else self._fight(target)
        if self._lookout and not stage.calm:
            wish, dash = self._lookout.dodge(wish, dash)
        self._held = Input(*tilted(*wish), attack=self._attacks and target is not None)
        return self._held._replace(dash=True) if dash and self._attacks else self._held

    def _solve(self, puzzle: Puzzle) -> Input:
        flip, waited = puzzle.way_on(), self.stage.frame - puzzle.flip_frame
        self._held, self._errand = Input(), None
        if flip is None or waited < _PONDER_FRAMES // 2:
            return Input()
        x, y = puzzle.trail[-1]
        return Input(*tilted(*unit(flip.to[0] - x, flip.to[1] - y)), dash=waited >= _PONDER_FRAMES)

    def _fight(self, target: Enemy | None) -> tuple[Vector, bool]:
        stage, hero = self.stage, self.stage.hero
        if stage.kit.hearts < stage.kit.max_hearts:
            for item in stage.items:
                near = item.name == "heart" and length(item.x - hero.x, item.y - hero.y) < 7
                if near and stage.terrain.can_walk(hero.x, hero.y, item.x, item.y):
                    return unit(item.x - hero.x, item.y - hero.y), False
        if target is None:
            nearest = min(stage.enemies, key=lambda e: length(e.x - hero.x, e.y - hero.y), default=None)
            return self._travel(nearest.x, nearest.y, patience=45) if nearest else ((0, 0), False)
        gap = length(target.x - hero.x, target.y - hero.y) - target.radius
        toward = unit(target.x - hero.x, target.y - hero.y)
        if gap > _FIGHTING_GAP + 1.5:
            wish = toward
        elif target.pose == "asleep" or target.kind == "target":
            wish = 0, 0
        else:
            wish = turned(*toward, self._hand * (20 if gap < _FIGHTING_GAP - 1.5 else 12))
            if stage.terrain.runway(hero.x, hero.y, *wish, 1.2) < 1.2:
                self._hand = -self._hand
        return wish, gap < 3 and self._dash_cuts(target, wish)

    def _dash_cuts(self, enemy: Enemy, wish: Vector) -> bool:
        hero = self.stage.hero
        dash = next_dash(self.stage, wish) if self.stage.frame >= hero.dash_ready else None
        return bool(dash and distance_to_segment(enemy.x, enemy.y, hero.x, hero.y, dash.x, dash.y) < 0.9)

    def _run_errand(self) -> tuple[Vector, bool]:
        stage, errand = self.stage, self._errand
        if errand is None or not self._is_wanted(errand) or (errand.type == "exit" and not stage.open):
            errand = self._errand = self._choose_errand()
        return self._travel(errand.x, errand.y, patience=0) if errand else ((0, 0), False)

    def _is_wanted(self, item: Item) -> bool:
        kit = self.stage.kit
        return (
            item in self.stage.items
            and not item.used
            and (item.name != "heart" or kit.hearts < kit.max_hearts)
        )

    def _choose_errand(self) -> Item | None:
        stage = self.stage
        pickups = [item for item in stage.items if item.type == "pickup" and self._is_wanted(item)]
        if any(item.ready for item in pickups):
            return None  # What enemies dropped is on its way.
        here = Field(stage.terrain, stage.hero.x, stage.hero.y)
        near = [i for i in pickups if i.name == "heart" or here.steps(i.x, i.y, _DETOUR) <= _DETOUR]
        if errands := items.duties(stage) + near:
            return min(errands, key=lambda item: here.steps(item.x, item.y))
        doors = [item for item in stage.items if item.type == "exit"]
        if not (doors and stage.open):
            return None
        level = self._next_level()
        return next(door for door in doors if door.to == level)

    def _travel(self, x: float, y: float, patience: int) -> tuple[Vector, bool]:
        """The way to a point, and whether a dash shortens it. A way may be `patience` frames out of date."""
        stage, hero, field = self.stage, self.stage.hero, self._field
        if length(x - hero.x, y - hero.y) < 8 and stage.terrain.can_walk(hero.x, hero.y, x, y):
            return unit(x - hero.x, y - hero.y), False
        moved = field is None or field.goal != stage.terrain.cell(x, y)
        if field is None or (moved and stage.frame - self._field_frame >= patience):
            field = self._field = Field(stage.terrain, x, y)
            self._field_frame = stage.frame
        wish = field.heading(hero.x, hero.y) or (0, 0)
        dash = next_dash(stage, wish) if stage.frame >= hero.dash_ready else None
        steps = field.steps(hero.x, hero.y)
        return wish, bool(dash and field.steps(dash.x, dash.y, steps) < steps - 4)
