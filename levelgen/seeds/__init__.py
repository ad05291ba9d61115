"""Goes through many seeds, and keeps the worlds that a designer asks for."""

from .found import Found, Match
from .histogram import Histogram
from .searching import search

__all__ = ["Found", "Histogram", "Match", "search"]
