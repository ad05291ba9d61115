"""The world file: writing it, and reading it back whole."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import msgspec
import networkx as nx

from ..errors import LevelgenError
from ..files import StrPath, write_atomically
from ..geometry import Polygon
from ..rooms import Room
from ..settings.conversion import convert
from ..settings.resolve import preset_values
from ..world import World
from . import own_fields
from .export import EXTENSIONS, export
from .versioned import read_versioned
from .world_model import FORMAT, VERSION, WorldFile


def save(world: World, path: StrPath, *, rooms: bool = True) -> None:
    """Stores a world as JSON, replacing the file in one step. The extension of another format exports it."""
    if Path(path).suffix.lower() in set(EXTENSIONS) - {".json"}:
        export(world, path, rooms=rooms)
    else:
        write_atomically(path, render(world, rooms=rooms))


def load(path: StrPath) -> World:
    """A stored world, as it stands in the file. `check` says whether it still keeps its guarantees."""
    document = read_versioned(Path(path), dict[str, Any], FORMAT, VERSION)
    try:
        return _world(document)
    except LevelgenError as error:
        raise LevelgenError(f"{path} is damaged: {error}") from None


def render(world: World, *, rooms: bool = True) -> bytes:
    """One level, link or row of tiles to a line, so that the file reads and diffs well."""
    head = {
        "format": FORMAT,
        "version": VERSION,
        "seed": world.seed,
        "settings": world.settings.as_dict(),
        "notes": world.notes,
        **own_fields.of_world(world.graph.graph),
        "polygon": [vertex.as_dict() for vertex in world.polygon.vertices],
        "start": world.start,
        "final": world.final,
        "levels": [{"id": level, **fields} for level, fields in world.graph.nodes(data=True)],
        "links": [{"from": a, "to": b, **fields} for a, b, fields in world.graph.edges(data=True)],
    }
    try:
        document = msgspec.to_builtins(head, enc_hook=_from_numpy)
        convert(document, WorldFile, "", strict=True)
        document["rooms"] = [_room_record(world, level) for level in world.graph] if rooms else []
        return _lines(document, "", ("settings", "rooms")).encode() + b"\n"
    except (LevelgenError, TypeError, UnicodeError) as error:
        raise LevelgenError(f"cannot store this world: {error}") from None


def _room_record(world: World, level: str) -> dict[str, Any]:
    room = world.room(level)
    own = world._room_fields and world._room_fields.get(room)
    return own_fields.restore(msgspec.to_builtins(room), own) if own else msgspec.to_builtins(room)


def _from_numpy(value: Any) -> Any:
    if not hasattr(value, "tolist"):
        raise TypeError(f"JSON cannot hold {value!r:.60}")
    return value.tolist()


def _lines(table: dict[str, Any], indent: str, unfolded: tuple[str, ...] = ()) -> str:
    """A field to a line, and in a list of tables or of tile rows an item to a line."""
    inner, fields = indent + " ", []
    for key, value in table.items():
        if isinstance(value, dict) and key in unfolded:
            text = _lines(value, inner)
        elif isinstance(value, list | tuple) and value and isinstance(value[0], dict | str):
            items = (_lines(item, inner + " ") if key in unfolded else _one_line(item) for item in value)
            text = f"[\n{inner} " + f",\n{inner} ".join(items) + f"\n{inner}]"
        else:
            text = _one_line(value)
        fields.append(f"{inner}{_one_line(str(key))}: {text}")
    return "{\n" + ",\n".join(fields) + f"\n{indent}}}"


def _one_line(value: Any) -> str:
    return msgspec.json.format(msgspec.json.encode(value), indent=0).decode()


def _world(document: dict[str, Any]) -> World:
    if isinstance(document.get("settings"), dict):
        document["settings"] = {**preset_values("default"), **document["settings"]}
    # Not strict, since some programs, Godot among them, save 2 as 2.0.
    stored = convert({**document, "version": VERSION}, WorldFile, "")
    for name in ("levels", "links"):
        for record, checked in zip(document[name], getattr(stored, name), strict=True):
            record.update(msgspec.to_builtins(checked))
    corners = tuple((vertex.x, vertex.y) for vertex in stored.polygon)
    polygon = Polygon(corners)
    if polygon.vertices != corners:
        raise LevelgenError("polygon must list its corners clockwise, each once")
    graph = _graph(document)
    rooms: dict[str, Room] = {}
    for room in stored.rooms:
        _require_level(graph, room.level, "a room belongs to")
        if rooms.setdefault(room.level, room) is not room:
            raise LevelgenError(f"level {room.level!r} has two rooms")
    lost = tuple(level for level in graph if level not in rooms) if rooms else ()
    records = zip(stored.rooms, document.get("rooms", ()), strict=True)
    own = {room: fields for room, record in records if (fields := own_fields.of_room(record))}
    ends = stored.start, stored.final
    return World(stored.seed, stored.settings, polygon, graph, *ends, stored.notes, rooms, lost, own)


def _graph(document: dict[str, Any]) -> nx.DiGraph[str]:
    """Built from the plain records, so that fields which users added to levels and links are kept."""
    graph: nx.DiGraph[str] = nx.DiGraph(start=document["start"], final=document["final"])
    graph.graph.update(own_fields.of_world(document))
    for fields in document["levels"]:
        level = fields.pop("id")
        if level in graph:
            raise LevelgenError(f"two levels have the id {level!r}")
        graph.add_nodes_from([(level, fields)])
    for fields in document["links"]:
        source, target = fields.pop("from"), fields.pop("to")
        _require_level(graph, source, "a link comes from")
        _require_level(graph, target, f"a link from {source} leads to")
        if graph.has_edge(source, target):
            raise LevelgenError(f"the link from {source} to {target} is listed twice")
        graph.add_edges_from([(source, target, fields)])
    for end in ("start", "final"):
        _require_level(graph, document[end], f"{end} is")
    return graph


def _require_level(graph: nx.DiGraph[str], level: str, user: str) -> None:
    if level not in graph:
        raise LevelgenError(f"{user} {level!r}, which is not among the levels")
