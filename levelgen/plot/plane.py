"""Draws a polytope of the plane, be it bounded or not, flat or empty."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..errors import LevelgenError
from ..solver.arrays import Array
from ..solver.notation import constraint_text
from ..solver.polytope import Polytope, as_polytope
from .style import BLUE, COLORS, FILL, axes, literal, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MAX_ROWS = 20_000
# Equal scales keep right angles and circles, so only a set that would look like a line loses them.
_MOST_UNEVEN = 25


@dataclass(frozen=True)
class Edge:
    """The points `anchor + t * direction` for t from `low` to `high`, which may be infinite."""

    anchor: Array
    direction: Array
    low: float
    high: float

    def ends(self) -> list[Array]:
        return [self.anchor + t * self.direction for t in (self.low, self.high) if np.isfinite(t)]


def half_planes(region: Polytope) -> tuple[Array, Array]:
    """Unit normals and offsets, with each equality as two rows."""
    if as_polytope(region).dimension != 2:
        raise LevelgenError(f"this picture needs 2 variables, but the polytope has {region.dimension}")
    rows, equalities = region.rows, region.equalities
    if len(rows) > MAX_ROWS:
        raise LevelgenError(f"a picture takes at most {MAX_ROWS:,} rows, but the polytope has {len(rows):,}")
    normals = np.vstack([rows.normals, equalities.normals, -equalities.normals])
    return normals, np.concatenate([rows.offsets, equalities.offsets, -equalities.offsets])


def edges(normals: Array, offsets: Array) -> list[Edge]:
    """The part of each row's line that the other rows allow."""
    found = []
    for normal, offset in zip(normals, offsets, strict=True):
        anchor, direction = normal * offset, np.array([-normal[1], normal[0]])
        room = offsets - normals @ anchor + 1e-14 * (np.abs(offsets) + abs(offset))
        rates = normals @ direction
        ahead, behind = rates > 1e-14, rates < -1e-14
        low = (room[behind] / rates[behind]).max(initial=-np.inf)
        high = (room[ahead] / rates[ahead]).min(initial=np.inf)
        if normal.any() and low <= high and (room[~ahead & ~behind] >= 0).all():
            found.append(Edge(anchor, direction, low, high))
    return found


def outline(region: Polytope, box: ArrayLike) -> Array:
    """The corners in order of the part within `box` ((left, bottom), (right, top)), if there is any."""
    normals, offsets = half_planes(region)
    low, high = np.asarray(box, dtype=np.float64)
    found = edges(np.vstack([normals, np.eye(2), -np.eye(2)]), np.concatenate([offsets, high, -low]))
    found.sort(key=lambda edge: np.arctan2(edge.direction[1], edge.direction[0]))
    return np.array([end for edge in found for end in edge.ends()]).reshape(-1, 2)


def view(region: Polytope, *points: ArrayLike | None, margin: float = 0.08) -> Array:
    """A box ((left, bottom), (right, top)) around the corners and these points, with room for rays."""
    normals, offsets = half_planes(region)
    found = edges(normals, offsets)
    corners = [end for edge in found for end in edge.ends()] or [edge.anchor for edge in found]
    if not found:
        corners = list(normals * offsets[:, None])
    shown = np.vstack([np.reshape(part, (-1, 2)) for part in (corners, *points) if part is not None])
    if not len(shown):
        shown = np.zeros((1, 2))
    size = np.ptp(shown, axis=0).max()
    if size <= 1e-12 * np.abs(shown).max():
        size = max(2.0, 1e-9 * np.abs(shown).max())
        margin = 0.5
    for edge in found:
        start = (edge.ends() or [edge.anchor])[0]
        onward = [sign for sign, end in ((-0.6, edge.low), (0.6, edge.high)) if np.isinf(end)]
        shown = np.vstack([shown, *(start + sign * size * edge.direction for sign in onward)])
    low, high = shown.min(axis=0), shown.max(axis=0)
    pad = (margin if found else 0.5) * np.maximum(high - low, size / 2)
    return np.array([low - pad, high + pad])


def frame(ax: "Axes", box: ArrayLike, names: Sequence[str] = ()) -> None:
    """Sets the limits, equal scales and the axis labels. A narrow box is widened to keep the axes usable."""
    low, high = np.asarray(box, dtype=np.float64)
    width, height = high - low
    half = np.array([max(width, 0.9 * height), max(height, 0.45 * width)]) / 2
    (left, bottom), (right, top) = (low + high) / 2 - half, (low + high) / 2 + half
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    x_name, y_name = map(literal, names[:2]) if len(names) >= 2 else ("x₁", "x₂")
    ax.set(xlabel=x_name, ylabel=y_name)


def stretch_if_thin(ax: "Axes", shown: Array, most_uneven: float = _MOST_UNEVEN) -> bool:
    """At equal scales, variables in units as unlike as hours and dollars would put these points on a line."""
    spans = np.ptp(shown, axis=0)
    if is_thin := bool(1e-12 * spans.max() < spans.min() < spans.max() / most_uneven):
        low, high = shown.min(axis=0) - 0.16 * spans, shown.max(axis=0) + 0.16 * spans
        ax.set(aspect="auto", xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    return is_thin


def limits(ax: "Axes") -> Array:
    return np.array([ax.get_xlim(), ax.get_ylim()]).T


def fill(ax: "Axes", region: Polytope, **style: Any) -> None:
    """Draws the region within the axes' present limits. `style` is that of a matplotlib patch."""
    low, high = np.sort(limits(ax), axis=0)
    corners = outline(region, [2 * low - high, 2 * high - low])  # Where it is cut off stays out of sight.
    look: dict[str, Any] = {"facecolor": FILL, "edgecolor": BLUE, "linewidth": 2.0, "joinstyle": "round"}
    look |= {"zorder": 1, **style}
    if len(corners) and np.ptp(corners, axis=0).max() < 4e-3 * (high - low).max():
        ax.plot(*corners[0], "s", color=look["edgecolor"], label=look.get("label"), zorder=look["zorder"])
    elif len(corners):
        ax.fill(*corners.T, **look)


def constraint_label(row: Array, limit: float, names: Sequence[str] = (), **form: Any) -> str:
    """`form` is that of `constraint_text`."""
    text = constraint_text(row, limit, ["\0", "\1"], digits=3, **form)
    text = text.replace("<=", "≤").replace(">=", "≥").replace("-", "−")
    return text.translate(dict(enumerate(map(literal, names[:2] or ("x₁", "x₂")))))


def clash(
    ax: "Axes", region: Polytope, certificate: Array, names: Sequence[str], around: ArrayLike | None = None
) -> None:
    """Draws the few constraints that the certificate of an empty set adds up, each in a color of its own."""
    culprits = [
        (normal, offset, rows is region.equalities)
        for rows in (region.rows, region.equalities)
        for normal, offset, source in zip(rows.normals, rows.offsets, rows.source, strict=True)
        if certificate[source] and normal.any()
    ][: len(COLORS)]
    crossings = [
        np.linalg.lstsq([a[0], b[0]], [a[1], b[1]], rcond=1e-9)[0] for a, b in combinations(culprits, 2)
    ]
    near = np.mean(crossings, axis=0) if crossings else np.zeros(2)
    feet = [near + normal * (offset - normal @ near) for normal, offset, _ in culprits]
    box = view(Polytope([0, 0], 0), near, *crossings, *feet, margin=0.5)
    if around is not None and np.size(around):
        shown = np.vstack([box, np.reshape(around, (-1, 2))])
        box = np.array([shown.min(axis=0), shown.max(axis=0)]) + np.outer(
            [-0.06, 0.06], np.ptp(shown, axis=0)
        )
    frame(ax, box, names)
    for (normal, offset, equal), color in zip(culprits, COLORS, strict=False):
        side = Polytope(None, None, normal, offset) if equal else Polytope(normal, offset)
        label = constraint_label(normal, offset, names, equal=equal)
        fill(ax, side, facecolor=(color, 0.13), edgecolor=color, label=label)


@styled
def polytope(
    region: Polytope, ax: "Axes | None" = None, *, around: ArrayLike | None = None, names: Sequence[str] = ()
) -> "Axes":
    """Draws a polytope of the plane, with the points `around` in view. An empty one shows its clash."""
    box = view(region, around)
    ax = axes(ax)
    if (
        not edges(*half_planes(region))
        and (found := region.obstacle()) is not None
        and found.certificate is not None
    ):
        clash(ax, region, found.certificate, names, around)
        return ax
    frame(ax, box, names)
    if len(corners := outline(region, limits(ax))):
        stretch_if_thin(ax, corners if around is None else np.vstack([corners, np.reshape(around, (-1, 2))]))
    fill(ax, region, label="polytope")
    return ax
