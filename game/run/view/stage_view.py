"""One level on the screen, from the floor up."""

import math
from collections.abc import Iterable

from levelgen import World
from levelgen.rooms import tileset

from ...shell.canvas import Canvas
from ...shell.easing import lerp_point
from ..sim.hero import next_dash
from ..sim.stage import Stage
from ..sim.things import Event
from . import actors, dangers, furniture
from .camera import Camera
from .effects import Effects
from .ground import Ground, draw_mirror, draw_mirrors
from .motes import Motes

TILE_UNITS, ARENA_TILE_UNITS = 40, 28
#: How many tiles the view may lean away from the hero.
_LONGEST_LEAN = 7


class StageView:
    def __init__(self, world: World, stage: Stage) -> None:
        self.world, self.stage = world, stage
        room = stage.room
        all_in_view = min(TILE_UNITS, 1200 / room.width, 680 / room.height)
        self.camera = Camera(
            (room.width, room.height), max(ARENA_TILE_UNITS, all_in_view) if stage.boss else TILE_UNITS
        )
        ends = [(glass.ax, glass.ay) for glass in stage.mirrors] or [(room.width / 2, room.height / 2)]
        xs, ys = zip(*ends, strict=True)
        self._arena = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2 - 1
        self.camera.center = self._focus()
        look = tileset.look_of(world.settings, world.graph.nodes[room.level]["biome"])
        self._ground, self._motes = Ground(room, look, room.level == world.final), Motes(look)
        self._effects = Effects()
        self._time = 0.0

    def show(self, events: Iterable[Event]) -> None:
        for event in events:
            self._effects.show(event)

    def update(self, dt: float) -> None:
        self._time += dt
        self._effects.update(dt)
        self.camera.center = lerp_point(self._focus(), self.camera.center, math.exp(-6 * dt))

    def _focus(self) -> tuple[float, float]:
        stage, here = self.stage, (self.stage.hero.x, self.stage.hero.y)
        if stage.puzzle and stage.puzzle.state == "riding":
            return stage.puzzle.x, stage.puzzle.y - 0.3
        if stage.boss and (gap := math.dist(here, self._arena)):
            # Shots bounce off every edge, so the whole polygon matters more than the hero's surroundings.
            return lerp_point(here, self._arena, min(0.75, _LONGEST_LEAN / gap))
        return here

    def draw(self, canvas: Canvas, is_still: bool, anchor: float = 0.5) -> None:
        """`is_still` is for reduced motion: nothing shakes, bobs or shimmers."""
        camera, stage, time = self.camera, self.stage, 0.0 if is_still else self._time
        camera.frame(canvas, (0, 0) if is_still else self._effects.shake, anchor)
        is_riding = stage.puzzle is not None and stage.puzzle.state == "riding"
        dash = None if is_riding or stage.kit.hearts <= 0 else next_dash(stage)
        ready = dash.glass if dash and stage.frame >= stage.hero.dash_ready else None
        self._ground.draw(camera)
        self._effects.draw_remains(camera)
        if not is_still:
            self._motes.draw(camera, time)
        if not is_riding:
            draw_mirrors(camera, stage.mirrors, time, ready)
        if ready and ready not in stage.mirrors:
            draw_mirror(camera, ready, time, is_ready=False)
        if stage.puzzle:
            furniture.draw_puzzle(camera, stage, stage.puzzle, time)
        dangers.draw_warnings(camera, stage)
        for item in stage.items:
            if camera.shows(item.x, item.y, 3):
                furniture.draw_item(camera, self.world, stage, item, time)
        if dash:
            actors.draw_landing(camera, stage, dash, time)
        for enemy in sorted(stage.enemies, key=lambda enemy: enemy.y):
            if camera.shows(enemy.x, enemy.y, 10):
                actors.draw_enemy(camera, stage, enemy)
        if stage.kit.hearts > 0:
            actors.draw_hero(camera, stage)
        self._effects.draw(camera)
        dangers.draw_missiles(camera, stage)
