"""Solvers for polytopes in any dimension. They need no display, and know nothing of levels."""

from .active_set.objectives import AffineSpace, Distance, Objective, Quadratic
from .active_set.smooth import Smooth
from .centers import center
from .feasible import find_feasible
from .global_search import global_minimize
from .hulls import hull
from .interior_point import solve_lp
from .meshes import mesh
from .minimization import minimize
from .nonconvex.shape import NonConvex
from .polytope import Polytope
from .projection import project
from .reflection import reflect, reflect_many
from .regression import confidence_polygons, l1_regression
from .result import Result

__all__ = [
    "AffineSpace",
    "Distance",
    "NonConvex",
    "Objective",
    "Polytope",
    "Quadratic",
    "Result",
    "Smooth",
    "center",
    "confidence_polygons",
    "find_feasible",
    "global_minimize",
    "hull",
    "l1_regression",
    "mesh",
    "minimize",
    "project",
    "reflect",
    "reflect_many",
    "solve_lp",
]
