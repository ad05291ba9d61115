import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

from levelgen import LevelgenError, plot
from levelgen.plot.style import FILL
from levelgen.solver import NonConvex, Polytope, project
from tests.solver.nonconvex.shapes import ELL

HOLE = [(0.2, 0.2), (0.8, 0.2), (0.8, 0.8), (0.2, 0.8)]
SQUARE = Polytope(bounds=[(0, 1), (0, 1)])


@pytest.fixture
def ax():
    return FigureCanvasAgg(Figure()).figure.subplots()


def marks(ax):
    return {dots.get_label(): dots.get_offsets().tolist() for dots in ax.collections}


def color_at(ax, point):
    ax.grid(False)
    ax.figure.canvas.draw()
    x, y = ax.transData.transform(point).astype(int)
    return to_hex(np.asarray(ax.figure.canvas.buffer_rgba())[-y, x] / 255).upper()


@pytest.mark.parametrize(
    "region",
    [
        SQUARE,
        NonConvex.from_polygon([(0, 0), (1, 0), (1, 1), (0, 1)]),
        NonConvex.from_union([SQUARE, Polytope([[1, 0]], [-9])]),
    ],
)
def test_each_point_is_in_view_and_joined_to_its_projection(region, ax):
    assert plot.projection(region, [[30, 0.5], [0.5, 0.5]], ax) is ax
    found = marks(ax)
    assert (found["point"], found["nearest"], found["inside"]) == ([[30, 0.5]], [[1, 0.5]], [[0.5, 0.5]])
    assert ax.collections[0].get_segments()[0].tolist() == [[30, 0.5], [1, 0.5]]
    assert ax.get_xlim()[0] < 0 and ax.get_xlim()[1] > 30


@pytest.mark.parametrize("outline_order", [1, -1])
@pytest.mark.parametrize("hole_order", [1, -1])
def test_holes_stay_unfilled_in_any_winding(outline_order, hole_order, ax):
    plot.projection(NonConvex.from_polygon(ELL[::outline_order], [HOLE[::hole_order]]), [3, 0], ax)
    assert [color_at(ax, point) for point in [(0.5, 1.5), (0.5, 0.5), (1.5, 1.5)]] == [FILL, *["#FFFFFF"] * 2]


def test_one_point_gets_its_circle_and_its_answer(ax):
    plot.projection(SQUARE, [4, 5], ax)
    assert ax.get_title("left") == "Nearest point (1, 1), at distance 5"
    assert (ax.patches[-1].center, ax.patches[-1].radius) == ((4, 5), 5)


@pytest.mark.parametrize("solved", [False, True])
def test_of_very_many_points_a_share_is_drawn(solved, ax):
    points = np.column_stack([np.linspace(0, 1, 6000), np.full(6000, 2)])
    plot.projection(SQUARE, points, ax, result=project(SQUARE, points) if solved else None)
    assert ax.get_title("left") == "Projections of 2,000 of 6,000 points"
    np.testing.assert_allclose(marks(ax)["nearest"], points[::3] - (0, 1))


def test_an_empty_set_says_so(ax):
    plot.projection(Polytope([[1, 0], [-1, 0]], [0, -1]), [3, 3], ax)
    assert "empty" in ax.get_title("left") and marks(ax) == {"point": [[3, 3]]}


def test_a_union_is_drawn_only_in_the_plane(ax):
    with pytest.raises(LevelgenError, match="needs 2 variables, but the set has 3"):
        plot.projection(NonConvex.from_union([Polytope([[1, 1, 1]], [1])]), [1, 1, 1], ax)
