"""The level graph with nothing but text and numbers on it, which is all that graph formats can hold."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import msgspec
import networkx as nx

from ..world import World

Scalar = str | int | float | bool


def flat_graph(world: World, text: Callable[[str], str] = str) -> nx.DiGraph[str]:
    """A point becomes `NAME_x` and `NAME_y`, keys are joined by commas, and bends are `x,y x,y`."""
    polygon = " ".join(f"{x!r},{y!r}" for x, y in world.polygon.vertices)
    flat: nx.DiGraph[str] = nx.DiGraph(
        seed=text(world.seed), start=text(world.start), final=text(world.final), polygon=polygon
    )
    flat.add_nodes_from((text(level), _flat(fields, text)) for level, fields in world.graph.nodes(data=True))
    flat.add_edges_from(
        (text(a), text(b), _flat(fields, text)) for a, b, fields in world.graph.edges(data=True)
    )
    return flat


def _flat(fields: Mapping[str, Any], text: Callable[[str], str]) -> dict[str, Scalar]:
    flat: dict[str, Scalar] = {}
    for name, value in fields.items():
        if name in ("position", "map"):
            flat[f"{name}_x"], flat[f"{name}_y"] = float(value["x"]), float(value["y"])
        elif name == "keys":
            flat[name] = text(",".join(value))
        elif name == "bends":
            flat[name] = " ".join(f"{bend['x']:g},{bend['y']:g}" for bend in value)
        elif name == "difficulty":
            flat[name] = float(value)
        elif isinstance(value, int | float):
            flat[text(name)] = value
        else:
            flat[text(name)] = text(value if isinstance(value, str) else msgspec.json.encode(value).decode())
    return flat
