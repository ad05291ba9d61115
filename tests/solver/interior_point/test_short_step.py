import numpy as np
import pytest

from levelgen.solver import Polytope, center, solve_lp
from tests.solver.interior_point.problems import regular_polygon


def short_step(c, P, **options):
    return solve_lp(c, P, maximize=True, method="short-step", **options)


def by_the_book(A, b, c):
    """The method transcribed with nothing eliminated: E, e and every q."""
    m, n = A.shape
    N = m + n + 2
    D = np.block([[np.zeros((m, m)), A, -b[:, None]], [-A.T, np.zeros((n, n)), c[:, None]], [b, -c, 0]])
    d = 1 + D.sum(axis=1)
    E = np.block([[D, -d[:, None]], [d, 0]])
    q, p, mu, history = np.ones(N), np.ones(N), 1.0, [np.ones(N)]
    while mu >= 1e-10:
        mu *= 1 - 1 / (2 * np.sqrt(N))
        system = np.block([[E, np.eye(N)], [np.diag(p), np.diag(q)]])
        step = np.linalg.solve(system, np.concatenate([np.zeros(N), mu - q * p]))
        q, p = q + step[:N], p + step[N:]
        history.append(q)
    return E, N * np.eye(N)[-1], np.array(history)


@pytest.mark.parametrize(
    ("sides", "c", "limit"),
    [
        (7, (0, 1), (1.777479, 3.974928)),
        (7, (-1, 0), (1.099031, 2.96203)),
        (7, (0, 0), (1.930034, 2.890721)),
        (3, (0, 0), (1.946716, 2.914459)),
    ],
)
def test_reference_limits(sides, c, limit):
    result = short_step(c, regular_polygon(sides))
    assert result.x == pytest.approx(limit, abs=3e-6)  # Within a face, rounding moves the limit by 1e-16/ε.
    assert result.steps == {7: 141, 3: 110}[sides]


def test_the_limit_is_not_the_analytic_center_and_a_repeated_row_moves_it():
    assert center(regular_polygon(7, bounds=None), "analytic").x == pytest.approx([2, 3])
    assert center(regular_polygon(7), "analytic").x == pytest.approx([2.108254, 3.074239], abs=1e-6)
    plain, repeated = (short_step([0, 0], regular_polygon(3, repeat)).x for repeat in ([], [1]))
    assert np.linalg.norm(plain - repeated) > 0.05


def test_every_step_and_slice_is_the_one_in_the_book():
    P = Polytope([[3, 1], [1, 4], [-2, -1]], [9, 12, -1], bounds=(0, None))
    E, e, q = by_the_book(P.A, P.b, np.array([2.0, 1.0]))
    result = short_step([2, 1], P, path=True)
    assert result.path == pytest.approx(q[:, 3:5] / q[:, 5:6], abs=1e-7)
    assert result.tau == pytest.approx(q[:, 5], abs=1e-5)
    assert result.dual == pytest.approx(q[-1, :3] / q[-1, 5], abs=1e-7)
    points = np.random.default_rng(0).uniform(-1, 4, (2000, 2))
    for step in (0, 3, 10):
        moved = np.tile(q[step], (len(points), 1))
        moved[:, 3:5] = points * q[step, 5]
        inside = (moved @ E.T <= e).all(axis=1) & (moved >= 0).all(axis=1)
        assert inside.any() and (result.slices[step].contains(points) == inside).all()


def test_largest_circle_in_the_flat_heptagon():
    t = 2 * np.pi * np.arange(7) / 7
    polygon = Polytope.from_points(np.column_stack([4 + np.cos(t), 3 + 0.5 * np.sin(t)]))
    balls = Polytope(
        np.column_stack([polygon.A, np.linalg.norm(polygon.A, axis=1)]), polygon.b, bounds=(0, None)
    )
    assert short_step([0, 0, 1], balls).x == pytest.approx([3.84264386, 3, 0.47693156], abs=1e-8)


def test_epsilon_sets_the_length_of_the_way():
    result = short_step([0, 1], regular_polygon(7), epsilon=1e-13, path=True)
    assert result.mu[-1] < 1e-13 <= result.mu[-2]


def test_giving_up_points_to_the_default_method_first(monkeypatch):
    monkeypatch.setattr("levelgen.solver.interior_point.answer._holds", lambda *_: False)
    square = Polytope([[1, 1]], [1], bounds=(0, None))
    assert "try the default method" in solve_lp([1, 2], square, method="short-step").message
    assert "try HiGHS" in solve_lp([1, 2], square).message
