"""A pack: a folder of worlds with an index, which a shipped game carries in place of Python."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from ..errors import LevelgenError
from ..files import StrPath
from .export import render_files, require_known_format
from .file_names import name_part
from .guard import GuardedWriter, guarded_writer, stays_inside
from .versioned import read_versioned

if TYPE_CHECKING:
    from ..world import World

PACK_FORMAT = "levelgen-pack"
PACK_VERSION = 1
INDEX_NAME = "index.json"
MAX_WORLDS = 100_000


class _Entry(msgspec.Struct, frozen=True):
    seed: str
    file: str


class _Index(msgspec.Struct):
    format: str
    version: int
    worlds: list[_Entry]


def write_pack(
    folder: StrPath,
    worlds: Iterable["World"],
    *,
    formats: Iterable[str] = (),
    rooms: bool = True,
    tileset: StrPath | None = None,
    force: bool = False,
) -> int:
    """Writes `worlds` as a pack and returns their number. It holds one world at a time: pass a generator.

    Each is written as JSON, and in any further `formats`, such as "svg". The other arguments, and the care
    for existing files, are those of `export`. An earlier pack stays whole until the new one is complete.
    """
    extensions = dict.fromkeys([".json", *(f".{name.lower().removeprefix('.')}" for name in formats)])
    for extension in extensions:
        require_known_format(f"*{extension}", rooms=rooms)
    index = Path(folder) / INDEX_NAME
    entries: dict[str, _Entry] = {}
    with guarded_writer(force) as writer:
        refuse_foreign_index(writer, index)
        for world in worlds:
            if world.seed in entries:
                raise LevelgenError(f"a pack cannot hold two worlds with the seed {world.seed!r}")
            if len(entries) == MAX_WORLDS:
                raise LevelgenError(f"a pack holds at most {MAX_WORLDS:,} worlds")
            stem = f"world-{name_part(world.seed)}"
            for extension in extensions:
                writer.add(index, render_files(world, stem + extension, rooms=rooms, tileset=tileset))
            entries[world.seed] = _Entry(world.seed, f"{stem}.json")
        if not entries:
            raise LevelgenError("a pack needs at least one world")
        content = msgspec.json.encode(_Index(PACK_FORMAT, PACK_VERSION, list(entries.values())))
        writer.add(index, {INDEX_NAME: msgspec.json.format(content, indent=1) + b"\n"})
    return len(entries)


def refuse_foreign_index(writer: GuardedWriter, index: Path) -> None:
    try:
        Pack(index)
    except LevelgenError:  # An index that is a pack's may yet prove to be the very one that is written.
        writer.refuse_foreign(index)


def seeds_from(seed: str, count: int) -> list[str]:
    """The seeds of a pack that starts at `seed`: 7, 8, 9, or for other text oak, oak-2, oak-3."""
    if re.fullmatch(r"0|[1-9][0-9]{0,99}", seed):
        return [str(int(seed) + step) for step in range(count)]
    return [seed, *(f"{seed}-{number}" for number in range(2, count + 1))]


class Pack:
    """The pack in a folder. Worlds are read when they are asked for."""

    def __init__(self, folder: StrPath) -> None:
        path = Path(folder)
        index = path if path.name == INDEX_NAME else path / INDEX_NAME
        entries = read_versioned(index, _Index, PACK_FORMAT, PACK_VERSION).worlds
        if not entries:
            raise LevelgenError(f"{index} lists no worlds")
        for entry in entries:
            if not stays_inside(entry.file):
                raise LevelgenError(f"{index} lists {entry.file!r}, which is outside the pack")
        self.seeds = tuple(entry.seed for entry in entries)
        self.paths = [index.parent / entry.file for entry in entries]

    def __len__(self) -> int:
        return len(self.seeds)

    def __getitem__(self, place: int) -> "World":
        from .world_json import load

        return load(self.paths[place])

    def __iter__(self) -> Iterator["World"]:
        return (self[place] for place in range(len(self)))

    def pick(self, seed: str | int) -> "World":
        """The world with this seed, or else one that the seed chooses. Every loader picks the same one."""
        text = str(seed)
        return self[self.seeds.index(text) if text in self.seeds else _seed_number(text) % len(self)]


def _seed_number(seed: str) -> int:
    """A hash that needs no bit operations and is exact in a double, so that any language can repeat it."""
    number = 1234567
    # Half a surrogate pair becomes U+FFFD, as it does in the encoders of JavaScript and C#.
    for byte in seed.encode("utf-16", "surrogatepass").decode("utf-16", "replace").encode():
        number = (number + byte) * 48271 % 2147483647
    return number
