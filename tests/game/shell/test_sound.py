import numpy as np
import pygame
import pytest

from levelgen_game.duel import sounds as duel_sounds
from levelgen_game.shell import music, sounds, synth
from levelgen_game.shell.jobs import Jobs

EFFECTS = [
    getattr(sounds, name) for name in ("tick", "confirm", "back", "refuse", "flip", "chime", "win", "lose")
]


@pytest.mark.parametrize("wave", ["sine", "triangle", "square", "saw"])
def test_a_tone_has_its_pitch(wave):
    assert np.abs(np.fft.rfft(synth.tone(synth.note(69), 1, wave))).argmax() == 440


@pytest.mark.parametrize(
    "effect", [*EFFECTS, *duel_sounds.LANDINGS, duel_sounds.place], ids=lambda f: f.__name__
)
def test_effects_are_audible_and_neither_clip_nor_click(effect):
    samples = effect()
    assert 0.08 < np.abs(samples).max() < 1
    assert np.abs(samples[[0, -1]]).max() < 0.005


@pytest.mark.parametrize("track", [music.TITLE, duel_sounds.MUSIC], ids=lambda track: track.name)
def test_music_is_quiet_unbroken_and_loops_without_a_click(track):
    jobs, loops = Jobs(), []
    jobs.add(music.render(track), loops.append)
    jobs.advance(60)
    samples = loops[0] / 32768
    loudness = [np.sqrt((part**2).mean()) for part in np.array_split(samples, 40)]
    assert min(loudness) > 0.015 and max(loudness) < 0.15
    assert np.abs(samples[0] - samples[-1]).max() < 0.02


def test_music_starts_and_follows_its_volume(player):
    player.app.audio.jobs.advance(60)
    player.choose("Settings")
    player.key("down", "left")
    (loop,) = filter(None, (pygame.mixer.Channel(channel).get_sound() for channel in (0, 1)))
    assert loop.get_volume() == pytest.approx(0.4, abs=0.01)


def test_without_an_audio_device_it_plays_silently(player, monkeypatch):
    monkeypatch.setenv("SDL_AUDIODRIVER", "no such driver")
    player.restart()
    player.choose("Settings")
    player.key("down", "left")
    assert "No audio device" in player.scene.subtitle
    assert player.app.preferences.music_volume == 0.4
