"""Pickups, keys, objectives and exits: what touching them does, and when the exits open."""

from typing import TYPE_CHECKING

from levelgen.randomness import Stream

from .paths import Field
from .puzzle import TRIES_FOR_CHEST, Puzzle
from .things import Item
from .upgrades import OFFERS
from .vectors import length, unit

if TYPE_CHECKING:
    from .stage import Stage

TOUCH, MAGNET = 0.85, 3.0
#: Shards for an objective that the game does not know, and for a puzzle solved after the tries for a chest.
TOKEN_SHARDS = 8


def prepare_objectives(stage: "Stage") -> None:
    altar = next((item for item in stage.items if is_altar(item)), None)
    if altar:
        stream = Stream(stage.seed, "run", "puzzle", stage.level.id)
        stage.puzzle = Puzzle(stage.terrain, altar.x, altar.y, stage.level.difficulty, stream)


def is_altar(item: Item) -> bool:
    return item.type == "objective" and item.name == "puzzle"


def duties(stage: "Stage") -> list[Item]:
    """What keeps the exits shut once the enemies are gone."""
    return [item for item in stage.items if item.type in ("key", "objective") and not item.used]


def is_unlocked(stage: "Stage", exit: Item) -> bool:
    return not exit.lock or exit.lock in stage.kit.keys


def visit(stage: "Stage") -> None:
    hero = stage.hero
    for item in list(stage.items):
        if item.used or stage.frame < item.ready:
            continue
        dx, dy = hero.x - item.x, hero.y - item.y
        if item.type == "pickup":
            _attract(stage, item, dx, dy)
        elif -TOUCH < dx < TOUCH and length(dx, dy) < TOUCH and stage.offer is None:
            _touch(stage, item)
    if stage.calm and not stage.open:
        _reward(stage)
        if not duties(stage) and stage.offer is None:
            stage.open = True
            stage.tell("open", hero.x, hero.y)


def _attract(stage: "Stage", item: Item, dx: float, dy: float) -> None:
    """Near pickups fly to the hero. When the fight is over, so do all that enemies have dropped."""
    kit, far = stage.kit, length(dx, dy)
    if item.name == "heart" and kit.hearts >= kit.max_hearts:
        return
    if far < TOUCH:
        stage.items.remove(item)
        if item.name == "heart":
            kit.heal(1)
        else:
            kit.shards += 1 if item.ready else 3
        stage.tell("heal" if item.name == "heart" else "shard", item.x, item.y, item.name)
    elif far < MAGNET or (stage.calm and item.ready):
        dx, dy = unit(dx, dy)
        step = 0.36 + far / 20
        item.x, item.y = item.x + dx * step, item.y + dy * step


def _touch(stage: "Stage", item: Item) -> None:
    if item.type == "exit":
        if stage.open and is_unlocked(stage, item):
            stage.left_by = item
    elif item.type == "key":
        stage.items.remove(item)
        if item.name not in stage.kit.keys:
            stage.kit.keys.append(item.name)
        stage.tell("key", item.x, item.y, item.name)
    elif item.type == "objective" and stage.calm:
        _use(stage, item)


def _use(stage: "Stage", item: Item) -> None:
    puzzle = stage.puzzle
    if puzzle and puzzle.state == "riding":
        return
    if puzzle and puzzle.state == "waiting" and (item.x, item.y) == (puzzle.x, puzzle.y):
        puzzle.begin(stage)
        return
    item.used = True
    stream = Stream(stage.seed, "run", "offer", stage.level.id, sum(other.used for other in stage.items))
    if item.name in OFFERS:
        stage.offer = OFFERS[item.name](stage.kit, stream)
    elif puzzle and is_altar(item) and puzzle.failures < TRIES_FOR_CHEST:
        _grant_chest(stage)
    else:
        for _ in range(TOKEN_SHARDS):
            stage.drop("shard", item.x, item.y)
    stage.tell("use", item.x, item.y, item.name)


def _reward(stage: "Stage") -> None:
    """An elite leaves a hoard, and a full gauge of shards a chest. Neither matters where no exit is."""
    kit = stage.kit
    if not any(item.type == "exit" for item in stage.items):
        return
    if stage.had_elite:
        stage.had_elite = False
        _grant_chest(stage, "hoard")
    in_the_air = sum(item.name == "shard" and item.ready > 0 for item in stage.items)
    if kit.shards + in_the_air >= kit.chest_price:
        stage.items = [item for item in stage.items if not (item.name == "shard" and item.ready)]
        kit.shards += in_the_air - kit.chest_price
        kit.forged += 1
        _grant_chest(stage)


def _grant_chest(stage: "Stage", name: str = "chest") -> None:
    """Puts a chest a few steps from the hero, so that its offer never opens by surprise."""
    terrain, hero = stage.terrain, stage.hero
    field = Field(terrain, hero.x, hero.y)
    taken = {terrain.cell(item.x, item.y) for item in stage.items}
    free = [cell for steps in (3, 4, 2, 1) for cell in field.ring(steps) if cell not in taken]
    x, y = terrain.center(free[0] if free else field.goal)
    stage.items.append(Item("objective", name, x, y, ready=stage.frame + 40))
    stage.tell("chest", x, y)
