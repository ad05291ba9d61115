"""The disc and the marks. Every meaning has a shape as well as a color."""

import math

from ..shell.box import XY, Box
from ..shell.canvas import Canvas, regular
from ..shell.theme import GOLD, GREEN, NIGHT, ROSE, SILVER, WHITE, Color, fade, mix

SEAT_COLORS = (GOLD, ROSE)
WRONG: Color = (255, 122, 102)


def emblem(canvas: Canvas, seat: int, center: XY, radius: float, color: Color | None = None) -> None:
    """Gold's sign is a ring, and Rose's a diamond."""
    if seat == 0:
        canvas.circle(center, radius * 0.88, color or SEAT_COLORS[0], radius * 0.42)
    else:
        canvas.polygon(regular(center, radius * 1.05, 4), color or SEAT_COLORS[1])


def disc(canvas: Canvas, seat: int, center: XY, radius: float) -> None:
    """The disc has two faces, and shows that of the player to move."""
    color = SEAT_COLORS[seat]
    canvas.glow(center, radius * 2.8, fade(color, 0.55))
    canvas.circle((center[0], center[1] + radius * 0.14), radius, mix(color, NIGHT, 0.55))
    canvas.circle(center, radius, mix(color, WHITE, 0.45))
    canvas.circle(center, radius * 0.9, color)
    emblem(canvas, seat, center, radius * 0.52, mix(color, NIGHT, 0.78))


def tilted_disc(canvas: Canvas, seat: int, center: XY, radius: float, normal: XY, flatness: float) -> None:
    """The disc in mid-flip: squeezed along `normal` to `flatness` of its width."""
    squeeze = max(0.1, abs(flatness)) - 1

    def tilted(size: float, sides: int, lift: float = 0) -> list[XY]:
        points = []
        for x, y in regular((0, 0), size, sides):
            shift = (x * normal[0] + y * normal[1]) * squeeze + lift
            points.append((center[0] + x + normal[0] * shift, center[1] + y + normal[1] * shift))
        return points

    color = SEAT_COLORS[seat]
    face = mix(color, WHITE, 0.5 * (1 - abs(flatness)))
    rim = math.copysign(radius * 0.2, flatness) * math.sqrt(1 - flatness**2)
    canvas.polygon(tilted(radius, 28, rim), mix(color, NIGHT, 0.5))
    canvas.polygon(tilted(radius, 28), face)
    canvas.polygon(tilted(radius * (0.55 if seat else 0.46), 4 if seat else 20), mix(color, NIGHT, 0.78))
    if seat == 0:
        canvas.polygon(tilted(radius * 0.24, 14), face)


def gray(canvas: Canvas, center: XY, radius: float, opacity: float = 1.0, has_label: bool = True) -> None:
    canvas.rect(Box.around(center, radius * 2, radius * 2), fade(SILVER, opacity), radius * 0.45)
    if has_label:
        canvas.text("+1" if radius >= 10 else "+", center, max(13, radius * 0.95), NIGHT, "center", "bold")


def verdict(canvas: Canvas, is_good: bool, center: XY, radius: float) -> None:
    """A check on a bright badge, or a cross on a dark one."""
    x, y = center
    if is_good:
        canvas.circle(center, radius, GREEN)
        tick = [
            (x + radius * dx, y + radius * dy) for dx, dy in ((-0.45, 0.03), (-0.12, 0.36), (0.46, -0.32))
        ]
        canvas.lines(tick, NIGHT, radius * 0.28)
    else:
        canvas.circle(center, radius, NIGHT)
        arm = radius * 0.4
        for lean in (-arm, arm):
            canvas.line((x - arm, y - lean), (x + arm, y + lean), WRONG, radius * 0.22)


def arrow(canvas: Canvas, start: XY, end: XY, color: Color, width: float, gaps: XY = (0, 0)) -> None:
    """From `start` to `end`, less a gap at each."""
    length = math.dist(start, end)
    if length <= sum(gaps) + 4:
        return
    ux, uy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    x, y = end[0] - ux * gaps[1], end[1] - uy * gaps[1]
    head = 4 + 2 * width
    canvas.line(
        (start[0] + ux * gaps[0], start[1] + uy * gaps[0]), (x - ux * head, y - uy * head), color, width
    )
    wings = [(x - (ux * 1.4 + uy * side) * head, y - (uy * 1.4 - ux * side) * head) for side in (-0.65, 0.65)]
    canvas.polygon([(x, y), *wings], color)
