"""Copies an engine's plugin or loader, and its example, into a user's project."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path

import msgspec

from ..rooms import tileset
from ..settings.keys import KEY_COLORS
from ..world import World
from .guard import guarded_writer
from .pack import write_pack


@dataclass(frozen=True)
class Engine:
    """`loader` and `example` map folders or files of `levelgen_engines` to their places in a project."""

    #: Engines with the same loader share this name, under which their files are recorded.
    language: str
    loader: dict[str, str]
    #: Where the tileset goes: its picture, then its layout.
    tileset: tuple[str, str]
    example: dict[str, str] = field(default_factory=dict)
    #: Files of the example that a project may have of its own, and then keeps.
    defaults: dict[str, str] = field(default_factory=dict)
    pack: str = "worlds"


def _tileset_in(folder: str) -> tuple[str, str]:
    return f"{folder}/tileset.png", f"{folder}/tileset.json"


_JAVASCRIPT = {"javascript/levelgen": "levelgen"}
_LUA = {"lua/levelgen": "levelgen"}
_UNITY_RESOURCES = "Assets/Levelgen/Resources/levelgen"

ENGINES = {
    "godot": Engine(
        "godot",
        {"godot/addons/levelgen": "addons/levelgen"},
        _tileset_in("addons/levelgen"),
        example={"godot/levelgen_example": "levelgen_example"},
        defaults={"godot/project.godot": "project.godot"},
    ),
    "unity": Engine(
        "unity",
        {"csharp/Levelgen": "Assets/Levelgen", "unity/Levelgen": "Assets/Levelgen"},
        (f"{_UNITY_RESOURCES}/tileset-png.bytes", f"{_UNITY_RESOURCES}/tileset.json"),
        example={"unity/LevelgenExample": "Assets/LevelgenExample"},
        pack="Assets/Resources/worlds",
    ),
    "love": Engine("lua", _LUA, _tileset_in("levelgen"), example={"love": "."}),
    "phaser": Engine("javascript", _JAVASCRIPT, _tileset_in("levelgen"), example={"phaser": "."}),
    "csharp": Engine("csharp", {"csharp/Levelgen": "Levelgen"}, _tileset_in("Levelgen")),
    "javascript": Engine("javascript", _JAVASCRIPT, _tileset_in("levelgen")),
    "lua": Engine("lua", _LUA, _tileset_in("levelgen")),
}


def install(
    engine: Engine, project: Path, *, example: bool, worlds: Iterable[World] | None, force: bool
) -> list[Path]:
    """Writes the loader, perhaps the example, and a pack of any `worlds`. Returns all but the pack."""
    keys = [{"name": name, "color": color} for name, color in KEY_COLORS.items()]
    art = tileset.png(), msgspec.json.encode({**tileset.layout(), "keys": keys}) + b"\n"
    # Each part has a record of its own, so that updating the loader leaves the example alone.
    parts = {"loader": _read(engine.loader) | dict(zip(engine.tileset, art, strict=True))}
    if example:
        parts["example"] = _read(engine.example)
        for name, data in _read(engine.defaults).items():
            if not (project / name).exists():
                parts[name] = {name: data}
    written = []
    with guarded_writer(force) as writer:
        for part, content in parts.items():
            written += writer.add(project / f"{engine.language}-{part}", content)
        if worlds is not None:
            write_pack(project / engine.pack, worlds, force=force)
    return written


def _read(places: dict[str, str]) -> dict[str, bytes]:
    shipped = files("levelgen_engines")
    return {
        name.removeprefix("./"): data
        for source, place in places.items()
        for name, data in _files_under(shipped.joinpath(source), place)
    }


def _files_under(source: Traversable, name: str) -> Iterator[tuple[str, bytes]]:
    if source.is_file():
        yield name, source.read_bytes()
        return
    for child in sorted(source.iterdir(), key=lambda child: child.name):
        if not child.name.startswith("."):
            yield from _files_under(child, f"{name}/{child.name}")
