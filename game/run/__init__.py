"""Run: cross a generated world from its start to the polygon. Only `scenes` and `view` need pygame."""

from .headless import Report, autoplay
from .options import Options
from .sim.rules import DIFFICULTIES

__all__ = ["DIFFICULTIES", "Options", "Report", "autoplay"]
