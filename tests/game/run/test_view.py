import numpy as np
import pygame

from levelgen import Entity, Room
from levelgen_game.run.sim.things import Event
from levelgen_game.run.view import ground
from levelgen_game.run.view.camera import Camera
from levelgen_game.run.view.effects import Effects
from levelgen_game.shell.canvas import Canvas
from tests.game.run.rooms import hall


def picture_of(*entities):
    """The ground of a hall, by column and row of pixels, at 16 to a tile."""
    camera = Camera((48, 36), 20)
    camera.center = 24, 18
    camera.frame(Canvas(pygame.Surface((768, 576), 0, 32)))
    ground.Ground(Room("L0", 48, 36, hall(48, 36), (), entities), "ruins", is_arena=False).draw(camera)
    return pygame.surfarray.array3d(camera.canvas.surface).astype(int)


def test_a_campfire_warms_the_floor_round_it_evenly_and_nothing_far_away():
    gain = picture_of(Entity("objective", 16, 16, "campfire")) - picture_of()
    red, _, blue = gain[256:272, 256:272].mean(axis=(0, 1))
    assert red > 30
    assert red > 2 * blue
    assert not gain[400:].any()
    # The fire stands where four patches meet, so a seam would make its sides differ.
    sides = [
        gain[x : x + 16, y : y + 16, 0].mean() for x, y in ((224, 256), (288, 256), (256, 224), (256, 288))
    ]
    assert np.ptp(sides) < 0.2 * np.mean(sides)


def test_hits_in_one_place_add_up_in_one_number():
    effects = Effects()
    for x, damage in ((5, 20), (5.3, 7), (9, 20)):
        effects.show(Event("bright_hit", x, 5, "chaser", damage))
    assert [mark.words for mark in effects._marks] == ["27", "20"]
