from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

from levelgen import LevelgenError, plot, solver
from levelgen.plot.plane import outline
from levelgen.solver import Polytope

TRIANGLE = Polytope([[1, 2]], [4], bounds=(0, None))
SETS = {
    "interval": Polytope([[1], [-1]], [3, -1]),
    "point": Polytope(bounds=[(1, 1), (2, 2)]),
    "segment": Polytope(None, None, [[1, 1]], [1], (0, None)),
    "cone": Polytope(bounds=[(1, None)] * 2),
    "everything": Polytope([[0, 0]], [1]),
    "empty": Polytope([[1, 1]], [-1], bounds=(0, None)),
    "zero row": Polytope([[0, 0]], [-1]),
    "far": Polytope(bounds=[(1e6, 1e6 + 1e-3)] * 2),
    "solid": Polytope([[1, 1, 1]], [4], bounds=(1, None)),
    "flat solid": Polytope(None, None, [[1, 1, 1]], [1], (0, None)),
    "empty solid": Polytope([[1, 1, 1]], [-1], bounds=(0, None)),
}


@pytest.fixture
def ax():
    return Figure().subplots()


def line(ax, label):
    return next(each for each in ax.lines if each.get_label() == label).get_xydata()


def area(corners):
    x, y = corners.T
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def test_an_outline_is_cut_to_its_box():
    assert area(outline(TRIANGLE, [(-9, -9), (9, 9)])) == pytest.approx(4)
    assert area(outline(SETS["cone"], [(-9, -9), (3, 4)])) == pytest.approx(6)


def test_the_path_of_reflections(ax):
    result = solver.reflect(TRIANGLE, [9, -7], path=True)
    plot.reflections(TRIANGLE, result, ax)
    assert (line(ax, "reflections") == result.path).all()
    assert ax.get_title("left") + ax.get_title() == f"Inside after {result.steps} reflections"
    with pytest.raises(LevelgenError, match="path=True"):
        plot.reflections(TRIANGLE, solver.reflect(TRIANGLE, [9, -7]), ax)


def test_the_center_halves_the_drawn_chord(ax):
    plot.center(TRIANGLE, solver.center(TRIANGLE), ax)
    assert line(ax, "chords") == pytest.approx(np.array([[0, 2 / 3], [8 / 3, 2 / 3]]))


def test_the_mesh_shows_every_point(ax):
    result = solver.mesh(TRIANGLE, 100)
    dots = plot.mesh(TRIANGLE, result, ax).collections[0].get_offsets()
    assert sorted(dots.tolist()) == sorted(result.x.tolist())


def test_a_solid_casts_its_shadow(ax):
    octahedron = Polytope.from_points(np.vstack([np.eye(3), -np.eye(3)]))
    plot.center(octahedron, solver.center(octahedron), ax)
    assert area(ax.patches[0].get_xy()) == pytest.approx(2)


def test_a_hull_carries_its_inequalities(ax):
    plot.hull([[0, 0], [4, 0], [0, 2], [1, 1]], ax, names=["u", "v"])
    assert {text.get_text() for text in ax.texts} == {"u ≥ 0", "v ≥ 0", "u + 2 v ≤ 4"}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SETS)
def test_every_kind_of_set_gets_a_picture_with_the_answer_in_view(name):
    P = SETS[name]
    pictures = [(plot.reflections, solver.find_feasible(P, path=True)), (plot.mesh, solver.mesh(P, 9))]
    pictures += [(plot.center, solver.center(P, kind)) for kind in ("bi", "chebyshev", "analytic")]
    for draw, result in pictures:
        ax = draw(P, result, Figure().subplots())
        assert ax.get_title("left")
        if result.ok:
            low, high = ax.get_xlim()
            assert (low < result.x[..., 0]).all() and (result.x[..., 0] < high).all()


def test_saving_is_repeatable_and_names_stay_text(tmp_path):
    for name in ("a.svg", "b.svg"):
        ax = plot.polytope(TRIANGLE, names=[r"$\bad{$", "<y&>"])
        plot.save(ax, tmp_path / name)
        pyplot.close(ax.figure)
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")


UNLIKE = Polytope([[1, 2e7]], [2e6], bounds=[(0, None), (0.01, None)])
PICTURES = {
    "center": lambda P, ax: plot.center(P, solver.center(P), ax),
    "feasible": lambda P, ax: plot.reflections(P, solver.find_feasible(P, path=True), ax),
    "project": lambda P, ax: plot.projection(P, [5, 0.2], ax),
    "hull": plot.hull,
    "lp": lambda P, ax: plot.trajectory(solver.solve_lp([1, 1], P, path=True), ax),
}


@pytest.mark.parametrize("name", PICTURES)
def test_unlike_units_get_unequal_scales(name, ax):
    assert np.ptp(PICTURES[name](UNLIKE, ax).get_ylim()) < 1


@pytest.mark.parametrize("name", PICTURES)
def test_an_empty_set_shows_its_clash(name, ax):
    PICTURES[name](Polytope([[1, 1], [-1, -1], [1, 0]], [2, -3, 50]), ax)
    assert [patch.get_label() for patch in ax.patches] == ["x₁ + x₂ ≤ 2", "x₁ + x₂ ≥ 3"]


def test_the_labels_of_edges_stay_apart_and_exact():
    P = Polytope([[4, 3], [2, 1]], [240, 100], bounds=[(10, None), (0, None)])
    ax = plot.hull(P, names=["Tables", "Chairs"])
    ax.figure.draw_without_rendering()
    assert "Chairs ≥ 0" in [text.get_text() for text in ax.texts]
    assert not ax.texts[0].get_window_extent().overlaps(ax.texts[1].get_window_extent().padded(-8))
    pyplot.close(ax.figure)


def test_a_mesh_without_reflections_counts_from_zero(ax):
    P = SETS["segment"]
    assert plot.mesh(P, solver.mesh(P, 20), ax).collections[0].get_clim() == (0, 1)


def test_a_projection_is_drawn_on_the_shadow(ax):
    plot.projection(SETS["solid"], [3, 3, 3], ax)
    assert ax.collections[-1].get_offsets().tolist() == [pytest.approx([4 / 3, 4 / 3])]
    assert "(1.333, 1.333, 1.333)" in ax.get_title("left")
