"""Pictures of the reflection path, the mesh and the centers. Above two dimensions they show the first two."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import LevelgenError
from ..solver import Polytope, Result
from ..solver.arrays import Array
from ..solver.centers import CenterResult
from ..solver.centers.chords import Chords
from ..solver.global_search import SearchResult
from .plane import clash
from .shadow import Scene, flatten
from .style import GRAY, GREEN, INK, VERMILION, axes, legend_below, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_ARROWS = 24
_MOST_DOTS = 20_000
_ANSWER: dict[str, Any] = {
    "marker": "*",
    "markersize": 19,
    "color": INK,
    "markeredgecolor": "white",
    "zorder": 6,
}
_NO_ANSWER = {"empty": "No point meets all the constraints", "unbounded": "The set is unbounded"}


@styled
def reflections(
    P: Polytope, result: Result, ax: "Axes | None" = None, *, names: Sequence[str] = ()
) -> "Axes":
    """The path from `reflect` or `find_feasible` with `path=True`, and the lines it was mirrored in."""
    if result.certificate is not None:
        return no_answer(P, result, ax, names)
    path = getattr(result, "path", None)
    if path is None and result.steps:
        raise LevelgenError("this result has no path to draw; ask the solver for it with path=True")
    scene = Scene.of(P, ax, names, path, result.x)
    if path is not None:
        if P.dimension == 2 and 0 < result.steps <= _MOST_ARROWS:
            _draw_mirrors(scene, path)
        _draw_path(scene, path, "reflections")
    steps = _count(result.steps, "reflection")
    if result.x is not None:
        scene.plot(result.x, ls="", label="feasible point" if result.ok else "last point", **_ANSWER)
    if result.method == "lp":
        return _finish(scene, f"Found by an LP, after {steps}")
    return _finish(scene, f"Inside after {steps}" if result.ok else f"Still outside after {steps}")


@styled
def mesh(P: Polytope, result: Result, ax: "Axes | None" = None, *, names: Sequence[str] = ()) -> "Axes":
    """The result of `mesh`, shaded by reflections; or of `global_minimize`, shaded by the function."""
    from matplotlib.ticker import MaxNLocator

    searched = isinstance(result, SearchResult)
    points, shades = (
        (result.mesh, result.mesh_values) if isinstance(result, SearchResult) else (result.x, result.steps)
    )
    if points is None or shades is None or points.ndim != 2:
        return no_answer(P, result, ax, names)
    scene = Scene.of(P, ax, names, points, stretch=True)
    for patch in scene.ax.patches:
        patch.set_facecolor("none")
    shown = np.argsort(shades, kind="stable")[:: -1 if searched else 1][:: len(points) // _MOST_DOTS + 1]
    size = float(np.clip(30_000 / len(shown), 2, 45))
    x, y = flatten(points)[shown].T
    dots = scene.ax.scatter(x, y, size, shades[shown], cmap=_colors(), lw=0, zorder=3)
    if not searched:
        dots.set_clim(0, max(int(shades.max()), 1))
    dots.set_rasterized(len(shown) > 3000)
    bar = scene.ax.figure.colorbar(
        dots, cax=scene.ax.inset_axes((1.03, 0, 0.03, 1)), label="f" if searched else "reflections"
    )
    bar.locator = MaxNLocator(6, integer=not searched)
    if searched and result.x is not None:
        scene.plot(
            result.x, ls="", label=f"least value found: {result.value:.4g}", **_ANSWER | {"color": VERMILION}
        )
    if not searched and P.dimension <= 2:
        scene.ax.set_title(f"A mesh of {_count(len(points), 'point')}, folded in by reflection")
        return scene.ax
    return _finish(
        scene, f"{'Global search on a' if searched else 'A'} mesh of {_count(len(points), 'point')}"
    )


@styled
def center(P: Polytope, result: Result, ax: "Axes | None" = None, *, names: Sequence[str] = ()) -> "Axes":
    """The result of `center`: the way there, with the chords, the largest ball or the barrier's contours."""
    if not isinstance(result, CenterResult):
        raise LevelgenError("this picture needs the result of solver.center")
    if result.x is None or result.status == "unbounded":
        return no_answer(P, result, ax, names)
    scene = Scene.of(P, ax, names, result.x)
    if result.kind == "bi":
        _draw_chords(scene, P, result.x, result.axes)
        title = f"{'BI center' if result.ok else 'Best point found'}: F = {result.value:.4f}"
        title += f" after {_count(result.steps, 'step')}" + f" of {result.method}" * (result.method != "auto")
    elif result.kind == "chebyshev":
        _draw_ball(scene, result.x, result.radius or 0.0)
        title = f"Chebyshev center: radius {result.radius:.4g}"
    else:
        if P.dimension == 2 and P.is_full_dimensional:
            _draw_contours(scene, P, result.value)
        title = f"Analytic center, after {_count(result.steps, 'Newton step')}"
    if result.path is not None and len(result.path) > 1:
        _draw_path(scene, result.path, "steps")
    digits = 4 + int(np.log10(max(np.abs(result.x).max() / scene.size, 1)))
    place = ", ".join(f"{value + 0.0:.{digits}g}" for value in result.x.round(12))
    scene.plot(result.x, ls="", label=f"({place})" if P.dimension <= 3 else "center", **_ANSWER)
    return _finish(scene, title)


def no_answer(P: Polytope, result: Result, ax: "Axes | None", names: Sequence[str]) -> "Axes":
    """Of an empty set in the plane, just the few constraints that its certificate adds up."""
    title = _NO_ANSWER.get(result.status, "No answer was found")
    if result.certificate is None:
        return _finish(Scene.of(P, ax, names), title)
    if P.dimension != 2:
        scene = Scene(axes(ax, (8.0, 2.0)), P.dimension)
        proof = f"The proof takes {_count(int(np.count_nonzero(result.certificate)), 'constraint')}."
        scene.ax.text(0, 0.8, f"{proof} An empty set casts no shadow.", color=GRAY)
        scene.ax.set_axis_off()
        return _finish(scene, title)
    scene = Scene(axes(ax), 2)
    clash(scene.ax, P, result.certificate, names)
    return _finish(scene, title)


def _draw_path(scene: Scene, path: Array, label: str) -> None:
    flat = flatten(path[:_MOST_DOTS])
    if scene.dimension == 1:  # Each step gets a line of its own, on the way down to the axis.
        flat[:, 1] = np.linspace(0.85 * scene.ax.get_ylim()[1], 0, len(flat))
    is_short = len(flat) <= _MOST_ARROWS + 1
    if len(flat) > 1:
        scene.plot(
            flat,
            "o-",
            color=VERMILION,
            lw=1.8 if is_short else 1.2,
            ms=5 if is_short else 3.5,
            label=label,
            zorder=4,
        )
    arrow = {
        "arrowstyle": "-|>",
        "color": VERMILION,
        "lw": 0,
        "mutation_scale": 19,
        "shrinkA": 0,
        "shrinkB": 0,
    }
    for start, end in pairwise(flat if is_short else []):
        if np.linalg.norm(end - start) > 0.08 * scene.size:
            tip = start + 0.8 * (end - start)
            scene.ax.annotate("", tuple(tip), tuple(start), arrowprops=arrow, zorder=4)
    scene.plot(flat[0], "o", ms=10, mfc="white", mec=VERMILION, mew=2.2, label="start", zorder=5)


def _draw_mirrors(scene: Scene, path: Array) -> None:
    """Each mirror is the perpendicular bisector of a step."""
    drawn: list[Array] = []
    for start, end in pairwise(path):
        normal = (start - end) / (np.linalg.norm(start - end) or 1.0)
        if all(normal @ other < 1 - 1e-9 for other in drawn):
            reach = 3 * scene.size * np.array([-normal[1], normal[0]])
            ends = (start + end) / 2 + np.array([-reach, reach])
            scene.plot(ends, color=GRAY, lw=1, ls=(0, (5, 4)), label=None if drawn else "mirrors", zorder=0.9)
            drawn.append(normal)


def _draw_chords(scene: Scene, P: Polytope, x: Array, along: Array | None) -> None:
    space = P.interior.space
    chords = Chords(space.normals, space.slack(space.coordinates(x)), np.zeros(space.dimension))
    directions = np.eye(P.dimension)[: min(2, space.dimension)] if along is None else along[:2]
    for index, direction in enumerate(directions):
        span = chords.span(direction if space.basis is None else direction @ space.basis)
        label = None if index else "chords"
        scene.plot(x + np.outer(span, direction), "o-", color=GREEN, lw=2.2, ms=6, label=label, zorder=3)


def _draw_ball(scene: Scene, x: Array, radius: float) -> None:
    angles = np.linspace(0, 2 * np.pi, 181)
    ring = flatten(x) + radius * np.column_stack([np.cos(angles), np.sin(angles) * (len(x) > 1)])
    if radius:
        scene.ax.fill(
            *ring.T, facecolor=(GREEN, 0.16), edgecolor=GREEN, lw=2.2, label="largest ball", zorder=2
        )


def _draw_contours(scene: Scene, P: Polytope, peak: float) -> None:
    x, y = np.meshgrid(np.linspace(*scene.ax.get_xlim(), 300), np.linspace(*scene.ax.get_ylim(), 300))
    height = np.zeros(x.shape)
    for nx, ny, offset in P.rows.lines:
        height += np.log(np.maximum(offset - nx * x - ny * y, 1e-300))
    levels = peak - np.array([3.5, 2.0, 1.0, 0.4, 0.1]) * max(len(P.rows) / 7, 1)
    scene.ax.contour(x, y, height, levels, colors=GREEN, linewidths=1.1, linestyles="solid", zorder=2)
    scene.ax.plot([], [], color=GREEN, lw=1.1, label="Σ log distance")


def _colors() -> Any:
    """Viridis without its palest end, which vanishes on white."""
    from matplotlib import colormaps, colors

    return colors.ListedColormap(colormaps["viridis"](np.linspace(0, 0.9, 200)))


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _finish(scene: Scene, title: str) -> "Axes":
    scene.ax.set_title(title)
    if entries := len(scene.ax.get_legend_handles_labels()[0]):
        legend_below(scene.ax, entries if entries <= 3 else (entries + 1) // 2)
    return scene.ax
