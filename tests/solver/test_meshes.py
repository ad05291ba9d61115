import numpy as np
import pytest
from scipy.spatial import KDTree

from levelgen.solver import Polytope, global_minimize, mesh
from tests.solver.shapes import random_polytope, regular_polygon, rotation

HEXAGON = Polytope(*regular_polygon(6, 6))


def ackley(x):
    u, v = np.transpose(x) - 2
    waves = np.exp(0.5 * (np.cos(2 * np.pi * u) + np.cos(2 * np.pi * v)))
    return -20 * np.exp(-0.2 * np.sqrt(0.5 * (u * u + v * v))) - waves + np.e + 20


def test_the_papers_mesh_of_the_hexagon():
    folded = mesh(HEXAGON, 51**2, box=(100, 200))
    assert (folded.status, folded.x.shape, folded.steps.max()) == ("ok", (2601, 2), 30)
    best = folded.x[np.argsort(ackley(folded.x))[:2]]
    assert np.array(sorted(best.round(3).tolist())) == pytest.approx(np.array([[2, 1.923], [2, 2.077]]))


@pytest.mark.parametrize(
    "options", [{"size": 51**2, "box": (100, 200)}, {"size": 11**2, "box": (100, 200)}, {}]
)
def test_the_ackley_example(options):
    result = global_minimize(ackley, HEXAGON, **options)
    assert result.ok and result.x == pytest.approx([2, 2], abs=1e-6) and result.value < 1e-5


def test_vectorized_gives_the_same_answer():
    assert global_minimize(ackley, HEXAGON, vectorized=True).x == pytest.approx([2, 2], abs=1e-6)


@pytest.mark.parametrize("width", [1, 1e-6])
def test_the_default_mesh_leaves_no_wide_gap(width):
    rng = np.random.default_rng(0)
    to_unit = rotation(rng, 2) / [[1], [width]]
    folded = mesh(Polytope(np.vstack([to_unit, -to_unit]), [1, 1, 0, 0]))
    assert folded.ok and KDTree(folded.x @ to_unit.T).query(rng.random((500, 2)))[0].max() < 0.04


def test_high_dimensions_use_a_sobol_sequence():
    A, b = random_polytope(np.random.default_rng(0), 80, 20)
    folded = mesh(Polytope(A, b), 300)
    assert (folded.status, folded.method) == ("ok", "sobol")
    assert len(np.unique(folded.x, axis=0)) == 300 and (folded.x @ A.T <= b + 1e-9).all()


def test_an_unbounded_set_needs_a_box():
    quadrant = Polytope(bounds=[(0, None)] * 2)
    assert mesh(quadrant).status == global_minimize(ackley, quadrant).status == "unbounded"
    assert global_minimize(ackley, quadrant, box=(-5, 5)).x == pytest.approx([2, 2], abs=1e-6)
    assert global_minimize(lambda x: -x[0], quadrant, 25, box=(0, 1)).status == "unbounded"
    wedge = Polytope([[1, -3], [-2, 1]], [1, 1])
    assert global_minimize(lambda x: x[1] - x[0], wedge, 25, box=(0, 1)).status == "unbounded"


def test_a_concave_function_is_least_at_the_best_vertex():
    rng = np.random.default_rng(4)
    for _ in range(4):
        points = rng.normal(size=(12, 3))
        result = global_minimize(lambda x: -x @ x, Polytope.from_points(points), 500)
        assert result.value == pytest.approx(-(points**2).sum(axis=1).max(), rel=1e-6)


def test_f_is_called_only_inside_and_may_be_nan():
    simplex, seen = Polytope(None, None, [[1, 1, 1, 1, 1]], [1], (0, None)), []

    def f(x):
        seen.append(x)
        return np.nan if x[0] > 0.8 else (x - [0.5, 0.7, 0, 0, -1]) @ (x - [0.5, 0.7, 0, 0, -1])

    result = global_minimize(f, simplex, 200)
    assert result.x == pytest.approx([0.4, 0.6, 0, 0, 0], abs=1e-5) and result.steps == len(seen)
    assert np.min(seen) > -1e-12 and np.sum(seen, axis=1) == pytest.approx(1)
