import numpy as np
import pytest
from scipy.optimize import linprog

from levelgen import LevelgenError
from levelgen.solver import confidence_polygons, l1_regression

X = np.arange(31) / 10
Y = 2 - X + np.random.default_rng(0).normal(0, 0.2, 31)


@pytest.mark.parametrize("delta", [0, 0.01, 0.1, 3])
def test_a_polygon_reaches_as_far_as_its_inequalities_in_every_direction(delta):
    fit, design = l1_regression(X, Y, degree=1), np.column_stack([np.ones(31), X])
    (corners,) = confidence_polygons(fit, [delta])
    room = np.abs(fit.residuals) + delta
    for angle in np.linspace(0, 6.2, 24):
        direction = [np.cos(angle), np.sin(angle)]
        least = linprog(
            direction, np.vstack([design, -design]), [*(room + Y), *(room - Y)], bounds=(None, None)
        )
        assert (corners @ direction).min() == pytest.approx(least.fun, abs=1e-7)


@pytest.mark.parametrize("x", [X, -X, 1e6 + X, 1e-9 * X])
def test_corners_go_counterclockwise(x):
    (corners,) = confidence_polygons(l1_regression(np.column_stack([np.ones(31), x]), Y), 0.05)
    sides = np.roll(corners, -1, axis=0) - corners
    assert (np.linalg.det(np.stack([sides, np.roll(sides, -1, axis=0)], axis=1)) > 0).all()


@pytest.mark.parametrize(
    ("fit", "deltas", "message"),
    [
        (l1_regression(X, Y, degree=2), [0.1], "this one has 3"),
        (l1_regression(np.ones((31, 2)), Y), [0.1], "dependent"),
        (l1_regression(X, Y, degree=1, max_steps=1), [0.1], "step limit"),
        (l1_regression(X, Y, degree=1), [-0.1], "0 or more"),
        (X, [0.1], "result of l1_regression"),
    ],
)
def test_bad_input(fit, deltas, message):
    with pytest.raises(LevelgenError, match=message):
        confidence_polygons(fit, deltas)
