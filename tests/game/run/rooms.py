"""Small rooms written by hand, and ways to play in them."""

from levelgen import Entity, Mirror, Room, Spot
from levelgen_game.run.sim.rules import DIFFICULTIES
from levelgen_game.run.sim.stage import Level, Stage
from levelgen_game.run.sim.things import Input
from levelgen_game.run.sim.upgrades import Kit

IDLE = Input()
RIGHT = Input(move_x=100)


def hall(width=30, height=21, blocks=()):
    """An empty room. Each block is a character, and the first and last column and row that it fills."""
    rows = [
        ["." if 0 < x < width - 1 and 0 < y < height - 1 else "#" for x in range(width)]
        for y in range(height)
    ]
    for character, left, top, right, bottom in blocks:
        for y in range(top, bottom + 1):
            rows[y][left : right + 1] = character * (right + 1 - left)
    return tuple(map("".join, rows))


def stage_of(
    *entities, tiles=None, spawn=(5, 10), mirrors=(), upgrades=None, difficulty="normal", level=0.0, seed="s"
):
    """Entities are (type, name, x, y). There is one wave, and more hearts than a test can lose."""
    tiles = tiles or hall()
    room = Room(
        "L1",
        len(tiles[0]),
        len(tiles),
        tiles,
        tuple(Mirror(Spot(*start), Spot(*end)) for start, end in mirrors),
        (Entity("spawn", *spawn), *(Entity(kind, x, y, name) for kind, name, x, y in entities)),
    )
    stage = Stage(
        room, Level("L1", level, 14), Kit(999, 999, upgrades=upgrades or {}), DIFFICULTIES[difficulty], seed
    )
    stage.waves.total = stage.waves.number
    return stage


def play(stage, frames, given=IDLE):
    """The events of so many frames."""
    stage.events = []
    for _ in range(frames):
        stage.step(given)
    return stage.events


def play_until(stage, is_done, given=IDLE, limit=3600):
    for _ in range(limit):
        if is_done():
            return
        stage.step(given)
    raise AssertionError(f"not done after {limit} frames")


def dummies(stage):
    """Makes the enemies stand still and last, and returns them."""
    for enemy in stage.enemies:
        enemy.wait, enemy.health, enemy.full_health = 10**9, 10_000, 10_000
    return list(stage.enemies)


def harm(enemy):
    return enemy.full_health - enemy.health


def place(stage):
    return stage.hero.x, stage.hero.y
