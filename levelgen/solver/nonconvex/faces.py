"""Algorithm 2: the global minimum over a polygon or a solid, from the affine hulls of its faces.

The minimum lies within some face, and is then the minimizer on that face's hull. A face fails fast when the
minimizer of a hull around it lies on the shape's side of it, for then the objective falls from every point of
the face into the shape.
"""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..active_set.black_box import BlackBox
from ..active_set.checks import check_multipliers, value_at
from ..active_set.objectives import Objective, describe
from ..arrays import Array, Indices
from ..optimum import Optimum
from .boundary import Boundary

# A minimizer must be this far on the inner side, as a share of the face, to rule anything out.
_MARGIN = 1e-9


@dataclass(frozen=True, eq=False)
class Layer:
    """The faces of one dimension.

    Attributes:
        simplices: The vertices of each face.
        facets: A facet that each one belongs to.
        wanted: Whether it can hold a minimum that no other face holds: slivers and reflex ridges cannot.
        rims: For each face and each of its vertices, the face of the next layer opposite that vertex.
    """

    simplices: Indices
    facets: Indices
    wanted: np.ndarray
    rims: Indices


def layers_of(boundary: Boundary) -> list[Layer]:
    simplices, facets = boundary.facets, np.arange(len(boundary.facets))
    wanted = np.asarray(boundary.planes.any(axis=1))
    layers: list[Layer] = []
    while (size := simplices.shape[1]) > 1:
        opposite = np.sort(simplices[:, [np.delete(np.arange(size), j) for j in range(size)]], axis=2)
        keys = (opposite[..., 0] * len(boundary.vertices) + opposite[..., -1]).ravel()
        _, first, rims = np.unique(keys, return_index=True, return_inverse=True)
        layers.append(Layer(simplices, facets, wanted, rims.reshape(-1, size)))
        simplices, facets = opposite.reshape(-1, size - 1)[first], facets[first // size]
        # Only ridges are dropped. A vertex of a reflex edge can win: the tip of a pyramid over an L.
        wanted = ~_reflex(boundary, rims) if len(layers) == 1 else np.ones(len(first), dtype=bool)
    return [*layers, Layer(simplices, facets, wanted, np.empty((len(simplices), 0), dtype=np.intp))]


def _reflex(boundary: Boundary, rims: Indices) -> np.ndarray:
    """The ridges between just two facets, of which each rises above the other."""
    uses = np.bincount(rims)
    starts = (uses.cumsum() - uses)[uses == 2]
    facets, tips = np.divmod(np.argsort(rims, kind="stable")[[starts, starts + 1]], boundary.dimension)
    across = boundary.corners[facets, tips] - boundary.corners[facets[::-1], tips[::-1]]
    heights = np.einsum("skd,skd->sk", across, boundary.outward[facets[::-1]])
    reflex = np.zeros(len(uses), dtype=bool)
    reflex[uses == 2] = (heights > _MARGIN * np.linalg.norm(across, axis=2) + boundary.rounding).all(axis=0)
    return reflex


def minimize_over_faces(
    objective: Objective, boundary: Boundary, layers: list[Layer], executor: Any
) -> Optimum:
    dimension = boundary.dimension
    box = BlackBox(objective, np.zeros(dimension), None, executor)
    free = box.free_minimizer.copy()
    check_multipliers(objective, free, np.empty((0, dimension)), None, "on the whole space")
    visited, failed_fast = 1, 0
    candidates, owners = [free[None]], [np.array([-1])]
    if not boundary.contains(free[None], 0.0)[0]:
        candidates, owners = [], []
        depths = np.einsum("kd,kd->k", boundary.corners[:, 0] - free, boundary.outward)
        behind = depths > boundary.rounding + 1e-12 * np.abs(free - boundary.vertices[0]).max()
        fails = behind.copy()
        for layer in layers:
            tried = np.flatnonzero(layer.wanted & ~fails)
            visited += int(layer.wanted.sum())
            failed_fast += int(layer.wanted.sum()) - len(tried)
            points, shares = _minimize_on_hulls(box, boundary.vertices[layer.simplices[tried]])
            kept = (shares >= 0).all(axis=1)
            candidates.append(points[kept])
            owners.append(boundary.faces[layer.facets[tried[kept]]])
            if layer.rims.size:
                # A face is behind if every facet around it is: it inherits the free minimizer from them.
                behind = np.bincount(layer.rims[~behind].ravel(), minlength=layer.rims.max() + 1) == 0
                fails = behind.copy()
                fails[layer.rims[tried][shares > _MARGIN]] = True

    points, faces = np.concatenate(candidates), np.concatenate(owners)
    counts: dict[str, Any] = {"visited": visited, "failed_fast": failed_fast, "steps": visited - failed_fast}
    if not len(points):
        message = (
            "no minimizer that the black box gave lies in its face; is it exact, and the objective convex?"
        )
        return Optimum(status="step_limit", method="faces", message=message, **counts)
    values = [value_at(objective, point) for point in points]
    best = int(np.argmin(values))
    return Optimum(
        status="ok", x=points[best], value=values[best], face=int(faces[best]), method="faces", **counts
    )


def _minimize_on_hulls(box: BlackBox, corners: Array) -> tuple[Array, Array]:
    """The minimizer on the hull of each simplex, and its barycentric coordinates."""
    count, size, dimension = corners.shape
    if size == 1 or not count:
        return corners[:, 0], np.ones((count, size))
    frames, triangle = np.linalg.qr((corners[:, 1:] - corners[:, :1]).transpose(0, 2, 1), mode="complete")
    along, normals = np.split(frames.transpose(0, 2, 1), [size - 1], axis=1)
    offsets = normals @ corners[:, 0, :, None]
    sets = np.arange(offsets.size).reshape(count, -1)
    points = box.minimize(normals.reshape(-1, dimension), offsets.ravel(), sets, partial(_name_hull, corners))
    shares = np.linalg.solve(triangle[:, : size - 1], along @ (points - corners[:, 0])[..., None])[..., 0]
    return points, np.column_stack([1 - shares.sum(axis=1), shares])


def _name_hull(corners: Array, index: int) -> str:
    *others, last = map(describe, corners[index])
    return f"on the {'line' if len(others) == 1 else 'plane'} through {', '.join(others)} and {last}"
