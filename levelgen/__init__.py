"""Branching game worlds from reflections in a convex polygon."""

from .errors import LevelgenError
from .geometry import Move, Point, Polygon, Region, Walk, reflection_graph, region_graph

__version__ = "1.0.0"

__all__ = ["LevelgenError", "Move", "Point", "Polygon", "Region", "Walk", "reflection_graph", "region_graph"]
