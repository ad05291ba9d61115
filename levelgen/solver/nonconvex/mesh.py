"""Turns vertices and faces into a boundary: welds, triangulates, checks that it is closed, and orients it."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...errors import LevelgenError
from ..active_set.objectives import describe
from ..arrays import Array, Indices, as_points
from .boundary import Boundary
from .triangles import triangulate

MAX_FACES = 1_000_000
# If a mesh is open, vertices within this share of its size are welded: seams often miss by rounding.
_WELD = 1e-9

NameFace = Callable[[int], str]


def _counted(face: int) -> str:
    return f"face {face} (counting from 0)"


def mesh_boundary(vertices: Any, faces: Any, name_face: NameFace = _counted) -> Boundary:
    points = as_points(vertices, 3, "the list of vertices")
    corners = _checked_faces(faces, len(points), name_face)
    points, same = np.unique(points + 0.0, axis=0, return_inverse=True)
    try:
        triangles, owners = _closed(points, corners, same.ravel(), name_face)
    except LevelgenError:
        welded = _weld(points)
        if (welded == np.arange(len(points))).all():
            raise
        triangles, owners = _closed(points, corners, welded[same.ravel()], name_face)
    used, inverse = np.unique(triangles.ravel(), return_inverse=True)
    return _mark_cavities(_orient(points[used], inverse.reshape(-1, 3), owners))


def _checked_faces(faces: Any, count: int, name_face: NameFace) -> list[list[int]]:
    try:
        rows = list(faces.tolist() if isinstance(faces, np.ndarray) else faces)
    except TypeError:
        raise LevelgenError(f"faces must be lists of vertex numbers, not {type(faces).__name__}") from None
    if not 0 < len(rows) <= MAX_FACES:
        raise LevelgenError(f"the mesh has {len(rows):,} faces; it needs between 1 and {MAX_FACES:,}")
    for number, row in enumerate(rows):
        try:
            rows[number] = face = [
                operator.index(int(v) if isinstance(v, float) and v % 1 == 0 else v) for v in row
            ]
        except TypeError:
            raise LevelgenError(
                f"{name_face(number)} must be a list of whole numbers, not {row!r:.60}"
            ) from None
        if len(face) < 3:
            raise LevelgenError(f"{name_face(number)} has {len(face)} corners, but a face needs at least 3")
        if min(face) < 0 or max(face) >= count:
            stray = min(face) if min(face) < 0 else max(face)
            raise LevelgenError(
                f"{name_face(number)} uses vertex {stray}, but they run from 0 to {count - 1}"
            )
    return rows


def _closed(
    points: Array, faces: Sequence[list[int]], same: Indices, name_face: NameFace
) -> tuple[Indices, Indices]:
    """Triangles in which every edge is shared by an even number, with the face that each comes from."""
    renumbered = same.tolist()
    proper: dict[int, Sequence[int]] = {}
    copies: dict[tuple[int, ...], list[int]] = {}
    for number, given in enumerate(faces):
        face = [renumbered[vertex] for vertex in given]
        if len(set(face)) < len(face):
            face = [vertex for index, vertex in enumerate(face) if vertex != face[index - 1]]
        if len(set(face)) >= 3:
            proper[number] = face
            copies.setdefault(tuple(sorted(face)), []).append(number)
    if not proper:
        raise LevelgenError("the mesh has no face with three different corners")
    triangles, owners = triangulate(points, proper, name_face)
    solid = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    triangles, owners = triangles[solid], owners[solid]

    # A face that stands twice is a slip or a second side, unless it is a wall between two solids.
    once = np.isin(owners, [numbers[0] for numbers in copies.values()])
    if not len(_open_edges(triangles[once])):
        return triangles[once], owners[once]
    if all(len(numbers) > 1 for numbers in copies.values()):
        triangles, owners = triangles[once], owners[once]
    if not len(gaps := _open_edges(triangles)):
        return triangles, owners
    triangle, side = divmod(gaps[owners[gaps // 3].argmin()], 3)
    start, end = (describe(points[triangles[triangle, (side + step) % 3]]) for step in (0, 1))
    raise LevelgenError(
        f"the mesh is not closed: no face adjoins {name_face(owners[triangle])} "
        f"along its edge from {start} to {end} ({len(gaps):,} open edges in all)"
    )


def _edge_keys(triangles: Indices) -> Indices:
    """One number for each side of each triangle, the same in both directions."""
    following = np.roll(triangles, -1, axis=1)
    return (
        np.minimum(triangles, following) * (triangles.max() + 1) + np.maximum(triangles, following)
    ).ravel()


def _open_edges(triangles: Indices) -> Indices:
    _, first, uses = np.unique(_edge_keys(triangles), return_index=True, return_counts=True)
    return first[uses % 2 == 1]


def _components(count: int, first: Indices, second: Indices) -> Indices:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return connected_components(links, directed=False)[1].astype(np.intp)


def _weld(points: Array) -> Indices:
    """For each point, the first of those that are all but equal to it."""
    from scipy.spatial import KDTree

    radius = _WELD * np.ptp(points, axis=0).max()
    near = KDTree(points).query(points, k=8, distance_upper_bound=radius)[1]
    each, rank = np.nonzero(near < len(points))
    groups = _components(len(points), each, near[each, rank])
    return np.unique(groups, return_index=True)[1][groups]


def _orient(points: Array, triangles: Indices, owners: Indices) -> Boundary:
    """Finds the shells, and winds each one counterclockwise from outside, whatever the faces' own winding."""
    count, keys = len(triangles), _edge_keys(triangles)
    order = np.argsort(keys, kind="stable")
    shared = keys[order[1:]] == keys[order[:-1]]
    sides, neighbors = order[:-1][shared], order[1:][shared]
    shells = _components(count, sides // 3, neighbors // 3)

    # Each triangle stands twice, as given and turned over; those that agree run their edge opposite ways.
    clash = triangles.ravel()[sides] == triangles.ravel()[neighbors]
    first, second = sides // 3, neighbors // 3 + count * clash
    sheets = _components(
        2 * count, np.append(first, first + count), np.append(second, (second + count) % (2 * count))
    )
    oriented = np.ones(shells.max() + 1, dtype=bool)
    oriented[shells[sheets[:count] == sheets[count:]]] = False
    oriented[shells[order[1:-1][shared[1:] & shared[:-1]] // 3]] = False  # More than two faces at an edge.
    turn = sheets[:count] > sheets[count:]

    anchors = points[triangles[np.unique(shells, return_index=True)[1], 0]]
    spokes = (points[triangles] - anchors[shells, None]) / np.ptp(points, axis=0).max()
    volumes = np.bincount(shells, np.linalg.det(spokes) * np.where(turn, -1, 1))
    turn ^= volumes[shells] < 0
    wound = np.where(turn[:, None], triangles[:, ::-1], triangles)
    return Boundary(points, wound, owners, shells, np.ones(len(oriented), dtype=np.intp), oriented)


def _mark_cavities(boundary: Boundary) -> Boundary:
    """A shell within an odd number of others is a cavity. Shells that merely overlap are all solid."""
    count = len(boundary.weights)
    if count == 1:
        return boundary
    firsts = np.unique(boundary.shells, return_index=True)[1]
    inner, outer, _ = boundary.windings(boundary.corners[firsts].mean(axis=1))
    suspects = np.isin(boundary.shells, inner[inner != outer])
    corners = boundary.corners[suspects]
    middles = (corners + np.roll(corners, 1, axis=1)) / 2
    centers = corners.mean(axis=1, keepdims=True)
    # Just short of the rim, where a cavity may touch the wall around it.
    samples = centers + (1 - 1e-5) * (np.concatenate([corners, middles, centers], axis=1) - centers)
    sampled = boundary.shells[suspects].repeat(samples.shape[1])
    samples = samples.reshape(-1, 3)

    pairs = [np.empty(0, dtype=np.intp)]
    for start in range(0, len(samples), 4096):
        queries, around, _ = boundary.windings(samples[start : start + 4096])
        pairs.append(sampled[start + queries] * count + around)
    keys, hits = np.unique(np.concatenate(pairs), return_counts=True)
    inner, outer = np.divmod(keys, count)
    within = (inner != outer) & (hits == np.bincount(sampled, minlength=count)[inner])
    return replace(boundary, weights=1 - 2 * (np.bincount(inner[within], minlength=count) % 2))
