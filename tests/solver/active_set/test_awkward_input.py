"""Every kind of awkward polytope, through every way to a projection."""

import json
import subprocess
import sys

import numpy as np
import pytest

from levelgen import LevelgenError
from levelgen.formats.polytopes import read_problem
from levelgen.solver import Distance, NonConvex, Polytope, Smooth, minimize, project
from tests.solver.active_set.problems import daqp_projection, random_polytope, random_problem
from tests.support import public_data

SQUARE = [[1, 0], [-1, 0], [0, 1], [0, -1]]

WAYS = {
    "auto": project,
    "enumerate": lambda polytope, y: project(polytope, y, "enumerate"),
    "array": lambda polytope, y: project(polytope, [y] * 200),
    "enumerate an array": lambda polytope, y: project(polytope, [y] * 2, "enumerate"),
    "all rows": lambda polytope, y: minimize(Distance(y), polytope, working_set=False),
    "smooth": lambda polytope, y: minimize(
        Smooth(lambda x: (x - y) @ (x - y), lambda x: 2 * (x - y)), polytope
    ),
    "union": lambda polytope, y: project(NonConvex.from_union([polytope]), y),
}

CASES = {
    "zero rows that hold": (Polytope([[0, 0], [0, 0], [1, 1]], [0, 4, 2]), [4, 2], [2, 0]),
    "repeated rows": (Polytope([[1, 1]] * 9 + [[2, 2]], [2] * 9 + [4]), [4, 2], [2, 0]),
    "one row as a flat list": (Polytope([3, 4], [5]), [3, 4], [0.6, 0.8]),
    "infinite limits": (Polytope(SQUARE, [np.inf, -2, 5, np.inf]), [-1, 9], [2, 5]),
    "no limit at all": (Polytope(SQUARE, [np.inf] * 4), [-1, 9], [-1, 9]),
    "bounds only": (Polytope(bounds=[(0, 1), (None, 2), (3, 3)]), [5, -7, 0], [1, -7, 3]),
    "equality as two rows": (Polytope([[0.1, 0.1], [-0.3, -0.3]], [0.1, -0.3]), [3, 0], [2, -1]),
    "repeated equalities": (Polytope([[1, 0]], [0], [[1, 1], [2, 2]], [1, 2]), [3, 0], [0, 1]),
    "equalities leave a point": (Polytope([[1, 0]], [5], [[1, 1], [1, -1]], [3, 1]), [9, 9], [2, 1]),
    "one dimension": (Polytope([[2], [-1]], [3, 1]), [7], [1.5]),
    "rows scaled by 1e±9": (Polytope([[1e-9, 2e-9], [3e9, 1e9], [-1, 0]], [4e-9, 7e9, 0]), [6, 4], [2, 1]),
    "a single point": (Polytope([[-1, 0], [0, -1], [1, 1]], [-2, -3, 5]), [-4, 9], [2, 3]),
    "a cone's tip at the origin": (Polytope([[*row, 1] for row in SQUARE], [0] * 4), [0.1, 0.2, 5], [0] * 3),
    "a thin wedge": (Polytope([[1e-6, 1], [1e-6, -1]], [0, 0]), [1, 0.5], [0, 0]),
    "a point on the boundary": (Polytope(SQUARE, [1] * 4), [1, 1], [1, 1]),
}  # fmt: skip

EMPTY = {
    "a zero row": Polytope([[0, 0], *SQUARE], [-0.01, 1, 1, 1, 1]),
    "parallel rows": Polytope([[1, 1], [-2, -2]], [0, -1]),
    "barely": Polytope([[-1, 0], [0, -1], [1, 1]], [-2, -3, 5 - 1e-7]),
    "clashing equalities": Polytope(A_eq=[[1, 1], [1, 1]], b_eq=[0, 1]),
    "an equality that misses": Polytope(A_eq=[[1, 1]], b_eq=[3], bounds=(0, 1)),
    "crossed bounds": Polytope(bounds=[(0, 1), (2, 1)]),
}


@pytest.fixture(params=WAYS)
def way(request):
    return WAYS[request.param]


def assert_at(result, expected, tolerance=1e-9):
    assert result.status == "ok"
    assert np.abs(result.x - expected).max() <= tolerance


@pytest.mark.parametrize("name", CASES)
def test_known_answers(name, way):
    polytope, y, expected = CASES[name]
    assert_at(way(polytope, y), expected)


@pytest.mark.parametrize("name", EMPTY)
def test_empty_sets_come_with_a_proof(name, way):
    result = way(EMPTY[name], [3, 0.5])
    assert (result.status, result.x) == ("empty", None)
    assert EMPTY[name].proves_empty(result.certificate)


def test_public_cases(way):
    cases = json.loads(public_data("awkward-cases.json").read_text(encoding="utf-8"))
    cases = [case for case in cases if case["task"] == "projection"]
    assert cases
    for case in cases:
        result = way(Polytope(case["A"], case["b"]), case["point"])
        assert result.status == case["expected"]["status"], case["character"]
        if result.ok:
            assert_at(result, case["expected"]["x"])


@pytest.mark.parametrize(("scale", "shift"), [(1e-9, 0), (1e9, 0), (1e-3, 1e6), (1, 1e9)])
@pytest.mark.parametrize("kind", ["general", "degenerate vertex", "flat", "equalities"])
def test_the_answer_moves_with_the_problem(kind, scale, shift, way):
    random = np.random.default_rng(8)
    for dimension in (2, 3, 4) * 2:
        polytope, y = random_problem(random, kind, dimension)
        A, A_eq, offset = polytope.A, polytope.A_eq, shift * random.uniform(-1, 1, dimension)
        moved = Polytope(A, polytope.b * scale + A @ offset, A_eq, polytope.b_eq * scale + A_eq @ offset)
        expected = daqp_projection(polytope, y) * scale + offset
        assert_at(way(moved, y * scale + offset), expected, 1e-8 * scale + 1e-12 * shift)


def test_a_very_far_point_lands_on_the_vertex(way):
    for dimension in (2, 3):
        polytope = random_polytope(np.random.default_rng(9), 12, dimension)
        direction = np.ones(dimension)
        assert_at(way(polytope, 1e12 * direction), daqp_projection(polytope, 1e3 * direction))


def test_public_polytopes():
    """The answer is inside, and no farther than the answer for another point: a test that needs no peer."""
    random = np.random.default_rng(10)
    for path in sorted([*public_data("ine").glob("*.ine"), *public_data("netlib").glob("*.mps")]):
        polytope = read_problem(path).polytope
        points = random.normal(size=(2, polytope.dimension)) * 10
        result = project(polytope, points)
        assert result.status == ("empty" if polytope.is_empty else "ok"), path.name
        if result.ok:
            assert polytope.contains(result.x).all()
            assert (points[0] - result.x[0]) @ (result.x[1] - result.x[0]) <= 1e-7 * result.value[0]


def test_public_empty_polytopes():
    for path in sorted(public_data("infeasible").glob("*.mps")):
        polytope = read_problem(path).polytope
        assert polytope.proves_empty(project(polytope, np.zeros(polytope.dimension)).certificate), path.name


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("count", [0, 1, 3, 500])
def test_points_inside_come_back_unchanged(dimension, count):
    points = np.random.default_rng(11).uniform(-1, 1, (count, dimension))
    result = project(Polytope(bounds=[(-1, 1)] * dimension), points)
    assert result.x.tolist() == points.tolist() and not np.shares_memory(result.x, points)
    assert result.value.tolist() == result.steps.tolist() == [0] * count
    assert result.active.tolist() == [[-1] * dimension] * count


def test_bounds_are_numbered_as_in_a_certificate():
    polytope = Polytope([[1, 1, 1]], [99], [[0, 0, 1]], [0], bounds=(0, 1))
    assert project(polytope, [-1, 5, 3]).active.tolist() == [2, 6]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, np.nan],), "NaN in row 1"),
        (([[1, 2], [np.inf, 0]],), "infinite value in row 1, column 0"),
        (([1, 2, 3],), "must have 2 coordinates"),
        (([[1, 2, 3]],), "2 coordinates in each row"),
        (([1, 2], "enumarate"), "did you mean 'enumerate'"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(LevelgenError, match=message):
        project(Polytope(SQUARE, [1] * 4), *arguments)


def test_arrays_are_no_polytope():
    with pytest.raises(LevelgenError, match="expected a Polytope or a NonConvex, not tuple"):
        project((SQUARE, [1] * 4), [1, 2])


def test_small_projections_do_not_load_scipy():
    code = (
        "import sys; from levelgen.solver import *\n"
        "for y in [[3, 4]] * 2, [[3, 4]] * 999: project(Polytope([[1, 1], [-1, 0]], [1, 0]), y)\n"
        "sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], timeout=60).returncode == 0
