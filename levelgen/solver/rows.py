"""A polytope's constraints in the form that solvers work on: unit normals, and no equalities."""

from dataclasses import dataclass

import numpy as np

from ..errors import LevelgenError
from .arrays import MAX_COORDINATE, Array, Indices, largest, least

# Distances below this share of the numbers they were computed from are rounding.
ROUNDING = 1e-14
# Unit rows that are independent by less than this count as dependent.
DEPENDENT = 1e-11


@dataclass(frozen=True, eq=False)
class Rows:
    """Constraints with unit normals, so that `normals @ x - offsets` is a distance.

    Row i is the caller's constraint `source[i]`, in the order of a certificate, divided by `lengths[i]`.
    """

    normals: Array
    offsets: Array
    source: Indices
    lengths: Array

    def __len__(self) -> int:
        return len(self.offsets)

    @property
    def lines(self) -> list[tuple[float, float, float]]:
        """In the plane: (nx, ny, offset) as plain floats."""
        return list(zip(*self.normals.T.tolist(), self.offsets.tolist(), strict=True))

    def take(self, chosen: np.ndarray) -> "Rows":
        return Rows(self.normals[chosen], self.offsets[chosen], self.source[chosen], self.lengths[chosen])

    def slack(self, x: Array) -> Array:
        """How far one point is inside each row."""
        return self.offsets - self.normals @ x

    def rounding(self, x: Array) -> Array:
        """How far rounding alone can put `x` (one point, or k×n) beyond each row."""
        return ROUNDING * (np.abs(x) @ np.abs(self.normals).T + np.abs(self.offsets))


def unit_rows(matrix: Array, limits: Array, source: Indices, *, equal: bool = False) -> Rows:
    """Scales rows to length 1 and drops those that always hold. A zero row that fails stays, as 0 ≤ −1."""
    if len(limits) and max(largest(limits), -least(limits)) < 1e100:
        lengths = np.sqrt(np.einsum("ij,ij->i", matrix, matrix))  # It overflows without a warning.
        if least(lengths) > 1e-100 and largest(lengths) < 1e100:
            return Rows(matrix / lengths[:, None], limits / lengths, source, lengths)
    sizes = np.abs(matrix).max(axis=1)
    zero = sizes == 0
    sizes[zero] = np.where(limits[zero] == 0, 1.0, np.minimum(np.abs(limits[zero]), 1e300))
    normals = matrix / sizes[:, None]  # First by the largest entry, or the squares could overflow.
    norms = np.sqrt((normals * normals).sum(axis=1)) + zero
    with np.errstate(over="ignore"):
        rows = Rows(normals / norms[:, None], limits / sizes / norms, source, sizes * norms)
    if (rows.offsets < -MAX_COORDINATE).any():
        raise LevelgenError(
            f"constraint {source[rows.offsets.argmin()]} (counting from 0) lies too far from the origin"
        )
    return rows.take((rows.offsets < np.inf) & (~zero | (limits != 0 if equal else limits < 0)))


def column_units(*normals: Array) -> Array:
    """1 for each variable, or its largest entry if that is tiny but no rounding: its unit is small."""
    sizes = np.abs(np.vstack(normals)).max(axis=0, initial=0)
    return np.where((sizes > ROUNDING) & (sizes < 1e-4), sizes, 1.0)


@dataclass(frozen=True, eq=False)
class Reduced(Rows):
    """The inequalities within the space of the equalities, in coordinates z with x = origin + basis @ z.

    The basis is orthonormal, so distances are kept. Without equalities it is None, and z is x.
    Where `certificate` is not None the polytope is plainly empty, and the rows mean nothing.
    """

    origin: Array
    basis: Array | None = None
    certificate: Array | None = None

    @property
    def dimension(self) -> int:
        return self.normals.shape[1]

    def lift(self, z: Array) -> Array:
        """From z to x, for one point or k×d."""
        return z if self.basis is None else self.origin + z @ self.basis.T

    def coordinates(self, x: Array) -> Array:
        """From x to z, by way of the nearest point of the affine space."""
        return x if self.basis is None else (x - self.origin) @ self.basis


def affine_space(normals: Array, offsets: Array) -> tuple[Array, Array]:
    """The least-squares solution of `normals @ x = offsets` nearest to 0, and a basis of the null space."""
    count, dimension = normals.shape
    used = np.abs(normals).any(axis=0)  # Coordinates that no equality mentions stay axes of the basis.
    origin = np.zeros(dimension)
    untouched = np.eye(dimension)[:, ~used]
    if not used.any():
        return origin, untouched
    left, singular, right = np.linalg.svd(normals[:, used], full_matrices=count < used.sum())
    rank = int((singular > DEPENDENT * singular[0]).sum())
    for _ in range(2):  # The second round wins back the digits that poor conditioning cost.
        origin[used] += (offsets - normals @ origin) @ left[:, :rank] / singular[:rank] @ right[:rank]
    mixed = np.zeros((dimension, len(right) - rank))
    mixed[used] = right[rank:].T
    return origin, np.hstack([untouched, mixed])


def restrict(rows: Rows, origin: Array, basis: Array) -> tuple[Reduced, Rows]:
    """The rows within an affine space, and apart from them those that are constant on it."""
    normals = rows.normals @ basis
    norms = np.sqrt((normals * normals).sum(axis=1))
    live = norms > DEPENDENT
    offsets = (rows.offsets - rows.normals @ origin)[live] / norms[live]
    lengths = (rows.lengths * norms)[live]
    reduced = Reduced(normals[live] / norms[live, None], offsets, rows.source[live], lengths, origin, basis)
    return reduced, rows.take(~live)
