"""Draws the animation and the pictures of docs/run.md. Run it from the project's folder.

The bot plays one run without a screen, to find its liveliest moments. Then it plays the same run in the real
game, which is filmed at those moments. The camera is held still meanwhile, which keeps the GIF small.
"""

import os
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pygame
from PIL import Image

from levelgen_game.run import Options, scenes
from levelgen_game.run.bot import Bot
from levelgen_game.run.scenes.map import MapScene
from levelgen_game.run.sim.vectors import COMPASS
from levelgen_game.shell.app import App
from levelgen_game.shell.scene import Scene

FOLDER = Path("docs/images")
OPTIONS = Options("7", difficulty="normal", autoplay=True)
SIZE = 960, 540
FRAME, FRAMES_TO_A_PICTURE, CLIP_FRAMES = 1 / 60, 3, 204
APPEAL = {"dash": 12, "kill": 5, "warn": 3, "strike": 2, "bounce": 1}


class Clip(NamedTuple):
    appeal: float
    #: The frame of the run at which it starts.
    start: int
    center: tuple[float, float]


def liveliest_clips() -> dict[str, Clip]:
    """For `fight` and `boss`, the stretch in which most happens, on open floor and within one view."""
    journey = OPTIONS.begin()
    bot, logs = Bot(journey), defaultdict(list)
    while not journey.is_over:
        events, stage = journey.step(bot.decide()), journey.stage
        if stage.enemies:
            appeal = sum(APPEAL.get(event.kind, 0) for event in events)
            hero, foe = stage.hero, stage.enemies[0]
            around = [stage.terrain.is_floor(hero.x + 7 * dx, hero.y + 5 * dy) for dx, dy in COMPASS[::6]]
            row = journey.progress.frames, appeal, hero.x, hero.y, foe.x, foe.y, np.mean(around)
            logs[journey.level].append(row)
    clips = defaultdict(list)
    for level, log in logs.items():
        rows = np.array(log)
        for first in range(0, len(rows) - CLIP_FRAMES, 15):
            part = rows[first : first + CLIP_FRAMES]
            low, high = part[:, 2:4].min(axis=0), part[:, 2:4].max(axis=0)
            if all(high - low < (16, 8)):
                center = (low + high) / 4 + part[:, 4:6].mean(axis=0) / 2
                clip = Clip(part[:, 1].sum() * part[:, 6].mean(), int(part[0, 0]), tuple(center))
                clips["boss" if level == journey.world.final else "fight"].append(clip)
    return {name: max(found) for name, found in clips.items()}


class Studio:
    def __init__(self, app: App) -> None:
        self.app = app
        pygame.display.set_mode(SIZE)
        app.push(Scene(app))

    def rewind(self) -> None:
        self.play = scenes.start(self.app, OPTIONS)
        self.journey = self.play.session.journey
        self.app.home(self.play)

    def skip(self, until: Callable[[], object]) -> None:
        while not until():
            assert not self.journey.is_over, "the run ended before the moment to film"
            self.app.scene.update(FRAME)

    def picture(self, frames: int = FRAMES_TO_A_PICTURE) -> Image.Image:
        for _ in range(frames):
            self.app.frame(FRAME)
        return Image.frombytes("RGB", SIZE, pygame.image.tobytes(self.app.canvas.surface, "RGB"))

    def film(self, clip: Clip) -> list[Image.Image]:
        self.rewind()
        self.skip(lambda: self.journey.progress.frames >= clip.start - 30)
        camera = self.play.view.camera
        aim, camera.center = camera.frame, clip.center
        camera.frame = lambda canvas, *_: (setattr(camera, "center", clip.center), aim(canvas))
        self.picture(30)
        return [self.picture() for _ in range(CLIP_FRAMES // FRAMES_TO_A_PICTURE)]

    def film_map(self, geometry: bool) -> list[Image.Image]:
        """The first choice of the run's second half, up to the moment when the point has flipped."""
        self.rewind()
        self.play.session.shows_geometry = geometry
        self.skip(lambda: self.journey.stage.level.depth > 5 and self.is_choosing)
        pictures = [self.picture(30)]
        while self.is_choosing:
            pictures.append(self.picture())
        return pictures[:-1]

    @property
    def is_choosing(self) -> bool:
        return isinstance(self.app.scene, MapScene) and len(self.app.scene.exits) > 1

    def photograph_puzzle(self) -> Image.Image:
        self.rewind()
        self.skip(lambda: self.journey.stage.puzzle and len(self.journey.stage.puzzle.trail) == 2)
        return self.picture(40)


def in_one_palette(pictures: list[Image.Image]) -> list[Image.Image]:
    """What stands still then keeps its colors, so that a GIF stores it once."""
    pixels = np.vstack(pictures[::8]).reshape(-1, 3)[::7]
    # Each distinct color counts once more, or the wide dark floor would leave none for the small and bright.
    distinct = pixels[np.unique((pixels >> 3) @ (1024, 32, 1), return_index=True)[1]]
    samples = np.vstack([pixels[:: len(pixels) // len(distinct)], distinct])
    palette = Image.fromarray(samples[None]).quantize(200, Image.Quantize.MEDIANCUT, kmeans=1)
    return [picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures]


def main() -> None:
    clips, app = liveliest_clips(), App()
    studio = Studio(app)
    fight, boss = studio.film(clips["fight"]), studio.film(clips["boss"])
    chart, plane = studio.film_map(geometry=False), studio.film_map(geometry=True)
    stills = {"map": chart[0], "geometry": plane[0], "puzzle": studio.photograph_puzzle()}
    app.close()
    for name, picture in stills.items():
        picture.save(FOLDER / f"run-{name}.png", optimize=True)
    first, *rest = (picture for reel in (fight, chart, plane[10:], boss) for picture in in_one_palette(reel))
    duration = 1000 * FRAME * FRAMES_TO_A_PICTURE
    first.save(FOLDER / "run.gif", save_all=True, append_images=rest, duration=duration, loop=0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", LEVELGEN_DATA_DIR=folder)
        main()
