"""Linear programs by interior-point methods on the self-dual embedding.

`presolve` and `forcing` make a `Program`, and `frame` scales it. `predictor_corrector` and `short_step`
only produce iterates. `search` follows them until `judge` finds that one proves something, and `answer`
words it.
"""

from .result import LPResult
from .solve import METHODS, solve_lp

__all__ = ["METHODS", "LPResult", "solve_lp"]
