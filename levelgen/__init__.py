"""Branching game worlds from reflections in a convex polygon.

>>> import levelgen
>>> world = levelgen.generate(seed="7")
>>> levelgen.check(world)
[]
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "1.0.0"

# Each name is imported on first use, so that a solver's user never waits for networkx and the rooms.
_NAMES = {
    ".checks": ("check",),
    ".errors": ("LevelgenError",),
    ".formats.export": ("export",),
    ".formats.pack": ("Pack", "write_pack"),
    ".formats.world_json": ("load", "save"),
    ".formats.world_model": ("world_schema",),
    ".geometry": (
        "GraphTooLargeError",
        "Move",
        "Point",
        "Polygon",
        "Region",
        "Walk",
        "reflection_graph",
        "region_graph",
    ),
    ".graph.measures": ("Measures",),
    ".graph.negotiation": ("UnmetSettingError",),
    ".rooms": ("Entity", "Mirror", "Room", "Spot"),
    ".settings": ("ICONS", "PRESETS", "Settings", "key_color"),
    ".world": ("World", "generate"),
    ".seeds": ("search",),
}
_MODULES = ("duel", "errors", "files", "plot", "randomness", "rooms", "seeds", "solver")


def _import_on_first_use(name: str) -> Any:
    if name in _MODULES:
        return import_module(f".{name}", __name__)
    for module, names in _NAMES.items():
        if name in names:
            return globals().setdefault(name, getattr(import_module(module, __name__), name))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, *_MODULES})


if TYPE_CHECKING:
    from . import duel as duel
    from . import plot as plot
    from . import rooms as rooms
    from . import solver as solver
    from .checks import check
    from .errors import LevelgenError
    from .formats.export import export
    from .formats.pack import Pack, write_pack
    from .formats.world_json import load, save
    from .formats.world_model import world_schema
    from .geometry import (
        GraphTooLargeError,
        Move,
        Point,
        Polygon,
        Region,
        Walk,
        reflection_graph,
        region_graph,
    )
    from .graph.measures import Measures
    from .graph.negotiation import UnmetSettingError
    from .rooms import Entity, Mirror, Room, Spot
    from .seeds import search
    from .settings import ICONS, PRESETS, Settings, key_color
    from .world import World, generate
else:
    __getattr__ = _import_on_first_use  # Hidden from type checkers, which would take any name for valid.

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
