"""The definitions of an LDtk project: its tileset, layers, entities and fields."""

import itertools
import re
from collections.abc import Iterable
from typing import Any

from ...rooms.model import Entity
from ..placement import MIRROR_COLOR
from ..sheet import Sheet

Json = dict[str, Any]

#: From 1 up, since LDtk takes 0 for an empty cell, which here is the floor.
INT_GRID_COLORS = {"wall": "#5a6278", "pillar": "#b9b2a0", "pit": "#2f6fb0", "cover": "#b07a3c"}

_LAYER_TYPES = {"Entities": "Entities", "Tiles": "Tiles", "Collision": "IntGrid"}
_LEVEL_FIELDS = {
    **dict.fromkeys(["seed", "level", "level_type", "biome", "region", "kind"], "String"),
    "difficulty": "Float",
    "start": "Bool",
    "final": "Bool",
    "keys": "Array<String>",
}
_ENTITY_FIELDS = {"type": "String", "name": "String", "sprite": "Tile"}
_EXIT_FIELDS = {"to": "EntityRef", "level": "String", "lock": "String"}
_ENTITY_COLORS = {"spawn": "#7be0a0", "exit": "#6cc8ff", "key": "#ffc857", "enemy": "#ff6b81"}
_DISPLAY_MODES = {
    "sprite": "EntityTile",
    "to": "RefLinkBetweenCenters",
    "end": "PointPath",
    **dict.fromkeys(["lock", "level_type"], "ValueOnly"),
}


def identifiers(texts: Iterable[str], taken: Iterable[str] = ()) -> dict[str, str]:
    """For each text a different name of the kind that LDtk allows. The text itself goes into a field."""
    used, names = {name.lower() for name in taken}, {}
    for text in dict.fromkeys(texts):
        plain = "_".join(re.findall(r"[A-Za-z0-9]+", text))
        plain = plain[0].upper() + plain[1:] if plain[:1].isalpha() else f"Unnamed{plain}"
        candidates = itertools.chain([plain], (f"{plain}_{number}" for number in itertools.count(2)))
        names[text] = next(name for name in candidates if name.lower() not in used)
        used.add(names[text].lower())
    return names


class Definitions:
    def __init__(self, sheet: Sheet, picture: str, entity_types: Iterable[str]) -> None:
        self._sheet = sheet
        self.new_uid = itertools.count(1).__next__
        self.tileset = self._tileset(picture)
        self.layers = {name: self._layer(name, kind) for name, kind in _LAYER_TYPES.items()}
        self.level_fields = [self._field(name, kind) for name, kind in _LEVEL_FIELDS.items()]
        self.mirror = self._entity("Mirror", MIRROR_COLOR, {"end": "Point"}, None)
        self.entities = {
            kind: self._entity(
                name,
                _ENTITY_COLORS.get(kind, "#c9a6ff"),
                _ENTITY_FIELDS | (_EXIT_FIELDS if kind == "exit" else {}),
                sheet.sprite(Entity(kind, 0, 0)),
            )
            for kind, name in identifiers(["spawn", "exit", *sorted(set(entity_types))], ["Mirror"]).items()
        }

    def as_json(self) -> Json:
        return {
            "layers": list(self.layers.values()),
            "entities": [*self.entities.values(), self.mirror],
            "tilesets": [self.tileset],
            "levelFields": self.level_fields,
            "enums": [],
            "externalEnums": [],
        }

    def tile_rect(self, tile: int | None) -> Json | None:
        if tile is None:
            return None
        (x, y), size = self._sheet.corner(tile), self._sheet.tile_size
        return {"tilesetUid": self.tileset["uid"], "x": x, "y": y, "w": size, "h": size}

    def _tileset(self, picture: str) -> Json:
        sheet = self._sheet
        return {
            "identifier": "Levelgen",
            "uid": self.new_uid(),
            "relPath": picture,
            "__cWid": sheet.columns,
            "__cHei": sheet.rows,
            "pxWid": sheet.width,
            "pxHei": sheet.height,
            "tileGridSize": sheet.tile_size,
            "spacing": sheet.spacing,
            "padding": sheet.margin,
            **dict.fromkeys(["tags", "enumTags", "customData", "savedSelections"], ()),
            **dict.fromkeys(["embedAtlas", "tagsSourceEnumUid", "cachedPixelData"], None),
        }

    def _layer(self, name: str, kind: str) -> Json:
        values = [
            {"value": value, "identifier": identifier, "color": color, "tile": None, "groupUid": 0}
            for value, (identifier, color) in enumerate(INT_GRID_COLORS.items(), 1)
        ]
        return {
            "identifier": name,
            "uid": self.new_uid(),
            **dict.fromkeys(["__type", "type"], kind),
            "gridSize": self._sheet.tile_size,
            "intGridValues": values if kind == "IntGrid" else [],
            "tilesetDefUid": self.tileset["uid"] if kind == "Tiles" else None,
            **dict.fromkeys(["displayOpacity", "inactiveOpacity"], 1),
            **dict.fromkeys(["guideGridWid", "guideGridHei", "pxOffsetX", "pxOffsetY"], 0),
            **dict.fromkeys(["parallaxFactorX", "parallaxFactorY", "tilePivotX", "tilePivotY"], 0),
            **dict.fromkeys(["canSelectWhenInactive", "renderInWorldView", "parallaxScaling"], True),
            **dict.fromkeys(["hideInList", "hideFieldsWhenInactive", "useAsyncRender"], False),
            **dict.fromkeys(["requiredTags", "excludedTags", "uiFilterTags"], ()),
            **dict.fromkeys(["intGridValuesGroups", "autoRuleGroups"], ()),
            **dict.fromkeys(["doc", "uiColor", "autoSourceLayerDefUid", "biomeFieldUid"], None),
            "autoTilesKilledByOtherLayerUid": None,
        }

    def _entity(self, name: str, color: str, fields: dict[str, str], sprite: int | None) -> Json:
        plain = sprite is None
        return {
            "identifier": name,
            "uid": self.new_uid(),
            "color": color,
            **dict.fromkeys(["width", "height"], self._sheet.tile_size),
            "renderMode": "Rectangle" if plain else "Tile",
            "tilesetId": None if plain else self.tileset["uid"],
            "tileRect": self.tile_rect(sprite),
            "tileRenderMode": "FitInside",
            "tileOpacity": 1,
            "fillOpacity": 0.4 if plain else 0,
            "lineOpacity": 1 if plain else 0,
            "showName": plain,
            "limitScope": "PerLevel",
            "limitBehavior": "MoveLastOne",
            **dict.fromkeys(["maxCount", "pivotX", "pivotY"], 0),
            **dict.fromkeys(["resizableX", "resizableY", "keepAspectRatio", "hollow"], False),
            **dict.fromkeys(["exportToToc", "allowOutOfBounds"], False),
            **dict.fromkeys(["tags", "nineSliceBorders"], ()),
            **dict.fromkeys(["doc", "uiTileRect", "minWidth", "maxWidth", "minHeight", "maxHeight"], None),
            "fieldDefs": [self._field(*field) for field in fields.items()],
        }

    def _field(self, name: str, kind: str) -> Json:
        element = kind.removeprefix("Array<").removesuffix(">")
        return {
            "identifier": name,
            "uid": self.new_uid(),
            "__type": kind,
            "type": f"F_{element}",
            "isArray": element != kind,
            "canBeNull": element not in ("Float", "Bool"),
            "tilesetUid": self.tileset["uid"] if kind == "Tile" else None,
            "editorDisplayMode": _DISPLAY_MODES.get(name, "Hidden"),
            "editorDisplayPos": "Above",
            "editorDisplayScale": 1,
            "editorLinkStyle": "CurvedArrow" if kind == "EntityRef" else "DashedLine",
            "editorAlwaysShow": name in _DISPLAY_MODES,
            "allowedRefs": "Any",
            "allowedRefTags": [],
            **dict.fromkeys(["editorShowInWorld", "editorCutLongValues", "allowOutOfLevelRef"], True),
            **dict.fromkeys(["autoChainRef", "symmetricalRef", "useForSmartColor"], False),
            **dict.fromkeys(["exportToToc", "searchable"], False),
            **dict.fromkeys(["doc", "min", "max", "regex", "arrayMinLength", "arrayMaxLength"], None),
            **dict.fromkeys(["editorDisplayColor", "editorTextPrefix", "editorTextSuffix"], None),
            **dict.fromkeys(["acceptFileTypes", "defaultOverride", "textLanguageMode"], None),
            "allowedRefsEntityUid": None,
        }
