"""Pickups, keys, objectives and doors, and the puzzle on the floor."""

import math
from itertools import pairwise

from levelgen import World

from ...shell.box import Box
from ...shell.theme import GLASS, GOLD, MUTED, NIGHT, ROSE, TEXT, VIOLET, WHITE, Color, fade, mix
from ..sim import items
from ..sim.mirrors import Glass
from ..sim.puzzle import FLIP_FRAMES, TRIES_FOR_CHEST, Puzzle
from ..sim.stage import Stage
from ..sim.things import Item
from . import art, badges
from .actors import draw_image
from .camera import Camera
from .ground import draw_mirror

_GLOWS: dict[str, Color] = {"chest": GOLD, "hoard": ROSE, "campfire": (255, 150, 60), "puzzle": VIOLET}


def draw_item(camera: Camera, world: World, stage: Stage, item: Item, time: float) -> None:
    x, y = item.x, item.y
    bob = 0.08 * math.sin(4 * time + x)
    if item.type == "exit":
        _draw_door(camera, world, stage, item)
    elif item.type == "pickup":
        size = 0.7 if item.ready and item.name == "shard" else 1
        camera.shadow(x, y + 0.35, 0.4)
        camera.sprite(art.index_of("pickup", item.name), x, y - 0.1 + bob, size)
    elif item.type == "key":
        color = badges.color_of_key(item.name)
        camera.glow(x, y, 1.6, fade(color, 0.7))
        camera.sprite(art.index_of("key"), x, y + bob, 1.2, tint=color)
        _label(camera, f"{item.name} key", x, y - 1)
    elif item.type == "objective":
        if not item.used:
            camera.glow(x, y, 2.2, fade(_GLOWS.get(item.name, GOLD), 0.55 + bob))
        name = "chest_open" if item.name in ("chest", "hoard") and item.used else item.name
        fall = 3 * (max(0, item.ready - 25 - stage.frame) / 15) ** 2
        flickers = name == "campfire" and time % 0.4 < 0.2
        is_underfoot = items.is_altar(item) and stage.puzzle and stage.puzzle.state == "riding"
        size = 0.8 if is_underfoot else 1.8 if item.name == "hoard" else 1.2
        camera.sprite(art.index_of("objective", name), x, y - fall, size, 0, flickers)
        if item.name not in _GLOWS and not item.used:
            _label(camera, item.name, x, y - 1)
    else:
        camera.sprite(art.index_of(item.type, item.name), x, y)
        _label(camera, item.name or item.type, x, y - 0.9)


def _label(camera: Camera, words: str, x: float, y: float) -> None:
    canvas, at = camera.canvas, camera.units(x, y)
    if words := canvas.shortened(words.replace("_", " ").capitalize(), 180, 14, "bold"):
        canvas.rect(Box.around(at, canvas.measure(words, 14, "bold") + 14, 22), fade(NIGHT, 0.75), 7)
        canvas.text(words, at, 14, TEXT, "center", "bold")


def _draw_door(camera: Camera, world: World, stage: Stage, door: Item) -> None:
    x, y = door.x, door.y
    is_unlocked = items.is_unlocked(stage, door)
    is_open = stage.open and is_unlocked
    if is_open:
        camera.glow(x, y, 2.2, fade(GLASS, 0.7))
    camera.sprite(art.index_of("exit" if is_open else "exit_locked"), x, y - 0.1, 1.4)
    badges.draw_level(camera.canvas, world, door.to, camera.units(x, y - 1.35), 15, 1 if is_open else 0.7)
    if not is_unlocked:
        camera.sprite(art.index_of("lock"), x, y, tint=badges.color_of_key(door.lock))
    if math.dist((x, y), (stage.hero.x, stage.hero.y)) < 7 and stage.calm:
        words = world.graph.nodes[door.to]["type"] if is_unlocked else f"needs the {door.lock} key"
        _label(camera, words, x, y - 2.15)


def draw_puzzle(camera: Camera, stage: Stage, puzzle: Puzzle, time: float) -> None:
    """The polygon, the lines of its edges, the stars, and while the hero rides, the flips to choose from."""
    is_riding = puzzle.state == "riding"
    corners = [puzzle.place(vertex) for vertex in puzzle.polygon.vertices]
    reach = 5 * puzzle.scale
    if is_riding:
        camera.disc(puzzle.x, puzzle.y, reach + 0.2, (*NIGHT, 150))
    lines = []
    for nx, ny, offset in puzzle.polygon.lines:
        x, y = puzzle.place((nx * offset, ny * offset))
        lines.append(Glass(x - ny * reach, y + nx * reach, x + ny * reach, y - nx * reach))
    for glass in lines:
        camera.line((glass.ax, glass.ay), (glass.bx, glass.by), mix(NIGHT, VIOLET, 0.65), 0.05)
    camera.polygon(corners, (*VIOLET, 120))
    camera.polygon(corners, WHITE if is_riding else VIOLET, 0.07)
    if puzzle.state == "solved":
        return
    if is_riding:
        for point in puzzle.board:
            camera.squares([(*puzzle.place(point), 0.1, MUTED)])
        for start, end in pairwise(puzzle.trail):
            camera.dots(puzzle.place(start), puzzle.place(end), VIOLET, 0.07, 0.22)
        if stage.frame - puzzle.flip_frame >= FLIP_FRAMES and not puzzle.lost:
            _draw_flips(camera, puzzle, lines, time)
    for star in puzzle.stars:
        if star not in puzzle.trail:
            x, y = puzzle.place(star)
            camera.glow(x, y, 0.9, GOLD)
            camera.sprite(art.index_of("objective"), x, y + 0.05 * math.sin(4 * time), 0.8)


def _draw_flips(camera: Camera, puzzle: Puzzle, lines: list[Glass], time: float) -> None:
    here = puzzle.place(puzzle.trail[-1])
    hint = puzzle.way_on() if puzzle.failures >= TRIES_FOR_CHEST else None
    for number, flip in enumerate(puzzle.flips):
        x, y = puzzle.place(flip.to)
        is_selected = number == puzzle.selected
        camera.ring(x, y, 0.56, GLASS if is_selected else MUTED, 0.09 if is_selected else 0.05)
        if is_selected:
            draw_mirror(camera, lines[flip.edge], time, is_ready=True)
            camera.dots(here, (x, y), GLASS, 0.11, 0.3, time * 1.5)
            for onward in puzzle.board[flip.to]:
                camera.dots((x, y), puzzle.place(onward.to), mix(NIGHT, GLASS, 0.6), 0.05, 0.25)
                camera.ring(*puzzle.place(onward.to), 0.3, mix(NIGHT, GLASS, 0.6), 0.04)
            draw_image(camera, x, y, 190)
        if flip == hint:
            _label(camera, "this way", x, y - 0.95)
