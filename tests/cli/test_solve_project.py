import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from tests.solver.nonconvex.shapes import brute_force_polygon
from tests.support import ROOT

ROOF = "x,y,b\n0,1,0.5\n1,1,1\n-1,1,1\n"


@pytest.fixture
def project(cli):
    for name in ("courtyard.json", "strays.csv", "pyramid.obj", "pentagon.csv", "clash.csv"):
        shutil.copy(ROOT / "docs" / "examples" / name, name)
    write("roof.csv", ROOF)
    return lambda line: cli(f"solve project {line}")


def write(name, text, encoding="utf-8"):
    Path(name).write_text(text, encoding=encoding)


def answer(outcome, status=0):
    assert outcome.status == status, outcome.err
    return json.loads(outcome.out)


def words(outcome):
    assert outcome.status == 0, outcome.err
    return " ".join(outcome.out.split())


def test_a_person_sees_the_point_and_the_lines_that_hold_it(project):
    assert "nearest x = 0.5 y = 0.5 distance 2.915475947 active line 2 line 3" in words(
        project("roof.csv --point 2,3")
    )
    assert "distance 0 (the point is inside)" in words(project("roof.csv --point -1,-2"))


def test_json_has_the_fields_of_a_result(project):
    result = answer(project("roof.csv --point 1,1 --method enumerate --json"))
    assert result.keys() >= {"status", "x", "value", "steps", "certificate", "active"}
    assert [*result["x"], result["value"]] == pytest.approx([0.5, 0.5, 0.5**0.5])
    assert (result["visited"], result["failed_fast"], result["names"]) == (4, 1, ["x", "y"])


@pytest.mark.parametrize("method", ["auto", "enumerate"])
def test_a_file_of_points_on_a_polygon_with_a_hole(project, method):
    result = answer(project(f"courtyard.json --points strays.csv --method {method} --json -o near.csv"))
    shape = json.loads(Path("courtyard.json").read_text(encoding="utf-8"))
    points = np.loadtxt("strays.csv", delimiter=",", skiprows=1)
    expected = [brute_force_polygon([shape["polygon"], *shape["holes"]], point) for point in points]
    np.testing.assert_allclose(result["x"], expected, atol=1e-12)
    header, *rows = csv.reader(Path("near.csv").read_text(encoding="utf-8").splitlines())
    assert header == ["x", "y", "distance"]
    assert np.array(rows, dtype=float).tolist() == np.column_stack([result["x"], result["value"]]).tolist()


def test_points_as_a_spreadsheet_saves_them(project):
    write("points.csv", "Survey\nname;Y;X\n\nA;2,5;0,25\nB;-1;0\n", "utf-16")
    np.testing.assert_allclose(
        answer(project("roof.csv --points points.csv --json"))["x"], [[0.25, 0.5], [0, -1]]
    )


def test_a_file_with_one_point_still_gives_a_list(project):
    write("one.csv", "0,3\n")
    assert answer(project("roof.csv --points one.csv --json"))["x"] == [[0, 0.5]]


def test_a_long_list_is_cut_short(project):
    write("points.csv", "".join(f"0,{y}\n" for y in range(1500)))
    text = words(project("roof.csv --points points.csv"))
    assert "points 1,500, of which 1 inside farthest 1498.5" in text and "and 1,480 more" in text


def test_a_mesh(project):
    assert "nearest (0.5, 0.5, 2) distance 2 face" in words(project("pyramid.obj --point 0.5,0.5,4"))


def test_several_files_are_a_union(project):
    write("wall.csv", "1,0,>=,5\n")
    result = answer(project("roof.csv wall.csv --point 0,2 --point 4,2 --json"))
    assert (result["x"], result["piece"]) == ([[0, 0.5], [5, 2]], [0, 1])


def test_corners_are_a_hull_unless_called_a_polygon(project):
    write("dart.csv", "x,y\n0,0\n2,1\n4,0\n2,4\n")
    hull = project("dart.csv --point 2,-1")
    assert "x = 2 y = 0 distance 1 active y >= 0" in words(hull) and "add --format polygon" in hull.err
    assert "nearest (1.2, 0.6)" in words(project("dart.csv --point 1.5,0 --format polygon"))
    write("hole.csv", "1.8,2\n2.2,2\n2,3\n")
    assert "nearest (2, 2) distance 0.1 edge 4" in words(project("dart.csv --hole hole.csv --point 2,2.1"))


def test_an_empty_set_exits_with_1_and_a_proof(project):
    result = answer(project("clash.csv --point 0,0 --json -o near.csv --plot empty.png"), status=1)
    assert (result["status"], result["x"]) == ("empty", None) and max(result["certificate"]) > 0
    assert Path("empty.png").exists() and not Path("near.csv").exists()


def test_the_picture_shows_the_points(project):
    assert project("courtyard.json --points strays.csv --plot near.png").status == 0
    with Image.open("near.png") as picture:
        assert (np.asarray(picture.convert("RGB")) == (0xD5, 0x5E, 0)).all(axis=2).sum() > 1000


def test_the_shape_may_come_from_standard_input():
    command = [sys.executable, "-m", "levelgen", "solve", "project", "-", "--point", "1,0.5,-3", "--json"]
    mesh = (ROOT / "docs" / "examples" / "pyramid.obj").read_bytes()
    done = subprocess.run(command, input=mesh, capture_output=True, timeout=120, check=True)
    assert json.loads(done.stdout)["x"] == pytest.approx([1, 0.5, 0])


def test_too_much_enumeration_names_the_remedy(project):
    write("box.json", json.dumps({"bounds": [[0, 1]] * 40}))
    line = f"box.json --point {','.join(['2'] * 40)} --json"
    assert "use --method auto" in project(f"{line} --method enumerate").refusal()
    assert answer(project(line))["x"] == [1] * 40


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("roof.csv", "give either --point X,Y or --points FILE"),
        ("roof.csv --point 1,1 --points strays.csv", "give either"),
        ("roof.csv --point 1,a", "expected numbers"),
        ("roof.csv --point 1,2,3", "--point has dimension 3, but the set has dimension 2"),
        ("pyramid.obj --points strays.csv", "each point of strays.csv has dimension 2"),
        ("pyramid.obj --point 1,2,3 --plot p.png", "only in the plane"),
        ("roof.csv pyramid.obj --point 1,1", "pyramid.obj is not one"),
        ("roof.csv --points strays.csv -o strays.csv", "would overwrite the input"),
        ("roof.csv --points gap.csv", "gap.csv, line 3, column y"),
        ("bow.csv --point 1,1", "add --format polygon"),
        ("bow.csv --point 1,1 --format polygon", "bow.csv: the polygon crosses itself at (1, 1)"),
        ("- --points -", "only one file"),
        ("absent.obj --point 1,1", "cannot read absent.obj"),
    ],
)
def test_bad_input(project, line, message):
    write("bow.csv", "0,0\n2,2\n2,0\n0,2\n")
    write("gap.csv", "x,y\n1,1\n2,\n")
    assert message in project(line).refusal()


PLAN = "Tables,Chairs,,Limit\n4,3,<=,240\n1,0,>=,10\n0,1,>=,0\n"


@pytest.mark.parametrize("points", ["Chairs,Tables\n5,40\n", "id,chairs,TABLES\n7,5,40\n", "40,5\n"])
def test_the_columns_of_points_are_matched_by_name(points, cli):
    Path("plan.csv").write_text(PLAN, encoding="utf-8")
    Path("points.csv").write_text(points, encoding="utf-8")
    assert json.loads(cli("solve project plan.csv --points points.csv --json").out)["x"] == [[40, 5]]


def test_a_name_in_the_wrong_place_is_refused(cli):
    Path("plan.csv").write_text(PLAN, encoding="utf-8")
    Path("points.csv").write_text("Chairs,Desks\n5,40\n", encoding="utf-8")
    assert "the variables are Tables, Chairs" in cli("solve project plan.csv --points points.csv").refusal()


def test_the_pieces_of_a_union_and_holes_are_matched_by_name(cli):
    Path("plan.csv").write_text(PLAN, encoding="utf-8")
    Path("more.csv").write_text("Chairs,Tables,,Limit\n1,0,>=,500\n", encoding="utf-8")
    assert json.loads(cli("solve project plan.csv more.csv --point 0,499 --json").out)["x"] == [0, 500]
    Path("yard.csv").write_text("E,N\n0,0\n9,0\n9,9\n0,9\n", encoding="utf-8")
    Path("pond.csv").write_text("N,E\n1,5\n1,8\n4,8\n4,5\n", encoding="utf-8")
    assert json.loads(cli("solve project yard.csv --hole pond.csv --point 5.5,2.5 --json").out)["x"] == [
        5,
        2.5,
    ]
