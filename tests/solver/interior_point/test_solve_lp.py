import json

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from levelgen import LevelgenError
from levelgen.solver import Polytope, solve_lp
from levelgen.solver.interior_point import METHODS
from tests.solver.interior_point.checks import assert_proved
from tests.solver.interior_point.problems import highs, netlib_like, regular_polygon, with_penalties

SQUARE = np.array([[1, 0], [-1, 0], [0, 1], [0, -1]])
INF = np.inf

# name: c, the polytope, and the optimal x or else the status
CASES = {
    "rows scaled by 1e±9": (
        [-1, -1],
        Polytope([[1e-9, 2e-9], [3e9, 1e9], [-1, 0], [0, -1]], [4e-9, 7e9, 0, 0]),
        [2, 1],
    ),
    "columns scaled by 1e±9": (
        [-1e9, -1e-9],
        Polytope([[1e9, 2e-9], [3e9, 1e-9]], [4, 7], bounds=(0, None)),
        [2e-9, 1e9],
    ),
    "tiny cost": ([1e-15, -2e-15], Polytope(SQUARE, [1, 1, 1, 1]), [-1, 1]),
    "huge cost": ([1e15, -2e15], Polytope(SQUARE, [1, 1, 1, 1]), [-1, 1]),
    "tiny set": ([1, -1], Polytope(SQUARE, np.full(4, 1e-12)), [-1e-12, 1e-12]),
    "huge set": ([1, -1], Polytope(SQUARE, np.full(4, 1e12)), [-1e12, 1e12]),
    "zero and repeated rows": (
        [-1, -2],
        Polytope([[0, 0], [0, 0], [1, 1], [1, 1], [2, 2]], [0, 4, 2, 2, 4], bounds=(0, None)),
        [0, 2],
    ),
    "a zero row that fails": ([1, 1], Polytope([[0, 0], *SQUARE], [-0.01, 1, 1, 1, 1]), "empty"),
    "a zero equality that fails": ([1], Polytope(A_eq=[[0]], b_eq=[3]), "empty"),
    "infinite limits": ([1, -1], Polytope(SQUARE, [INF, -2, 5, INF]), [2, 5]),
    "1e30 for no limit": ([1, -1], Polytope(SQUARE, [1e30, -2, 5, 1e30]), [2, 5]),
    "a far limit that binds": ([1, -1], Polytope(SQUARE, [1e30, -2, 1e10, 1e30]), [2, 1e10]),
    "a far bound that binds": (
        [-1, 0],
        Polytope([[1, -1], [0, 1]], [0, 3e9], bounds=[(None, 2e9), (3e9, None)]),
        [2e9, 3e9],
    ),
    "empty within far bounds": ([1], Polytope([[1], [-1]], [1, -2], bounds=(-1e20, 1e20)), "empty"),
    "equality as two rows": (
        [1, 2],
        Polytope([[1, 1], [-1, -1]], [0.3, -0.1 - 0.2], bounds=(0, None)),
        [0.3, 0],
    ),
    "clashing pairs": ([1], Polytope([[2], [-2], [3], [-3]], [2, -2, 6, -6]), "empty"),
    "dependent equalities": (
        [1, 0],
        Polytope(A_eq=[[1, 1], [2, 2], [0.1, 0.1]], b_eq=[1, 2, 0.1], bounds=(0, 5)),
        [0, 1],
    ),
    "clashing equalities": ([1, 0], Polytope(A_eq=[[1, 1], [2, 2]], b_eq=[1, 3]), "empty"),
    "equalities alone": ([1, 5], Polytope(A_eq=[[1, 1], [1, -1]], b_eq=[3, 1]), [2, 1]),
    "a single point": ([1, -1], Polytope([[-1, 0], [0, -1], [1, 1]], [-2, -3, 5]), [2, 3]),
    "one dimension": ([-2], Polytope([[3], [-1]], [2, 0]), [2 / 3]),
    "bounds alone": ([1, -1, 2], Polytope(bounds=[(-1, None), (None, 4), (2, 3)]), [-1, 4, 2]),
    "crossed bounds": ([1, 1], Polytope(bounds=[(0, 1), (3, 2)]), "empty"),
    "a fixed variable": ([5, -1], Polytope([[1, 1]], [3], bounds=[(2, 2), (0, None)]), [2, 1]),
    "all fixed": ([5, -1], Polytope([[1, 1]], [3], bounds=[(2, 2), (1, 1)]), [2, 1]),
    "fixed where a row fails": ([5, -1], Polytope([[1, -1]], [0], bounds=[(2, 2), (1, 1)]), "empty"),
    "rows that force their variables, one after another": (
        [-1, -1, 1, -1],
        Polytope(
            [[1, 1e-5, 0, 0], [0, -1, -1e-3, 0], [0, 0, 1, 1]], [0, -2e-3, 5], bounds=[(0, 2)] * 3 + [(0, 9)]
        ),
        [0, 0, 2, 3],
    ),
    "an equality that forces its variables up": (
        [1, 2],
        Polytope(A_eq=[[1, 3]], b_eq=[4], bounds=(0, 1)),
        [1, 1],
    ),
    "rows that force a variable both ways": (
        [1, 1],
        Polytope([[1, 1], [-1, 0]], [0, -1], bounds=(0, 1)),
        "empty",
    ),
    "an optimum at zero": ([1, 1], Polytope([[1, -1], [-2, 1]], [0, 0]), [0, 0]),
    "an optimum in an unbounded set": ([1, 1], Polytope([[-1, -2], [-2, -1]], [-3, -3]), [1, 1]),
    "unbounded": ([-1, -1], Polytope([[1, -1], [-1, 1], [-1, -1]], [1, 1, 0]), "unbounded"),
    "the whole space": ([1, 0], Polytope([[0, 0]], [1]), "unbounded"),
    "a line in the set": ([1, 2], Polytope([[1, 1], [-1, -1]], [1, 1]), "unbounded"),
    "a faint slope forever": ([1e3, -1e-12], Polytope([[-1, 0]], [-1], bounds=(0, None)), "unbounded"),
    "empty, though it has a ray": (
        [-1, 0],
        Polytope([[0, 1], [0, -1], [0, 1]], [1, -2, 10], bounds=(0, None)),
        "empty",
    ),
    "barely empty": ([1, 1], Polytope(SQUARE, [1, -1 - 1e-7, 1, 0]), "empty"),
    "empty, far away": ([1, 1], Polytope(SQUARE, [1e9, -1e9 - 0.01, 1e9 + 1, -1e9]), "empty"),
}


@pytest.fixture(params=METHODS)
def method(request):
    return request.param


@pytest.mark.parametrize("name", CASES)
def test_awkward_input(name, method):
    c, P, expected = CASES[name]
    result = solve_lp(c, P, method=method, path=True)
    assert result.status == (expected if isinstance(expected, str) else "ok")
    assert_proved(result, c, P)
    assert len(result.path) == len(result.mu) == result.steps + 1
    if result.ok:
        assert result.x == pytest.approx(expected, rel=1e-9, abs=1e-12 * (0 in expected))
        assert result.path[-1] == pytest.approx(result.x)


@pytest.mark.parametrize(("size", "distance"), [(1, 1e6), (1e-3, 1e6), (1, 1e9), (1e-3, 1e9), (1e-6, 1e3)])
@pytest.mark.parametrize("angle", [0.3, 2.0, 4.4])
def test_a_small_set_far_from_the_origin(size, distance, angle, method):
    unit, shift = regular_polygon(7, bounds=None), np.array([distance, -0.7 * distance])
    c = np.array([np.cos(angle), np.sin(angle)])
    corners = np.array([(2 + np.cos(t), 3 + np.sin(t)) for t in 2 * np.pi * np.arange(7) / 7])
    result = solve_lp(c, Polytope(unit.A, size * unit.b + unit.A @ shift), method=method)
    assert (result.x - shift) / size == pytest.approx(
        corners[np.argmin(corners @ c)], abs=1e-14 * distance / size
    )


@pytest.mark.parametrize("dimension", [3, 10, 20])
def test_klee_minty(dimension, method):
    i, j = np.indices((dimension, dimension))
    cube = Polytope(np.where(j < i, 2.0 ** (i - j + 1), i == j), 5.0 ** (i[:, 0] + 1), bounds=(0, None))
    result = solve_lp(2.0 ** (dimension - 1 - j[0]), cube, maximize=True, method=method)
    assert result.value == pytest.approx(5.0**dimension, rel=1e-9)


def test_a_huge_solution_is_not_taken_for_no_solution(method):
    growth = np.eye(12, k=-1)[1:] * 10 - np.eye(12)[1:]
    at_least, at_most = (
        Polytope(growth, np.zeros(11), bounds=(1, None)),
        Polytope([*-growth, np.eye(12)[0]], np.eye(12)[-1]),
    )
    assert solve_lp(np.eye(12)[-1], at_least, method=method).value == pytest.approx(1e11)
    assert solve_lp(np.eye(12)[-1], at_most, True, method).value == pytest.approx(1e11)


def test_an_optimal_face_gives_one_of_its_inner_points(method):
    result = solve_lp([0, 0, 1], Polytope([[1, 1, 1]], [1], bounds=(0, None)), method=method)
    assert result.x[2] == 0 and min(*result.x[:2], 1 - result.x.sum()) > 0.05


@pytest.mark.parametrize("maximize", [False, True])
def test_a_multiplier_is_what_loosening_its_row_gains(maximize, method):
    P, c = regular_polygon(7, bounds=None), [1, 2]
    result = solve_lp(c, P, maximize, method)
    for row, loosened in enumerate(P.b + 1e-4 * np.eye(7)):
        gain = abs(solve_lp(c, Polytope(P.A, loosened), maximize).value - result.value)
        assert gain / 1e-4 == pytest.approx(result.dual[row], abs=1e-7)


@pytest.mark.parametrize("status", ["ok", "empty", "unbounded"])
@pytest.mark.parametrize(
    ("method", "size", "count"), [(METHODS[0], 50, 60), (METHODS[0], 350, 3), (METHODS[1], 10, 15)]
)
def test_problems_like_netlibs(status, method, size, count):
    for seed in range(count):
        c, P, _, value = netlib_like(seed, status, size)
        result = solve_lp(c, P, method=method)
        assert (seed, result.status) == (seed, status)
        assert value is None or result.value == pytest.approx(value, rel=1e-8, abs=1e-8)
        assert_proved(result, c, P)


def test_small_random_problems_agree_with_highs():
    rng, statuses = np.random.default_rng(5), set()
    for _ in range(200):
        n, rows, equalities = rng.integers(1, 6), rng.integers(1, 8), rng.integers(0, 3)
        A, A_eq = rng.integers(-3, 4, (rows, n)), rng.integers(-2, 3, (equalities, n))
        bounds = [
            [(0, None), (None, None), (-2, 3), (None, 1), (1, 1)][kind] for kind in rng.integers(0, 5, n)
        ]
        P = Polytope(A, rng.integers(-2, 8, rows), A_eq, rng.integers(-2, 3, equalities), bounds)
        c = rng.integers(-2, 3, n)
        result = solve_lp(c, P)
        assert_proved(result, c, P)
        assert result.value == pytest.approx(highs(c, P)[1], abs=1e-9)
        statuses.add(result.status)
    assert statuses == {"ok", "empty", "unbounded"}


@pytest.mark.parametrize("tall", [True, False])
def test_the_long_side_may_pass_the_limit(tall):
    rng = np.random.default_rng(1)
    A = rng.normal(size=(5000, 6) if tall else (6, 5000))
    P, c = Polytope(A, np.ones(len(A)), bounds=None if tall else (0, 1)), rng.normal(size=A.shape[1])
    assert solve_lp(c, P).value == pytest.approx(highs(c, P)[1], rel=1e-8)


@pytest.mark.parametrize("huge", [1e7, 1e10, 1e20])
def test_huge_bounds_around_an_endless_optimal_face(huge):
    for seed in range(8):
        c, P, _, value = netlib_like(seed, size=25)
        capped = Polytope(
            P.A,
            P.b,
            P.A_eq,
            P.b_eq,
            np.nan_to_num(np.column_stack([P.lower, P.upper]), posinf=huge, neginf=-huge),
        )
        assert solve_lp(c, capped).value == pytest.approx(value, rel=1e-8, abs=1e-8)


def test_rows_without_room_and_with_entries_of_all_sizes():
    for seed in range(6):
        rng = np.random.default_rng(seed)
        A = 10 ** rng.uniform(-5, 2.5, (150, 60)) * (rng.random((150, 60)) < 0.08)
        A[:15] *= rng.choice([-1, 1], (15, 60))
        b, c = 10 ** rng.uniform(2, 6, 150) * (rng.random(150) < 0.93), rng.normal(size=60)
        P = Polytope(A, b, bounds=(0, None))
        optimum = highs(c, P)[1]
        assert solve_lp(c, P).value == pytest.approx(optimum, rel=1e-8, abs=1e-9)
        beyond = Polytope([*A, c], [*b, optimum * (1 + 1e-5) - 1e-5], bounds=(0, None))
        assert beyond.proves_empty(solve_lp(c, beyond).certificate)


def test_penalties_that_go_unpaid_cost_no_digits():
    costs = np.random.default_rng(0).integers(1, 9, (6, 6))
    assignment = np.vstack([np.kron(np.eye(6), np.ones(6)), np.kron(np.ones(6), np.eye(6))])
    c, P = with_penalties(costs.ravel(), Polytope(A_eq=[*assignment] * 2, b_eq=np.ones(24), bounds=(0, None)))
    assert solve_lp(c, P).value == pytest.approx(costs[linear_sum_assignment(costs)].sum(), rel=1e-9)


def test_the_step_limit_is_a_status(method):
    result = solve_lp([0, 1], regular_polygon(7), method=method, max_steps=2, path=True)
    assert (result.status, result.steps, result.x, len(result.path)) == ("step_limit", 2, None, 3)


def test_the_trajectory_is_kept_only_on_request():
    plain, recorded = (solve_lp([0, 1], regular_polygon(7), path=path) for path in (False, True))
    assert "path" not in plain.to_dict()
    assert json.loads(json.dumps(recorded.to_dict()))["path"][-1] == plain.x.tolist()
    assert all(piece.contains(x) for piece, x in zip(recorded.slices, recorded.path, strict=True))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"c": [1, 2, 3]}, "c must have 2 coordinates"),
        ({"c": [1, np.nan]}, "c has NaN in row 1"),
        ({"P": [[1, 1]]}, "expected a Polytope"),
        ({"method": "short_step"}, "did you mean 'short-step'"),
        ({"maximize": "short-step"}, "maximize must be True or False"),
        ({"epsilon": 0.0}, "epsilon"),
        ({"max_steps": -1}, "max_steps"),
        ({"c": np.ones(2001), "P": Polytope(np.ones((2001, 2001), bool), np.ones(2001))}, "limit is 2,000"),
        (
            {"P": Polytope(np.ones((1000, 2)), np.ones(1000)), "method": "short-step"},
            "1,006 rows.*limit is 1,000",
        ),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(LevelgenError, match=message):
        solve_lp(**{"c": [1, 1], "P": regular_polygon(3)} | arguments)
