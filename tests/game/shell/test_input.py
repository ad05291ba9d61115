import contextlib
import math

import pygame
import pytest

from levelgen import LevelgenError
from levelgen.randomness import Stream
from levelgen_game.shell.actions import ENTRIES, Action, Bindings
from levelgen_game.shell.help_scene import HelpScene
from levelgen_game.shell.scene import Scene


class Recorder(Scene):
    animating = False

    def __init__(self, app):
        super().__init__(app)
        self.actions, self.blurs, self.draws = [], 0, 0

    def on_action(self, action):
        self.actions.append(action)

    def on_blur(self):
        self.blurs += 1

    def draw(self, canvas):
        self.draws += 1


@pytest.fixture
def recorder(player):
    player.app.push(Recorder(player.app))
    return player.scene


def test_held_keys_steer_no_faster_on_a_diagonal(player, recorder):
    player.hold("w")
    player.hold("right")
    assert player.app.input.movement() == pytest.approx((math.sqrt(0.5), -math.sqrt(0.5)))
    player.release("w")
    assert player.app.input.movement() == (1, 0)


def test_a_held_direction_repeats_but_confirm_does_not(player, recorder):
    player.hold("down")
    player.hold("return")
    player.frames(60)
    assert 5 < recorder.actions.count(Action.DOWN) < 10
    assert recorder.actions.count(Action.CONFIRM) == 1


def test_sticks_are_analog_with_a_dead_zone(player, recorder):
    player.axis("left x", 0.1)
    assert (player.app.input.movement(), player.app.input.aim()) == ((0, 0), None)
    for tilt in (0.65, 0.55, 0.65):
        player.axis("left x", tilt)
    player.axis("right y", -1)
    assert 0.4 < player.app.input.movement()[0] < 0.7
    assert player.app.input.aim() == (0, -1)
    assert recorder.actions == [Action.RIGHT]


def test_a_trigger_is_a_button(player, recorder):
    player.axis("rt", 1)
    assert player.app.input.held(Action.ATTACK)
    assert player.app.input.label(Action.ATTACK) == "X"
    player.axis("rt", 0)
    assert not player.app.input.held(Action.ATTACK)


def test_a_pad_that_sdl_does_not_know_works(player, recorder):
    player.post(pygame.JOYHATMOTION, instance_id=3, hat=0, value=(0, 1))
    player.post(pygame.JOYBUTTONDOWN, instance_id=3, button=1)
    assert recorder.actions == [Action.UP, Action.BACK]


def test_nothing_stays_held_after_unplugging_or_losing_focus(player, recorder):
    player.axis("left y", 1)
    player.post(pygame.JOYDEVICEREMOVED, instance_id=0)
    assert player.app.input.movement() == (0, 0)
    player.hold("d")
    player.post(pygame.WINDOWFOCUSLOST)
    player.post(pygame.JOYDEVICEADDED, device_index=9)
    assert (player.app.input.movement(), recorder.blurs) == ((0, 0), 2)


def test_a_still_scene_is_not_drawn_again(player, recorder):
    player.frames(5, dt=0.2)
    drawn = recorder.draws
    player.axis("left x", 0.02)
    player.frames(30)
    assert recorder.draws == drawn
    player.key("j")
    assert recorder.draws > drawn


def test_the_question_mark_lists_the_controls(player, recorder):
    player.post(pygame.KEYDOWN, key=pygame.K_SLASH, unicode="?", mod=pygame.KMOD_SHIFT)
    assert isinstance(player.scene, HelpScene)
    player.key("escape")
    assert (player.scene, recorder.actions) == (recorder, [])


def test_taking_an_actions_last_key_swaps_them():
    bindings = Bindings({})
    assert bindings.bind(Action.UNDO, "key:h") == [Action.HINT]
    assert bindings.controls(Action.UNDO) == ["key:h", "pad:lb"]
    assert bindings.controls(Action.HINT) == ["pad:x", "key:z"]


@pytest.mark.parametrize("seed", range(10))
def test_no_remapping_locks_a_player_out(seed):
    stream, bindings = Stream(seed), Bindings({})
    controls = sorted({control for entry in ENTRIES.values() for control in entry.controls.split(", ")})
    for _ in range(80):
        with contextlib.suppress(LevelgenError):
            bindings.bind(stream.choice(list(Action)), stream.choice(controls))
        for action in (Action.UP, Action.DOWN, Action.CONFIRM, Action.BACK):
            assert bindings.controls(action, "key") and bindings.controls(action, "pad")
