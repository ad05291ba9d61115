"""A whole run: levels, the offers in them, and the choice of a reflection between them."""

from copy import deepcopy
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from levelgen import World
from levelgen.randomness import Stream

from . import upgrades
from .rules import DIFFICULTIES
from .stage import Level, Stage
from .things import Event, Input
from .upgrades import Kit

Phase = Literal["level", "offer", "map", "won", "lost"]

#: The last level goes on this long after it is won.
_VICTORY_FRAMES = 120


class Progress(Struct):
    """With the world, all that a run needs to go on from the door of a level."""

    difficulty: str
    computer_picks: bool
    route: list[str]
    kit: Kit
    frames: int = 0
    #: Whether the last level of the route has been passed.
    passed: bool = False
    #: The misses in that level's puzzle. They are saved at once, or quitting would win the chest back.
    misses: int = 0


class Journey:
    def __init__(self, world: World, progress: Progress) -> None:
        self.world, self.progress, self.kit = world, deepcopy(progress), deepcopy(progress.kit)
        self.progress.kit = self.kit
        self.difficulty = DIFFICULTIES[progress.difficulty]
        self.phase: Phase = "map" if progress.passed else "level"
        #: The progress when a level was last entered or left. It is what gets saved.
        self.checkpoint = progress
        self.stage = self._stage()
        self._won_frames = 0

    @classmethod
    def begin(cls, world: World, difficulty: str, computer_picks: bool = False) -> "Journey":
        hearts = DIFFICULTIES[difficulty].hearts
        return cls(world, Progress(difficulty, computer_picks, [world.start], Kit(hearts, hearts)))

    @property
    def level(self) -> str:
        return self.progress.route[-1]

    @property
    def is_over(self) -> bool:
        return self.phase in ("won", "lost")

    @property
    def exits(self) -> list[str]:
        """The levels that can be entered next, from the top of the map down."""
        graph = self.world.graph

        def lane(level: str) -> float:
            bends = graph.edges[self.level, level]["bends"]
            return (bends[0] if bends else graph.nodes[level]["map"])["y"]

        return sorted(self.world.open_exits(self.level, self.kit.keys), key=lane)

    @property
    def computers_pick(self) -> str:
        return Stream(self.world.seed, "run", "pick", *self.progress.route).choice(self.exits)

    def reachable(self) -> set[str]:
        """The levels that can still be reached, with the keys held and those that lie on the way."""
        graph = self.world.graph
        queue = [(self.level, frozenset([*self.kit.keys, *graph.nodes[self.level]["keys"]]))]
        seen = set(queue)
        for level, keys in queue:
            for onward in self.world.open_exits(level, keys):
                state = onward, keys.union(graph.nodes[onward]["keys"])
                if state not in seen:
                    seen.add(state)
                    queue.append(state)
        return {level for level, _ in queue}

    def step(self, given: Input) -> list[Event]:
        """Plays one frame, and returns what happened in it. Offers and the map wait for a `choice`."""
        if self.is_over:
            return []
        self.progress.frames += 1
        stage = self.stage
        stage.events = []
        if self.phase == "level":
            stage.step(given)
            self._judge(stage)
        elif given.choice is None:
            pass
        elif self.phase == "map":
            self._travel(given.choice)
        elif stage.offer and given.choice in range(len(stage.offer.cards)):
            card = stage.offer.cards[given.choice]
            upgrades.take(self.kit, card)
            stage.tell("take", stage.hero.x, stage.hero.y, card.title)
            stage.offer, self.phase = None, "level"
        return stage.events

    def _judge(self, stage: Stage) -> None:
        if stage.puzzle and stage.puzzle.failures != self.progress.misses:
            self.progress.misses = stage.puzzle.failures
            self.checkpoint = replace(self.checkpoint, misses=self.progress.misses)
        if self.kit.hearts <= 0:
            self.phase = "lost"
        elif stage.offer:
            self.phase = "offer"
        elif stage.left_by:
            self.phase, self.progress.passed = "map", True
            self.checkpoint = deepcopy(self.progress)
        elif stage.open and self.level == self.world.final:
            self._won_frames += 1
            if self._won_frames == _VICTORY_FRAMES:
                self.phase = "won"

    def _travel(self, choice: int) -> None:
        exits = self.exits
        if choice in range(len(exits)):
            self.progress.route.append(self.computers_pick if self.progress.computer_picks else exits[choice])
            self.phase, self.progress.passed, self.progress.misses = "level", False, 0
            self.checkpoint = deepcopy(self.progress)
            self.stage = self._stage()

    def _stage(self) -> Stage:
        difficulty = self.world.graph.nodes[self.level]["difficulty"]
        level = Level(self.level, min(1.0, max(0.0, difficulty)), len(self.progress.route) - 1)
        stage = Stage(self.world.room(self.level), level, self.kit, self.difficulty, self.world.seed)
        if stage.puzzle:
            stage.puzzle.failures = self.progress.misses
        return stage
