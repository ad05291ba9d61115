import numpy as np
import pytest

from levelgen import LevelgenError
from levelgen.solver import NonConvex, Polytope, Quadratic, minimize, project
from tests.solver.active_set.problems import KINDS, daqp_minimum, daqp_projection, random_problem
from tests.solver.nonconvex.shapes import ELL, best_of

NOTHING = Polytope([[1, 0], [-1, 0]], [0, -1])
both_methods = pytest.mark.parametrize("method", ["auto", "enumerate"])


@both_methods
@pytest.mark.parametrize("dimension", [1, 2, 3, 5])
def test_the_best_of_daqp_on_each_piece(dimension, method):
    random = np.random.default_rng(dimension)
    pieces = [random_problem(random, kind, dimension)[0] for kind in KINDS]
    points = random.normal(size=(15, dimension)) * 5
    result = project(NonConvex.from_union(pieces), points, method)
    for y, x, piece, active in zip(points, result.x, result.piece, result.active, strict=True):
        feet = [foot for polytope in pieces if (foot := daqp_projection(polytope, y)) is not None]
        np.testing.assert_allclose(x, best_of(np.array(feet), y), atol=1e-8)
        assert pieces[piece].contains(x)
        np.testing.assert_allclose((pieces[piece].A @ x - pieces[piece].b)[active[active >= 0]], 0, atol=1e-8)


def test_a_quadratic():
    pieces = [Polytope(bounds=[(1, 2)] * 4), Polytope(bounds=[(-2, -1)] * 4)]
    H, c = np.diag([1.0, 2, 3, 4]), np.array([3.0, -1, 0, 0])
    result = minimize(Quadratic(H, c), NonConvex.from_union(pieces))
    assert result.piece == 1
    np.testing.assert_allclose(
        result.x, daqp_minimum(Polytope([*np.eye(4), *-np.eye(4)], [-1] * 4 + [2] * 4), H, c)
    )


def test_two_boxes_are_the_same_as_their_outline():
    union = NonConvex.from_union(
        [Polytope(bounds=[(0, 2), (0, 1)]), NOTHING, Polytope(bounds=[(0, 1), (0, 2)])]
    )
    outline, points = NonConvex.from_polygon(ELL), np.random.default_rng(0).uniform(-1, 3, (20_000, 2))
    np.testing.assert_allclose(project(union, points).x, project(outline, points).x, atol=1e-12)
    assert (union.contains(points) == outline.contains(points)).all()


@both_methods
def test_a_union_of_empty_sets_has_a_proof_for_each(method):
    result = project(NonConvex.from_union([NOTHING, NOTHING]), [5, 5], method)
    assert result.status == "empty"
    assert all(NOTHING.proves_empty(part) for part in np.split(result.certificate, 2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: NonConvex.from_union([]), "at least one polytope"),
        (lambda: NonConvex.from_union(NOTHING), "a list of polytopes, not Polytope"),
        (lambda: NonConvex.from_union([NOTHING, Polytope([[1]], [1])]), "piece 1 .* has 1 variables"),
        (lambda: NonConvex(ELL), "from_polygon, from_mesh or from_union"),
        (lambda: minimize(lambda x: x[0], NonConvex.from_union([NOTHING])), "piece 0 .* no single minimizer"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(LevelgenError, match=message):
        call()
