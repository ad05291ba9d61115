"""Linear programs by interior-point methods on the self-dual embedding."""

from .solve import LPResult, solve_lp

__all__ = ["LPResult", "solve_lp"]
