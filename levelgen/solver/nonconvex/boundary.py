"""The boundary of a polygon or a solid, as segments or triangles: what is inside, and what is nearest."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, Indices
from ..rows import ROUNDING
from .box_tree import BoxTree

# Triangles thinner than this share of their length have no plane of their own; their edges stand in for them.
SLIVER = 1e-10
_BLOCK = 2048


@dataclass(frozen=True, eq=False)
class Boundary:
    """Facets that form closed shells, each of which adds its inside to the shape or takes it away.

    Attributes:
        facets: The vertices of each segment or triangle. In an oriented shell they run counterclockwise
            around the shell's own inside, seen from outside it.
        faces: For each facet, the caller's number of the edge or face that it comes from.
        shells: For each facet, its shell.
        weights: For each shell, 1 for a solid and −1 for a hole.
        oriented: For each shell, whether it has two sides. If not, its inside is found by parity.
    """

    vertices: Array
    facets: Indices
    faces: Indices
    shells: Indices
    weights: Indices
    oriented: np.ndarray

    @property
    def dimension(self) -> int:
        return self.vertices.shape[1]

    @cached_property
    def corners(self) -> Array:
        return self.vertices[self.facets]

    @cached_property
    def size(self) -> float:
        low, high = self._box
        return float((high - low).max())

    @cached_property
    def rounding(self) -> float:
        """Points nearer than this cannot be told apart."""
        return ROUNDING * (self.size + float(np.abs(self.vertices).max()))

    @cached_property
    def tree(self) -> BoxTree:
        return BoxTree(self.corners)

    @cached_property
    def planes(self) -> Array:
        """Each facet's unit normal, on the side from which it runs counterclockwise; zero for a sliver."""
        sides = (self.corners[:, 1:] - self.corners[:, :1]) / self.size
        if self.dimension == 2:
            normals, least = sides[:, 0, ::-1] * (1.0, -1.0), 0.0
        else:
            normals, least = np.cross(sides[:, 0], sides[:, 1]), SLIVER * (sides * sides).sum(axis=(1, 2))
        lengths = np.linalg.norm(normals, axis=1)
        return normals / np.where(lengths > least, lengths, np.inf)[:, None]

    @cached_property
    def outward(self) -> Array:
        """Unit normals that point out of the shape; zero where that is not known."""
        return self.planes * (self.weights * self.oriented)[self.shells, None]

    def encloses(self, points: Array) -> np.ndarray:
        """Which of k×n points are inside. One that is on the boundary may go either way."""
        inside = np.empty(len(points), dtype=bool)
        for start in range(0, len(points), _BLOCK):
            block = points[start : start + _BLOCK]
            queries, shells, _ = self.windings(block)
            inside[start : start + _BLOCK] = np.bincount(queries, self.weights[shells], len(block)) > 0
        return inside

    def windings(self, points: Array) -> tuple[Indices, Indices, Indices]:
        """Each pair of a point and a shell around it, and how often the shell goes around."""
        columns, count = np.ascontiguousarray(points.T), len(self.weights)

        def on_ray(queries: Indices, low: Array, high: Array, _: Array) -> np.ndarray:
            at = columns.take(queries, axis=1)
            return np.logical_and((at <= high).all(axis=0), (at[1:] >= low[1:]).all(axis=0))

        keys: Indices = np.empty(0, dtype=np.intp)
        signs: np.ndarray = np.empty(0)
        for queries, facets in self.tree.search(len(points), on_ray):
            crossed = _crossings((self._columns(facets) - columns.take(queries, axis=1)) / self._scale)
            keys, inverse = np.unique(
                np.append(keys, queries * count + self.shells[facets]), return_inverse=True
            )
            signs = np.bincount(inverse, np.append(signs, crossed))
            keys, signs = keys[signs != 0], signs[signs != 0]
        queries, shells = np.divmod(keys, count)
        turns = np.where(self.oriented[shells], signs, signs % 2).astype(np.intp)
        return queries[turns != 0], shells[turns != 0], turns[turns != 0]

    def nearest(self, points: Array, reach: float = np.inf) -> tuple[Array, Array, Indices, Indices]:
        """For k×n points: the nearest boundary points, distances, facets, and how many facets were measured.

        A point with nothing within `reach` may get the facet −1 and an infinite distance.
        """
        columns = np.ascontiguousarray(points.T)
        x, best, bound = columns.copy(), np.full(len(points), np.inf), np.full(len(points), reach * reach)
        found, measured = np.full(len(points), -1), np.zeros(len(points), dtype=np.intp)

        def may_be_nearest(queries: Indices, low: Array, high: Array, vertex: Array) -> np.ndarray:
            at = columns.take(queries, axis=1)
            np.minimum.at(bound, queries, _squared(at - vertex))
            return _squared(at - np.minimum(np.maximum(at, low), high)) <= bound[queries] * (1 + 1e-12)

        for queries, facets in self.tree.search(len(points), may_be_nearest):
            corners, at = self._columns(facets), columns.take(queries, axis=1)
            feet = _nearest_on_facets(corners, self.planes[facets].T, at, self._scale)
            # The squared distance less that to the shape's box, which for a far point would drown it.
            anchors = np.clip(at, *self._box)
            scores = np.einsum("dk,dk->k", feet - anchors, feet - anchors + 2 * (anchors - at))
            np.minimum.at(best, queries, scores)
            np.add.at(measured, queries, 1)
            wins = scores == best[queries]
            winners, first = np.unique(queries[wins], return_index=True)
            chosen = wins.nonzero()[0][first]
            x[:, winners], found[winners] = feet[:, chosen], facets[chosen]
            bound[winners] = np.minimum(bound[winners], _squared(feet[:, chosen] - at[:, chosen]))
        return x.T, np.where(found < 0, np.inf, np.sqrt(_squared(x - columns))), found, measured

    def contains(self, points: Array, tolerance: float) -> np.ndarray:
        inside = self.encloses(points)
        reach = tolerance * self.size + self.rounding
        inside[~inside] = self.nearest(points[~inside], reach)[1] <= reach
        return inside

    @cached_property
    def _scale(self) -> float:
        """A power of two near the size: dividing by it is exact, and keeps products from overflowing."""
        return float(2.0 ** np.round(np.log2(self.size)))

    @cached_property
    def _box(self) -> tuple[Array, Array]:
        return self.vertices.min(axis=0)[:, None], self.vertices.max(axis=0)[:, None]

    @cached_property
    def _by_coordinate(self) -> Array:
        return np.ascontiguousarray(self.corners.transpose(1, 2, 0))

    def _columns(self, facets: Indices) -> Array:
        return self._by_coordinate.take(facets, axis=2)


def _squared(vectors: Array) -> Array:
    return np.einsum("dk,dk->k", vectors, vectors)


def _edge_crossings(start: Array, end: Array) -> tuple[Array, Array]:
    """How edges of the plane cross the positive first axis (1 upward, −1 downward), and their cross products.

    Reversing an edge negates both exactly, so a ray can never slip between two facets that share it.
    """
    cross = start[0] * end[1] - start[1] * end[0]
    way = (end[1] > 0).astype(np.float64) - (start[1] > 0)
    return way * (way * cross > 0), cross


def _crossings(corners: Array) -> Array:
    """How a ray from the origin along the first axis passes each facet: 1 outward, −1 inward, or 0."""
    if len(corners) == 2:
        return _edge_crossings(corners[0], corners[1])[0]
    shadows = corners[:, 1:]
    ways, areas = zip(*(_edge_crossings(shadows[i - 2], shadows[i - 1]) for i in range(3)), strict=True)
    winding = np.sum(ways, axis=0)
    return winding * ((np.abs(areas) * corners[:, 0]).sum(axis=0) > 0)


def _nearest_on_facets(corners: Array, normals: Array, at: Array, scale: float) -> Array:
    if len(corners) == 2:
        return _nearest_on_segments(corners[0], corners[1], at)
    feet = at - normals * np.einsum("dk,dk->k", at - corners[0], normals)
    best, within = np.full(at.shape[1], np.inf), normals.any(axis=0)
    on_rim = feet
    for start, end in ((corners[i - 1], corners[i]) for i in range(3)):
        inward = np.cross(normals, (end - start) / scale, axis=0)
        within &= np.einsum("dk,dk->k", feet - start, inward) >= 0
        candidate = _nearest_on_segments(start, end, at)
        # Measured within the plane, where the height above it cannot drown the difference.
        squared = _squared(candidate - feet)
        on_rim, best = np.where(squared < best, candidate, on_rim), np.minimum(squared, best)
    # A far point's foot is off the plane by that point's rounding.
    return np.where(within, feet - normals * np.einsum("dk,dk->k", feet - corners[0], normals), on_rim)


def _nearest_on_segments(start: Array, end: Array, at: Array) -> Array:
    way = end - start
    squared = _squared(way)
    along = np.clip(np.einsum("dk,dk->k", at - start, way), 0, squared)
    return np.where(along == squared, end, start + along / np.where(squared > 0, squared, 1) * way)
