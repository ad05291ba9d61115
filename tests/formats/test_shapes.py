"""Shape files, judged by where points land on what was read."""

import gzip
import json
from pathlib import Path

import numpy as np
import pytest

from levelgen import LevelgenError
from levelgen.formats.polytopes import Problem
from levelgen.formats.shapes import read_shape
from levelgen.solver import project
from tests.solver.nonconvex.shapes import ELL

CORNERS = [[0, 0, 0], [1.5, 0, 0], [0, 1.5, 0], [0, 0, 1.5]]
FACES = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]]
VERTICES = "0 0 0\n1.5 0 0\n0 1.5 0\n0 0 1.5\n"
OBJ_VERTICES = "".join(f"v {line}\n" for line in VERTICES.splitlines())
OBJ = OBJ_VERTICES + "f 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n"
OFF = "OFF\n4 4 6\n" + VERTICES + "3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n"
MESHES = {"m.obj": OBJ, "m.off": OFF, "m.json": json.dumps({"vertices": CORNERS, "faces": FACES}, indent=1)}

HOLE = [(0.2, 0.2), (0.8, 0.2), (0.8, 0.8), (0.2, 0.8)]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(name, content):
    if not isinstance(content, str | bytes):
        content = json.dumps(content)
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def table(points):
    return "".join(f"{x},{y}\n" for x, y in points)


def assert_lands(shape, points, expected):
    np.testing.assert_allclose(project(shape, points).x, expected, rtol=0, atol=1e-12)


def assert_tetrahedron(shape):
    assert_lands(shape, [[2, 2, 2], [0.1] * 3, [9, -1, -1]], [[0.5] * 3, [0.1] * 3, [1.5, 0, 0]])


def assert_ell_with_hole(shape):
    assert_lands(shape, [[1.6, 1.2], [0.5, 0.3], [0.5, 1.5]], [[1.6, 1], [0.5, 0.2], [0.5, 1.5]])


@pytest.mark.parametrize("name", MESHES)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode(),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", " \n\n").replace(" ", "\t"),
        lambda text: gzip.compress(text.encode(), mtime=0),
        str.upper,
        str.lower,
    ],
)
def test_meshes_as_people_save_them(name, save):
    assert_tetrahedron(read_shape(saved(name.upper(), save(MESHES[name]))))


@pytest.mark.parametrize("name", MESHES)
def test_without_an_extension_the_content_decides(name):
    assert_tetrahedron(read_shape(saved("mesh", MESHES[name])))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("full.obj", "mtllib a.mtl\no Solid\nvt 0 0\nvn 0 0 1\ns off\n" + OBJ.replace("f 1 ", "f 1/1/1 ")),
        ("normals.obj", OBJ.replace(" 4\n", " 4//2 # a remark\n")),
        ("backward.obj", OBJ_VERTICES + "f -4 -2 -3\nf -4 -3 -1\nf -3 -2 -1\nf -4 -1 -2\n"),
        ("continued.obj", OBJ.replace("f 2 3", "f 2 \\\n3")),
        ("colors.obj", OBJ.replace("v 0 0 0", "v 0 0 0 0.9 0.1 0.1")),
        ("commas.obj", OBJ.replace(".", ",")),
        ("japanese.obj", ("g 立体、表\n" + OBJ).encode("cp932")),
        ("colors.off", "# a remark\nC" + OFF.replace("3 0 2 1", "3 0 2 1 255 0 0")),
        ("one-line.off", OFF.replace("OFF\n", "OFF")),
        ("bare.off", OFF.removeprefix("OFF\n")),
    ],
)
def test_what_exporters_write(name, content):
    assert_tetrahedron(read_shape(saved(name, content)))


GEOMETRY = {"type": "Polygon", "coordinates": [[*ELL, ELL[0]], [*HOLE, HOLE[0]]]}


@pytest.mark.parametrize(
    "content",
    [
        {"polygon": ELL, "holes": [HOLE]},
        {"Points": [{"x": x, "y": y} for x, y in ELL[::-1]], "Holes": [HOLE], "name": "a room"},
        GEOMETRY,
        {"type": "Polygon", "coordinates": [[(*point, 7) for point in ring] for ring in (ELL, HOLE)]},
        {"type": "feature", "properties": None, "geometry": GEOMETRY},
        {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": GEOMETRY}]},
    ],
)
def test_polygons_as_json(content):
    assert_ell_with_hole(read_shape(saved("room.json", content)))


def test_an_island_in_a_lake():
    island = [(0.4, 0.4), (0.6, 0.4), (0.6, 0.6), (0.4, 0.6)]
    shape = read_shape(saved("map.geojson", {"type": "MultiPolygon", "coordinates": [[ELL, HOLE], [island]]}))
    assert_lands(shape, [[0.5, 0.5], [0.5, 0.35], [0.5, 0.25]], [[0.5, 0.5], [0.5, 0.4], [0.5, 0.2]])


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("room.csv", table(ELL)),
        ("room.txt", ("Room 1\nX;Y\n\n" + table(ELL).replace(",", ",0;")).encode("utf-16")),
        ("room.json", ELL),
        ("room.json", {"points": ELL}),
    ],
)
def test_lists_of_corners(name, content):
    assert_ell_with_hole(read_shape(saved(name, content), holes=[saved("hole.csv", table(HOLE))]))
    assert_lands(read_shape(name, "polygon"), [[1.6, 1.2], [0.5, 0.3]], [[1.6, 1], [0.5, 0.3]])


def test_a_union_takes_every_form_of_polytope():
    pieces = [{"bounds": [[0, 1], [0, 1]]}, {"points": [[4, 0], [5, 0], [4, 1]]}, {"A": [[0, -1]], "b": [-9]}]
    assert_lands(
        read_shape(saved("u.json", {"union": pieces})), [[2, 2], [3, 0], [0, 8]], [[1, 1], [4, 0], [0, 9]]
    )


@pytest.mark.parametrize(("name", "content"), [("p.json", {"A": [[1, 1]], "b": [2]}), ("p.csv", "1,1,2\n")])
def test_anything_else_is_a_polytope(name, content):
    problem = read_shape(saved(name, content))
    assert isinstance(problem, Problem)
    assert_lands(problem.polytope, [3, 3], [1, 1])


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("m.obj", OBJ.replace("f 2 3 4\n", ""), r"not closed: .* line 5 .* \(0, 1.5, 0\) to \(1.5, 0, 0\)"),
        ("m.obj", OBJ.replace("v 1.5 0 0", "v 1.5 0"), "line 2: a vertex needs three finite numbers"),
        ("m.obj", OBJ.replace("v 1.5", "v nan"), "line 2: a vertex needs three finite numbers"),
        ("m.obj", OBJ.replace("f 2 3 4", "f 2 3 5"), "line 7: there is no vertex 5; the file has 4"),
        ("m.obj", OBJ.replace("f 2 3 4", "f 2 3 0"), "line 7: there is no vertex 0"),
        ("m.obj", OBJ.replace("f 2 3 4", "f 2 3 a"), "line 7: expected whole numbers"),
        ("m.obj", OBJ.replace("f 2 3 4", "f 2 3"), "the face on line 7 has 2 corners"),
        ("m.obj", OBJ_VERTICES, "has no faces"),
        ("m.obj", b"\x64\x86\x02\0\0\0\0\0\x81\xff\0\x01\0", "not a text file"),
        ("m.off", "\n", "is empty"),
        ("m.off", "OFF BINARY\n", "line 1: expected OFF, and then the numbers"),
        ("m.off", OFF.replace("3 0 3 2\n", ""), "promises 4 vertices and 4 faces, but ends after 4 and 3"),
        ("m.off", OFF + "3 0 1 2\n", "line 11: the file goes on"),
        ("m.off", OFF.replace("3 1 2 3", "4 1 2 3"), "line 9: the face promises 4 corners, but lists 3"),
        ("m.off", OFF.replace("3 1 2 3", "3 1 2 4"), "the face on line 9 uses vertex 4"),
        ("m.stl", "solid\n", "export the mesh as OBJ or OFF"),
        ("s.json", '{"polygon":\n[[0, 0]}', "line 2: not JSON"),
        ("s.json", {"polygon": [[0, 0], [2, 2], [2, 0], [0, 2]]}, r"crosses itself at \(1, 1\)"),
        ("s.json", {"polygon": ELL, "hole": HOLE}, 'give "holes"'),
        ("s.json", {"polygon": ELL, "holes": 3}, '"holes" must be a list'),
        ("s.json", {"faces": FACES}, '"vertices" is missing'),
        ("s.json", {"union": [{"A": [[1]], "b": [1]}, {"A": [[1]]}]}, "piece 1: A and b"),
        ("s.json", {"union": []}, "at least one polytope"),
        ("s.json", {"type": "LineString", "coordinates": ELL}, "a MultiPolygon, not LineString"),
        ("s.json", {"type": "FeatureCollection", "features": []}, "there is no polygon"),
    ],
)
def test_bad_files_are_named_with_the_place(name, content, message):
    with pytest.raises(LevelgenError, match=f"{name}.*{message}"):
        read_shape(saved(name, content))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [("m.obj", OBJ, "is a whole shape"), ("p.csv", "1,1,<=,2\n", "holds constraints, not the corners")],
)
def test_holes_need_a_list_of_corners(name, content, message):
    with pytest.raises(LevelgenError, match=message):
        read_shape(saved(name, content), holes=[saved("hole.csv", table(HOLE))])
