"""One look for all pictures: fit for a slide, safe for the color-blind. matplotlib loads on first use."""

import functools
import io
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar

from ..errors import LevelgenError, MissingExtraError
from ..files import StrPath, write_atomically

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Okabe and Ito's palette.
BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9"
COLORS = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY)
INK, GRAY, GRID, FILL = "#1F2933", "#7B8794", "#E9ECF0", "#DCEDF8"

PICTURE_TYPES = ("png", "svg", "pdf")
SIZE = (8.0, 6.0)
DPI = 130

_STYLE: Any = {
    "font.size": 13,
    "text.color": INK,
    "figure.facecolor": "white",
    "axes.facecolor": "white",
    "axes.edgecolor": GRAY,
    "axes.labelcolor": INK,
    "axes.labelsize": 14,
    "axes.titlesize": 16,
    "axes.titlelocation": "left",
    "axes.titlepad": 12,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.grid": True,
    "grid.color": GRID,
    "xtick.color": GRAY,
    "ytick.color": GRAY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "lines.linewidth": 2.0,
    "legend.fontsize": 12,
    "legend.framealpha": 0.92,
    "legend.edgecolor": GRID,
    "svg.hashsalt": "levelgen",
}

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


def require_matplotlib() -> Any:
    try:
        import matplotlib
    except ImportError:
        raise MissingExtraError.of("drawing", "plot") from None
    return matplotlib


def use_no_display() -> None:
    """For commands, which only write files."""
    require_matplotlib().use("agg")


def styled(draw: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Runs a drawing function in this style, and leaves the caller's own settings as they were."""

    @functools.wraps(draw)
    def in_style(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Returned:
        matplotlib = require_matplotlib()
        with matplotlib.rc_context({**_STYLE, "axes.prop_cycle": matplotlib.rcsetup.cycler(color=COLORS)}):
            return draw(*args, **kwargs)

    return in_style


def axes(ax: "Axes | None" = None, size: tuple[float, float] = SIZE) -> "Axes":
    """The caller's axes, or new ones. Call it inside a `styled` function."""
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.subplots(figsize=size, layout="constrained")[1]


def legend_below(ax: "Axes", columns: int = 4) -> None:
    """A legend that covers nothing."""
    from matplotlib.transforms import offset_copy

    anchor = offset_copy(ax.transAxes, ax.get_figure(), y=-42, units="points")  # type: ignore[arg-type]
    place: Any = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "bbox_transform": anchor}
    ax.legend(**place, ncols=columns, frameon=False, columnspacing=1.4, handletextpad=0.5)


def literal(text: str) -> str:
    """A user's text as a label: matplotlib would read it as mathematics between dollar signs."""
    return "".join(letter if letter.isprintable() else " " for letter in text).replace("$", r"\$")


def check_picture_path(path: StrPath, types: tuple[str, ...] = PICTURE_TYPES) -> str:
    """The picture type that the extension names."""
    kind = Path(path).suffix.lower()[1:]
    if kind not in types:
        raise LevelgenError(
            f"cannot draw {path}: its name must end in {' or '.join(f'.{name}' for name in types)}"
        )
    return kind


@styled
def save(drawing: "Axes | Figure", path: StrPath) -> None:
    """Writes the figure as PNG, SVG or PDF, by the extension. The same picture gives the same bytes."""
    kind = check_picture_path(path)
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    figure: Any = drawing.figure
    content = io.BytesIO()
    figure.savefig(content, format=kind, dpi=DPI, metadata=undated, bbox_inches="tight", pad_inches=0.15)
    write_atomically(path, content.getvalue())
