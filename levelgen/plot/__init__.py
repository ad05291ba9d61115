"""The solvers' pictures. Each function takes matplotlib axes, or makes them, and returns them.

They need the "plot" extra.
"""

from .plane import polytope
from .style import save

__all__ = ["polytope", "save"]
