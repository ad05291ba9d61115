"""The public face of a non-convex polyhedron."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LevelgenError
from ..arrays import Array, as_floats, as_point, as_points
from ..polytope import TOLERANCE, Polytope, as_polytope
from .boundary import Boundary
from .faces import Layer, layers_of
from .mesh import mesh_boundary
from .polygon import polygon_boundary


class NonConvex:
    """A closed set that need not be convex. Make one with `from_polygon`, `from_mesh` or `from_union`.

    >>> ell = NonConvex.from_polygon([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)])
    >>> ell.contains([1.5, 1.5])
    False
    """

    def __init__(self, _parts: Boundary | tuple[Polytope, ...]) -> None:
        if isinstance(_parts, Boundary):
            self._boundary: Boundary | None = _parts
            self._pieces: tuple[Polytope, ...] = ()
            self.dimension: int = _parts.dimension
        elif isinstance(_parts, tuple) and _parts and isinstance(_parts[0], Polytope):
            self._boundary, self._pieces, self.dimension = None, _parts, _parts[0].dimension
        else:
            raise LevelgenError("make a NonConvex with from_polygon, from_mesh or from_union")

    @classmethod
    def from_polygon(cls, points: ArrayLike, holes: Iterable[ArrayLike] = ()) -> "NonConvex":
        """A polygon less the insides of its holes. Rings wind either way, and may touch but not cross."""
        rings = _listed(holes, "holes must be a list of polygons")
        return cls(polygon_boundary([points], rings))

    @classmethod
    def from_mesh(cls, vertices: ArrayLike, faces: Iterable[Iterable[int]]) -> "NonConvex":
        """The solid within a closed surface. A face lists its vertex numbers, from 0, wound either way."""
        return cls(mesh_boundary(vertices, faces))

    @classmethod
    def from_union(cls, polytopes: Iterable[Polytope]) -> "NonConvex":
        """The points of any of these polytopes, which may overlap, and be flat, unbounded or empty."""
        pieces = tuple(map(as_polytope, _listed(polytopes, "a union needs a list of polytopes")))
        if not pieces:
            raise LevelgenError("a union needs at least one polytope")
        for number, piece in enumerate(pieces):
            if piece.dimension != pieces[0].dimension:
                raise LevelgenError(
                    f"piece {number} of the union (counting from 0) has {piece.dimension} variables, "
                    f"but piece 0 has {pieces[0].dimension}"
                )
        return cls(pieces)

    def __repr__(self) -> str:
        if self._boundary is None:
            return f"<NonConvex: a union of {len(self._pieces)} polytopes in {self.dimension} variables>"
        kind, parts = ("polygon", "edges") if self.dimension == 2 else ("mesh", "triangles")
        return f"<NonConvex: a {kind} of {len(self._boundary.facets)} {parts}>"

    def contains(self, x: ArrayLike, tolerance: float = TOLERANCE) -> Any:
        """Whether a point is in the set, boundary included; for k×n points, k answers.

        For a polygon or a mesh, `tolerance` is a share of its size.
        """
        points, single = one_or_many(x, self.dimension, "x")
        if self._boundary is None:
            inside = np.any([piece.contains(points, tolerance) for piece in self._pieces], axis=0)
        else:
            inside = self._boundary.contains(points, tolerance)
        return bool(inside[0]) if single else inside

    @cached_property
    def _layers(self) -> list[Layer]:
        return [] if self._boundary is None else layers_of(self._boundary)


def as_region(value: object) -> Polytope | NonConvex:
    if not isinstance(value, Polytope | NonConvex):
        raise LevelgenError(f"expected a Polytope or a NonConvex, not {type(value).__name__}")
    return value


def one_or_many(values: ArrayLike, dimension: int, name: str) -> tuple[Array, bool]:
    """k×n points, and whether they were given as one."""
    array = as_floats(values, name)
    if array.ndim < 2:
        return as_point(array, dimension, name)[None], True
    return as_points(array, dimension, name), False


def _listed(items: Any, complaint: str) -> list[Any]:
    try:
        return [] if items is None else list(items)
    except TypeError:
        raise LevelgenError(f"{complaint}, not {type(items).__name__}") from None
