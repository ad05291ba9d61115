"""Random input from every device must never crash Duel or the menus around it."""

import pytest

from levelgen.randomness import Stream
from levelgen_game.duel.setup import SetupScene
from levelgen_game.duel.tutorial import TutorialScene
from tests.game.duel.playing import begin

KEYS = [*["return"] * 8, "up", "down", "down", "left", "right", "z", "y", "h", "h", "o", "f1", "escape"]
OPENINGS = {
    "setup": lambda player: player.app.home(SetupScene(player.app, "7")),
    "tutorial": lambda player: player.app.home(TutorialScene(player.app)),
    "two people": lambda player: begin(player, board="hexagon", size=5, opponent="human", place=1),
    "computer": lambda player: begin(player, board="random", size=5, second=True, place=1),
}


def rampage(player, opening, seed, steps):
    """Returns the kinds of scene that it got to."""
    stream, seen = Stream(opening, seed), set()
    deeds = [
        *[lambda: player.key(stream.choice(KEYS))] * 4,
        lambda: player.pad(stream.choice(["a", "x", "lb", "down", "right"])),
        lambda: player.click((stream.uniform(0, 960), stream.uniform(0, 720))),
        *[lambda: player.frames(dt=stream.uniform(0, 1))] * 3,
    ]
    player.resize(480, 360)
    for _ in range(steps):
        if len(player.app.scenes) == 1:
            OPENINGS[opening](player)
        stream.choice(deeds)()
        seen.add(type(player.scene))
    return seen


@pytest.mark.parametrize("opening", OPENINGS)
def test_random_input(player, opening):
    assert len(rampage(player, opening, 0, 200)) >= 3
    assert "damaged" not in player.notices
