"""What is laid over a level: health, the task at hand, a small map, and arrows to what is out of sight."""

import math
from collections.abc import Sequence

import pygame

from ...shell.box import XY, Box
from ...shell.canvas import Canvas, regular
from ...shell.theme import GLASS, GOLD, LINE, MUTED, NIGHT, TEXT, VIOLET, Color, fade
from ..sim import items
from ..sim.boss import PHASES
from ..sim.journey import Journey
from ..sim.stage import Stage
from ..sim.things import Event, Item
from ..sim.upgrades import Kit
from . import art, badges
from .camera import Camera
from .dangers import DANGER
from .minimap import Minimap
from .sticker import PLATE, Sticker

_STATUS_HEIGHT = 66
_BANNER_SECONDS = 2.2
_MOST_HEARTS_DRAWN = 10
#: How far an arrow keeps from the rim of the screen and from the displays.
_ARROW_MARGIN = 18
_TASKS = {
    "chest": "Open the chest",
    "hoard": "Open the warden's hoard",
    "campfire": "Rest at the campfire",
    "puzzle": "Step onto the altar",
}


def _hearts_drawn(kit: Kit) -> int:
    return kit.max_hearts if kit.max_hearts <= _MOST_HEARTS_DRAWN else 1


def _status_width(kit: Kit) -> float:
    return max(190, 22 + 24 * _hearts_drawn(kit))


def draw_status(canvas: Canvas, kit: Kit, at: XY = (16, 16)) -> Box:
    """Hearts, the gauge of shards, and keys."""
    drawn = _hearts_drawn(kit)
    box = Box(*at, _status_width(kit), _STATUS_HEIGHT)
    canvas.rect(box, PLATE, 12)
    for place in range(drawn):
        tint = None if place < kit.hearts else (60, 90, 130, 170)
        badges.draw_sprite(
            canvas, art.index_of("pickup", "heart"), (box.x + 23 + 24 * place, box.y + 21), 32, tint
        )
    if drawn < kit.max_hearts:
        canvas.text(f"{kit.hearts} of {kit.max_hearts}", (box.x + 44, box.y + 21), 19, weight="bold")
    y = box.y + 49
    gauge = Box(box.x + 38, y - 3, box.w - 76, 6)
    badges.draw_sprite(canvas, art.index_of("pickup", "shard"), (box.x + 23, y), 24)
    canvas.rect(gauge, LINE)
    canvas.rect(gauge._replace(w=gauge.w * min(1, kit.shards / kit.chest_price)), GLASS)
    badges.draw_sprite(canvas, art.index_of("objective", "chest"), (box.right - 22, y), 16)
    for place, key in enumerate(kit.keys):
        badges.draw_key(
            canvas, "key", key, (box.right + 30 + 46 * (place // 2), box.y + 18 + 28 * (place % 2))
        )
    return box


def task_of(stage: Stage) -> str:
    if not stage.calm:
        left = len(stage.enemies) + len(stage.waves.arrivals)
        wave = f"Wave {stage.waves.number} of {stage.waves.total}  ·  " if stage.waves.total > 1 else ""
        return f"{wave}{left} left"
    if stage.puzzle and stage.puzzle.state == "riding":
        gathered = sum(star in stage.puzzle.trail for star in stage.puzzle.stars)
        left = stage.puzzle.tries_left
        stake = (
            f"{left} tries for the chest" if left > 1 else "Last try for the chest" if left else "Chest lost"
        )
        return f"Stars: {gathered} of {len(stage.puzzle.stars)}  ·  {stake}"
    for duty in items.duties(stage):
        if duty.type == "key":
            return f"Take the {duty.name} key"
        return _TASKS.get(duty.name, f"Go to the {duty.name or 'marker'}")
    return "Go through a door" if any(item.type == "exit" for item in stage.items) else "You have arrived"


def _goals(stage: Stage) -> list[Item]:
    if not stage.calm:
        return []
    return items.duties(stage) or [i for i in stage.items if i.type == "exit" and items.is_unlocked(stage, i)]


class Hud:
    def __init__(self, journey: Journey) -> None:
        self._journey, self._stage = journey, journey.stage
        level = journey.world.graph.nodes[journey.level]
        place = f"Level {len(journey.progress.route)}  ·  {level['biome'].capitalize()}  ·  {level['region']}"
        self._banner = level["type"].replace("_", " ").capitalize(), place
        self._banner_age = 0.0
        self._status, self._upgrades, self._minimap = Sticker(), Sticker(), Minimap(journey.stage)

    def show(self, events: list[Event]) -> None:
        for event in events:
            if event.kind == "calm":
                self._announce(
                    "Victory" if self._journey.level == self._journey.world.final else "Cleared", ""
                )
            elif event.kind == "solved" and (puzzle := self._stage.puzzle):
                prize = (
                    "The chest is yours" if puzzle.tries_left else "Two misses cost the chest. You get shards"
                )
                self._announce("Solved", prize)
            elif event.kind == "key":
                self._announce(f"{event.name.capitalize()} key", "It opens every lock of its name")

    def _announce(self, title: str, detail: str) -> None:
        self._banner, self._banner_age = (title, detail), 0.0

    def update(self, dt: float) -> None:
        self._banner_age += dt

    def draw(self, canvas: Canvas, camera: Camera, others: Sequence[Box]) -> None:
        """`others` are the screen's other displays. Arrows keep clear of them too."""
        stage = self._stage
        self._draw_wound(canvas)
        displays = [*others, *self._draw_kit(canvas, stage.kit), self._minimap.draw(canvas)]
        if boss := stage.boss:
            box = self._draw_boss_bar(canvas, boss.health / boss.full_health, boss.phase)
        else:
            task = canvas.shortened(task_of(stage), 340, 17, "bold")
            box = Box.around((canvas.width / 2, 34), canvas.measure(task, 17, "bold") + 36, 36)
            canvas.rect(box, NIGHT, 12)
            canvas.text(task, box.center, 17, TEXT, "center", "bold")
        self._draw_arrows(canvas, camera, [*displays, box])
        self._draw_banner(canvas)

    def _draw_kit(self, canvas: Canvas, kit: Kit) -> list[Box]:
        status = Box(16, 16, _status_width(kit) + 6 + 46 * math.ceil(len(kit.keys) / 2), _STATUS_HEIGHT)
        state = kit.hearts, kit.max_hearts, kit.shards, kit.forged, len(kit.keys)
        self._status.draw(canvas, status, state, lambda layer: draw_status(layer, kit, (0, 0)))
        box = Box(16, status.bottom + 6, 38 * 5, 42 * math.ceil(len(kit.upgrades) / 5))
        self._upgrades.draw(
            canvas, box, dict(kit.upgrades), lambda layer: badges.draw_kit(layer, kit, (0, 0), 5)
        )
        return [status, box._replace(w=38 * min(5, len(kit.upgrades)))]

    def _draw_wound(self, canvas: Canvas) -> None:
        """A red frame just after a hit, and a thin one while a single heart is left."""
        fresh = 1 - (self._stage.frame - self._stage.hero.hurt_frame) / 24
        width = max(round(14 * fresh), 3 if self._stage.kit.hearts == 1 else 0)
        if width > 0:
            pygame.draw.rect(
                canvas.surface, DANGER, canvas.surface.get_rect(), max(1, round(width * canvas.scale))
            )

    def _draw_boss_bar(self, canvas: Canvas, share: float, phase: int) -> Box:
        box = Box.around((canvas.width / 2, 42), min(460, canvas.width - 660), 52)
        canvas.rect(box, NIGHT, 12)
        canvas.text("The Reflection", (box.x + 16, box.y + 18), 16, weight="bold")
        canvas.text(
            f"Phase {phase + 1}: {PHASES[phase]}", (box.right - 16, box.y + 18), 15, VIOLET, "right", "bold"
        )
        bar = Box(box.x + 16, box.y + 33, box.w - 32, 9)
        canvas.rect(bar, LINE)
        canvas.rect(bar._replace(w=bar.w * share), DANGER)
        for phase_end in range(1, len(PHASES)):
            canvas.rect(Box(bar.x + bar.w * phase_end / len(PHASES) - 1, bar.y, 3, bar.h), NIGHT)
        return box

    def _draw_banner(self, canvas: Canvas) -> None:
        opacity = min(1, self._banner_age * 6, (_BANNER_SECONDS - self._banner_age) * 3)
        if opacity <= 0:
            return
        title, detail = (
            canvas.shortened(words, 420, size) for words, size in zip(self._banner, (32, 15), strict=True)
        )
        width = max(canvas.measure(title, 32, "display"), canvas.measure(detail, 15)) + 64
        box = Box(canvas.width / 2 - width / 2, 78, width, 78 if detail else 56)
        canvas.rect(box, fade(NIGHT, opacity), 14)
        canvas.text(title, (box.center[0], box.y + 28), 32, fade(TEXT, opacity), "center", "display")
        canvas.text(detail, (box.center[0], box.y + 59), 15, fade(MUTED, opacity), "center")

    def _draw_arrows(self, canvas: Canvas, camera: Camera, displays: Sequence[Box]) -> None:
        def is_hidden(at: XY) -> bool:
            return not canvas.box.contains(at) or any(display.contains(at) for display in displays)

        stage = self._stage
        hunted = stage.enemies if len(stage.enemies) <= 12 else []
        for enemy in hunted:
            if is_hidden(to := camera.units(enemy.x, enemy.y)):
                _draw_arrow(canvas, to, displays, DANGER, 0)
        for goal in _goals(stage):
            if not is_hidden(to := camera.units(goal.x, goal.y)):
                continue
            at = _draw_arrow(canvas, to, displays, GLASS if goal.to else GOLD, 22)
            if goal.to:
                badges.draw_level(canvas, self._journey.world, goal.to, at, 13)
            else:
                tint = badges.color_of_key(goal.name) if goal.type == "key" else None
                canvas.circle(at, 16, PLATE)
                badges.draw_sprite(canvas, art.index_of(goal.type, goal.name), at, 24, tint)


def _crossing(box: Box, start: XY, heading: XY) -> tuple[float, float]:
    """How far from `start` a line enters a box and leaves it. One that misses leaves before it enters."""
    dx, dy = heading[0] or 1e-9, heading[1] or 1e-9
    across = sorted(((box.x - start[0]) / dx, (box.right - start[0]) / dx))
    down = sorted(((box.y - start[1]) / dy, (box.bottom - start[1]) / dy))
    return max(across[0], down[0]), min(across[1], down[1])


def _draw_arrow(canvas: Canvas, to: XY, displays: Sequence[Box], color: Color, room: float) -> XY:
    """An arrowhead at the rim of the screen or of a display. Returns a place `room` behind it."""
    (x, y), middle = to, canvas.box.center
    angle = math.atan2(y - middle[1], x - middle[0])
    dx, dy = math.cos(angle), math.sin(angle)
    _, reach = _crossing(canvas.box.inset(_ARROW_MARGIN), middle, (dx, dy))
    for display in displays:
        enters, leaves = _crossing(display.inset(-_ARROW_MARGIN), middle, (dx, dy))
        if 0 < enters < leaves:
            reach = min(reach, enters)
    tip = round(middle[0] + dx * reach), round(middle[1] + dy * reach)
    turn = round(angle * 8) / 8 + math.pi / 2
    for radius, ink in ((13, NIGHT), (9, color)):
        point, right, left = regular(tip, radius, 3, turn)
        canvas.polygon([point, right, tip, left], ink)
    return tip[0] - dx * room, tip[1] - dy * room
