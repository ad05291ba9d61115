"""Turns an outline and its holes into a boundary, or says where they fail to be a polygon."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...errors import LevelgenError
from ..active_set.objectives import describe
from ..arrays import Array, Indices, as_points
from .boundary import Boundary

MAX_VERTICES = 1_000_000
# Pairs of edges whose boxes overlap; only long edges packed side by side come near it.
_MAX_PAIRS = 30_000_000


def polygon_boundary(outlines: Sequence[Any], holes: Sequence[Any]) -> Boundary:
    """Edge i of a ring runs from its point i to the next; the numbers go on through the rings, holes last."""
    names = ["the polygon"] if len(outlines) == 1 else [f"polygon {i}" for i in range(len(outlines))]
    names += ["the hole"] if len(holes) == 1 else [f"hole {i}" for i in range(len(holes))]
    rings = [as_points(ring, 2, name) for ring, name in zip([*outlines, *holes], names, strict=True)]
    if (total := sum(map(len, rings))) > MAX_VERTICES:
        raise LevelgenError(f"the polygon has {total:,} vertices; the limit is {MAX_VERTICES:,}")

    vertices, facets, faces, given, kept = [], [], [], 0, 0
    for ring, name in zip(rings, names, strict=True):
        starts = np.flatnonzero((ring != np.roll(ring, -1, axis=0)).any(axis=1))
        if len(starts) < 3 or _is_straight(ring):
            raise LevelgenError(f"{name} has no area: it needs three points that are not on one line")
        numbers = kept + np.arange(len(starts))
        edges = np.column_stack([numbers, np.roll(numbers, -1)])
        vertices.append(ring[starts])
        facets.append(edges if _area(ring) > 0 else edges[:, ::-1])
        faces.append(given + starts)
        given, kept = given + len(ring), kept + len(starts)
    boundary = Boundary(
        np.concatenate(vertices),
        np.concatenate(facets),
        np.concatenate(faces),
        shells=np.repeat(np.arange(len(rings)), [len(part) for part in faces]),
        weights=np.repeat([1, -1], [len(outlines), len(holes)]),
        oriented=np.ones(len(rings), dtype=bool),
    )
    _check_touches(boundary, _check_crossings(boundary, names), names)
    return boundary


def _scaled(ring: Array) -> Array:
    return (ring - ring[0]) / np.ptp(ring, axis=0).max()


def _cross(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def _area(ring: Array) -> float:
    points = _scaled(ring)
    return float(_cross(points[:-1], points[1:]).sum()) / 2


def _is_straight(ring: Array) -> bool:
    points = _scaled(ring)
    return bool(np.abs(_cross(points, points[np.abs(points).sum(axis=1).argmax()])).max() < 1e-14)


def _check_crossings(boundary: Boundary, names: list[str]) -> Indices:
    """Refuses edges that cut through each other. Returns (vertex, edge) pairs where they only touch."""
    corners, slack = boundary.corners, boundary.rounding
    lows, highs = corners.min(axis=1).T - slack, corners.max(axis=1).T + slack

    def overlaps(edges: Indices, low: Array, high: Array, _: Array) -> np.ndarray:
        return ((lows.take(edges, axis=1) <= high) & (highs.take(edges, axis=1) >= low)).all(axis=0)

    def heights(edges: Indices, over: Indices) -> Array:
        return np.einsum("kvd,kd->kv", corners[edges] - corners[over, :1], boundary.planes[over])

    def straddle(ends: Array) -> np.ndarray:
        return (np.minimum(*ends.T) < -slack) & (np.maximum(*ends.T) > slack)

    touches, compared = [np.empty((0, 2), dtype=np.intp)], 0
    for first, second in boundary.tree.search(len(corners), overlaps):
        if (compared := compared + len(first)) > _MAX_PAIRS:
            raise LevelgenError(f"the polygon has over {_MAX_PAIRS:,} pairs of edges to compare; simplify it")
        ends = heights(first, second)
        doubtful = straddle(ends).nonzero()[0]
        for pair in doubtful[straddle(heights(second[doubtful], first[doubtful]))][:1]:
            share = ends[pair, 0] / (ends[pair, 0] - ends[pair, 1])
            raise _crossing(boundary, names, first[pair], second[pair], share)
        vertex = boundary.facets[first, 0]
        at = boundary.vertices[vertex].T
        touching = (np.abs(ends[:, 0]) <= slack) & ((lows[:, second] <= at) & (at <= highs[:, second])).all(
            axis=0
        )
        touching &= (boundary.facets[second] != vertex[:, None]).all(axis=1)
        touches.append(np.column_stack([vertex[touching], second[touching]]))
    return np.concatenate(touches)


def _crossing(boundary: Boundary, names: list[str], first: int, second: int, share: float) -> LevelgenError:
    def span(edge: int) -> str:
        start, end = boundary.corners[edge]
        return f"between {describe(start)} and {describe(end)}"

    start, end = boundary.corners[first]
    earlier, later = (names[shell] for shell in sorted(boundary.shells[[first, second]]))
    return LevelgenError(
        f"{later} crosses {'itself' if earlier == later else earlier} "
        f"at {describe(start + share * (end - start))}: "
        f"the edge {span(first)} meets the edge {span(second)}"
    )


def _check_touches(boundary: Boundary, touches: Indices, names: list[str]) -> None:
    """Every angle at each touch, and at a vertex of each ring, must be covered once or not at all.

    That finds rings that cross at a vertex, holes outside the polygon, and holes within holes.
    """
    firsts = np.unique(boundary.shells, return_index=True)[1]
    meeting: dict[int, list[int]] = {vertex: [] for vertex in [*touches[:, 0].tolist(), *firsts.tolist()]}
    own = np.column_stack([boundary.facets.ravel(), np.arange(len(boundary.facets)).repeat(2)])
    for vertex, edge in [*touches.tolist(), *own[np.isin(own[:, 0], list(meeting))].tolist()]:
        meeting[vertex].append(edge)
    samples = [_between_edges(boundary, vertex, edges) for vertex, edges in meeting.items()]
    vertices = np.repeat(list(meeting), [len(part) for part in samples])
    queries, shells, turns = boundary.windings(np.concatenate(samples))
    cover = np.bincount(queries, turns * boundary.weights[shells], len(vertices))
    wrong = np.union1d(np.flatnonzero((cover < 0) | (cover > 1)), queries[turns != 1]).astype(np.intp)
    if not len(wrong):
        return
    around = queries == wrong[0]
    where = describe(boundary.vertices[vertices[wrong[0]]])
    if len(twisted := shells[around & (turns != 1)]):
        raise LevelgenError(f"{names[twisted[0]]} crosses itself at {where}")
    excess = [names[shell] for shell in shells[around] if boundary.weights[shell] * cover[wrong[0]] > 0]
    fault = f"overlaps {excess[-2]}" if len(excess) > 1 else "lies outside the polygon"
    raise LevelgenError(f"{excess[-1]} {fault} at {where}")


def _between_edges(boundary: Boundary, vertex: int, edges: list[int]) -> Array:
    """A point close to the vertex in each angle between the edges that meet there."""
    at = boundary.vertices[vertex]
    rays = boundary.corners[edges].reshape(-1, 2) - at
    lengths = np.hypot(*rays.T)
    real = lengths > 4 * boundary.rounding
    if not real.any():
        return np.empty((0, 2))
    angles = np.sort(np.arctan2(rays[real, 1], rays[real, 0]))
    widths = np.diff(angles, append=angles[0] + 2 * np.pi)
    radius = max(1e-6 * lengths[real].min(), 100 * boundary.rounding)
    middles = (angles + widths / 2)[widths * radius > 4 * boundary.rounding]
    return at + radius * np.column_stack([np.cos(middles), np.sin(middles)])
