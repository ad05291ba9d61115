"""The bot's decisions between fights: cards, doors and the map."""

from levelgen.randomness import Stream

from ..sim.journey import Journey
from ..sim.things import Input
from .pilot import Pilot

#: How long it looks at an offer or the map, so that a spectator can too.
THINKING_FRAMES = 80
_TASTE = {"toughen": 0.2, "glass_heart": -0.3, "twin": -0.2, "shatter": -0.2, "hand_mirror": 0.1}


class Bot:
    """`dodges` and `attacks` turn its skills off, to measure what they are worth."""

    def __init__(self, journey: Journey, dodges: bool = True, attacks: bool = True) -> None:
        self._journey, self._dodges, self._attacks = journey, dodges, attacks
        self._stream = Stream(journey.world.seed, "run", "bot")
        self._pilot: Pilot | None = None
        self._waited = 0
        #: The card or the exit that it is about to choose.
        self.intent = 0

    def decide(self) -> Input:
        journey = self._journey
        if journey.phase == "level":
            if self._pilot is None or self._pilot.stage is not journey.stage:
                self._pilot = Pilot(journey.stage, self._next_level, self._dodges, self._attacks)
            return self._pilot.decide()
        if journey.is_over:
            return Input()
        if self._waited == 0:
            self.intent = self._card() if journey.phase == "offer" else self._exit()
        self._waited = (self._waited + 1) % THINKING_FRAMES
        return Input() if self._waited else Input(choice=self.intent)

    @property
    def _hurt(self) -> float:
        return 1 - self._journey.kit.hearts / self._journey.kit.max_hearts

    def _card(self) -> int:
        offer = self._journey.stage.offer
        taste = {**_TASTE, "heal": 5 * self._hurt - 1}
        cards = offer.cards if offer else ()
        worth = [taste.get(card.name, 0.3) + self._stream.random() for card in cards]
        return worth.index(max(worth))

    def _exit(self) -> int:
        door = self._journey.stage.left_by
        return self._journey.exits.index(door.to if door else self._next_level())

    def _next_level(self) -> str:
        hurt, levels = self._hurt, self._journey.world.graph.nodes
        taste = {"treasure": 1.0, "rest": 3 * hurt - 0.5, "elite": 0.4 - 3 * hurt, "puzzle": hurt}
        return max(
            self._journey.exits, key=lambda to: taste.get(levels[to]["type"], 0) + self._stream.random()
        )
