"""Cuts a mesh's faces into triangles that stay within them, be they convex or not."""

from collections.abc import Callable, Sequence

import numpy as np

from ...errors import LevelgenError
from ..arrays import Array, Indices

# Cutting ears takes time that grows with the square of this, or worse.
MAX_CONCAVE_CORNERS = 2000


def triangulate(
    vertices: Array, faces: dict[int, Sequence[int]], name_face: Callable[[int], str]
) -> tuple[Indices, Indices]:
    """The triangles, and the face that each comes from. A convex face fans from its first corner."""
    by_size: dict[int, list[int]] = {}
    for number, face in faces.items():
        by_size.setdefault(len(face), []).append(number)
    triangles, owners = [], []
    for size, numbers in by_size.items():
        corners = np.array([faces[number] for number in numbers], dtype=np.intp)
        fan = np.column_stack([np.zeros(size - 2, dtype=np.intp), np.arange(1, size - 1), np.arange(2, size)])
        cut = corners[:, fan]
        if size > 3:
            spokes = vertices[corners[:, 1:]] - vertices[corners[:, :1]]
            spokes /= np.abs(spokes).max(axis=(1, 2), keepdims=True)
            blades = np.cross(spokes[:, :-1], spokes[:, 1:])
            normals = blades.sum(axis=1)
            folded = (np.einsum("ftd,fd->ft", blades, normals) < -1e-14).any(axis=1) | ~normals.any(axis=1)
            for index in np.flatnonzero(folded & blades.any(axis=(1, 2))):
                outline = np.vstack([np.zeros(3), spokes[index]])
                cut[index] = corners[index, _cut_ears(outline, normals[index], name_face(numbers[index]))]
        triangles.append(cut.reshape(-1, 3))
        owners.append(np.repeat(numbers, size - 2))
    return np.concatenate(triangles), np.concatenate(owners)


def _cut_ears(outline: Array, normal: Array, name: str) -> list[list[int]]:
    if len(outline) > MAX_CONCAVE_CORNERS:
        raise LevelgenError(
            f"{name} is not convex and has over {MAX_CONCAVE_CORNERS:,} corners; triangulate the mesh first"
        )
    axis = int(np.abs(normal).argmax())
    # As complex numbers, seen from the side from which the face runs counterclockwise.
    points = outline[:, (axis + 1) % 3] + 1j * np.sign(normal[axis]) * outline[:, (axis + 2) % 3]
    left, ears, position, misses = list(range(len(points))), [], 0, 0
    while len(left) > 3 and misses < len(left):
        position %= len(left)
        ear = [left[position - 1], left[position], left[(position + 1) % len(left)]]
        if _is_ear(points[ear], points[left]):
            ears.append(ear)
            del left[position]
            misses = 0
        else:
            misses += 1
        position += 1
    if len(left) > 3 or not normal.any() or _turn(*points[left]) < -1e-14:
        raise LevelgenError(f"{name} crosses itself")
    return [*ears, left]


def _turn(start: complex, end: complex, points: np.ndarray) -> Array:
    return (np.conj(end - start) * (points - start)).imag


def _is_ear(corners: np.ndarray, others: np.ndarray) -> bool:
    """A corner that does not bend inward, whose triangle holds no other corner, even on its rim."""
    if abs(bend := _turn(*corners)) <= 1e-14:
        return True
    if bend < 0:
        return False
    blocking = (others != corners[:, None]).all(axis=0)
    for side in range(3):
        blocking &= _turn(corners[side - 1], corners[side], others) >= -1e-14
    return not blocking.any()
