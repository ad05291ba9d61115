"""Pictures that show steps. Each leaves a replay on its axes, so that its figure can be saved as a GIF."""

import io
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import LevelgenError
from ..files import StrPath, write_atomically
from ..solver.arrays import Array, as_count
from .style import check_picture_path, legend_below, styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAX_FRAMES = 40
_DPI = 90
_SECONDS = 6.0
_EXACT_COLORS = 64


@dataclass
class Replay:
    """`draw(step)` adds what changes from step to step. `frames` are the steps to film, up to the last."""

    ax: "Axes"
    draw: Callable[[int], None]
    frames: Sequence[int]
    step: int = 0
    drawn: list[Any] = field(default_factory=list)

    def show(self, step: int) -> None:
        for artist in self.drawn:
            artist.remove()
        before = set(self.ax.get_children())
        self.step = min(step, self.frames[-1])
        self.draw(self.step)
        self.drawn = [artist for artist in self.ax.get_children() if artist not in before]


def play(
    ax: "Axes",
    draw: Callable[[int], None],
    frames: Sequence[int],
    step: int | None,
    columns: int | None = None,
) -> None:
    """Draws the last step, and its legend below; then goes back to `step` if one is given."""
    replay = Replay(ax, draw, frames)
    ax.set_autoscale_on(False)
    replay.show(frames[-1])
    labels = ax.get_legend_handles_labels()[1]
    legend_below(ax, columns or (2 if len(labels) == 4 or max(map(len, labels), default=0) > 24 else 3))
    if step is not None:
        replay.show(as_count(step, "step"))
    vars(ax)["levelgen_replay"] = replay


def lively_steps(path: Array) -> list[int]:
    """The steps until the path has all but arrived, thinned to fit a short film, and then the last."""
    left = np.abs(path - path[-1]).max(axis=1)
    moving = np.flatnonzero(left > 2e-3 * left.max())
    arrival = len(path) - 1 if len(path) <= MAX_FRAMES or not len(moving) else moving[-1] + 1
    return _thinned([*range(arrival), len(path) - 1])


def some_steps(path: Array, most: int) -> list[int]:
    """A few steps before the last that are well spread along the way, for a still picture."""
    if len(path) <= most + 1:
        return list(range(max(len(path) - 1, 1)))
    left = np.abs(path - path[-1]).max(axis=1)
    left = np.maximum.accumulate(left[::-1])[::-1]
    return sorted({int(np.argmax(left <= share * left[0])) for share in np.linspace(1, 0.1, most) ** 1.6})


@styled
def save_gif(drawing: "Axes | Figure", path: StrPath) -> None:
    """Saves the figure of these axes as a looping film of its steps. All its axes move together."""
    check_picture_path(path, ("gif",))
    figure: Any = drawing.figure
    replays = [vars(ax)["levelgen_replay"] for ax in figure.axes if "levelgen_replay" in vars(ax)]
    if not replays:
        raise LevelgenError(
            f"cannot draw {path}: this picture has no steps to animate; save it as .png or .svg"
        )
    steps = _thinned(sorted({step for replay in replays for step in replay.frames}))
    shown, engine = [replay.step for replay in replays], figure.get_layout_engine()
    try:
        figure.draw_without_rendering()
        # With a layout engine the axes would twitch as labels change, and each frame would be drawn twice.
        figure.set_layout_engine(None)
        box = figure.get_tightbbox().padded(0.2)
        frames = [_frame(figure, replays, step, box) for step in steps]
    finally:
        figure.set_layout_engine(engine)
        for replay, step in zip(replays, shown, strict=True):
            replay.show(step)
    write_atomically(path, _encode(frames))


def _frame(figure: "Figure", replays: list[Replay], step: int, box: Any) -> Any:
    from PIL import Image

    for replay in replays:
        replay.show(step)
    content = io.BytesIO()
    figure.savefig(content, format="png", dpi=_DPI, bbox_inches=box, pil_kwargs={"compress_level": 0})
    return Image.open(content).convert("RGB")


def _encode(frames: list[Any]) -> bytes:
    first, *rest = _with_one_palette(frames)
    pause = int(min(700, 1000 * _SECONDS / len(frames)))
    content = io.BytesIO()
    durations = [*[pause] * len(rest), 2500] if rest else 2500
    first.save(content, format="GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    return content.getvalue()


def _with_one_palette(frames: list[Any]) -> list[Any]:
    """Nothing flickers, and only what moves is stored. The commonest colors, which fill areas, stay exact."""
    from PIL import Image
    from scipy.spatial import KDTree

    counts: Counter[tuple[int, int, int]] = Counter()
    for frame in frames:
        counts.update({color: count for count, color in frame.getcolors(frame.width * frame.height)})
    colors = np.array([color for color, _ in counts.most_common()], dtype=np.uint8)
    spread = Image.fromarray(colors[None]).quantize(255 - _EXACT_COLORS, Image.Quantize.MAXCOVERAGE)
    palette = np.unique(np.vstack([colors[:_EXACT_COLORS], np.asarray(spread.convert("RGB"))[0]]), axis=0)
    # Pillow's own search for the nearest entry is approximate, and would tint the pale fills.
    nearest = np.zeros((256,) * 3, dtype=np.uint8)
    nearest[tuple(colors.T)] = KDTree(palette).query(colors)[1]
    indexed = [Image.fromarray(nearest[tuple(map(np.asarray, frame.split()))]) for frame in frames]
    for frame in indexed:
        frame.putpalette(palette.tobytes())
    return indexed


def _thinned(steps: Sequence[int]) -> list[int]:
    """Keeps more of the early steps, where most happens."""
    if len(steps) <= MAX_FRAMES:
        return list(steps)
    skipped = (len(steps) - MAX_FRAMES) * np.linspace(0, 1, MAX_FRAMES) ** 3
    return [steps[frame + round(skip)] for frame, skip in enumerate(skipped)]
