"""Writes a map, given in the shape of Tiled's JSON format, as TMX."""

from functools import lru_cache

import msgspec

from ..xml_text import xml_escape
from .maps import Json

_MAP = (
    *("version", "tiledversion", "orientation", "renderorder", "width", "height", "tilewidth", "tileheight"),
    *("infinite", "backgroundcolor", "nextlayerid", "nextobjectid"),
)
_TILESET = ("firstgid", "name", "tilewidth", "tileheight", "margin", "spacing", "tilecount", "columns")
_OBJECT = ("id", "name", "type", "gid", "x", "y", "width", "height")


class TmxWriter:
    """Remembers the text of each tileset, since many maps embed the same one."""

    def __init__(self) -> None:
        self._tilesets: dict[int, tuple[Json, str]] = {}

    def render(self, tiled_map: Json) -> bytes:
        content = _properties(tiled_map)
        for tileset in tiled_map["tilesets"]:
            if id(tileset) not in self._tilesets:
                self._tilesets[id(tileset)] = tileset, "\n ".join(_tileset(tileset))
            content.append(self._tilesets[id(tileset)][1])
        for layer in tiled_map["layers"]:
            content += _tile_layer(layer) if layer["type"] == "tilelayer" else _object_layer(layer)
        lines = _element("map", tiled_map | {"infinite": 0}, _MAP, content)
        return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *lines, ""]).encode()


def _element(tag: str, source: Json, names: tuple[str, ...], content: list[str] | None = None) -> list[str]:
    """The lines of an element whose attributes are those of `names` that `source` has."""
    attributes = "".join([_attribute(name, source[name]) for name in names if name in source])
    if not content:
        return [f"<{tag}{attributes}/>"]
    return [f"<{tag}{attributes}>", *[f" {line}" for line in content], f"</{tag}>"]


@lru_cache(maxsize=4096, typed=True)
def _attribute(name: str, value: str | float) -> str:
    return f' {name}="{xml_escape(value) if isinstance(value, str) else str(value).lower()}"'


def _properties(owner: Json) -> list[str]:
    lines = [
        _element("property", entry, ("name", "type", "value"))[0] for entry in owner.get("properties", ())
    ]
    return _element("properties", {}, (), lines) if lines else []


def _tileset(tileset: Json) -> list[str]:
    image = {"source": tileset["image"], "width": tileset["imagewidth"], "height": tileset["imageheight"]}
    content = _element("image", image, tuple(image))
    by_class: dict[str, list[str]] = {}
    for tile in tileset["tiles"]:
        if tile["type"] not in by_class:
            shapes = _object_layer(tile["objectgroup"]) if "objectgroup" in tile else []
            by_class[tile["type"]] = _properties(tile) + shapes
        content += _element("tile", tile, ("id", "type"), by_class[tile["type"]])
    return _element("tileset", tileset, _TILESET, content)


def _tile_layer(layer: Json) -> list[str]:
    data, width = layer["data"], layer["width"]
    rows = [msgspec.json.encode(data[start : start + width])[1:-1] for start in range(0, len(data), width)]
    csv = b",\n".join(rows).decode()
    return _element(
        "layer", layer, ("id", "name", "width", "height"), [f'<data encoding="csv">\n{csv}\n</data>']
    )


def _object_layer(layer: Json) -> list[str]:
    content = []
    for entry in layer["objects"]:
        inner = _properties(entry)
        if "polyline" in entry:
            points = " ".join(f"{point['x']},{point['y']}" for point in entry["polyline"])
            inner += _element("polyline", {"points": points}, ("points",))
        content += _element("object", entry, _OBJECT, inner)
    return _element("objectgroup", layer, ("id", "name", "color", "draworder"), content)
