"""A room in the shape of Tiled's JSON map format. The TMX file is written from the same description."""

import itertools
import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ...rooms.model import Entity, Mirror
from .. import own_fields
from ..placement import BACKGROUND, MIRROR_COLOR, level_facts
from ..sheet import Sheet

if TYPE_CHECKING:
    from ...world import World

Json = dict[str, Any]

FORMAT_VERSION = "1.8"
FIRST_GID = 1
_PROPERTY_TYPES = {str: "string", int: "int", float: "float", bool: "bool"}


class MapMaker:
    def __init__(self, world: "World", sheet: Sheet, picture: str, stems: Mapping[str, str]) -> None:
        self._world, self._sheet, self._picture, self._stems = world, sheet, picture, stems
        self._tilesets: dict[str, Json] = {}

    def tile_layer(self, level: str) -> Json:
        room = self._world.room(level)
        data = [tile + FIRST_GID for row in self._sheet.tiles(self._world, level) for tile in row]
        return _layer(1, "tiles", "tilelayer", width=room.width, height=room.height, data=data)

    def map(self, level: str, tile_layer: Json, extension: str) -> Json:
        """The exits name maps with this `extension`, so that a game stays within the format that it reads."""
        room, numbers = self._world.room(level), itertools.count(1)
        mirrors = [self._mirror(next(numbers), mirror) for mirror in room.mirrors]
        entities = [self._entity(next(numbers), entity, extension) for entity in room.entities]
        keys = ",".join(self._world.graph.nodes[level]["keys"])
        own = {
            str(name): value if type(value) in _PROPERTY_TYPES else json.dumps(value, default=str)
            for name, value in own_fields.of_level(self._world.graph.nodes[level]).items()
        }
        return {
            "type": "map",
            "version": FORMAT_VERSION,
            "tiledversion": "1.8.2",
            "orientation": "orthogonal",
            "renderorder": "right-down",
            "width": room.width,
            "height": room.height,
            "tilewidth": self._sheet.tile_size,
            "tileheight": self._sheet.tile_size,
            "infinite": False,
            "backgroundcolor": BACKGROUND,
            "nextlayerid": 4,
            "nextobjectid": next(numbers),
            "properties": _properties(**own | level_facts(self._world, level), keys=keys),
            "tilesets": [self._tileset(level)],
            "layers": [
                tile_layer,
                _object_layer(2, "mirrors", mirrors) | {"color": MIRROR_COLOR},
                _object_layer(3, "entities", entities),
            ],
        }

    def _tileset(self, level: str) -> Json:
        """Embedded, as Phaser needs it. To stay small, it describes only the tiles of the level's biome."""
        biome, sheet = self._world.graph.nodes[level]["biome"], self._sheet
        if biome not in self._tilesets:
            self._tilesets[biome] = {
                "firstgid": FIRST_GID,
                "name": "levelgen",
                "tilewidth": sheet.tile_size,
                "tileheight": sheet.tile_size,
                "margin": sheet.margin,
                "spacing": sheet.spacing,
                "tilecount": sheet.columns * sheet.rows,
                "columns": sheet.columns,
                "image": self._picture,
                "imagewidth": sheet.width,
                "imageheight": sheet.height,
                "tiles": [self._tile(*entry) for entry in sheet.palette(self._world, level).items()],
            }
        return self._tilesets[biome]

    def _tile(self, tile: int, name: str) -> Json:
        described: Json = {"id": tile, "type": name, "properties": _properties(collides=name != "floor")}
        if name != "floor":
            box = _object(1, "", "solid", 0, 0, self._sheet.tile_size)
            described["objectgroup"] = _object_layer(2, "", [box])
        return described

    def _entity(self, number: int, entity: Entity, extension: str) -> Json:
        size, sprite = self._sheet.tile_size, self._sheet.sprite(entity)
        made = _object(number, entity.name or entity.to, entity.type, entity.x * size, entity.y * size, size)
        if sprite is not None:  # An object with a picture is anchored at its bottom.
            made |= {"gid": sprite + FIRST_GID, "y": (entity.y + 1) * size}
        if entity.type == "exit" and entity.to in self._stems:
            target = {"name": "map", "type": "file", "value": self._stems[entity.to] + extension}
            made["properties"] = [*_properties(to=entity.to, lock=entity.lock), target]
        return made

    def _mirror(self, number: int, mirror: Mirror) -> Json:
        size, start, end = self._sheet.tile_size, mirror.start, mirror.end
        points = [{"x": 0, "y": 0}, {"x": (end.x - start.x) * size, "y": (end.y - start.y) * size}]
        made = _object(number, "", "mirror", (start.x + 0.5) * size, (start.y + 0.5) * size, 0)
        return made | {"polyline": points}


def _properties(**values: str | float | bool) -> list[Json]:
    return [
        {"name": k, "type": _PROPERTY_TYPES.get(type(v), "string"), "value": v} for k, v in values.items()
    ]


def _layer(number: int, name: str, kind: str, **rest: Any) -> Json:
    return {"id": number, "name": name, "type": kind, "x": 0, "y": 0, "opacity": 1, "visible": True, **rest}


def _object_layer(number: int, name: str, objects: list[Json]) -> Json:
    return _layer(number, name, "objectgroup", draworder="index", objects=objects)


def _object(number: int, name: str, kind: str, x: float, y: float, size: int) -> Json:
    box = {"x": x, "y": y, "width": size, "height": size}
    return {"id": number, "name": name, "type": kind, **box, "rotation": 0, "visible": True}
