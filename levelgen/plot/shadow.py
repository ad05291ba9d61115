"""Brings a polytope of any dimension into the plane, to be drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..solver import Polytope
from ..solver.arrays import Array
from ..solver.linear import solve
from ..solver.polytope import as_polytope
from .plane import polytope
from .style import axes, literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LPS = 60


@dataclass(frozen=True)
class Scene:
    """Axes that show a polytope: itself, its shadow on the first two variables, or an interval on a line."""

    ax: "Axes"
    dimension: int

    @classmethod
    def of(
        cls, P: Polytope, ax: "Axes | None", names: Sequence[str], *shown: Array | None, stretch: bool = False
    ) -> "Scene":
        """Draws `P` with the points `shown` in view. Call it inside a `styled` function.

        With `stretch`, points that are spread far more along one axis than the other get unequal scales.
        """
        dimension = as_polytope(P).dimension
        points = flatten(np.vstack([np.empty((0, dimension)), *(part for part in shown if part is not None)]))
        ax = axes(ax, (8.0, 4.0)) if dimension == 1 else axes(ax)
        polytope(_in_the_plane(P), ax, around=points, names=names)
        if dimension == 1:
            width = np.ptp(ax.get_xlim())
            for patch in ax.patches:
                patch.set_linewidth(9)
            ax.set(aspect="auto", ylim=(-0.04 * width, 0.2 * width), yticks=[], ylabel="")
            ax.set_xlabel(literal(names[0]) if names else "x")
            ax.spines["left"].set_visible(False)
        elif stretch and len(points) and 0 < 5 * (spread := np.ptp(points, axis=0)).min() < spread.max():
            low, high = points.min(axis=0) - 0.08 * spread, points.max(axis=0) + 0.08 * spread
            ax.set(aspect="auto", xlim=(low[0], high[0]), ylim=(low[1], high[1]))
        for patch in ax.patches if dimension > 2 else ():
            if patch.get_label() == "polytope":
                patch.set_label(f"shadow of the {dimension}-D polytope")
        return cls(ax, dimension)

    def plot(self, points: Array, *shape: str, **style: Any) -> None:
        self.ax.plot(*flatten(points).T, *shape, **style)

    @property
    def size(self) -> float:
        return float(np.ptp(self.ax.get_xlim()))


def flatten(points: Array) -> Array:
    points = np.atleast_2d(points)
    return points[:, :2] if points.shape[1] > 1 else np.column_stack([points, np.zeros(len(points))])


def _in_the_plane(P: Polytope) -> Polytope:
    if P.dimension == 2:
        return P
    if P.dimension == 1:
        rows = P.rows
        A, A_eq = (np.column_stack([part, np.zeros(len(part))]) for part in (rows.normals, P.A_eq))
        return Polytope(A, rows.offsets, np.vstack([A_eq, [0, 1]]), np.append(P.b_eq, 0))
    return Polytope([0, 0], -1) if P.is_empty else _shadow(P)


def _shadow(P: Polytope) -> Polytope:
    """From outside, by supporting lines: each round tries the normals of the hull of the points touched."""
    space, inside = P.interior.space, P.interior.point
    anchor = space.lift(inside)[:2]
    if not space.dimension:
        return Polytope.from_points([anchor])
    plane = np.eye(P.dimension)[:2] if space.basis is None else space.basis[:2]
    slack = space.slack(inside)
    scale = float(np.median(slack)) if len(slack) else 1.0
    normals, offsets, touched = [], [], [np.zeros(2)]
    tried: list[Array] = []
    angles = np.arange(8 if P.is_bounded else 48) * (2 * np.pi / (8 if P.is_bounded else 48))
    waiting = list(np.column_stack([np.cos(angles), np.sin(angles)]).round(15))
    while waiting and len(tried) < _MOST_LPS:
        for normal in waiting[: _MOST_LPS - len(tried)]:
            tried.append(normal)
            found = solve(-normal @ plane, space.normals, np.minimum(slack / scale, 1e15), (None, None))
            if found.status == 0:
                touched.append(plane @ found.x * scale)
                normals.append(normal)
                offsets.append(normal @ (anchor + touched[-1]) + 1e-9 * scale)
        inner = Polytope.from_points(touched)
        candidates = np.vstack([inner.A, inner.A_eq, -inner.A_eq])
        waiting = [normal for normal in candidates if (np.array(tried) @ normal).max() < 1 - 1e-9]
    return Polytope(np.reshape(normals, (-1, 2)), offsets)
