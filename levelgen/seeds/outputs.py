"""The files that a search writes. They are tried before the work starts, which may take hours."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..errors import LevelgenError
from ..files import StrPath
from ..files.batch import Batch
from ..formats.export import EXTENSIONS_WITH_ROOMS, EXTENSIONS_WITH_TILES, export, require_known_format
from ..formats.file_names import name_part
from ..formats.guard import GuardedWriter
from ..formats.pack import INDEX_NAME, MAX_WORLDS, refuse_foreign_index, write_pack
from ..settings.resolve import Request
from ..world import World, build_world
from .found import Found
from .pool import Pool
from .scan import progress_bar


@dataclass(frozen=True)
class Outputs:
    pack: StrPath | None
    formats: tuple[str, ...]
    paths: tuple[Path, ...]
    plot: StrPath | None
    rooms: bool
    tileset: StrPath | None
    force: bool

    def require_writable(self) -> None:
        if self.formats and self.pack is None:
            raise LevelgenError(
                "--format adds files to a pack; add --pack FOLDER, or use -o as in -o map.svg"
            )
        if self.paths and self.pack is not None:
            raise LevelgenError(
                "--pack names its own files, so it cannot go with -o; add formats with --format"
            )
        for name in self.formats:
            require_known_format(f"*.{name.removeprefix('.')}", rooms=self.rooms)
        for path in self.paths:
            if not path.suffix:
                raise LevelgenError(f"{path} has no extension to pick a format; for a folder, use --pack")
            require_known_format(path, rooms=self.rooms)
            _try_writing(path)
        if self.tileset is not None:
            from ..formats.sheet import load_sheet

            if not self._all_formats & EXTENSIONS_WITH_TILES:
                raise LevelgenError("--tileset is for Tiled and LDtk; add the format world or ldtk")
            load_sheet(self.tileset)
        if self.pack is not None:
            self._try_pack(Path(self.pack) / INDEX_NAME)
        if self.plot is not None:
            from ..plot.style import check_picture_path, require_matplotlib

            check_picture_path(self.plot)
            require_matplotlib()
            _try_writing(Path(self.plot))

    def require_room_for(self, worlds: int) -> None:
        if worlds > MAX_WORLDS and (self.paths or self.pack is not None):
            raise LevelgenError(
                f"a search writes at most {MAX_WORLDS:,} worlds, and this one keeps {worlds:,}; "
                "keep fewer with --best or --first"
            )

    def write(self, found: Found, pool: Pool, progress: bool | None) -> None:
        if self.plot is not None:
            from ..plot.style import save

            save(found.plot(), self.plot)
        if len(found) and (self.paths or self.pack is not None):
            self.require_room_for(len(found))
            rooms = self.rooms and bool(self._all_formats & EXTENSIONS_WITH_ROOMS)
            tasks = (partial(_build, match.seed, found.request, rooms) for match in found)
            with (
                closing(pool.in_order(tasks)) as worlds,
                progress_bar(progress, "worlds", "world", iterable=worlds, total=len(found)) as counted,
            ):
                self._write_worlds(counted)

    @property
    def _all_formats(self) -> set[str]:
        names = [path.suffix for path in self.paths] if self.pack is None else ["json", *self.formats]
        return {"." + name.lower().removeprefix(".") for name in names}

    def _write_worlds(self, worlds: Iterable[World]) -> None:
        rooms, tileset, force = self.rooms, self.tileset, self.force
        if self.pack is not None:
            write_pack(self.pack, worlds, formats=self.formats, rooms=rooms, tileset=tileset, force=force)
            return
        for world in worlds:
            export(world, *with_seed(self.paths, world.seed), rooms=rooms, tileset=tileset, force=force)

    def _try_pack(self, index: Path) -> None:
        _try_writing(index)
        refuse_foreign_index(GuardedWriter(Batch(), self.force), index)


def with_seed(paths: Iterable[Path], seed: str) -> Iterator[Path]:
    """`maps/map.svg` becomes `maps/map-7.svg`."""
    return (path.with_stem(f"{path.stem}-{name_part(seed)}") for path in paths)


def _try_writing(path: Path) -> None:
    with closing(Batch()) as never_committed:
        never_committed.write(path, b"")
    try:
        if path.is_dir():
            raise LevelgenError(f"cannot write {path}: it is a folder")
    except OSError as error:
        raise LevelgenError(f"cannot write {path}: {error.strerror}") from None


def _build(seed: str, request: Request, rooms: bool) -> World:
    world = build_world(seed, request)
    for level in world.graph if rooms else ():
        world.room(level)
    return world
