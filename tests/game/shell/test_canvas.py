"""Shapes are checked by their ink: smooth edges make it add up to the true area."""

import math

import numpy as np
import pygame
import pytest

from levelgen_game.shell import sprites
from levelgen_game.shell.box import Box
from levelgen_game.shell.canvas import Canvas, regular

WHITE = (255, 255, 255)
SHAPES = {
    "disc": (lambda c, ink: c.circle((200.3, 200.6), 30, ink), math.pi * 30**2),
    "ring": (lambda c, ink: c.circle((200, 200), 30, ink, 4), math.pi * (30**2 - 26**2)),
    "large ring": (lambda c, ink: c.circle((200, 200), 150, ink, 4), math.pi * (150**2 - 146**2)),
    "line": (lambda c, ink: c.line((170, 160), (230, 240), ink, 6), 600 + math.pi * 9),
    "long line": (lambda c, ink: c.line((50, 0), (350, 400), ink, 6), 3000),
    "polygon": (lambda c, ink: c.polygon(regular((200, 200), 40, 6), ink), 1.5 * math.sqrt(3) * 40**2),
    "large polygon": (lambda c, ink: c.polygon(regular((200, 200), 150, 4), ink), 2 * 150**2),
    "panel": (lambda c, ink: c.rect(Box(104, 152, 192, 96), ink, 24), 192 * 96 - (4 - math.pi) * 24**2),
    "frame": (lambda c, ink: c.rect(Box(104, 152, 192, 96), ink, 0, 4), 192 * 96 - 184 * 88),
}


def blank(scale, flags=0):
    return Canvas(pygame.Surface((round(400 * scale),) * 2, flags, 32), scale)


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("scale", [0.75, 3])
@pytest.mark.parametrize("opacity", [255, 128])
@pytest.mark.parametrize("flags", [0, pygame.SRCALPHA])
def test_a_shape_has_its_area_and_place(name, scale, opacity, flags):
    canvas, (draw, area) = blank(scale, flags), SHAPES[name]
    draw(canvas, (*WHITE, opacity))
    ink = (pygame.surfarray.array_alpha if flags else pygame.surfarray.array_green)(canvas.surface) / opacity
    assert ink.sum() / scale**2 == pytest.approx(area, rel=0.035)
    steps = (np.arange(len(ink)) + 0.5) / scale
    assert [ink.sum(axis) @ steps / ink.sum() for axis in (0, 1)] == pytest.approx([200, 200], abs=1.5)


@pytest.mark.parametrize("name", SHAPES)
def test_nothing_escapes_a_clip(name):
    canvas = blank(1)
    with canvas.clipped(Box(0, 0, 200, 400)):
        SHAPES[name][0](canvas, WHITE)
    ink = pygame.surfarray.array_green(canvas.surface)
    assert ink[:200].any() and not ink[200:].any()


def test_the_cache_stays_bounded(monkeypatch):
    sprites.reset()
    monkeypatch.setattr(sprites._cached, "limit", 50_000)
    canvas = blank(1)
    for radius in range(1, 60):
        canvas.circle((200, 200), radius, WHITE)
    assert 0 < sum(math.prod(sprite.get_size()) for sprite in sprites._cached.surfaces.values()) <= 50_000
    sprites.reset()


@pytest.mark.parametrize(
    "words", ["", "\0", "\u200b", "a\nb", "😀 水", "\udcff", "x" * 100_000], ids=range(7)
)
def test_any_text_can_be_drawn(player, words):
    canvas = player.app.canvas
    assert canvas.text(canvas.shortened(words, 200), (0, 0)).w <= 200


def test_wrapped_text_keeps_its_words_within_the_width(player):
    canvas, words = player.app.canvas, "mirror the point in any edge that it lies outside of " * 4
    rows = canvas.wrap(words, 220)
    assert " ".join(rows).split() == words.split()
    assert max(map(canvas.measure, rows)) <= 220
