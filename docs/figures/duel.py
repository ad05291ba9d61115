"""Draws the pictures of docs/duel.md and docs/game.md in the real game. Run it from the project's folder."""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pygame
from PIL import Image

from levelgen.duel import SHAPES, choose_move
from levelgen_game.duel.flags import options_from
from levelgen_game.duel.play import DuelScene
from levelgen_game.duel.review import ReviewScene
from levelgen_game.duel.stage import layout
from levelgen_game.shell.app import App
from levelgen_game.title import TitleScene

FOLDER = Path("docs/images")
PICTURE_SECONDS = 0.04
FILM_SIZE, THUMBNAIL = (960, 540), 320


def picture(app: App, seconds: float) -> Image.Image:
    """The screen after so many seconds."""
    for _ in range(round(seconds / PICTURE_SECONDS)):
        app.frame(PICTURE_SECONDS)
    return Image.frombytes("RGB", app.canvas.key, pygame.image.tobytes(app.canvas.surface, "RGB"))


def duel(app: App, **flags: object) -> DuelScene:
    app.home(scene := DuelScene(app, options_from({"seed": "7", **flags}).match()))
    return scene


def boards(app: App) -> Image.Image:
    sheet = Image.new("RGB", (THUMBNAIL * len(SHAPES), THUMBNAIL))
    for column, shape in enumerate(SHAPES):
        duel(app, board=shape)
        area = app.canvas.pixels(layout(app.canvas)[0].inset(-8))
        board = picture(app, 0.6).crop((*area.topleft, *area.bottomright))
        sheet.paste(board.resize((THUMBNAIL, THUMBNAIL), Image.Resampling.LANCZOS), (THUMBNAIL * column, 0))
    return sheet


def review(app: App) -> Image.Image:
    match = duel(app, opponent="perfect").match
    while not match.is_over:
        match.take((max if match.seat else min)(match.choices(), key=match.solution.landing_wins))
    app.push(ReviewScene(app, match))
    return picture(app, 0.6)


def film(app: App) -> Iterator[Image.Image]:
    """A whole game, in which the person looks at each move before playing the best."""
    scene = duel(app, board="hexagon", size=9, opponent="medium")
    yield picture(app, 0.6)
    while scene.animating or not scene.match.is_over:
        if scene.is_persons_turn:
            best = choose_move(scene.match.game).point
            for point in sorted(scene.match.choices(), key=best.__eq__):
                scene.select(point)
                yield from (picture(app, PICTURE_SECONDS) for _ in range(16))
            scene.take(best)
        yield picture(app, PICTURE_SECONDS)


def save_film(pictures: list[Image.Image], path: Path) -> None:
    samples = Image.new("RGB", (FILM_SIZE[0], FILM_SIZE[1] * 12))
    for row in range(12):
        samples.paste(pictures[row * (len(pictures) - 1) // 11], (0, FILM_SIZE[1] * row))
    palette = samples.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=8)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in pictures)
    durations = [1000 * PICTURE_SECONDS] * len(rest) + [1500]
    first.save(path, save_all=True, append_images=rest, duration=durations, loop=0)


def main() -> None:
    app = App()
    app.push(TitleScene(app))
    stills = {"game-title": picture(app, 3), "duel-boards": boards(app), "duel-review": review(app)}
    duel(app, board="hexagon")
    stills["duel-hexagon"] = picture(app, 0.6)
    for name, still in stills.items():
        still.save(FOLDER / f"{name}.png", optimize=True)
    pygame.display.set_mode(FILM_SIZE)
    save_film(list(film(app)), FOLDER / "duel.gif")
    app.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", LEVELGEN_DATA_DIR=folder)
        main()
