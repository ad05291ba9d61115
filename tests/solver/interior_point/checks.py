"""Checks an answer from the definitions, with none of the solver's own code."""

import numpy as np


def all_rows(P):
    """Every constraint as a row of G x ≤ h in a certificate's order, and which are equalities."""
    bounds = [(-np.eye(P.dimension), -P.lower), (np.eye(P.dimension), P.upper)] * P.has_bounds
    G, h = (np.concatenate(part) for part in zip((P.A, P.b), (P.A_eq, P.b_eq), *bounds, strict=True))
    position = np.arange(len(h))
    return G, h, (position >= len(P.b)) & (position < len(P.b) + len(P.b_eq))


def assert_proved(result, c, P, maximize=False, tolerance=1e-7):
    """The point, the duals, the certificate or the ray bear the status out."""
    G, h, equal = all_rows(P)
    cost = np.asarray(c, float) * (-1 if maximize else 1)
    finite, lengths = np.isfinite(h), np.abs(G).max(axis=1)
    assert result.status != "step_limit", result.message
    if result.status == "empty":
        y = result.certificate
        assert (y[~equal] >= 0).all() and not y[~finite].any()
        assert np.abs(y @ G).max() <= tolerance * (np.abs(y) @ lengths)
        assert y[finite] @ h[finite] < 0
        return
    excess = G @ result.x - h
    assert (
        np.where(equal, np.abs(excess), excess) <= 1e-8 * lengths + 1e-13 * np.abs(G) @ np.abs(result.x)
    ).all()
    if result.status == "unbounded":
        drift = (G @ result.ray)[finite]
        assert (np.where(equal[finite], np.abs(drift), drift) <= tolerance * lengths[finite]).all()
        assert cost @ result.ray < 0
        return
    y = result.multipliers
    assert (y[~equal] >= 0).all() and not y[~finite].any()
    assert np.abs(cost + y @ G).max() <= tolerance * (np.abs(cost) + np.abs(y) @ np.abs(G)).max()
    assert abs(cost @ result.x + y[finite] @ h[finite]) <= tolerance * (1 + np.abs(cost) @ np.abs(result.x))
