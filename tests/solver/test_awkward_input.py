"""Each awkward way to write a set must give every solver's answer for the plain way."""

import numpy as np
import pytest

from levelgen.solver import (
    Polytope,
    center,
    find_feasible,
    global_minimize,
    hull,
    mesh,
    reflect,
    reflect_many,
)
from tests.solver.shapes import (
    assert_certificate,
    bi_quality,
    chebyshev_radius,
    random_polytope,
    rotation,
)

KINDS = ["bi", "chebyshev", "analytic"]
METHODS = ["auto", "cs", "scs", "mi", "combined"]
PLAIN = {
    1: ([[2], [-3]], [9, 3]),
    2: ([[3, -2], [1, 5], [-5, -1], [-4, 1], [1, -2]], [16, 42, -10, 1, 4]),
    3: ([[-4, 1, 0], [0, -3, 1], [1, 0, -5], [3, 1, 1], [-1, 4, 1], [1, -1, 6]], [4, 3, 5, 9, 8, 11]),
}


def plain(n):
    return (np.array(part, dtype=float) for part in PLAIN[n])


def rewritten(kind, n):
    """The polytope, and the scale and shift that lead to it from the plain one."""
    A, b = plain(n)
    scales = np.resize([1e9, 1e-9, 1], len(b))
    far = 1e6 * np.arange(1, n + 1)
    arguments, scale, shift = {
        "zero rows": ((np.vstack([A, np.zeros((2, n))]), np.r_[b, 0, 4], np.zeros((1, n)), [0]), 1, 0),
        "repeated rows": ((np.vstack([A, A, 3 * A]), np.r_[b, b, 3 * b]), 1, 0),
        "dependent rows": ((np.vstack([A, A[0] + A[-1]]), np.r_[b, b[0] + b[-1]]), 1, 0),
        "infinite limits": ((np.vstack([A, A]), np.r_[b, b + np.inf], None, None, (-np.inf, None)), 1, 0),
        "huge limits": ((A, b, None, None, (-1e30, 1e30)), 1, 0),
        "integer arrays": ((A.astype(np.int8), b.astype(np.int8)), 1, 0),
        "scaled rows": ((A * scales[:, None], b * scales), 1, 0),
        "tiny": ((A, b * 1e-9), 1e-9, 0),
        "vast": ((A, b * 1e9), 1e9, 0),
        "small and far": ((A, b * 1e-3 + A @ far), 1e-3, far),
    }[kind]
    return Polytope(*arguments), scale, shift


@pytest.mark.parametrize("n", PLAIN)
@pytest.mark.parametrize(
    "kind",
    [
        *["zero rows", "repeated rows", "dependent rows", "infinite limits", "huge limits"],
        *["integer arrays", "scaled rows", "tiny", "vast", "small and far"],
    ],
)
def test_a_set_with_an_interior(kind, n):
    (A, b), (P, scale, shift) = plain(n), rewritten(kind, n)
    reference = Polytope(A, b)

    def back(result):
        assert result.ok, result.message
        return (result.x - shift) / scale

    assert (P.is_empty, P.is_bounded, P.is_full_dimensional) == (False, True, True)
    start = shift + scale * np.full(n, 31.7)
    for result in (find_feasible(P), reflect(P, start), reflect_many(P, [start, start - scale]), mesh(P, 64)):
        assert (back(result) @ A.T <= b + 1e-4).all()
    assert (A @ back(find_feasible(P, strict=True)) < b).all()
    for method in METHODS:
        assert bi_quality(A, b, back(center(P, method=method))) > 1 - 1e-9
    ball = center(P, "chebyshev")
    assert ball.radius / scale == pytest.approx(chebyshev_radius(A, b), rel=1e-5)
    assert back(ball) == pytest.approx(center(reference, "chebyshev").x, abs=1e-4)
    middle = back(center(P, "analytic"))
    if kind != "dependent rows":  # A redundant row does move the analytic center.
        assert (1 / (b - A @ middle)) @ A == pytest.approx(0, abs=1e-5)
    lowest = global_minimize(lambda x: (((x - shift) / scale - middle) ** 2).sum(), P, 30, polish=1)
    assert back(lowest) == pytest.approx(middle, abs=1e-3)
    corners = hull(P)
    assert len(back(corners)) == len(hull(reference).x)
    assert corners.value / scale**n == pytest.approx(hull(reference).value, rel=1e-5)


@pytest.mark.parametrize("ratio", [1e6, 1e9, 1e12])
def test_variables_in_very_different_units(ratio):
    rng = np.random.default_rng(0)
    for n in (2, 3, 4) * 3:
        (A, b), units = random_polytope(rng, 3 * n, n), ratio ** np.resize([0.5, -0.5, 0], n)
        P, reference = Polytope(A * units, b), Polytope(A, b)
        assert (P.is_empty, P.is_bounded, P.is_full_dimensional) == (False, True, True)
        assert center(P, "analytic").x * units == pytest.approx(center(reference, "analytic").x, abs=1e-5)
        assert center(P, "chebyshev").ok and mesh(P, 27).ok and center(P).ok == center(reference).ok
        empty = Polytope(A * units, b - 3 * np.linalg.norm(A, axis=1))
        assert_certificate(empty, find_feasible(empty).certificate)


def flat_triangle(way):
    """x + y + z = 3 with x ≥ 0, and the same turned and moved."""
    ones, eye = np.ones((1, 3)), np.eye(3)
    return {
        "equality": (-eye, [0] * 3, ones, [3]),
        "dependent equalities": (-eye, [0] * 3, [[1] * 3, [1e9] * 3, [-1e-9] * 3], [3, 3e9, -3e-9]),
        "two inequalities": (np.vstack([-eye, ones, -ones]), [0, 0, 0, 3, -3]),
        "two scaled inequalities": (np.vstack([-eye, 1e9 * ones, -0.7e-9 * ones]), [0, 0, 0, 3e9, -2.1e-9]),
        "both": (np.vstack([-eye, ones, -ones]), [0, 0, 0, 3, -3], ones, [3]),
    }[way]


@pytest.mark.parametrize("distance", [0, 1e6])
@pytest.mark.parametrize(
    "way", ["equality", "dependent equalities", "two inequalities", "two scaled inequalities", "both"]
)
def test_a_flat_set(way, distance):
    turn, shift = rotation(np.random.default_rng(0), 3) if distance else np.eye(3), np.full(3, distance)
    parts = [np.array(part, dtype=float) for part in flat_triangle(way)]
    P = Polytope(
        *(
            part
            for A, b in zip(parts[::2], parts[1::2], strict=True)
            for part in (A @ turn, b + A @ turn @ shift)
        )
    )

    def back(result):
        assert result.ok, result.message
        x = (result.x - shift) @ turn.T
        assert x.min() > -1e-7 and x.sum(axis=-1) == pytest.approx(3)
        return x

    assert (P.is_empty, P.is_bounded, P.affine_dimension) == (False, True, 2)
    back(find_feasible(P))
    assert len(back(mesh(P, 64))) == 64
    for method in METHODS:
        assert back(center(P, method=method)).min() > 0.1
    assert back(center(P, "analytic")) == pytest.approx(1) == back(center(P, "chebyshev"))
    assert (center(P, "chebyshev").radius, center(P, "chebyshev").flat_radius) == pytest.approx((0, 1.5**0.5))
    lowest = global_minimize(lambda x: -(turn @ (x - shift))[0], P, 30, polish=1)
    assert back(lowest) == pytest.approx([3, 0, 0], abs=1e-4)
    assert np.sort(back(hull(P)).ravel()) == pytest.approx([0] * 6 + [3] * 3, abs=1e-6)


@pytest.mark.parametrize(
    ("P", "point"),
    [
        (Polytope([[-1, 0], [0, -1], [1, 1]], [-2, -3, 5]), [2, 3]),
        (Polytope([[-1, 0], [0, -1], [1, 1]], [-0.1, -0.2, 0.3]), [0.1, 0.2]),
        (Polytope([[-1e9, 0], [0, -1e-9], [1, 1]], [-2e15, -3e-3, 5e6]), [2e6, 3e6]),
        (Polytope(None, None, [[1, 1], [1, -1], [2, 0]], [5, -1, 4]), [2, 3]),
        (Polytope(bounds=[(2, 2), (3, 3), (0, 0)]), [2, 3, 0]),
        (Polytope([[3], [-7]], [1, -7 / 3]), [1 / 3]),
        (Polytope([[1, 1, 1]], [0], bounds=(0, None)), [0, 0, 0]),
    ],
)
def test_a_single_point(P, point):
    assert (P.is_empty, P.is_bounded, P.affine_dimension) == (False, True, 0)
    results = [find_feasible(P), mesh(P), hull(P), global_minimize(np.sum, P), reflect(P, point)]
    results += [center(P, kind) for kind in KINDS] + [center(P, method=method) for method in METHODS]
    for result in results:
        assert result.ok and result.x.ravel() == pytest.approx(point, rel=1e-12, abs=1e-9)
    assert center(P, "chebyshev").radius == 0


@pytest.mark.parametrize(
    ("P", "radius"),
    [
        (Polytope([[0, 0]], [1]), np.inf),
        (Polytope([[1, 2]], [np.inf]), np.inf),
        (Polytope([[2]], [-6]), np.inf),
        (Polytope([[-1, 0], [0, -1], [-1, -1]], [0, 0, -1]), np.inf),
        (Polytope([[1, -1], [-1, 1], [-1, -1]], [1, 1, 0]), 0.5**0.5),
        (Polytope([[1e9, -1e9], [-1e-9, 1e-9], [-1, -1]], [1e9, 1e-9, -2e6]), 0.5**0.5),
        (Polytope([[1, 0, 0], [-1, 0, 0], [0, 1, 1], [0, -1, -1]], [1, 1, 9, 9]), 1),
        (Polytope([[1, -1], [-1, 1 + 2e-15], [-1, -1]], [1, 1, 0]), 0.5**0.5),
        (Polytope([[-1, 0]], [0], [[1, -1]], [4]), 0),
    ],
)
def test_an_unbounded_set(P, radius):
    assert not P.is_empty and not P.is_bounded
    for result in (find_feasible(P, strict=True), reflect(P, [9] * P.dimension), mesh(P, 27, box=(-5, 5))):
        assert result.ok and (result.x @ P.A.T <= P.b + 1e-9 * np.abs(P.A).sum(axis=1)).all()
    results = [mesh(P), hull(P), global_minimize(np.sum, P), center(P, "analytic")]
    assert {result.status for result in results + [center(P, method=each) for each in METHODS]} == {
        "unbounded"
    }
    ball = center(P, "chebyshev")
    assert ball.status == ("unbounded" if radius == np.inf else "ok") and ball.radius == pytest.approx(radius)


@pytest.mark.parametrize(
    "P",
    [
        Polytope([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]], [-0.01, 1, 1, 1, 1]),
        Polytope([[2], [-2], [3], [-3]], [2, -2, 6, -6]),
        Polytope([[1e9, 1e9], [-1e-9, 0], [0, -1]], [-1e9, 0, 0]),
        Polytope([[1, 1], [-1, 0], [0, -1]], [2e6, -1e6, -1e6 - 1e-3]),
    ],
)
def test_an_empty_set(P):
    assert (P.is_empty, P.is_bounded, P.is_full_dimensional) == (True, True, False)
    results = [find_feasible(P, strict=True), mesh(P), hull(P), global_minimize(np.sum, P)]
    for result in results + [center(P, kind) for kind in KINDS]:
        assert result.status == "empty" and result.x is None
        assert_certificate(P, result.certificate)
    assert not reflect(P, [1] * P.dimension, max_steps=99).ok
    assert not reflect_many(P, np.ones((3, P.dimension))).ok
