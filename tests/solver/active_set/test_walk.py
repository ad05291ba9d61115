import numpy as np
import pytest

from levelgen.solver import Polytope, Quadratic, minimize, project


class Opaque:
    """A quadratic that `minimize` cannot see through."""

    def __init__(self, H, c):
        self.H, self.c = H, c

    def value(self, x):
        return x @ self.H @ x / 2 + self.c @ x

    def minimize_on(self, space):
        B = space.basis
        return space.origin - B @ np.linalg.solve(B.T @ self.H @ B, B.T @ (self.H @ space.origin + self.c))


def test_a_function_on_a_simplex_takes_few_spaces():
    y, simplex = np.linspace(-1, 1, 20), Polytope(A_eq=[np.ones(20)], b_eq=[1], bounds=(0, None))
    result = minimize(lambda x: ((x - y) ** 2).sum(), simplex)
    assert result.method == "walk" and result.visited + result.steps < 200
    assert result.x == pytest.approx(project(simplex, y).x, abs=1e-7)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("degenerate", [False, True])
def test_the_walk_agrees_with_the_least_distance_solve(seed, degenerate):
    random = np.random.default_rng(seed)
    A, M = random.normal(size=(60, 16)), random.normal(size=(16, 16))
    A[:, 0] = np.abs(A[:, 0])
    P = Polytope(A, np.arange(60) % 2 if degenerate else random.random(60))
    H = M @ M.T + 0.1 * np.eye(16)
    c = -H @ random.normal(size=16) * 10
    result = minimize(Opaque(H, c), P)
    assert result.ok and result.x == pytest.approx(minimize(Quadratic(H, c), P).x, abs=1e-7)
