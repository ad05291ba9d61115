"""`levelgen solve`: one module to a solver."""

import click

from ..support import LazyGroup

NAMES = ("feasible", "center", "project", "lp", "mesh", "hull", "regress")


@click.group(cls=LazyGroup, modules={name: f"{__name__}.{name}:{name}" for name in NAMES})
def solve() -> None:
    """Run a polytope solver on a file, in any dimension.

    In a table, each row is a1 ... an, b and means a.x <= b. A header is optional, and so is a column
    of <=, >= or = before b. JSON, NPZ, cdd and lrs (.ine, .ext), MPS and LP files work too, and - reads
    standard input.

    The exit status is 0 for an answer, 1 where there is none (an empty set, say), and 2 for bad input.
    """
