"""Exporting a default world, beside generating it with its rooms.

Each figure is the time to export five worlds to one format, over the time to generate them and build every
room: the best of three rounds, by the wall clock, so that the disk counts. "New" writes into an empty folder.
"Replacing" writes over the export of another world, which adds hashing and waiting for the disk.
"""

import itertools
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import levelgen
from levelgen.formats.export import EXTENSIONS, export

from .harness import Figure, best_times

SEEDS = "12345"
TARGET = 3


def generate_with_rooms() -> list[levelgen.World]:
    worlds = [levelgen.generate(seed=seed) for seed in SEEDS]
    for world in worlds:
        for level in world.graph:
            world.room(level)
    return worlds


def export_all(worlds: list[levelgen.World], paths: Iterator[Path]) -> None:
    for world in worlds:
        export(world, next(paths))


def measure() -> Iterator[Figure]:
    worlds = generate_with_rooms()
    with tempfile.TemporaryDirectory() as scratch:
        folders = (Path(scratch, str(number)) for number in itertools.count())
        rivals = {}
        for extension in EXTENSIONS:
            name = f"world{extension}"
            same = next(folders) / name
            export(worlds[-1], same)
            fresh = map(Path.joinpath, folders, itertools.repeat(name))
            rivals[f"{extension}, new"] = partial(export_all, worlds, fresh)
            rivals[f"{extension}, replacing"] = partial(export_all, worlds, itertools.repeat(same))
        generating, *times = best_times(generate_with_rooms, *rivals.values(), rounds=3)
    for name, seconds in zip(rivals, times, strict=True):
        detail = f"{seconds / len(SEEDS) * 1e3:.0f} ms and {generating / len(SEEDS) * 1e3:.0f} ms a world"
        yield Figure(f"export as {name} / generate", seconds / generating, at_most=TARGET, detail=detail)
