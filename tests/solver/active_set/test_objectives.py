import math

import numpy as np
import pytest
import scipy.optimize

from levelgen import LevelgenError
from levelgen.solver import AffineSpace, Distance, Polytope, Quadratic, Smooth, minimize, project
from tests.solver.active_set.problems import assert_held_by, random_polytope

BOX = Polytope(bounds=[(0, 1), (0, 1)])


def soft_maximum(random, dimension):
    """A function that is far from quadratic, with its gradient and Hessian."""
    M, y = random.normal(size=(5, dimension)), random.normal(size=dimension) * 4

    def shares(x):
        return scipy.special.softmax(M @ x)

    return (
        lambda x: np.logaddexp.reduce(M @ x) + (x - y) @ (x - y) / 4,
        lambda x: shares(x) @ M + (x - y) / 2,
        lambda x: M.T @ (np.diag(shares(x)) - np.outer(shares(x), shares(x))) @ M + np.eye(dimension) / 2,
    )


@pytest.mark.parametrize("derivatives", [0, 1, 2])
def test_smooth_functions_meet_the_optimality_conditions(derivatives):
    random = np.random.default_rng(derivatives)
    for dimension in (1, 2, 3, 4) * 4:
        polytope, functions = (
            random_polytope(random, 3 * dimension, dimension),
            soft_maximum(random, dimension),
        )
        result = minimize(Smooth(*functions[: 1 + derivatives]), polytope)
        assert polytope.contains(result.x) and result.value == functions[0](result.x)
        assert_held_by(polytope, result.x, -functions[1](result.x), result.active)


@pytest.mark.parametrize(
    ("f", "expected", "tolerance"),
    [
        (lambda x: math.cosh(x[0] - 30) + math.cosh(x[1] - 0.25), [1, 0.25], 1e-2),
        (lambda x: math.cosh(x[0] - 5) + math.cosh(x[1] - 0.25), [1, 0.25], 1e-9),
        (lambda x: 1e6 + (x[0] - 3) ** 2 + (x[1] - 0.25) ** 2, [1, 0.25], 1e-6),
        (lambda x: 1e-12 * ((x[0] - 3) ** 2 + (x[1] - 0.25) ** 2), [1, 0.25], 1e-9),
        (lambda x: (x[0] - 1e4) ** 2 + (x[1] - 0.25) ** 2, [1, 0.25], 1e-4),
        (lambda x: 1e6 * (x[0] - x[1]) ** 2 + (x[0] + x[1] - 1) ** 2, [0.5, 0.5], 1e-8),
        (lambda x: math.hypot(1, 100 * (x[0] - 0.5)) + x @ x - x[0], [0.5, 0], 1e-8),
        (lambda x: (x[0] - 0.5) ** 4 + (x[1] - 3) ** 4, [0.5, 1], 1e-3),
        (lambda x: x[0] ** 2 - 0.6 * x[0] + 0.09 + x[1] ** 2 - x[1] + 0.25, [0.3, 0.5], 1e-8),
        (lambda x: x @ x, [0, 0], 1e-12),
    ],
)
def test_a_bare_function_of_any_scale(f, expected, tolerance):
    np.testing.assert_allclose(minimize(f, BOX).x, expected, rtol=0, atol=tolerance)


@pytest.mark.parametrize("with_gradient", [False, True])
@pytest.mark.parametrize(("scale", "shift"), [(1e-6, 0), (1e6, 0), (1, 1e5)])
def test_differences_find_the_scale_of_the_variables(scale, shift, with_gradient):
    random = np.random.default_rng(5)
    for dimension in (1, 2, 3) * 2:
        polytope, (f, gradient, _) = random_polytope(random, 8, dimension), soft_maximum(random, dimension)
        moved = Polytope(polytope.A, polytope.b * scale + polytope.A.sum(axis=1) * shift)
        objective = Smooth(
            lambda x, f=f: f((x - shift) / scale),
            (lambda x, g=gradient: g((x - shift) / scale) / scale) if with_gradient else None,
        )
        x = (minimize(objective, moved).x - shift) / scale
        # At the minimum, a step downhill is projected right back.
        np.testing.assert_allclose(project(polytope, x - gradient(x)).x, x, rtol=0, atol=1e-6)


def test_weights_as_a_list():
    # The multiplier rule gives 1·(x − 2) = 4·(y − 2) on x + y = 1.
    result = minimize(Distance([2, 2], weights=[1, 4]), Polytope([[1, 1]], [1]))
    np.testing.assert_allclose([*result.x, result.value**2], [-0.4, 1.4, 7.2])


def test_variables_in_very_different_units():
    result = minimize(Quadratic([1e-12, 1e12], [-2e-12, -0.5e12]), BOX)
    np.testing.assert_allclose(result.x, [1, 0.5])


def test_only_the_symmetric_part_of_a_matrix_counts():
    np.testing.assert_allclose(minimize(Quadratic([[2, 2], [0, 2]], [-1, -1]), BOX).x, [1 / 3, 1 / 3])


def test_curvature_is_needed_only_where_the_equalities_allow():
    saddle = Quadratic([1, -1], [-1, 0])
    np.testing.assert_allclose(minimize(saddle, Polytope(A_eq=[[0, 1]], b_eq=[2])).x, [1, 2])
    with pytest.raises(
        LevelgenError, match=r"on the space of the equalities: it curves downward along \(0, 1\)"
    ):
        minimize(saddle, Polytope(A_eq=[[1, 0]], b_eq=[2]))


def test_built_in_objectives_are_black_boxes_too():
    line = AffineSpace(np.array([0.0, 1.0]), np.array([[1.0], [0.0]]))
    np.testing.assert_allclose(Distance([3, 5]).minimize_on(line), [3, 1])
    np.testing.assert_allclose(Quadratic([[2, 1], [1, 2]]).minimize_on(line), [-0.5, 1])


@pytest.mark.parametrize(
    ("objective", "reason"),
    [
        (Quadratic(np.zeros((2, 2)), [1, 0]), "is linear or constant along"),
        (Quadratic([[1, 1], [1, 1]]), r"is linear or constant along \(1, -1\)"),
        (Quadratic([1, -1]), r"curves downward along \(0, 1\)"),
        (lambda x: 0.3 * x[0] - 0.7 * x[1] + 5, "is linear or constant"),
        (lambda x: x[0] ** 2 + x[1], r"is linear or constant along \(0, 1\)"),
        (Smooth(lambda x: x.sum(), lambda x: [1, 1]), "is linear or constant"),
        (lambda x: -x @ x, "curves downward"),
        (lambda x: np.exp(x).sum(), "is still falling"),
        (lambda x: x[0] ** 2 + np.exp(x[1]), ""),
        (lambda x: 1 + x[0] ** 2 + np.exp(x[1]), ""),
        (lambda x: np.log(x).sum(), "not finite near"),
    ],
)
def test_an_objective_without_a_minimizer_is_refused(objective, reason):
    with pytest.raises(LevelgenError, match=f"no single minimizer on the whole space: .*{reason}.*solve_lp"):
        minimize(objective, BOX)


class Faulty:
    """Right on the whole plane, and whatever it is told on a line."""

    def __init__(self, on_a_line):
        self.on_a_line = on_a_line

    def value(self, x):
        return (x - 3) @ (x - 3)

    def gradient(self, x):
        return 2 * (x - 3)

    def minimize_on(self, space):
        return [3, 3] if space.dimension == 2 else self.on_a_line(space)


@pytest.mark.parametrize(
    ("on_a_line", "message"),
    [
        (
            lambda space: None,
            "no single minimizer where row 1 .* holds with equality: its black box found none",
        ),
        (lambda space: [9, 9], r"where row 1 .* returned \(9, 9\), which is 8 off that space"),
        (lambda space: [1, np.nan], "where row 1 .* has NaN"),
        (lambda space: [1], "where row 1 .* must have 2 coordinates"),
        (
            lambda space: [1, 0],
            r"\(1, 0\), where row 1 .* is not optimal: the objective falls along \(0, 1\)",
        ),
    ],
)
def test_a_faulty_black_box_is_caught_and_the_place_named(on_a_line, message):
    with pytest.raises(LevelgenError, match=message):
        minimize(Faulty(on_a_line), Polytope([[-1, 0], [1, 0]], [0, 1]))


def test_a_bound_is_named_as_a_bound():
    with pytest.raises(LevelgenError, match="where the upper bound of variable 0"):
        minimize(Faulty(lambda space: None), BOX)


def test_a_linear_black_box_cannot_pass_off_the_wrong_end():
    class Linear:
        def value(self, x):
            return x[0]

        def gradient(self, x):
            return [1]

        def minimize_on(self, space):
            return [5]

    with pytest.raises(LevelgenError, match=r"is not optimal: the objective falls along \(-1\)"):
        minimize(Linear(), Polytope(bounds=[(0, 1)]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: minimize([1, 2], BOX), "not list; for a linear objective use solve_lp"),
        (lambda: minimize(Distance([1, 2, 3]), BOX), "the objective has 3 variables, but the set has 2"),
        (lambda: minimize(Distance([1, 2]), BOX, limit=0), "limit must be a whole number"),
        (lambda: minimize(lambda x: x, BOX), "f must return one number, but its result has 2"),
        (lambda: minimize(lambda x: None, BOX), "f must return numbers, not None"),
        (lambda: minimize(Smooth(lambda x: x @ x, lambda x: 1), BOX), "gradient must return 2 numbers"),
        (lambda: minimize(Smooth(lambda x: x @ x, lambda x: 2 * x - 9), BOX), "its gradient is wrong"),
        (lambda: Smooth(3), "f must be a function"),
        (lambda: Distance([1, 2], [1, 0]), "weights must be positive"),
        (lambda: Distance([1, 2], [1, 1, 1]), "weights must be 2×2 or have 2 numbers"),
        (lambda: Distance([[1, 2]]), "must be a list of coordinates"),
        (lambda: Quadratic([[1, 0, 0], [0, 1, 0]]), "H must be 2×2"),
        (lambda: Quadratic([1, 1], [1]), "c must have 2 coordinates"),
        (lambda: Quadratic([1, np.nan]), "H has NaN"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(LevelgenError, match=message):
        call()
