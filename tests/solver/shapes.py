"""Polytopes for the tests, and references that share no code with the solver."""

import itertools

import numpy as np
from scipy.optimize import linprog
from scipy.spatial import ConvexHull

from levelgen.solver import Polytope


def regular_polygon(sides, radius):
    """A and b, with a vertex on the +x axis."""
    angles = (2 * np.arange(sides) + 1) * np.pi / sides
    return np.column_stack([np.cos(angles), np.sin(angles)]), np.full(sides, radius * np.cos(np.pi / sides))


def klee_minty(p):
    A = np.eye(p) + np.tril(2.0 ** (np.subtract.outer(np.arange(p), np.arange(p)) + 1), -1)
    return np.vstack([A, -np.eye(p)]), [5 ** (i + 1) for i in range(p)] + [0] * p


def rotation(rng, n):
    return np.linalg.qr(rng.normal(size=(n, n)))[0]


def random_polytope(rng, rows, n):
    """Bounded: the last row opposes the sum of the first n."""
    A = rng.normal(size=(rows, n))
    A[-1] = -A[:n].sum(axis=0)
    return A, A @ rng.normal(size=n) * 3 + rng.uniform(0.1, 2, rows) * np.linalg.norm(A, axis=1)


def sheared_hull(rng, count, n, thinness=1.0):
    """The hull of random points, squeezed by up to `thinness` and turned."""
    equations = ConvexHull(rng.normal(size=(count, n))).equations
    squeeze = rotation(rng, n) * np.append(thinness ** rng.uniform(0, 1, n - 1), 1) @ rotation(rng, n)
    A = equations[:, :-1] @ squeeze
    return A, A @ rng.normal(size=n) - equations[:, -1]


def bi_quality(A, b, x):
    """F, by its definition."""
    A, slack = np.asarray(A, float), np.asarray(b, float) - np.asarray(A, float) @ x
    assert slack.min() > 0
    product = 1.0
    for column in A.T:
        ahead = (slack[column > 0] / column[column > 0]).min()
        behind = (slack[column < 0] / column[column < 0]).max()
        product *= -4 * ahead * behind / (ahead - behind) ** 2
    return product


def has_bi_center(A, b):
    """Tries every choice of the rows that end the chords."""
    equations = []
    for column in A.T:
        pairs = itertools.product(np.flatnonzero(column > 0), np.flatnonzero(column < 0))
        equations.append(
            [np.append(A[i], b[i]) / column[i] + np.append(A[j], b[j]) / column[j] for i, j in pairs]
        )
    systems = np.array(list(itertools.product(*equations)))
    systems = systems[np.linalg.det(systems[:, :, :-1]) != 0]
    points = np.linalg.solve(systems[:, :, :-1], systems[:, :, -1:])[:, :, 0]
    inside = points[(b - points @ A.T > 1e-9 * np.linalg.norm(A, axis=1)).all(axis=1)]
    return any(bi_quality(A, b, x) > 1 - 1e-9 for x in inside)


def chebyshev_radius(A, b):
    """Negative for an empty set, and inf where any ball fits."""
    cost = np.append(np.zeros(A.shape[1]), -1)
    found = linprog(cost, np.column_stack([A, np.linalg.norm(A, axis=1)]), b, bounds=(None, None))
    return -found.fun if found.status == 0 else np.inf


def assert_certificate(P: Polytope, y):
    """The documented layout, checked on the caller's own arrays."""
    A, b = [P.A, P.A_eq], [P.b, P.b_eq]
    if np.isfinite(P.lower).any() or np.isfinite(P.upper).any():
        A, b = [*A, -np.eye(P.dimension), np.eye(P.dimension)], [*b, -P.lower, P.upper]
    A, b = np.vstack(A), np.concatenate(b)
    assert y.shape == b.shape
    assert (np.delete(y, np.arange(len(P.b), len(P.b) + len(P.b_eq))) >= 0).all()
    assert np.abs(y @ A).max() <= 1e-9 * (np.abs(y) @ np.abs(A)).max()
    assert y[y != 0] @ b[y != 0] < 0
