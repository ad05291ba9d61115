from itertools import product
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.patches import Circle
from PIL import Image, ImageColor, ImageSequence

from levelgen import LevelgenError, plot
from levelgen.plot.khachiyan import grid_points
from levelgen.plot.style import FILL
from levelgen.solver import Polytope, confidence_polygons, l1_regression, solve_lp
from tests.solver.interior_point.problems import regular_polygon

matplotlib.use("agg")

X = np.arange(31) / 10
Y = 1 + 1.25 * X - 1.5 * X**2 + 0.3 * X**3 + np.random.default_rng(0).normal(0, 0.2, 31)
LINE, CUBIC = l1_regression(X, Y, degree=1), l1_regression(X, Y, degree=3)
HEPTAGON = regular_polygon(7)


def walk(c, P=HEPTAGON, method="short-step"):
    return solve_lp(c, P, True, method, path=True)


UP = walk([0, 1])
PICTURES = {
    "trajectory": lambda ax: plot.trajectory(UP, ax),
    "embedded": lambda ax: plot.trajectory(UP, ax, embedded=True),
    "trajectories": lambda ax: plot.trajectories(UP, walk([1, 0], method="predictor-corrector"), ax),
    "convergence": lambda ax: plot.convergence(UP, ax),
    "fit": lambda ax: plot.l1_fit(CUBIC, ax),
    "coefficients": lambda ax: plot.coefficients(CUBIC, ax),
    "confidence": lambda ax: plot.confidence_polygons(LINE, ax),
    "circle": lambda ax: plot.largest_circle(HEPTAGON, ax),
    "grid": lambda ax: plot.khachiyan_grid(ax=ax),
}


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def line(ax, label):
    (found,) = (each for each in ax.lines if each.get_label().strip().startswith(label))
    return found.get_xydata()


def words(ax):
    return " | ".join(text.get_text() for text in [*ax.texts, *ax.get_legend().get_texts()])


@pytest.mark.parametrize("name", PICTURES)
def test_draws_labeled_on_the_given_axes(name, tmp_path):
    figure, (ax, other) = pyplot.subplots(1, 2)
    assert PICTURES[name](ax) is ax
    assert ax.get_xlabel() and ax.get_ylabel() and ax.get_title("left") and ax.get_legend().get_texts()
    assert not other.has_data() and pyplot.get_fignums() == [figure.number]
    plot.save(ax, tmp_path / "picture.svg")
    assert ElementTree.parse(tmp_path / "picture.svg").getroot().tag.endswith("svg")


def test_the_trajectory_is_the_path_up_to_the_step():
    assert line(plot.trajectory(UP), "x/τ") == pytest.approx(UP.path)
    early = plot.trajectory(UP, step=5)
    assert line(early, "x/τ") == pytest.approx(UP.path[:6]) and "step 5 of 141" in words(early)


def test_an_optimal_face_shows_its_true_center_beside_the_limit():
    whole = plot.trajectory(walk([0, 0]))
    assert line(whole, "analytic center")[0] == pytest.approx([2.108254, 3.074239], abs=1e-6)
    assert "limit (1.93, 2.891)" in words(whole)
    edge = plot.trajectory(walk([-1, 0], regular_polygon(7, bounds=None)))
    assert line(edge, "analytic center")[0] == pytest.approx([1.099031, 3], abs=1e-6)
    assert "analytic" not in words(plot.trajectory(UP))


@pytest.mark.parametrize("method", ["short-step", "predictor-corrector"])
@pytest.mark.parametrize(
    ("P", "said"),
    [
        (Polytope([[1, -1], [-1, 1], [-1, -1]], [1, 1, 0]), "unbounded"),
        (Polytope([[1, 1], [-1, -1]], [1, -2]), "infeasible"),
        (Polytope([[0, 0]], [-1]), "infeasible"),
        (Polytope(A_eq=[[1, 1]], b_eq=[1], bounds=(0, None)), "limit (0, 1)"),
        (Polytope(bounds=[(1, 1), (2, 2)]), "limit (1, 2)"),
        (Polytope(bounds=[(1e6, 1e6 + 1)] * 2), "limit (1000001, 1000001)"),
    ],
)
def test_awkward_programs_are_drawn_and_named(P, said, method):
    ax = plot.trajectory(walk([1, 2], P, method), embedded=True)
    assert said in words(ax) and np.ptp(ax.get_xlim()) < 100


def test_the_fit_is_drawn_with_least_squares_dashed():
    ax = plot.l1_fit(l1_regression(X, Y, degree=3, method="short-step"))
    x, squares = line(ax, "least squares").T
    assert squares == pytest.approx(np.polyval(np.polyfit(X, Y, 3), x))
    assert line(ax, "L1 fit")[:, 1] == pytest.approx(np.polyval(CUBIC.x[::-1], x), abs=1e-6)


def test_several_predictors_are_drawn_as_observed_against_fitted():
    fit = l1_regression(np.vander(X, 3), Y)
    assert line(plot.l1_fit(fit), "L1 fit") == pytest.approx(np.column_stack([fit.fitted, Y]))


def test_each_coefficient_has_its_own_marker():
    fit = l1_regression(X, Y, degree=9)
    curves = plot.coefficients(fit).lines
    assert pytest.approx(fit.history) == np.array([curve.get_ydata() for curve in curves]).T
    assert len({curve.get_marker() for curve in curves}) == 10


def test_the_widest_confidence_polygon_lies_at_the_back():
    patches = plot.confidence_polygons(LINE).patches
    assert len(patches) == 11
    assert patches[0].get_xy()[:-1] == pytest.approx(confidence_polygons(LINE, 0.1)[0])


@pytest.mark.parametrize(("scale", "shift"), [(1, 0), (1e-6, 0), (1, 1e6)])
def test_the_largest_circle(scale, shift):
    t = 2 * np.pi * np.arange(7) / 7
    corners = np.column_stack([4 + np.cos(t), 3 + 0.5 * np.sin(t)]) * scale + shift
    ax = plot.largest_circle(Polytope.from_points(corners))
    last = [patch for patch in ax.patches if isinstance(patch, Circle)][-1]
    found = np.array([*(np.array(last.center) - shift), last.radius]) / scale
    assert found == pytest.approx([3.84264386, 3, 0.47693156], abs=1e-7)


def test_the_grid_against_brute_force():
    fractions = [(a / b, a.bit_length() + b.bit_length()) for a, b in product(range(1, 33), repeat=2)]
    expected = {(x, y) for (x, i), (y, j) in product(fractions, repeat=2) if i + j <= 8}
    assert sorted(expected) == list(map(tuple, grid_points(8)))
    assert [1, 64] in grid_points(10).tolist() and [2, 64] not in grid_points(10).tolist()
    assert "(2, 64)\n11 bits" in words(plot.khachiyan_grid([(1 / 8, 1 / 8), (2, 64), (16, 1)]))


def test_a_gif_has_a_frame_for_each_step_and_leaves_the_figure_as_it_was(tmp_path):
    figure, (left, right) = pyplot.subplots(1, 2, figsize=(6, 3))
    plot.l1_fit(LINE, left), plot.coefficients(LINE, right, step=2)
    before = words(left), words(right), len(left.lines)
    plot.save_gif(figure, tmp_path / "film.gif")
    with Image.open(tmp_path / "film.gif") as film:
        frames = {frame.convert("RGB").tobytes() for frame in ImageSequence.Iterator(film)}
    assert len(frames) == LINE.steps + 1
    assert (words(left), words(right), len(left.lines)) == before


def test_a_gif_keeps_the_color_of_the_region(tmp_path):
    result = solve_lp([1, 2], Polytope(bounds=[(1, 3), (1, 3)]), path=True)
    plot.save_gif(plot.trajectory(result, pyplot.subplots(figsize=(3, 3))[1]), tmp_path / "film.gif")
    with Image.open(tmp_path / "film.gif") as film:
        commonest = [color for _, color in sorted(film.convert("RGB").getcolors())[-2:]]
    assert commonest == [ImageColor.getrgb(FILL), (255, 255, 255)]


def test_variables_in_unlike_units_each_fill_their_axis():
    plans = Polytope([[500, 1], [1, 0]], [20_000, 12], bounds=(0, None))
    ax = plot.trajectory(solve_lp([3, 0.002], plans, maximize=True, path=True))
    assert np.ptp(ax.get_xlim()) < 2 * 12 and np.ptp(ax.get_ylim()) < 2 * 20_000


def test_names_stay_text(tmp_path):
    names = (r"$\oops$", "_b<&>")
    ax = plot.trajectories(UP, UP, labels=names, names=names)
    plot.save(ax, tmp_path / "names.png")
    assert "_b<&>: limit" in words(ax)


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: plot.trajectory(solve_lp([0, 1], HEPTAGON)), "path=True"),
        (lambda: plot.trajectory(walk([1], Polytope(bounds=[(0, 1)]))), "needs 2 variables"),
        (lambda: plot.trajectory(LINE), "result of solve_lp"),
        (lambda: plot.trajectory(UP, step=-1), "step must be"),
        (lambda: plot.l1_fit(UP), "result of l1_regression"),
        (lambda: plot.coefficients(LINE, names=["a"]), "2 coefficients"),
        (lambda: plot.largest_circle(Polytope([[1, 0]], [1])), "any size"),
        (lambda: plot.largest_circle(Polytope([[1, 0], [-1, 0]], [1, -2])), "empty"),
        (lambda: plot.khachiyan_grid([(0, 1), (1, 2), (2, 1)]), "logarithmic"),
        (lambda: plot.khachiyan_grid(bits=40), "at most 14"),
        (lambda: plot.save_gif(plot.confidence_polygons(LINE), "still.gif"), "no steps"),
    ],
)
def test_bad_input(draw, message):
    with pytest.raises(LevelgenError, match=message):
        draw()


def test_confidence_polygons_have_area_over_calendar_years():
    fit = l1_regression(np.arange(2018, 2024), [1200.5, 1310, 700, 1520.5, 1640, 1735], degree=1)
    ax = plot.confidence_polygons(fit, predictor="year")
    x, y = (ax.patches[0].get_xy() - ax.patches[0].get_xy()[0]).T
    assert abs(x[:-1] @ y[1:] - y[:-1] @ x[1:]) / 2 > 0.2 * np.ptp(x) * np.ptp(y)
    assert ax.get_xlabel() == "the line's value at year = 2021"
    assert ax.lines[0].get_xdata()[0] == pytest.approx(fit.fitted[3])
