"""More plans for an overlap of cones: hubs whose chambers stand at any angle."""

from itertools import pairwise

from ..geometry import direction
from .grid import Tile
from .placing import snap
from .plan import Chamber, Crowded, Plan
from .shapes import Box, fill, hull, trimmed


def _middle_column(plan: Plan) -> int:
    return (plan.left + plan.right) // 2


def _radii(plan: Plan) -> Tile:
    return min((plan.length - 1) // 2, plan.reach * 8 // 5), plan.reach


def _on_ellipse(plan: Plan, turns: float, radius_x: float, radius_y: float) -> Tile:
    """Turns count from the west. The lower half mirrors the upper exactly, and the plan's bounds hold."""
    cosine, sine = direction(turns)
    x, y = snap(-cosine * radius_x, abs(sine) * radius_y)
    y = min(y, plan.reach)
    return max(plan.left, min(_middle_column(plan) + x, plan.right)), y if sine > 0 else -y


def _enter_at_the_left(plan: Plan) -> None:
    leftmost = min(plan.stream.shuffled(plan.chambers), key=lambda chamber: chamber.box.left)
    plan.entrance_row = leftmost.middle[1]


def wheel(plan: Plan, cones: int) -> None:
    """Three, five or more chambers on a rim, each at the end of a spoke."""
    stream, (radius_x, radius_y) = plan.stream, _radii(plan)
    count = stream.choice((3, 3, 5, 5, 6) if cones < 3 else (5, 5, 6, 6, 7))
    size = plan.sized(0.36, 0.5) if count == 3 else plan.sized(0.28, 0.38)
    core = min(round(radius_y * stream.uniform(0.34, 0.46)), plan.unit * 4 // 3)
    plan.heart = plan.hall(Box.around(_middle_column(plan), 0, core * 4 // 3, core), "round", "hub")
    corners, phase, rim = plan.corners(), stream.choice((0, 0.5)), []
    for place in range(count):
        spot = _on_ellipse(plan, (place + phase) / count, radius_x - size - 1, radius_y - size + 1)
        rim.append(plan.hall(Box.around(*spot, size + 1, size), corners, spot[0]))
        plan.dig(plan.heart.middle, rim[-1].middle)
    if count > 3 and stream.chance(0.5):
        for first, second in list(pairwise([*rim, rim[0]]))[stream.integer(0, 1) :: 2]:
            plan.join(first, second)
    _enter_at_the_left(plan)


def petals(plan: Plan, cones: int) -> None:
    """Cones that open away from a hub, in which their tips overlap."""
    stream, (radius_x, radius_y) = plan.stream, _radii(plan)
    count = stream.choice((3, 3, 4, 5) if cones < 3 else (4, 5, 6))
    half_turns = stream.uniform(0.22, 0.3) / count
    core = min(round(radius_y * stream.uniform(0.34, 0.48)), plan.unit * 4 // 3)
    column, phase = _middle_column(plan), stream.choice((0, 0.5, 0.25, -0.25) if count % 2 else (0, 0.5))
    plan.heart = plan.hall(Box.around(column, 0, core + 1, core), stream.choice(("round", "pointed")), "hub")
    for place in range(count):
        turns = (place + phase) / count
        tip = _on_ellipse(plan, turns, core + 3, core + 2)
        outline = [
            _on_ellipse(plan, turns + side * half_turns, radius_x * far, radius_y * far)
            for side, far in ((-1, 0.95), (-0.5, 1.15), (0.5, 1.15), (1, 0.95))
        ]
        base = [_on_ellipse(plan, turns + side * half_turns / 2, core + 4, core + 3) for side in (-1, 1)]
        petal = plan.add(hull([tip, *base, *outline]), ("petal", tip[0]))
        plan.dig((column, 0), tip, petal.middle)
    _enter_at_the_left(plan)


def honeycomb(plan: Plan, cones: int) -> None:
    """A hexagon among its mirror images in its own six walls, of which one may be missing."""
    stream, column = plan.stream, _middle_column(plan)
    half = min((plan.reach - 2) // 3, plan.unit * 2 // 3)
    reach_x = min((plan.length + 2 * half - 11) // 6, 2 * half + 1) - stream.integer(0, 1)
    step_x, step_y = 2 * reach_x - half + 5, half + 1
    corners = stream.choice(("pointed", "pointed", "round"))
    plan.heart = plan.hall(Box.around(column, 0, reach_x, half), corners, "hub")
    ring = [(-1, -1), (0, -2), (1, -1), (1, 1), (0, 2), (-1, 1)]
    missing = stream.choice((None, None, 0, 1, 4, 5) if cones < 3 else (None, 0, 5))
    cells: list[Chamber | None] = []
    for place, (dx, dy) in enumerate(ring):
        box = Box.around(column + dx * step_x, dy * step_y, reach_x, half)
        cells.append(None if place == missing else plan.hall(box, corners, ("cell", place % 3)))
    for cell, following in pairwise([*cells, cells[0]]):
        if cell:
            plan.dig(plan.heart.middle, cell.middle)
        if cell and following and cell.middle[0] == following.middle[0] and stream.chance(0.6):
            plan.join(cell, following)
    _enter_at_the_left(plan)


def cluster(plan: Plan, cones: int) -> None:
    """A hub off the middle, with chambers of all sizes built on wherever there is space."""
    stream, grid = plan.stream, plan.grid
    reach_x, reach_y = plan.sized(0.65, 0.9), min(plan.sized(0.5, 0.72), plan.reach - 2)
    column = _middle_column(plan) + round(plan.length * stream.uniform(-0.1, 0.1))
    row = round((plan.reach - reach_y) * stream.uniform(-0.5, 0.5))
    plan.heart = plan.hall(Box.around(column, row, reach_x, reach_y), plan.corners(), "hub")
    taken, corners = grid.grow(plan.heart.tiles), plan.corners()
    for parent in plan.chambers:  # The list grows as it is read, so annexes get annexes.
        for dx, dy in ((-1, 0), (1, 0), (0, -1), (0, 1)):
            box = _annex(plan, parent.box, dx, dy)
            if box and not fill(grid, trimmed(box, corners)) & taken:
                annex = plan.hall(box, corners, len(plan.chambers))
                plan.join(parent, annex)
                taken |= grid.grow(annex.tiles)
        if len(plan.chambers) < 4:  # With fewer than three annexes of its own, it would be no hub.
            raise Crowded
        if len(plan.chambers) > 2 + cones + plan.unit**2 // 30:
            break
    _enter_at_the_left(plan)


def _annex(plan: Plan, parent: Box, dx: int, dy: int) -> Box | None:
    """A box that faces one side of the parent, unless too little of it is within the plan's bounds."""
    stream, (x, y) = plan.stream, parent.middle
    reach_x, reach_y, gap = plan.sized(0.3, 0.6), plan.sized(0.3, 0.5), stream.integer(2, 4)
    if dx:
        x = (parent.right if dx > 0 else parent.left) + dx * (gap + reach_x)
        y += stream.integer(-1, 1) * min(reach_y, parent.bottom - y) * 2 // 3
    else:
        y = (parent.bottom if dy > 0 else parent.top) + dy * (gap + reach_y)
        x += stream.integer(-1, 1) * min(reach_x, parent.right - x) * 2 // 3
    left, top, right, bottom = Box.around(x, y, reach_x, reach_y)
    box = Box(max(left, plan.left), max(top, -plan.reach), min(right, plan.right), min(bottom, plan.reach))
    return box if min(box.right - box.left, box.bottom - box.top) >= plan.unit // 2 + 1 else None


ROSETTES = (wheel, wheel, petals, petals, honeycomb, cluster, cluster)
