"""Algorithm 1 itself: which spaces it visits, which reach the black box, and when it refuses."""

from itertools import combinations

import numpy as np
import pytest

from levelgen import LevelgenError
from levelgen.solver import Distance, Polytope, minimize, project
from tests.solver.active_set.problems import assert_agrees, daqp_projection, random_polytope


class Recorder:
    """A user's black box for the distance, which works from the equations and notes each call."""

    def __init__(self, y):
        self.y, self.spaces = np.array(y, dtype=float), []

    def value(self, x):
        return np.linalg.norm(x - self.y)

    def minimize_on(self, space):
        self.spaces.append(space)
        return self.y - space.A.T @ (space.A @ self.y - space.b)


def test_the_example_of_the_paper():
    polytope, box = Polytope([[0, 1], [1, 1], [-1, 1]], [0.5, 1, 1]), Recorder([1, 1])
    for result in project(polytope, [1, 1], "enumerate"), minimize(box, polytope):
        np.testing.assert_allclose(result.x, [0.5, 0.5])
        assert (result.active.tolist(), result.visited, result.failed_fast, result.steps) == ([1], 4, 1, 3)
    assert [space.dimension for space in box.spaces] == [2, 1, 1]
    np.testing.assert_allclose(np.abs([space.A[0] for space in box.spaces[1:]]), [[0, 1], [0.5**0.5] * 2])


@pytest.mark.parametrize("seed", range(20))
def test_a_space_fails_fast_exactly_when_a_row_of_its_cone_is_slack(seed):
    random = np.random.default_rng(seed)
    polytope, y = random_polytope(random, 8, 4), random.normal(size=4) * 6
    result = minimize(Distance(y), polytope, working_set=False)
    spaces = [list(rows) for size in range(len(result.active)) for rows in combinations(range(8), size + 1)]
    cones = [Polytope(polytope.A[rows], polytope.b[rows]) for rows in spaces]
    slack = [(cone.b - cone.A @ daqp_projection(cone, y)).max() > 1e-9 for cone in cones]
    assert (result.visited, result.failed_fast) == (1 + len(spaces), sum(slack))


def test_parallel_and_repeated_hyperplanes_make_no_space():
    square = Polytope([[1, 0], [-1, 0], [0, 1], [0, -1], [2, 0]], [1, 1, 1, 1, 2])
    result = project(square, [3, 3], "enumerate")
    # The plane, four lines and four corners; only the plane, two lines and one corner are solved.
    assert (result.visited, result.steps) == (9, 4)


def test_the_working_set_spares_spaces_and_calls():
    random = np.random.default_rng(1)
    polytope, y = random_polytope(random, 30, 5), random.normal(size=5) * 3
    boxes = Recorder(y), Recorder(y)
    growing, whole = minimize(boxes[0], polytope), minimize(boxes[1], polytope, working_set=False)
    np.testing.assert_allclose(growing.x, whole.x, atol=1e-10)
    assert growing.visited < whole.visited / 20
    assert len(boxes[0].spaces) < len(boxes[1].spaces)


def test_the_black_box_sees_the_equalities():
    polytope, box = Polytope(A_eq=[[1, 1, 1]], b_eq=[1], bounds=(0, None)), Recorder([2, 1.5, -3])
    np.testing.assert_allclose(minimize(box, polytope).x, [0.75, 0.25, 0], atol=1e-12)
    for space in box.spaces:
        assert space.origin.sum() == pytest.approx(1)
        np.testing.assert_allclose(space.basis.sum(axis=0), 0, atol=1e-12)


def test_an_inexact_black_box_gives_an_answer_as_good_as_itself():
    class Sloppy(Recorder):
        def minimize_on(self, space):
            return super().minimize_on(space) + random.normal(size=4) * 1e-7

        def gradient(self, x):
            return x - self.y

    random = np.random.default_rng(2)
    for _ in range(40):
        polytope, y = random_polytope(random, 14, 4), random.normal(size=4) * 2
        result = minimize(Sloppy(y), polytope)
        assert polytope.contains(result.x)
        np.testing.assert_allclose(result.x, daqp_projection(polytope, y), atol=1e-5)


def test_too_many_active_rows_are_refused_with_the_remedy():
    random = np.random.default_rng(3)
    polytope, y = random_polytope(random, 500, 50), random.normal(size=50) * 5
    with pytest.raises(LevelgenError, match='more than 200,000 affine spaces; use method="auto"'):
        project(polytope, y, "enumerate")
    box = Recorder(y)
    with pytest.raises(LevelgenError, match="more than 300 affine spaces; raise limit="):
        minimize(box, polytope, limit=300)
    assert len(box.spaces) <= 300


def test_many_rows_are_fine_while_few_are_active():
    random = np.random.default_rng(4)
    polytope, y = random_polytope(random, 500, 50), random.normal(size=50) * 0.35
    result = project(polytope, y, "enumerate")
    assert_agrees(result, polytope, daqp_projection(polytope, y))
    assert result.method == "enumerate" and len(result.active) > 1


def test_too_many_points_are_refused_before_the_work():
    done = []
    with pytest.raises(LevelgenError, match=r'100,000 points .* use method="auto"'):
        project(
            Polytope([[1, 1]], [1]), np.ones((100_000, 2)), "enumerate", progress=lambda *_: done.append(1)
        )
    assert len(done) < 5


def test_a_set_too_large_to_enumerate_is_still_found_empty():
    polytope = Polytope([[1] * 40], [-1], bounds=(0, None))
    for result in project(polytope, [1] * 40, "enumerate"), minimize(Recorder([1] * 40), polytope, limit=200):
        assert polytope.proves_empty(result.certificate)


def test_counts_come_for_each_point():
    result = project(Polytope([[0, 1], [1, 1], [-1, 1]], [0.5, 1, 1]), [[1, 1], [0, 0]], "enumerate")
    fields = result.to_dict()
    assert (fields["visited"], fields["failed_fast"], fields["active"]) == (
        [4, 1],
        [1, 0],
        [[1, -1], [-1, -1]],
    )


def test_a_hopeless_black_box_is_refused_after_a_short_trial():
    box, cube = Recorder([2] * 40), Polytope(bounds=[(0, 1)] * 40)
    with pytest.raises(LevelgenError, match=r"about 40 active rows would probably .* raise limit="):
        minimize(box, cube, method="enumerate")
    assert len(box.spaces) <= 100
    with pytest.raises(LevelgenError, match="would visit more than 300 affine"):
        minimize(box, cube, limit=300)
