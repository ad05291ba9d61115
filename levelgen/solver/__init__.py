"""Solvers for polytopes in any dimension. They need no display, and know nothing of levels."""

from .centers import center
from .feasible import find_feasible
from .global_search import global_minimize
from .hulls import hull
from .interior_point import solve_lp
from .meshes import mesh
from .polytope import Polytope
from .reflection import reflect, reflect_many
from .regression import confidence_polygons, l1_regression
from .result import Result

__all__ = [
    "Polytope",
    "Result",
    "center",
    "confidence_polygons",
    "find_feasible",
    "global_minimize",
    "hull",
    "l1_regression",
    "mesh",
    "reflect",
    "reflect_many",
    "solve_lp",
]
