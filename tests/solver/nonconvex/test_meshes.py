import csv

import numpy as np
import pytest

from levelgen import LevelgenError
from levelgen.formats.shapes import read_shape
from levelgen.solver import Distance, NonConvex, minimize, project
from tests.solver.nonconvex.shapes import PYRAMID_OVER_L, PYRAMID_TRIANGLES, boxes, brute_force_mesh
from tests.support import public_data

both_methods = pytest.mark.parametrize("method", ["auto", "enumerate"])
PYRAMID = np.array(PYRAMID_OVER_L[0])[PYRAMID_TRIANGLES]


def assert_as_brute_force(shape, triangles, points, method):
    result = project(shape, points, method)
    expected = np.array([brute_force_mesh(triangles, y) for y in points])
    np.testing.assert_allclose(result.x, expected, rtol=0, atol=1e-8 * np.ptp(triangles))
    assert (result.value == 0).tolist() == (expected == points).all(axis=1).tolist()
    assert 0 < np.count_nonzero(result.value) < len(points)


def plain_triangles(path):
    lines = [line.split() for line in path.read_text(encoding="utf-8").splitlines()]
    vertices = np.array([line[1:4] for line in lines if line[:1] == ["v"]], dtype=float)
    faces = [[int(word.split("/")[0]) - 1 for word in line[1:]] for line in lines if line[:1] == ["f"]]
    return vertices[[[face[0], *face[i : i + 2]] for face in faces for i in range(1, len(face) - 1)]]


@both_methods
@pytest.mark.parametrize("name", ["fuze", "quadknot", "tube"])
def test_public_meshes(name, method):
    path, random = public_data("meshes", f"{name}.obj"), np.random.default_rng(0)
    triangles = plain_triangles(path)
    spread = np.ptp(triangles, axis=(0, 1)).max() * random.choice([0.003, 0.03, 0.3, 3], size=(100, 1))
    points = random.choice(triangles, 100).mean(axis=1)
    assert_as_brute_force(read_shape(path), triangles, points + random.normal(size=(100, 3)) * spread, method)


def test_the_inside_of_each_public_mesh_has_its_known_volume():
    with public_data("meshes", "expected.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            path = public_data("meshes", f"{row['name']}.obj")
            corners = plain_triangles(path).reshape(-1, 3)
            points = np.random.default_rng(1).uniform(corners.min(axis=0), corners.max(axis=0), (20_000, 3))
            volume = read_shape(path).contains(points).mean() * np.ptp(corners, axis=0).prod()
            assert volume == pytest.approx(float(row["volume"]), rel=0.05)


@both_methods
def test_the_tip_of_the_pyramid_over_an_l_is_on_a_reflex_edge_yet_an_answer(method):
    result = project(NonConvex.from_mesh(*PYRAMID_OVER_L), [0.6, 0.6, 5], method)
    assert result.x.tolist() == [0.5, 0.5, 2]


@both_methods
@pytest.mark.parametrize("form", ["as given", "inside out", "mixed winding", "soup", "seams", "double-sided"])
def test_the_pyramid_in_every_form(form, method):
    vertices, faces = np.array(PYRAMID_OVER_L[0]), PYRAMID_OVER_L[1]
    random = np.random.default_rng(2)
    if form == "inside out":
        faces = [face[::-1] for face in faces]
    elif form == "mixed winding":
        faces = [face[:: (-1) ** index] for index, face in enumerate(faces)] + [faces[1], [0, 0, 1]]
    elif form == "double-sided":
        faces = faces + [face[::-1] for face in faces]
    elif form in ("soup", "seams"):
        vertices, faces = PYRAMID.reshape(-1, 3), np.arange(30.0).reshape(10, 3)
        vertices = vertices + (form == "seams") * 1e-13 * random.normal(size=vertices.shape)
    points = random.normal(size=(150, 3)) * random.choice([0.5, 2], size=(150, 1)) + (1, 1, 0.5)
    assert_as_brute_force(NonConvex.from_mesh(vertices, faces), PYRAMID, points, method)


@pytest.mark.parametrize("seed", range(10))
def test_other_objectives_are_distances_in_a_stretched_space(seed):
    random = np.random.default_rng(seed)
    y, stretch = random.normal(size=3) * 2 + 1, random.normal(size=(3, 3)) + 3 * np.eye(3)
    expected = np.linalg.solve(stretch, brute_force_mesh(PYRAMID @ stretch.T, stretch @ y))
    for objective in (
        Distance(y, stretch.T @ stretch),
        lambda x: np.cosh(0.1 * np.linalg.norm(stretch @ (x - y))),
    ):
        np.testing.assert_allclose(
            minimize(objective, NonConvex.from_mesh(*PYRAMID_OVER_L)).x, expected, atol=1e-7
        )


@both_methods
@pytest.mark.parametrize(
    "solids",
    [
        [(0, 2)],
        [(0, 1), (2, 3)],
        [(0, 2), (1, 3)],
        [(0, 1), (1, 2)],
        [(0, 1), ((1, 1, 0), (2, 2, 1))],
        [(0, 1), ((1, 0, 0), (2, 1, 1))],
        [(0, 2), ((0.5, 0.5, 2), (1, 1, 3))],
    ],
    ids=["one", "apart", "overlap", "corner shared", "edge shared", "face shared", "standing on"],
)
def test_several_boxes_are_their_union_even_for_rays_through_edges(solids, method):
    points = np.mgrid[-0.5:3.6:1, -0.5:3.1:0.5, 0:2.6:0.5].reshape(3, -1).T[:: 1 if method == "auto" else 3]
    expected = np.min([np.linalg.norm(points.clip(*box) - points, axis=1) for box in solids], axis=0)
    np.testing.assert_allclose(project(NonConvex.from_mesh(*boxes(*solids)), points, method).value, expected)


@both_methods
def test_a_shell_within_a_shell_is_a_cavity_and_one_within_that_an_island(method):
    shape = NonConvex.from_mesh(*boxes((-5, 5), (-4, 4), (-1, 1)))
    result = project(shape, [[4.5, 0, 0], [3, 0, 0], [2, 0, 0], [0.5, 0, 0], [7, 0, 0]], method)
    np.testing.assert_allclose(result.x, [[x, 0, 0] for x in (4.5, 4, 1, 0.5, 5)], atol=1e-12)


@both_methods
def test_faces_keep_their_numbers_despite_a_vertex_in_mid_edge(method):
    vertices, faces = boxes((0, 2))
    faces[0], faces[2] = [0, 8, 1, 3, 2], [0, 4, 5, 1, 8]
    points = [
        [-1, 1, 1.5],
        [3, 1, 1.5],
        [1, -1, 1.5],
        [1, 3, 1.5],
        [1, 1.5, -1],
        [1, 1.5, 3],
        [1, 1, 1],
        [-1, -1, 1.5],
    ]
    result = project(NonConvex.from_mesh([*vertices, (0, 0, 1)], faces), points, method)
    assert result.face[:7].tolist() == [0, 1, 2, 3, 4, 5, -1]
    np.testing.assert_allclose(result.x, np.clip(points, 0, 2), atol=1e-12)


@both_methods
@pytest.mark.parametrize(("scale", "shift"), [(1e-9, 0), (1e9, 0), (1e-3, 1e6), (1e100, 0)])
def test_any_scale_and_place(scale, shift, method):
    shape = NonConvex.from_mesh(np.array(PYRAMID_OVER_L[0]) * scale + shift, PYRAMID_OVER_L[1])
    points = np.random.default_rng(3).normal(size=(20, 3)) + 0.5
    result = project(shape, points * scale + shift, method)
    np.testing.assert_allclose(
        (result.x - shift) / scale, [brute_force_mesh(PYRAMID, y) for y in points], atol=1e-5
    )


def test_the_fast_fail_spares_most_faces():
    result = project(read_shape(public_data("meshes", "fuze.obj")), [0.2, 0.1, 0.1], "enumerate")
    assert result.failed_fast > 0.7 * result.visited > 1500


CUBE, QUADS = boxes((0, 1))


@pytest.mark.parametrize(
    ("vertices", "faces", "message"),
    [
        (
            CUBE,
            QUADS[:5],
            r"not closed: no face adjoins face 0 .* from \(0, 0, 1\) to \(0, 1, 1\) \(4 open edges",
        ),
        (CUBE, [QUADS[0], QUADS[0][::-1]], "not closed"),
        (CUBE, [[0, 1, 2, 3], *QUADS[1:]], "face 0 .* crosses itself"),
        (CUBE, [*QUADS, [0, 1, 8]], "face 6 .* uses vertex 8, but they run from 0 to 7"),
        (CUBE, [[0, 1, -1]], "uses vertex -1"),
        (CUBE, [[0, 1]], "face 0 .* has 2 corners"),
        (CUBE, [[0, 1, 2.5]], "must be a list of whole numbers"),
        (CUBE, [0, 1, 2], "must be a list of whole numbers"),
        (CUBE, [], "has 0 faces"),
        (CUBE, None, "faces must be lists"),
        ([(1, 1, 1)] * 8, QUADS, "no face with three different corners"),
        ([(0, 0)] * 8, QUADS, "3 coordinates in each row"),
    ],
)
def test_what_is_no_solid_is_refused_with_the_place(vertices, faces, message):
    with pytest.raises(LevelgenError, match=message):
        NonConvex.from_mesh(vertices, faces)


@pytest.mark.parametrize("wall", range(6))
def test_a_cavity_may_touch_its_wall(wall):
    vertices, faces = boxes((-2, 2))
    tips = np.vstack([np.eye(3), -np.eye(3)])
    tips[wall] *= 2
    faces += [[8 + x, 8 + y, 8 + z] for x in (0, 3) for y in (1, 4) for z in (2, 5)]
    shape = NonConvex.from_mesh([*vertices, *tips], faces)
    assert shape.contains([[0, 0, 0], [1.5, 1.5, 1.5]]).tolist() == [False, True]
