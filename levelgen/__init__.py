"""Branching game worlds from reflections in a convex polygon."""

from .errors import LevelgenError

__version__ = "1.0.0"

__all__ = ["LevelgenError"]
