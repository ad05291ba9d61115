"""Small pieces that many screens draw."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from .actions import Action
from .box import XY, Box
from .canvas import Canvas
from .theme import FAINT, GLASS, LINE, MUTED, PANEL, RAISED, TEXT, Color, fade

if TYPE_CHECKING:
    from .app import App

BAR_HEIGHT = 52


def panel(canvas: Canvas, box: Box) -> None:
    canvas.rect(box, PANEL, 16)
    canvas.rect(box, LINE, 16, 1)


def heading(canvas: Canvas, words: str, at: XY, color: Color = FAINT, align: str = "left") -> Box:
    """A small label in spaced capitals."""
    return canvas.text(words.upper(), at, 13, color, align, "bold", tracking=2)


def keycap_width(canvas: Canvas, label: str) -> float:
    return max(26, canvas.measure(label, 14, "bold") + 16)


def keycap(canvas: Canvas, label: str, at: XY, color: Color = TEXT) -> Box:
    """A key or button, with the middle of its left side at `at`."""
    box = Box(at[0], at[1] - 13, keycap_width(canvas, label), 26)
    canvas.rect(box, RAISED, 6)
    canvas.rect(box, LINE, 6, 1)
    canvas.text(label, box.center, 14, color, "center", "bold")
    return box


def action_bar(
    app: "App", canvas: Canvas, entries: Sequence[tuple[Action, str]], dimmed: Collection[Action] = ()
) -> None:
    """Each action's control and name along the bottom. They are buttons too."""
    if canvas is not app.canvas:
        return  # Below an overlay, which has a bar of its own.
    labels = [app.input.label(action) for action, _ in entries]
    widths = [
        keycap_width(canvas, label) + canvas.measure(name, 16) + 32
        for label, (_, name) in zip(labels, entries, strict=True)
    ]
    x, y = (canvas.width - sum(widths)) / 2, canvas.height - BAR_HEIGHT / 2
    for (action, name), label, width in zip(entries, labels, widths, strict=True):
        box = Box(x, y - 19, width, 38)
        is_live = action not in dimmed
        is_hovered = is_live and app.input.device == "mouse" and box.contains(app.input.pointer)
        if is_hovered:
            canvas.rect(box, fade(GLASS, 0.12), 10)
        cap = keycap(canvas, label, (x + 12, y), TEXT if is_live else FAINT)
        canvas.text(
            name, (cap.right + 8, y), 16, TEXT if is_hovered else MUTED if is_live else fade(FAINT, 0.7)
        )
        app.hotspot(box, action)
        x += width


def chevron(canvas: Canvas, center: XY, direction: int, color: Color) -> None:
    x, y = center
    canvas.lines([(x - 3 * direction, y - 6), (x + 3 * direction, y), (x - 3 * direction, y + 6)], color, 2)
