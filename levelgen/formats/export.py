"""The one way that a world is written, in whichever format a path's extension names."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import LevelgenError, unknown_name
from ..files import StrPath
from .guard import guarded_writer

if TYPE_CHECKING:
    from ..world import World

# These modules have `render(world) -> bytes`.
_GRAPH_FORMATS = {".svg": "svg", ".graphml": "graphml", ".gexf": "gexf", ".dot": "dot"}
# These have `render_files(world, name, tileset) -> dict[str, bytes]`.
_EDITOR_FORMATS = {".world": "tiled", ".ldtk": "ldtk"}

EXTENSIONS = (".json", *_GRAPH_FORMATS, *_EDITOR_FORMATS)
EXTENSIONS_WITH_TILES = frozenset(_EDITOR_FORMATS)
EXTENSIONS_WITH_ROOMS = EXTENSIONS_WITH_TILES | {".json"}


def export(
    world: "World", *paths: StrPath, rooms: bool = True, tileset: StrPath | None = None, force: bool = False
) -> list[Path]:
    """Writes `world` to each path, and returns every file of the export, those beside the paths included.

    `rooms=False` leaves the rooms out of the JSON. `tileset` is a picture to use in place of the built-in one
    in Tiled and LDtk. A file that an export did not write, or that was edited since, is replaced only with
    `force`. If anything fails, nothing is changed.
    """
    for path in paths:
        require_known_format(path, rooms=rooms)
    written = []
    with guarded_writer(force) as writer:
        for path in map(Path, paths):
            written += writer.add(path, render_files(world, path.name, rooms=rooms, tileset=tileset))
    return list(dict.fromkeys(written))


def require_known_format(path: StrPath, *, rooms: bool = True) -> None:
    """Refuses a path that no format can be written to, before any work is done for it."""
    extension = Path(path).suffix.lower()
    if extension in (".tmx", ".tmj"):
        raise LevelgenError(f"{path}: Tiled maps come from a name that ends in .world, one for each room")
    if not extension:
        raise LevelgenError(f"{path} has no extension to pick a format; use one of {', '.join(EXTENSIONS)}")
    if extension not in EXTENSIONS:
        raise LevelgenError(f"{path}: {unknown_name('format', extension, EXTENSIONS)}")
    if extension in _EDITOR_FORMATS and not rooms:
        raise LevelgenError(f"{path}: this format is made of rooms, so it cannot go with --no-rooms")


def render_files(world: "World", name: str, *, rooms: bool, tileset: StrPath | None) -> dict[str, bytes]:
    """The content of the file `name`, and of those that go beside it."""
    extension = Path(name).suffix.lower()
    if extension in _EDITOR_FORMATS:
        return import_module(f".{_EDITOR_FORMATS[extension]}", __package__).render_files(world, name, tileset)
    if extension in _GRAPH_FORMATS:
        return {name: import_module(f".{_GRAPH_FORMATS[extension]}", __package__).render(world)}
    return {name: import_module(".world_json", __package__).render(world, rooms=rooms)}
