"""The way that an interior-point method takes through a linear program."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import LevelgenError
from ..solver import Polytope, center
from ..solver.arrays import Array
from ..solver.interior_point import LPResult
from .animation import lively_steps, play, some_steps
from .captions import point_text, step_axis, step_colors, subtitle, title
from .plane import fill, frame, limits, outline, polytope, stretch_if_thin, view
from .style import BLUE, GRAY, GREEN, INK, VERMILION, axes, literal, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SIZE = (8.0, 7.5)
_MOST_UNEVEN = 6
_ENDINGS = {"empty": "the LP is infeasible", "unbounded": "the LP is unbounded", "step_limit": "no answer"}


@styled
def trajectory(
    result: LPResult,
    ax: "Axes | None" = None,
    *,
    embedded: bool = False,
    step: int | None = None,
    names: Sequence[str] = (),
) -> "Axes":
    """Draws the feasible region and x/τ at every step, for `solve_lp(..., path=True)` in two variables.

    With `embedded`, it adds the slices of the embedded polyhedron, which close in on the optimum.
    """
    path, region = _path(result), result.polytope
    box = view(region, _in_reach(region, path), margin=0.05)
    slices = result.slices or () if embedded else ()
    if slices:
        wide = box.mean(axis=0) + 1.2 * np.ptp(box, axis=0).max() * np.array([[-1], [1]])
        box = view(region, _in_reach(region, path), outline(slices[0], wide), margin=0.0)
    ax = polytope(region, axes(ax, _SIZE), around=box, names=names)
    for patch in ax.patches:
        if patch.get_label() == "polytope":
            patch.set_label("feasible region")
    _stretch_if_thin(ax, [result])
    title(ax, _question(result, names))
    if not slices:
        _objective(ax, result)
        _optimal_face(ax, result)
    colors = step_colors(ax, some_steps(path, 8)) if slices else {}

    def draw(now: int) -> None:
        for earlier, color in colors.items():
            if earlier <= now:
                label = "slices of the embedding" if earlier == sorted(colors)[len(colors) // 2] else None
                fill(
                    ax,
                    slices[earlier],
                    facecolor="none",
                    edgecolor=color,
                    linewidth=1.6,
                    zorder=2,
                    label=label,
                )
        if slices and now < result.steps:
            fill(ax, slices[now], facecolor=(VERMILION, 0.15), edgecolor=VERMILION, zorder=2)
        _walk(ax, result, now, VERMILION, "o", "x/τ at each step", alone=True)
        subtitle(ax, _state(result, now))

    play(ax, draw, lively_steps(np.clip(path, *limits(ax))), step)
    return ax


@styled
def trajectories(
    first: LPResult,
    second: LPResult,
    ax: "Axes | None" = None,
    *,
    labels: Sequence[str] = ("first LP", "second LP"),
    step: int | None = None,
    names: Sequence[str] = (),
) -> "Axes":
    """Draws two LPs of two variables and their trajectories together."""
    if len(labels) != 2:
        raise LevelgenError(f"two trajectories need 2 labels, not {len(labels)}")
    results, paths = (first, second), (_path(first), _path(second))
    boxes = np.vstack(
        [view(each.polytope, _in_reach(each.polytope, _path(each)), margin=0.14) for each in results]
    )
    ax = axes(ax, _SIZE)
    frame(ax, [boxes.min(axis=0), boxes.max(axis=0)], names)
    _stretch_if_thin(ax, results)
    fill(ax, first.polytope, facecolor=(BLUE, 0.12))
    fill(ax, second.polytope, facecolor="none", edgecolor=VERMILION, linestyle=(0, (4, 4)))
    questions = {_question(each, names) for each in results}
    title(ax, questions.pop() if len(questions) == 1 else "Two trajectories")

    def draw(now: int) -> None:
        for result, color, marker, label in zip(results, (BLUE, VERMILION), "o^", labels, strict=True):
            ending = f"limit {point_text(_path(result)[-1])}" if result.ok else _ENDINGS[result.status]
            # matplotlib leaves out of a legend the labels that start with an underscore.
            _walk(
                ax, result, min(now, result.steps), color, marker, f" {literal(label)}: {ending}", alone=False
            )
        subtitle(ax, f"x/τ after step {now} of {max(first.steps, second.steps)}")

    steps = np.arange(max(map(len, paths)))
    both = np.hstack([np.clip(path[np.minimum(steps, len(path) - 1)], *limits(ax)) for path in paths])
    play(ax, draw, lively_steps(both), step, columns=1)
    return ax


@styled
def convergence(result: LPResult, ax: "Axes | None" = None, *, step: int | None = None) -> "Axes":
    """Draws μ and τ against the step, for an LP of any size. τ vanishes just when there is no optimum."""
    _path(result, flat=False)
    assert result.mu is not None and result.tau is not None
    curves = ((result.mu, BLUE, "o", "μ, the mean gap"), (result.tau, VERMILION, "s", "τ, the scale of x"))
    ax = axes(ax)
    values = np.concatenate([result.mu, result.tau])
    ax.set(yscale="log", xlabel="step", ylabel="value", ylim=(values.min() / 4, values.max() * 4))
    step_axis(ax, result.steps)
    title(ax, "Convergence")

    def draw(now: int) -> None:
        for curve, color, marker, label in curves:
            ax.plot(
                curve[: now + 1], color=color, marker=marker, markevery=1 + result.steps // 30, label=label
            )
        subtitle(ax, _state(result, now))

    play(ax, draw, lively_steps(np.log(result.mu)[:, None]), step)
    return ax


def _path(result: LPResult, flat: bool = True) -> Array:
    if not isinstance(result, LPResult):
        raise LevelgenError(f"expected the result of solve_lp, not {type(result).__name__}")
    if result.path is None:
        raise LevelgenError("this result has no trajectory; call solve_lp with path=True")
    if flat and result.polytope.dimension != 2:
        raise LevelgenError(f"this picture needs 2 variables, but the LP has {result.polytope.dimension:,}")
    return result.path


def _in_reach(region: Polytope, path: Array) -> Array:
    """The points near enough to show beside the region. Without an optimum the path runs off to infinity."""
    box = view(region)
    reach = 1.5 if np.abs(path[-1] - box.mean(axis=0)).max() > 50 * np.ptp(box, axis=0).max() else 6
    return path[np.abs(path - box.mean(axis=0)).max(axis=1) <= reach * np.ptp(box, axis=0).max()]


def _stretch_if_thin(ax: "Axes", results: Sequence[LPResult]) -> None:
    shown = np.vstack([outline(each.polytope, limits(ax)) for each in results])
    if not len(shown):
        return
    shown = np.vstack([shown, *(_in_reach(each.polytope, _path(each)) for each in results)])
    if stretch_if_thin(ax, shown, _MOST_UNEVEN):
        ax.set_box_aspect(1)


def _walk(ax: "Axes", result: LPResult, now: int, color: str, marker: str, label: str, alone: bool) -> None:
    path = _path(result)
    ax.plot(
        *path[: now + 1].T, marker=marker, color=color, markersize=5, linewidth=1.3, label=label, zorder=4
    )
    ax.plot(*path[0], "s", color=INK, markerfacecolor="white", markersize=9, zorder=5)
    ax.annotate(
        "start", path[0], (-9, 0), textcoords="offset points", ha="right", va="center", **_plain_text()
    )
    if now == result.steps and result.ok:
        ending = f"limit {point_text(_path(result)[-1])}" if alone else None
        ax.plot(*path[-1], "*", color=color, markeredgecolor=INK, markersize=18, label=ending, zorder=6)


def _plain_text() -> dict[str, Any]:
    """A white rim keeps a word legible where it crosses a line."""
    from matplotlib.patheffects import withStroke

    return {"fontsize": 12, "zorder": 6, "path_effects": [withStroke(linewidth=4, foreground="white")]}


def _objective(ax: "Axes", result: LPResult) -> None:
    """Level lines, and an arrow toward better values in the corner."""
    if not result.c.any():
        return
    low, high = limits(ax)
    # In units of the page, where the arrow is square to the lines whatever the scales.
    units = high - low if ax.get_aspect() == "auto" else np.full(2, (high - low).min())
    uphill = result.c / np.abs(result.c).max() * units * (1 if result.maximize else -1)
    uphill /= np.linalg.norm(uphill)
    size, along = np.linalg.norm((high - low) / units), np.array([-uphill[1], uphill[0]])
    anchor = result.x if result.ok and result.x is not None else (low + high) / 2
    ends = [
        anchor + units * size * (level / 12 * uphill + side * along)
        for level in range(-12, 13)
        for side in (-1, 1, np.nan)
    ]
    ax.set_autoscale_on(False)
    ax.grid(False)
    ax.plot(*np.transpose(ends), color=GRAY, linewidth=0.8, linestyle=":", label="level lines", zorder=1.5)
    reach = 0.06 * units
    left, bottom = low + reach * (2.0, 2.4)
    right, top = high - reach * (2.0, 1.5)
    places = np.array([(right, bottom), (right, top), (left, top), (left, bottom)])
    taken = np.vstack([_in_reach(result.polytope, _path(result)), outline(result.polytope, [low, high])])
    clearance = np.abs((places[:, None] - taken) / reach).max(axis=2).min(axis=1, initial=np.inf)
    middle = places[np.minimum(clearance, 2.5).argmax()]
    arrow = {"arrowstyle": "-|>", "color": INK, "linewidth": 2, "mutation_scale": 18}
    ax.annotate("", middle + reach * uphill, middle - reach * uphill, arrowprops=arrow)
    ax.text(middle[0], middle[1] - 1.1 * reach[1], "better", ha="center", va="top", **_plain_text())


def _optimal_face(ax: "Axes", result: LPResult) -> None:
    """Where many points are optimal, their analytic center, which the limit is often wrongly said to be."""
    if (duals := result.multipliers) is None:
        return
    region, rows = result.polytope, result.polytope.rows
    binds = duals[rows.source] * rows.lengths > 1e-7 * np.abs(result.c).max()
    face = Polytope(
        rows.normals[~binds],
        rows.offsets[~binds],
        np.vstack([region.A_eq, rows.normals[binds]]),
        np.concatenate([region.b_eq, rows.offsets[binds]]),
    )
    if face.affine_dimension < 1:
        return
    if binds.any():
        low, high = limits(ax)
        ax.plot(*outline(face, [low, high]).T, color=GREEN, linewidth=5, label="optimal edge", zorder=3)
    if (middle := center(face, "analytic")).ok and middle.x is not None:
        label = f"analytic center {point_text(middle.x)}"
        ax.plot(*middle.x, "X", color=INK, markeredgecolor="white", markersize=11, label=label, zorder=7)


def _question(result: LPResult, names: Sequence[str]) -> str:
    terms = [
        f"{'−' if cost < 0 else '+'} {'' if abs(cost) == 1 else f'{abs(cost):.4g} '}{literal(name)}"
        for cost, name in zip(result.c, names or ("x₁", "x₂"), strict=False)
        if cost
    ]
    formula = " ".join(terms).removeprefix("+ ")
    if formula.startswith("− "):
        formula = "−" + formula[2:]
    return (
        f"{'Maximize' if result.maximize else 'Minimize'} {formula}"
        if terms
        else "Any feasible point (c = 0)"
    )


def _state(result: LPResult, now: int) -> str:
    assert result.mu is not None
    ending = f": {_ENDINGS[result.status]}" if now == result.steps and not result.ok else ""
    return f"{result.method}, step {now} of {result.steps}, μ = {result.mu[now]:.2g}{ending}".replace(
        "e-", "e−"
    )
