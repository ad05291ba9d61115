import pygame
import pytest

from levelgen_game.shell.actions import Action
from levelgen_game.shell.settings_scene import ControlsScene
from levelgen_game.shell.typing_scene import TypingScene
from levelgen_game.title import TitleScene

DEVICES = ["keyboard", "mouse", "gamepad"]


@pytest.mark.parametrize("device", DEVICES)
def test_each_device_changes_settings_that_are_remembered(player, device):
    for label in ("Settings", "Reduced motion", "Full screen", "Done", "Quit"):
        player.choose(label, device)
    assert not player.app.is_running
    player.restart()
    assert player.app.preferences.reduced_motion and player.app.preferences.fullscreen


def test_a_slider_follows_keys_and_dragging(player):
    player.choose("Settings")
    player.key("left", "left")
    assert player.app.preferences.effects_volume == 0.6
    row = player.scene.menu.boxes[1]
    player.post(pygame.MOUSEBUTTONDOWN, pos=player.pixel(row.center), button=1)
    player.point((row.right + 50, row.y - 80))
    assert (player.app.preferences.effects_volume, player.app.preferences.music_volume) == (0.6, 1)


def test_a_remapped_key_works_after_a_restart(player):
    for label in ("Settings", "Controls", "Down"):
        player.choose(label)
    player.key("n")
    player.restart()
    player.key("down", "n", "n")
    assert player.scene.menu.index == 2
    for label in ("Settings", "Controls", "Restore defaults"):
        player.choose(label, "mouse")
    assert player.app.input.actions("key:down") == [Action.DOWN]


def test_waiting_cancels_a_remapping(player):
    for label in ("Settings", "Controls", "Confirm"):
        player.choose(label)
    player.frames(6, dt=1)
    assert isinstance(player.scene, ControlsScene)
    assert player.app.preferences.controls == {}


def test_each_device_can_type(player):
    typed = []
    player.app.push(TypingScene(player.app, "Seed", "old", typed.append))
    player.key("w")
    player.type("wé\0!")
    player.key("backspace")
    player.click(player.scene.boxes[0, 6].center)
    player.pad("down", "a", "start")
    assert typed == ["wé7u"]
    assert isinstance(player.scene, TitleScene)


def test_the_window_size_is_remembered(player):
    player.resize(900, 640)
    player.key("f11", "f11")
    player.restart()
    assert player.app.canvas.key == (900, 640)


def test_closing_the_window_quits(player):
    player.post(pygame.QUIT)
    assert not player.app.is_running
