"""Convex polygons, the regions around them, and algorithm A."""

from .points import Point, direction, distance, parse_point
from .polygon import Move, Polygon
from .reflections import GraphTooLargeError, reflection_graph, region_graph
from .region import Region
from .walk import Walk

__all__ = [
    "GraphTooLargeError",
    "Move",
    "Point",
    "Polygon",
    "Region",
    "Walk",
    "direction",
    "distance",
    "parse_point",
    "reflection_graph",
    "region_graph",
]
