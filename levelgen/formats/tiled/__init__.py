"""A Tiled world: one map for each room, as TMX and as JSON, since most importers read only one of them."""

from typing import TYPE_CHECKING

import msgspec

from ...files import StrPath
from ..file_names import name_part, sibling_stem
from ..placement import room_corners
from ..sheet import load_sheet
from .maps import MapMaker
from .tmx import TmxWriter

if TYPE_CHECKING:
    from ...world import World


def render_files(world: "World", name: str, tileset: StrPath | None) -> dict[str, bytes]:
    sheet, stem = load_sheet(tileset), sibling_stem(name)
    picture = f"{stem}-tiles.png"
    stems = {level: f"{stem}-{name_part(level)}" for level in world.graph}
    maker, tmx = MapMaker(world, sheet, picture, stems), TmxWriter()
    maps, entries = {}, []
    for level, (x, y) in room_corners(world, sheet.tile_size).items():
        room, tiles = world.room(level), maker.tile_layer(level)
        maps[f"{stems[level]}.tmx"] = tmx.render(maker.map(level, tiles, ".tmx"))
        maps[f"{stems[level]}.tmj"] = msgspec.json.encode(maker.map(level, tiles, ".tmj")) + b"\n"
        size = {"width": room.width * sheet.tile_size, "height": room.height * sheet.tile_size}
        entries.append({"fileName": f"{stems[level]}.tmx", "x": x, "y": y, **size})
    index = msgspec.json.encode({"type": "world", "onlyShowAdjacentMaps": False, "maps": entries})
    return {name: msgspec.json.format(index, indent=2) + b"\n", picture: sheet.png, **maps}
