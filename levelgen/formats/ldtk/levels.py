"""Rooms as LDtk levels."""

import hashlib
import itertools
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import msgspec
import numpy as np
from msgspec.structs import replace

from ...rooms.model import Entity, Mirror, Spot
from ..placement import BACKGROUND, level_facts, room_corners
from ..sheet import TILE_CLASSES, Sheet, character_grid
from .definitions import INT_GRID_COLORS, Definitions, Json, identifiers

if TYPE_CHECKING:
    from ...world import World

# Indexed by a room's character. One that is not known counts as a wall.
_INT_GRID = np.ones(256, np.uint8)
_INT_GRID[list(map(ord, TILE_CLASSES))] = [
    ["floor", *INT_GRID_COLORS].index(n) for n in TILE_CLASSES.values()
]


class LevelMaker:
    def __init__(self, world: "World", sheet: Sheet, definitions: Definitions) -> None:
        self._world, self._sheet, self._definitions = world, sheet, definitions
        self._corners = room_corners(world, sheet.tile_size)
        self._names = identifiers(world.graph)
        self._uids = {level: definitions.new_uid() for level in world.graph}
        self._cell_texts: dict[tuple[int, int], list[str]] = {}
        self._tile_texts: dict[int, str] = {}
        self._entity_fields: dict[Entity, list[Json]] = {}

    def iid(self, *parts: object) -> str:
        """A UUID that is made from the seed, so that a second export is the same as the first."""
        h = hashlib.sha256(ascii((self._world.seed, *parts)).encode()).hexdigest()
        return f"{h[:8]}-{h[8:12]}-4{h[12:15]}-8{h[15:18]}-{h[18:30]}"

    def level(self, level: str) -> Json:
        room, size, definitions = self._world.room(level), self._sheet.tile_size, self._definitions
        facts = {**level_facts(self._world, level), "keys": list(self._world.graph.nodes[level]["keys"])}
        entities = [self._entity(level, place, entity) for place, entity in enumerate(room.entities)]
        entities += [self._mirror(level, *numbered) for numbered in enumerate(room.mirrors, len(entities))]
        return {
            "identifier": self._names[level],
            "iid": self.iid("level", level),
            "uid": self._uids[level],
            "worldX": self._corners[level][0],
            "worldY": self._corners[level][1],
            "worldDepth": 0,
            "pxWid": room.width * size,
            "pxHei": room.height * size,
            "useAutoIdentifier": False,
            "__bgColor": BACKGROUND,
            "__smartColor": "#7a7c84",
            "__neighbours": [],  # These are levels that touch, and no two rooms do.
            **dict.fromkeys(["bgPivotX", "bgPivotY"], 0.5),
            **dict.fromkeys(["bgColor", "bgRelPath", "bgPos", "__bgPos", "externalRelPath"], None),
            "fieldInstances": _fields(definitions.level_fields, facts),
            "layerInstances": [
                self._layer(level, "Entities", entityInstances=entities),
                self._layer(level, "Tiles", gridTiles=self._grid_tiles(level)),
                self._layer(level, "Collision", intGridCsv=_INT_GRID[character_grid(room)].ravel().tolist()),
            ],
        }

    def _layer(self, level: str, name: str, **content: Any) -> Json:
        room, definition = self._world.room(level), self._definitions.layers[name]
        tileset = definition["tilesetDefUid"]
        return {
            "__identifier": name,
            "__type": definition["type"],
            "__cWid": room.width,
            "__cHei": room.height,
            "__gridSize": self._sheet.tile_size,
            "__opacity": 1,
            "__tilesetDefUid": tileset,
            "__tilesetRelPath": tileset and self._definitions.tileset["relPath"],
            "iid": self.iid("layer", level, name),
            "levelId": self._uids[level],
            "layerDefUid": definition["uid"],
            "visible": True,
            "overrideTilesetUid": None,
            **dict.fromkeys(["__pxTotalOffsetX", "__pxTotalOffsetY", "pxOffsetX", "pxOffsetY", "seed"], 0),
            **dict.fromkeys(["optionalRules", "autoLayerTiles", "intGridCsv", "gridTiles"], ()),
            "entityInstances": (),
            **content,
        }

    def _grid_tiles(self, level: str) -> msgspec.Raw:
        """Nearly all of the file, so it is joined from ready halves: one for each cell, one for each tile."""
        room, size = self._world.room(level), self._sheet.tile_size
        shape = room.height, room.width
        if shape not in self._cell_texts:
            self._cell_texts[shape] = [
                f'{{"px":[{x * size},{y * size}],"d":[{cell}],'
                for cell, (y, x) in enumerate(np.ndindex(shape))
            ]
        tiles = list(itertools.chain.from_iterable(self._sheet.tiles(self._world, level)))
        for tile in set(tiles) - self._tile_texts.keys():
            x, y = self._sheet.corner(tile)
            self._tile_texts[tile] = f'"src":[{x},{y}],"t":{tile},"f":0,"a":1}},'
        halves = self._cell_texts[shape] * 2
        halves[::2], halves[1::2] = self._cell_texts[shape], map(self._tile_texts.__getitem__, tiles)
        return msgspec.Raw(f"[{''.join(halves)[:-1]}]".encode())

    def _entity(self, level: str, place: int, entity: Entity) -> Json:
        definition = self._definitions.entities[entity.type]
        sprite = self._definitions.tile_rect(self._sheet.sprite(entity))
        kind = replace(entity, x=0, y=0)
        if kind not in self._entity_fields:
            texts = {"type": entity.type, "name": entity.name, "level": entity.to, "lock": entity.lock}
            values = {name: text or None for name, text in texts.items()}
            self._entity_fields[kind] = _fields(
                definition["fieldDefs"], {**values, "sprite": sprite, "to": self._spawn_reference(entity.to)}
            )
        instance = self._instance(level, place, definition, Spot(entity.x, entity.y))
        return instance | {"__tile": sprite, "fieldInstances": self._entity_fields[kind]}

    def _mirror(self, level: str, place: int, mirror: Mirror) -> Json:
        definition = self._definitions.mirror
        fields = _fields(definition["fieldDefs"], {"end": {"cx": mirror.end.x, "cy": mirror.end.y}})
        return self._instance(level, place, definition, mirror.start) | {
            "__tile": None,
            "fieldInstances": fields,
        }

    def _spawn_reference(self, level: str) -> Json | None:
        entities = self._world.room(level).entities if level in self._uids else ()
        for place, entity in enumerate(entities):
            if entity.type == "spawn":
                return {
                    "entityIid": self.iid("entity", level, place),
                    "layerIid": self.iid("layer", level, "Entities"),
                    "levelIid": self.iid("level", level),
                    "worldIid": self.iid("world"),
                }
        return None

    def _instance(self, level: str, place: int, definition: Json, cell: Spot) -> Json:
        size, (left, top) = self._sheet.tile_size, self._corners[level]
        return {
            "__identifier": definition["identifier"],
            "__grid": [cell.x, cell.y],
            "__pivot": [0, 0],
            "__tags": [],
            "__smartColor": definition["color"],
            "__worldX": left + cell.x * size,
            "__worldY": top + cell.y * size,
            "iid": self.iid("entity", level, place),
            "defUid": definition["uid"],
            "px": [cell.x * size, cell.y * size],
            "width": size,
            "height": size,
        }


def _fields(definitions: list[Json], values: Mapping[str, Any]) -> list[Json]:
    """Games read `__value`, and the editor reads `realEditorValues`."""
    fields = []
    for definition in definitions:
        value = values[definition["identifier"]]
        elements = value if definition["isArray"] else [] if value is None else [value]
        fields.append(
            {
                "__identifier": definition["identifier"],
                "__type": definition["__type"],
                "__value": value,
                "__tile": value if definition["type"] == "F_Tile" else None,
                "defUid": definition["uid"],
                "realEditorValues": [_editor_value(definition["type"], element) for element in elements],
            }
        )
    return fields


def _editor_value(kind: str, value: Any) -> Json:
    if kind in ("F_Float", "F_Bool"):
        return {"id": f"V_{kind.removeprefix('F_')}", "params": [value]}
    spelling = {"F_EntityRef": "{entityIid}", "F_Point": "{cx},{cy}", "F_Tile": "{x},{y},{w},{h}"}.get(kind)
    return {"id": "V_String", "params": [spelling.format_map(value) if spelling else value]}
