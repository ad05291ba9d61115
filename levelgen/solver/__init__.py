"""Solvers for polytopes in any dimension. They need no display, and know nothing of levels."""

from .polytope import Polytope
from .result import Result

__all__ = ["Polytope", "Result"]
