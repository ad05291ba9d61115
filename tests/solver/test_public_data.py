import csv
import json

import numpy as np
import pytest

from levelgen.formats.polytopes import read_problem
from levelgen.solver import Polytope, center, find_feasible, global_minimize, hull, mesh
from tests.solver.shapes import assert_certificate
from tests.support import public_data


def listed(folder, name="expected.csv"):
    with public_data(folder, name).open(encoding="utf-8") as file:
        return [pytest.param(row, id=row["name"]) for row in csv.DictReader(file)]


def cases():
    found = json.loads(public_data("awkward-cases.json").read_text(encoding="utf-8"))
    return [pytest.param(case, id=case["character"]) for case in found if case["task"] != "l1_regression"]


def assert_inside(P, points):
    for x in np.atleast_2d(points):
        assert (P.A @ x - P.b <= 1e-8 * (np.abs(P.A) @ (1 + np.abs(x)))).all()
        assert (np.abs(P.A_eq @ x - P.b_eq) <= 1e-8 * (np.abs(P.A_eq) @ (1 + np.abs(x)))).all()
        assert (P.lower - 1e-8 <= x).all() and (x <= P.upper + 1e-8).all()


def assert_every_solver_answers(P, *, empty):
    """Returns the Chebyshev center."""
    point, ball, bi = find_feasible(P), center(P, "chebyshev"), center(P, max_steps=5)
    others = [center(P, "analytic"), mesh(P, 8), global_minimize(np.sum, P, 8, polish=0)]
    if empty:
        for result in (point, ball, bi, *others):
            assert result.status == "empty"
            assert_certificate(P, result.certificate)
        return ball
    assert point.ok and ball.status in ("ok", "unbounded")
    assert {result.status for result in others} == {"ok" if P.is_bounded else "unbounded"}
    assert bi.status in (("ok", "step_limit") if P.is_bounded else ("unbounded",))
    for result in (point, ball, bi, *others):
        if result.x is not None:
            assert_inside(P, result.x)
    return ball


@pytest.mark.parametrize("row", listed("ine"))
def test_cddlib_inequalities(row):
    P = read_problem(public_data("ine", f"{row['name']}.ine")).polytope
    assert (len(P.b) + len(P.b_eq), P.dimension, len(P.b_eq)) == tuple(
        int(row[key]) for key in ("rows", "dimension", "linearity_rows")
    )
    ball = assert_every_solver_answers(P, empty=row["empty"] == "yes")
    if "too thin for doubles" in row["note"]:
        row = row | {"full_dimensional": "no"}  # Its width is below the rounding of its coordinates.
    assert [P.is_empty, P.is_bounded, P.is_full_dimensional] == [
        row[key] == "yes" for key in ("empty", "bounded", "full_dimensional")
    ]
    if row["chebyshev_radius"]:
        assert ball.radius == pytest.approx(float(row["chebyshev_radius"]), rel=1e-9)


@pytest.mark.parametrize("row", listed("ine", "expected_ext.csv"))
def test_cddlib_points(row):
    problem = read_problem(public_data("ine", f"{row['name']}.ext"))
    assert problem.points.shape == (int(row["points"]), int(row["dimension"]))
    for found in (hull(problem.points), hull(problem.polytope)):
        assert (len(found.x), len(found.polytope.b)) == (int(row["vertices"]), int(row["facets"]))
        assert found.value == pytest.approx(float(row["volume"]))
    assert_every_solver_answers(problem.polytope, empty=False)


@pytest.mark.parametrize(
    ("name", "vertices"), [("cube3", 8), ("cross6", 12), ("reg24-5", 24), ("dodeca", 20)]
)
def test_vertices_of_regular_polytopes(name, vertices):
    assert len(hull(read_problem(public_data("ine", f"{name}.ine")).polytope).x) == vertices


@pytest.mark.parametrize("row", listed("netlib") + listed("infeasible"))
def test_netlib(row):
    empty = row["status"] == "infeasible"
    P = read_problem(public_data("infeasible" if empty else "netlib", f"{row['name']}.mps")).polytope
    assert (P.dimension, len(P.b_eq)) == (int(row["columns"]), int(row["equality_rows"]))
    assert_every_solver_answers(P, empty=empty)


@pytest.mark.parametrize("case", cases())
def test_awkward_cases(case):
    P, expected = Polytope(case["A"], case["b"]), case["expected"]
    ball = assert_every_solver_answers(P, empty=expected["status"] == "empty")
    if "radius" in expected:
        assert ball.radius == pytest.approx(expected["radius"])
        assert P.is_bounded == expected.get("bounded", True)
    if case["task"] == "interior_point":
        assert (P.A @ find_feasible(P, strict=True).x < P.b).all()
    if "points" in case:
        found = Polytope.from_points(case["points"])
        assert (found.affine_dimension, len(found.b), len(found.b_eq)) == (2, 3, 1)
