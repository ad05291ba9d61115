"""Least absolute deviations, by an interior-point method that uses the problem's structure."""

from .confidence import confidence_polygons
from .fit import Regression, l1_regression

__all__ = ["Regression", "confidence_polygons", "l1_regression"]
