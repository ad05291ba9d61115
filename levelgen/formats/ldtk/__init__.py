"""An LDtk project with a level for each room."""

from typing import TYPE_CHECKING

import msgspec

from ...files import StrPath
from ..file_names import sibling_stem
from ..placement import BACKGROUND
from ..sheet import load_sheet
from .definitions import Definitions
from .levels import LevelMaker

if TYPE_CHECKING:
    from ...world import World

JSON_VERSION = "1.5.3"


def render_files(world: "World", name: str, tileset: StrPath | None) -> dict[str, bytes]:
    sheet = load_sheet(tileset)
    picture = f"{sibling_stem(name)}-ldtk-tiles.png"
    entity_types = [entity.type for level in world.graph for entity in world.room(level).entities]
    definitions = Definitions(sheet, picture, entity_types)
    maker = LevelMaker(world, sheet, definitions)
    levels = [maker.level(level) for level in world.graph]
    project = {
        "__header__": {
            "fileType": "LDtk Project JSON",
            "app": "LDtk",
            "appVersion": JSON_VERSION,
            "schema": "https://ldtk.io/files/JSON_SCHEMA.json",
        },
        "iid": maker.iid("project"),
        "dummyWorldIid": maker.iid("world"),
        "jsonVersion": JSON_VERSION,
        "appBuildId": 473703,
        "nextUid": definitions.new_uid(),
        "identifierStyle": "Free",
        "levelNamePattern": "Level_%idx",
        "worldLayout": "Free",
        **dict.fromkeys(["worldGridWidth", "defaultLevelWidth"], levels[0]["pxWid"]),
        **dict.fromkeys(["worldGridHeight", "defaultLevelHeight"], levels[0]["pxHei"]),
        **dict.fromkeys(["defaultGridSize", "defaultEntityWidth", "defaultEntityHeight"], sheet.tile_size),
        **dict.fromkeys(["defaultPivotX", "defaultPivotY"], 0),
        **dict.fromkeys(["bgColor", "defaultLevelBgColor"], BACKGROUND),
        **dict.fromkeys(["minifyJson", "externalLevels", "exportTiled", "simplifiedExport"], False),
        **dict.fromkeys(["pngFilePattern", "backupRelPath", "tutorialDesc"], None),
        **dict.fromkeys(["customCommands", "flags", "toc", "worlds"], ()),
        "imageExportMode": "None",
        "exportLevelBg": True,
        "backupOnSave": False,
        "backupLimit": 10,
        "defs": definitions.as_json(),
        "levels": levels,
    }
    return {name: msgspec.json.encode(project) + b"\n", picture: sheet.png}
