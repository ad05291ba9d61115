"""What a world is asked to be: presets, TOML files, level types and biomes."""

from .icons import ICONS, Icon
from .keys import key_color
from .model import Biome, LevelType, Settings
from .sources import PRESETS

__all__ = ["ICONS", "PRESETS", "Biome", "Icon", "LevelType", "Settings", "key_color"]
