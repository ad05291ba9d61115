"""Pictures of an L1 regression: the fit, its coefficients along the way, and its confidence polygons."""

from collections.abc import Callable, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .. import solver
from ..errors import LevelgenError
from ..solver.arrays import Array, as_floats
from ..solver.regression.fit import Regression, as_regression
from .animation import lively_steps, play, some_steps
from .captions import ordered_colors, point_text, step_axis, step_colors, subtitle, title
from .style import COLORS, GRAY, INK, VERMILION, axes, legend_below, literal, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

DELTAS = tuple(hundredths / 100 for hundredths in range(11))
MAX_DOTS = 5_000
MAX_CURVES = 12
MAX_POLYGONS = 50

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@styled
def l1_fit(
    fit: Regression, ax: "Axes | None" = None, *, step: int | None = None, names: Sequence[str] = ("x", "y")
) -> "Axes":
    """Draws the data, the curve at successive steps, and least squares dashed. `names` are those of x and y.

    A fit to several predictors has no curve, so it is drawn as the observed values against the fitted ones.
    """
    shown = np.linspace(0, len(as_regression(fit).y) - 1, min(len(fit.y), MAX_DOTS)).astype(int)
    if len(names) != 2:
        raise LevelgenError(f"names must be those of x and y, but there are {len(names)}")
    ax = axes(ax)
    varying = np.flatnonzero(np.ptp(fit.X, axis=0))
    has_curve = len(varying) == 1
    draw = _curves(ax, fit, shown, varying[0], names) if has_curve else _agreement(ax, fit, shown, names[1])
    shape = "" if fit.degree is None else " of a line" if fit.degree == 1 else f" of degree {fit.degree}"
    title(
        ax,
        f"L1 fit{shape}" + (f" ({len(shown):,} of {len(fit.y):,} points shown)" * (len(shown) < len(fit.y))),
    )

    def draw_step(now: int) -> None:
        draw(now)
        total = np.abs(fit.y - fit.predict(fit.X, now)).sum()
        subtitle(ax, f"{fit.method}, step {now} of {fit.steps}: sum of |residuals| = {total:.6g}")

    play(ax, draw_step, lively_steps(fit.history), step)
    return ax


def _curves(
    ax: "Axes", fit: Regression, shown: np.ndarray, column: int, names: Sequence[str]
) -> Callable[[int], None]:
    x = fit.X[:, column]
    grid = np.linspace(x.min(), x.max(), 400)
    rows = np.tile(fit.X[0], (len(grid), 1))
    rows[:, column] = grid
    curves = np.array([fit.predict(rows, step) for step in range(fit.steps + 1)])
    _dots(ax, x[shown], fit.y[shown], "o", INK, "data")
    ax.plot(grid, _least_squares(fit, rows), "--", color=INK, linewidth=1.6, label="least squares", zorder=3)
    low, high = min(fit.y[shown].min(), fit.fitted.min()), max(fit.y[shown].max(), fit.fitted.max())
    margin = 0.08 * ((high - low) or abs(high) or 1.0)
    ax.set(
        xlim=ax.get_xlim(),
        ylim=(low - margin, high + margin),
        xlabel=literal(names[0]),
        ylabel=literal(names[1]),
    )
    colors = step_colors(ax, some_steps(curves, 8)) if fit.steps else {}

    def draw(now: int) -> None:
        for earlier, color in colors.items():
            if earlier < now:
                ax.plot(grid, curves[earlier], color=color, linewidth=1.3, zorder=2)
        ax.plot(grid, curves[now], color=VERMILION, linewidth=2.8, label="L1 fit", zorder=2.5)

    return draw


def _agreement(ax: "Axes", fit: Regression, shown: np.ndarray, name: str) -> Callable[[int], None]:
    y, first = fit.y[shown], _least_squares(fit, fit.X[shown])
    values = np.concatenate([y, first, fit.fitted[shown]])
    margin = 0.06 * (np.ptp(values) or abs(values[0]) or 1.0)
    span = (values.min() - margin, values.max() + margin)
    ax.set(xlim=span, ylim=span, xlabel=f"fitted {literal(name)}", ylabel=f"observed {literal(name)}")
    ax.plot(span, span, color=GRAY, linewidth=1.2, label="perfect fit", zorder=1)
    _dots(ax, first, y, "x", INK, "least squares")
    return lambda now: _dots(ax, fit.predict(fit.X[shown], now), y, "o", VERMILION, "L1 fit")


def _least_squares(fit: Regression, rows: Array) -> Array:
    """The predictor-corrector method starts from it."""
    return solver.l1_regression(fit.X, fit.y, degree=fit.degree, max_steps=0).predict(rows)


def _dots(ax: "Axes", x: Array, y: Array, marker: str, color: str, label: str) -> None:
    few = len(x) <= 100
    size, alpha = (6, 1.0) if few else (4, 0.6) if len(x) <= 1000 else (2, 0.4)
    ax.plot(x, y, marker, color=color, markersize=size, alpha=alpha, label=label, zorder=4 if few else 1.5)


@styled
def coefficients(
    fit: Regression, ax: "Axes | None" = None, *, step: int | None = None, names: Sequence[str] = ()
) -> "Axes":
    """Draws each coefficient against the step. `names` has one for each."""
    history = as_regression(fit).history[:, :MAX_CURVES]
    if not np.isfinite(history).all():
        raise LevelgenError("these coefficients are too large to draw; center x, or lower the degree")
    labels = _coefficient_names(fit, names)
    ax = axes(ax)
    peaks = np.abs(history).max(axis=0)
    peaks = peaks[peaks > 1e-12 * peaks.max()]
    uneven = len(peaks) and peaks.max() > 30 * peaks.min()
    if uneven:
        ax.set_yscale("symlog", linthresh=10 ** np.floor(np.log10(peaks.min())))
    ax.update_datalim([(0, history.min()), (fit.steps, history.max())])
    ax.autoscale_view()
    ax.set(
        ylim=ax.get_ylim(), xlabel="step", ylabel="coefficient" + " (logarithmic away from 0)" * bool(uneven)
    )
    step_axis(ax, fit.steps)
    title(
        ax,
        "The coefficients"
        if len(labels) <= MAX_CURVES
        else f"The first {MAX_CURVES} of {len(labels)} coefficients",
    )

    def draw(now: int) -> None:
        for values, label, color, marker in zip(
            history.T, labels, cycle(COLORS), "os^DvP<X>p*h", strict=False
        ):
            final = f"{values[-1]:.4g}".replace("-", "−")
            ax.plot(
                values[: now + 1],
                color=color,
                marker=marker,
                markersize=7,
                markevery=1 + fit.steps // 16,
                label=f" {label} → {final}",
            )
        subtitle(ax, f"{fit.method}, step {now} of {fit.steps}")

    play(ax, draw, lively_steps(history), step)
    return ax


@styled
def confidence_polygons(
    fit: Regression,
    ax: "Axes | None" = None,
    *,
    deltas: ArrayLike = DELTAS,
    names: Sequence[str] = (),
    predictor: str = "x",
) -> "Axes":
    """Draws, for each δ, the lines that miss no point by more than δ beyond what the fit does.

    Far from x = 0, as with calendar years, the intercept follows the slope so closely that the polygons would
    be hairlines. The line's value at a middle x, which is named `predictor`, then takes its place.
    """
    margins = np.unique(as_floats(deltas, "deltas"))
    if not 1 <= len(margins) <= MAX_POLYGONS:
        raise LevelgenError(f"a picture takes 1 to {MAX_POLYGONS} values of δ, not {len(margins)}")
    polygons = solver.confidence_polygons(fit, margins)
    ax = axes(ax)
    colors = ordered_colors(ax, [f"{delta:.4g}" for delta in margins], "δ")
    middle = _far_middle(fit)
    shear = np.array([[1.0, 0.0], [middle, 1.0]])
    for corners, color in reversed(list(zip(polygons, colors, strict=True))):
        ax.fill(*(corners @ shear).T, facecolor=color, edgecolor="white", linewidth=1.0)
    best = fit.history[-1] @ shear
    ax.plot(
        *best, "*", color=VERMILION, markeredgecolor=INK, markersize=18, label=f"L1 fit {point_text(best)}"
    )
    x_name, y_name = _coefficient_names(fit, names or ("intercept", "slope") * (fit.degree == 1))
    if middle:
        x_name = f"the line's value at {literal(predictor)} = {middle:.12g}"
    ax.set(xlabel=x_name, ylabel=y_name)
    ax.ticklabel_format(useOffset=False)
    ax.locator_params(axis="x", nbins=6)
    title(ax, "δ-confidence polygons")
    subtitle(ax, "the lines whose every |residual| is at most the fit's plus δ")
    legend_below(ax)
    return ax


def _far_middle(fit: Regression) -> float:
    """The median x of a line whose data lie far from x = 0; else 0."""
    if fit.degree is None and (fit.X[:, 0] != 1).any():
        return 0.0
    x = np.sort(fit.X[:, -1])
    return float(x[len(x) // 2]) if np.abs(x).min() > np.ptp(x) else 0.0


def _coefficient_names(fit: Regression, names: Sequence[str]) -> list[str]:
    count = fit.history.shape[1]
    if len(names) not in (0, count):
        raise LevelgenError(f"the fit has {count} coefficients, but there are {len(names)} names")
    return [literal(name) for name in names] or [f"β{index}".translate(_SUBSCRIPTS) for index in range(count)]
