"""Shapes to project on, and brute force over their edges and triangles as the judge."""

import numpy as np

ELL = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]

# The base is one concave face, listed from a corner from which a fan would leave it.
PYRAMID_OVER_L = (
    [*((x, y, 0) for x, y in ELL), (0.5, 0.5, 2)],
    [[2, 1, 0, 5, 4, 3], *([i, (i + 1) % 6, 6] for i in range(6))],
)
PYRAMID_TRIANGLES = [*([0, i + 1, i] for i in range(1, 5)), *PYRAMID_OVER_L[1][1:]]

CUBE_FACES = [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]


def boxes(*corners):
    """One mesh of quads from (low, high) pairs."""
    vertices, faces = [], []
    for low, high in corners:
        faces += [[len(vertices) + corner for corner in face] for face in CUBE_FACES]
        xs, ys, zs = np.array([np.broadcast_to(low, 3), np.broadcast_to(high, 3)]).T.tolist()
        vertices += [(x, y, z) for x in xs for y in ys for z in zs]
    return vertices, faces


def star(random, count, low, high):
    angles = (np.arange(count) + random.uniform(0, 0.8, count)) * 2 * np.pi / count
    return np.column_stack([np.cos(angles), np.sin(angles)]) * random.uniform(low, high, (count, 1))


def feet_on_segments(starts, ends, y):
    ways = ends - starts
    shares = ((y - starts) * ways).sum(axis=1) / np.maximum((ways * ways).sum(axis=1), 1e-300)
    return starts + shares.clip(0, 1)[:, None] * ways


def best_of(candidates, y):
    return candidates[np.linalg.norm(candidates - y, axis=1).argmin()]


def brute_force_polygon(rings, y):
    """Inside is judged by adding up the angles that the edges subtend."""
    rings = [np.array(ring, dtype=float) for ring in rings]
    spokes = [(ring - y) @ (1, 1j) for ring in rings]
    around = [abs(np.angle(np.roll(spoke, -1) * spoke.conj()).sum()) > 3 for spoke in spokes]
    if around[0] and not any(around[1:]):
        return y
    return best_of(np.vstack([feet_on_segments(ring, np.roll(ring, -1, axis=0), y) for ring in rings]), y)


def brute_force_mesh(triangles, y):
    """For consistently wound triangles. Inside is judged by adding up their solid angles."""
    a, b, c = (triangles - y).transpose(1, 0, 2)
    ra, rb, rc = np.linalg.norm([a, b, c], axis=2)
    below = ra * rb * rc + (a * b).sum(axis=1) * rc + (b * c).sum(axis=1) * ra + (c * a).sum(axis=1) * rb
    if abs(np.arctan2((a * np.cross(b, c)).sum(axis=1), below).sum()) > 3:
        return y
    sides = np.stack([b - a, c - a], axis=2)
    shares = np.linalg.solve(sides.transpose(0, 2, 1) @ sides, -sides.transpose(0, 2, 1) @ a[..., None])
    within = (shares >= 0).all(axis=(1, 2)) & (shares.sum(axis=(1, 2)) <= 1)
    feet = [(a + (sides @ shares)[..., 0])[within]]
    feet += [feet_on_segments(start, end, 0) for start, end in ((a, b), (b, c), (c, a))]
    return y + best_of(np.vstack(feet), 0)
