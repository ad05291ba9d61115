import itertools

import numpy as np
import pytest
from scipy.optimize import nnls
from scipy.spatial import ConvexHull

from levelgen import LevelgenError
from levelgen.solver import Polytope, hull
from levelgen.solver.notation import constraint_text
from tests.solver.shapes import rotation


@pytest.mark.parametrize(("flat", "n"), [(1, 1), (2, 2), (3, 3), (4, 4), (1, 3), (2, 3), (3, 7)])
def test_a_hull_holds_just_the_mixes_of_its_points(flat, n):
    rng = np.random.default_rng(n)
    cloud, probes, turn = rng.normal(size=(15, flat)), rng.normal(size=(60, flat)) * 1.3, rotation(rng, n)
    found = hull(cloud @ turn[:flat] + 5)
    P = found.polytope
    assert (found.status, found.affine_dimension, P.affine_dimension, len(P.b_eq)) == (
        "ok",
        flat,
        flat,
        n - flat,
    )
    assert found.value == pytest.approx(ConvexHull(cloud).volume if flat > 1 else np.ptp(cloud))
    is_mix = [nnls(np.vstack([cloud.T, np.ones(15)]), np.append(probe, 1))[1] < 1e-9 for probe in probes]
    assert P.contains(probes @ turn[:flat] + 5).tolist() == is_mix
    assert flat == n or not P.contains(found.x + 1e-6 * turn[-1]).any()
    assert np.sort(hull(P).x, axis=0) == pytest.approx(np.sort(found.x, axis=0))


@pytest.mark.parametrize(("size", "shift"), [(1, 0), (1e-9, 0), (1e9, 0), (1, 1e9), (2.0**-10, 1e6)])
def test_a_grid_gives_each_facet_of_its_cube_once(size, shift):
    found = hull(np.array(list(itertools.product(range(3), repeat=4))) * size + shift)
    assert (found.status, len(found.polytope.b), len(found.x)) == ("ok", 8, 16)
    assert found.value == pytest.approx((2 * size) ** 4, rel=1e-9, abs=0)


def test_one_point_many_times():
    P = Polytope.from_points([[2, 3]] * 4)
    assert P.affine_dimension == 0 and P.contains([[2, 3], [2, 3.001]]).tolist() == [True, False]


def test_rays_and_lines():
    cone, strip = (
        Polytope.from_points([[1, 1]], [[1, 0], [1, 1]]),
        Polytope.from_points([[0, 0], [0, 2]], [[1, 0], [-1, 0]]),
    )
    assert cone.contains([[1e6, 5], [5, 6], [5, 0.9]]).tolist() == [True, False, False]
    assert strip.contains([[-1e6, 2], [0, 2.1], [9, -0.1]]).tolist() == [True, False, False]


def test_a_hull_of_too_many_facets_is_refused():
    with pytest.raises(LevelgenError, match="too large"):
        hull(np.random.default_rng(0).normal(size=(500, 30)))


@pytest.mark.parametrize(
    ("row", "limit", "text"),
    [
        ([0.6, -0.8], 2, "3 x - 4 y <= 10"),
        ([-1, 0], 0, "x >= 0"),
        ([1, np.pi], 1, "0.31831 x + y <= 0.31831"),
        ([0, 1], 1e6 + 0.001, "y <= 1000000.001"),
    ],
)
def test_constraints_are_written_as_a_person_would(row, limit, text):
    assert constraint_text(np.array(row, dtype=float), limit, "xy") == text
