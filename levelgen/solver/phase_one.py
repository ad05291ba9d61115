"""The LP that `find_feasible` falls back on. It keeps the caller's equalities, bounds and sparsity."""

from collections.abc import Iterator

import numpy as np

from .arrays import Array
from .linear import EXACT, FAR, solve
from .polytope import Polytope

_ROUNDS = 3


def phase_one(P: Polytope, start: Array) -> Iterator[tuple[Array, Array | None]]:
    """Ever better points, each with a certificate to check if the LP took the set for empty.

    One more variable t says what share of the start's violations is left, so t = 1 is always feasible, and
    the set is empty if t cannot reach 0. Each round starts from the last point, in units of its violation.
    """
    if (P.lower > P.upper).any():
        return
    rows, equalities, n = P.rows.take(P.rows.source < len(P.b)), P.equalities, P.dimension
    x = start.clip(P.lower, P.upper)
    for attempt in range(_ROUNDS):
        slack, misfit = rows.slack(x), equalities.slack(x)
        scale = max(-slack.min(initial=0), np.abs(misfit).max(initial=0))
        if not scale:
            yield x, None
            return
        room = np.column_stack([P.lower - x, P.upper - x])
        room[np.abs(room) > FAR * scale] *= np.inf
        found = solve(
            np.append(np.zeros(n), 1.0),
            np.column_stack([rows.normals, -np.ones(len(rows))]),
            np.minimum(slack, FAR * scale) / scale,
            # Without equalities, a negative t leads on into the interior.
            np.vstack([room / scale, (0 if len(equalities) else -1, np.inf)]),
            np.column_stack([equalities.normals, misfit / scale]),
            misfit / scale,
            # scipy takes as long to check an option as HiGHS takes to solve a small LP.
            options=EXACT if attempt else {"presolve": n > 200 and len(equalities) > 0},
        )
        if found.status != 0:
            return
        x = (x + scale * found.x[:-1]).clip(P.lower, P.upper)
        certificate = None
        if found.fun > 1e-6:
            certificate = np.zeros(len(P.b) + len(P.b_eq) + 2 * n * P.has_bounds)
            certificate[rows.source] = np.maximum(-found.ineqlin.marginals, 0) / rows.lengths
            certificate[equalities.source] = -found.eqlin.marginals / equalities.lengths
            if P.has_bounds:
                at_bounds = np.concatenate([found.lower.marginals[:n], -found.upper.marginals[:n]])
                certificate[-2 * n :] = np.maximum(at_bounds, 0) * np.isfinite(room.T).ravel()
        yield x, certificate
