"""The solvers' pictures. Each function takes matplotlib axes, or makes them, and returns them.

They need the "plot" extra.
"""

from .animation import save_gif
from .central_path import convergence, trajectories, trajectory
from .circle import largest_circle
from .convex_hull import hull
from .fits import coefficients, confidence_polygons, l1_fit
from .khachiyan import khachiyan_grid
from .nearest import projection
from .paths import center, mesh, reflections
from .plane import polytope
from .style import save

__all__ = [
    "center",
    "coefficients",
    "confidence_polygons",
    "convergence",
    "hull",
    "khachiyan_grid",
    "l1_fit",
    "largest_circle",
    "mesh",
    "polytope",
    "projection",
    "reflections",
    "save",
    "save_gif",
    "trajectories",
    "trajectory",
]
