"""The saved run. A generated world is made again from its seed, and a stored one is kept beside the save."""

import contextlib
import hashlib
from itertools import pairwise
from pathlib import Path

from msgspec import Struct

import levelgen
from levelgen import LevelgenError, World
from levelgen.files import read_bytes, write_atomically

from ..shell.storage import Slot, Storage
from .options import Options, checked_world
from .sim.journey import Journey, Progress
from .sim.rules import DIFFICULTIES
from .sim.upgrades import UPGRADES

WORLD_COPY = "run-world.json"


class Origin(Struct, frozen=True):
    """Where a run's world comes from."""

    seed: str
    preset: str
    generator: int
    #: The SHA-256 of a stored world's file. Empty for a generated world.
    digest: str = ""

    @classmethod
    def of(cls, options: Options) -> "Origin":
        world, digest = options.load_world(), "" if options.world is None else _digest(options.world)
        return cls(world.seed, options.preset or "default", world.settings.generator, digest)


class SavedRun(Struct):
    origin: Origin
    progress: Progress


SLOT = Slot("run", 1, SavedRun)


def _digest(path: str | Path) -> str:
    return hashlib.sha256(read_bytes(path)).hexdigest()


def keep_world(storage: Storage, path: str) -> None:
    """Copies a stored world, so that the run outlives a change to the file. The save reports a failure."""
    with contextlib.suppress(LevelgenError):
        write_atomically(storage.folder / WORLD_COPY, read_bytes(path))


def restore(storage: Storage) -> tuple[Origin, Journey] | None:
    """The saved run, if there is one that fits its world. One that does not is set aside."""
    restored = []

    def check(saved: SavedRun) -> None:
        world = _world(storage, saved.origin)
        if not _fits(saved.progress, world):
            raise LevelgenError("the saved run does not fit its world")
        restored.append((saved.origin, Journey(world, saved.progress)))

    return restored[0] if storage.load(SLOT, check) else None


def _world(storage: Storage, origin: Origin) -> World:
    if not origin.digest:
        return levelgen.generate(origin.seed, origin.preset, generator=origin.generator)
    if _digest(storage.folder / WORLD_COPY) != origin.digest:
        raise LevelgenError("the saved run's world has changed")
    return checked_world(str(storage.folder / WORLD_COPY))


def _fits(progress: Progress, world: World) -> bool:
    route, kit = progress.route, progress.kit
    if route[:1] != [world.start] or not all(world.graph.has_edge(*link) for link in pairwise(route)):
        return False
    passed = route if progress.passed else route[:-1]
    counts = progress.frames, progress.misses, kit.shards, kit.forged, kit.kills
    return (
        progress.difficulty in DIFFICULTIES
        and world.final not in passed
        and set(kit.keys) == {key for level in passed for key in world.graph.nodes[level]["keys"]}
        and 0 < kit.hearts <= kit.max_hearts < 1 << 20
        and all(0 <= count < 1 << 40 for count in counts)
        and all(
            name in UPGRADES and 0 < rank <= UPGRADES[name].top_rank for name, rank in kit.upgrades.items()
        )
    )
