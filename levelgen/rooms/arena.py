"""The plan of the final level: the world's polygon, with an apron of floor round it."""

from collections.abc import Sequence

from .grid import Tile
from .placing import snap
from .plan import Plan
from .shapes import Box, Shape, hull

Corners = Sequence[tuple[float, float]]

# A polygon that is thinner than this share of its length is stretched, since nobody could fight in it.
THINNEST = 0.45


def arena(plan: Plan, corners: Corners) -> None:
    """`corners` are as on the screen, with y down."""
    apron = 3 if plan.reach >= 11 else 2 if plan.reach >= 7 else 1
    approach = min(plan.length // 8, 4)
    frame = Box(plan.left + approach + apron, -plan.reach + apron, plan.right - apron, plan.reach - apron)
    plan.edges = _fitted(_fattened(corners), frame)
    side = apron // 2
    rim = [(a * dx, b * dy) for a, b in ((apron, side), (side, apron)) for dx in (-1, 1) for dy in (-1, 1)]
    plan.add(hull((x + dx, y + dy) for x, y in plan.edges for dx, dy in rim), None)
    plan.heart = plan.add(plan.edges, "arena")

    outer = plan.chambers[0].box
    plan.entrance_row = row = _most_central_row(plan.edges)
    door = max(plan.left + 1, outer.left - plan.sized(0.7, 1.1))
    plan.dig((door, row), (plan.heart.middle[0], row))
    reach_x = min((outer.left - door - 1) // 2, plan.sized(0.25, 0.4))
    if reach_x >= 2:
        box = Box.around(door - 1 + reach_x, row, reach_x, plan.sized(0.25, 0.5))
        plan.hall(box, plan.corners(), "porch")


def _most_central_row(shape: Shape) -> int:
    return round(sum(y for _, y in shape) / len(shape))


def _fattened(corners: Corners) -> Corners:
    """The polygon at a length of about 1. One that is too thin is laid on its longest flank and stretched."""
    x0, y0 = corners[0]
    scale = max(max(abs(x - x0), abs(y - y0)) for x, y in corners)
    points = [((x - x0) / scale, (y - y0) / scale) for x, y in corners]
    views = []
    step = 1 + len(points) // 32
    for (ax, ay), (bx, by) in zip(points[::step], (points[1:] + points[:1])[::step], strict=True):
        turned = [((bx - ax) * x + (by - ay) * y, (bx - ax) * y - (by - ay) * x) for x, y in points]
        length, breadth = _extent(turned)
        views.append((round(breadth / length, 6), [(x / length, y / breadth * 0.6) for x, y in turned]))
    thinness, stretched = min(views, key=lambda view: view[0])
    return stretched if thinness < THINNEST else points


def _extent(points: Corners) -> tuple[float, float]:
    xs, ys = zip(*points, strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def _fitted(points: Corners, frame: Box) -> Shape:
    width, height = _extent(points)
    scale = min((frame.right - frame.left) / width, (frame.bottom - frame.top) / height)
    left, top = min(x for x, _ in points), min(y for _, y in points)
    margin_x, margin_y = snap(
        (frame.right - frame.left - width * scale) * 0.7, (frame.bottom - frame.top - height * scale) / 2
    )
    corners: list[Tile] = [snap((x - left) * scale, (y - top) * scale) for x, y in points]
    return hull((frame.left + margin_x + x, frame.top + margin_y + y) for x, y in corners)
