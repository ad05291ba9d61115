"""Branching game worlds from reflections in a convex polygon.

>>> import levelgen
>>> world = levelgen.generate(seed="7")
>>> levelgen.check(world)
[]
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .checks import check
from .errors import LevelgenError
from .formats.export import export
from .formats.pack import Pack, write_pack
from .formats.world_json import load, save
from .formats.world_model import world_schema
from .geometry import GraphTooLargeError, Move, Point, Polygon, Region, Walk, reflection_graph, region_graph
from .graph.measures import Measures
from .graph.negotiation import UnmetSettingError
from .rooms import Entity, Mirror, Room, Spot
from .settings import ICONS, PRESETS, Settings, key_color
from .world import World, generate

__version__ = "1.0.0"

__all__ = [
    "ICONS",
    "PRESETS",
    "Entity",
    "GraphTooLargeError",
    "LevelgenError",
    "Measures",
    "Mirror",
    "Move",
    "Pack",
    "Point",
    "Polygon",
    "Region",
    "Room",
    "Settings",
    "Spot",
    "UnmetSettingError",
    "Walk",
    "World",
    "check",
    "export",
    "generate",
    "key_color",
    "load",
    "reflection_graph",
    "region_graph",
    "save",
    "search",
    "world_schema",
    "write_pack",
]


def _import_on_first_use(name: str) -> Any:
    if name == "search":
        return import_module(".seeds", __name__).search
    if name in ("duel", "plot", "seeds", "solver"):
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


if TYPE_CHECKING:
    from . import duel as duel
    from . import plot as plot
    from . import solver as solver
    from .seeds import search
else:
    __getattr__ = _import_on_first_use  # Hidden from type checkers, which would take any name for valid.
