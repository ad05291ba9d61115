"""Turns the drawings in sprites.txt into pixels."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from levelgen.rooms.tileset import SPRITES, TILE_SIZE

Pixels = NDArray[np.int64]


def rgb(color: str) -> Pixels:
    return np.array(list(bytes.fromhex(color)))


# A capital is the lighter shade of its letter.
PALETTE = """
    k=181222 K=3a3350 W=ffffff w=d6d8e4 S=a4a8bc s=6a6c86 R=f2564e r=a82c40 O=ffa23c o=cc6428
    Y=ffe878 y=dca832 G=8cd858 g=3f9444 C=9cf4f4 c=36b4cc B=5c9cf4 b=3454b0 P=c880f0 p=7840a8
    N=b07c48 n=6e4630 F=f8d0a8 f=e0d4b4 M=ff9cc8
"""
INKS = {entry[0]: rgb(entry[2:]) for entry in PALETTE.split()}
FAINT = SPRITES[SPRITES.index("prop") :]  # So that no prop is taken for a pickup.
UNOUTLINED = ("spawn", *FAINT)


@cache
def read_drawings() -> dict[str, NDArray[np.str_]]:
    """Each drawing as 16 by 16 characters. sprites.txt begins with its own description."""
    _, *bands = Path(__file__).with_name("sprites.txt").read_text(encoding="utf-8").strip().split("\n\n")
    drawings = {}
    for band in bands:
        names, *lines = (line.split() for line in band.splitlines())
        for name, rows in zip(names, zip(*lines, strict=True), strict=True):
            whole = [list(row if len(row) == TILE_SIZE else row + row[::-1]) for row in rows]
            above = (TILE_SIZE - len(whole) + 1) // 2
            padding = (above, TILE_SIZE - len(whole) - above), (0, 0)
            drawings[name] = np.pad(np.array(whole), padding, constant_values=".")
    return drawings


def draw_sprite(name: str, more_inks: Mapping[str, Pixels] = {}) -> Pixels:
    drawing = read_drawings()[name]
    pixels = np.zeros((TILE_SIZE, TILE_SIZE, 4), np.int64)
    inked = np.pad(drawing != ".", 1)
    if name not in UNOUTLINED:
        pixels[inked[:-2, 1:-1] | inked[2:, 1:-1] | inked[1:-1, :-2] | inked[1:-1, 2:]] = *INKS["k"], 255
    for character, color in {**INKS, **more_inks}.items():
        pixels[drawing == character] = *color, 170 if name in FAINT else 255
    return pixels


def draw_sprites() -> dict[str, Pixels]:
    return {name: draw_sprite(name) for name in SPRITES}
