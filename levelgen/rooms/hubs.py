"""Plans for an overlap of cones: a hub with chambers all round it. More cones give more spokes."""

from itertools import pairwise

from .grid import Tile
from .plan import Chamber, Plan, divide
from .shapes import Box, hull, mirrored_in_column, trimmed

EAST, WEST, NORTH, SOUTH = (1, 0), (-1, 0), (0, -1), (0, 1)


def hub(plan: Plan, cones: int) -> None:
    stream = plan.stream
    reach_x = min(round(plan.length * stream.uniform(0.16, 0.24)), 2 * plan.unit)
    reach_y = max(3, min(round(plan.reach * stream.uniform(0.42, 0.68)), 2 * plan.unit))
    column = (plan.left + plan.right) // 2 + stream.integer(-1, 1) * (plan.length // 30)
    core = Box.around(column, 0, max(reach_x, 4), reach_y)
    _core(plan, core)

    sides = [WEST, EAST]
    layout = stream.choice(
        ("cross", "saltire", "saltire", "pinwheel", "fork") if cones < 3 else ("star", "saltire")
    )
    if layout in ("cross", "star") or (layout != "saltire" and stream.chance(0.5)):
        sides += [NORTH, SOUTH]
    if layout == "fork":
        sides.remove(EAST)
    turn = stream.choice((-1, 1))
    diagonals = {
        "cross": [],
        "pinwheel": [(-1, -turn), (1, turn)],
        "fork": [(1, -1), (1, 1)],
    }.get(layout, [(-1, -1), (1, -1), (1, 1), (-1, 1)])

    corners = plan.corners()
    size = plan.sized(0.3, 0.45) if layout != "cross" else plan.sized(0.4, 0.62)
    ends = {side: _arm(plan, core, side, size, corners) for side in sides}
    wing = plan.sized(0.34, 0.52), min(plan.sized(0.3, 0.42), max(2, (plan.reach - size - 2) // 2))
    inset, corners = stream.integer(0, plan.length // 9), plan.corners()
    for side in diagonals:
        ends[side] = _wing(plan, core, side, wing, inset, corners)
    if stream.chance(0.65):
        _ring(plan, ends, stream.choice((0, 1, 2)))


def _core(plan: Plan, box: Box) -> None:
    """The hub itself: one chamber, or two that overlap."""
    form = plan.stream.choice(("plain", "plain", "plain", "crossed", "cones"))
    x, _ = box.middle
    if form == "cones" and box.bottom >= 5:
        left, right = box.left + 2, box.right - 2
        cone = hull([(box.left - 1, -1), (box.left - 1, 1), (right, box.top), (right, box.bottom)])
        plan.add(cone, None)
        plan.add(mirrored_in_column(cone, x), None)
        box = Box(left, box.top + 2, right, box.bottom - 2)
    elif form == "crossed" and box.bottom >= 5:
        notch = box.bottom // 3
        plan.add(
            trimmed(box._replace(left=box.left + notch + 1, right=box.right - notch - 1), "square"), None
        )
        box = box._replace(top=box.top + notch, bottom=box.bottom - notch)
    corners = plan.corners() if form != "plain" else plan.stream.choice((plan.corners(), "round", "pointed"))
    plan.heart = plan.hall(box, corners, "hub")


def _arm(plan: Plan, core: Box, side: Tile, size: int, corners: str) -> Chamber:
    """A straight spoke through as many chambers as fit; the last of them."""
    (x, _), (dx, dy) = core.middle, side
    start = (core.right - x if dx else core.bottom) + 2
    end = {EAST: plan.right - x, WEST: x - plan.left}.get(side, plan.reach)
    start = min(start + (end - start > 2 * size + 1) * (1 + plan.unit // 14), end - 2)
    count = max(1, (end - start + 3) // (2 * size + 3))
    for place, (near, far) in enumerate(divide(start, end, count, 2)):
        low, high = sorted(((dx + dy) * near, (dx + dy) * far))
        wide = size + place % 2 * size // 2
        box = Box(x + low, -wide, x + high, wide) if dx else Box(x - wide, low, x + wide, high)
        chamber = plan.hall(box, corners, ("arm", dx != 0, place))
    plan.dig((x, 0), chamber.middle)
    return chamber


def _wing(plan: Plan, core: Box, side: Tile, reach: Tile, inset: int, corners: str) -> Chamber:
    """A slanting spoke to a chamber toward one corner of the room."""
    (x, _), (dx, dy) = core.middle, side
    far_x = min(plan.right - x, x - plan.left) - reach[0] - inset
    far_y = plan.reach - reach[1]
    count = max(
        1, min((far_x - core.right + x) // (2 * reach[0] + 2), (far_y - core.bottom) // (2 * reach[1]))
    )
    near_x, near_y = core.right - x, core.bottom
    for place in range(1, count + 1):
        spot = (
            x + dx * (near_x + (far_x - near_x) * place // count),
            dy * (near_y + (far_y - near_y) * place // count),
        )
        chamber = plan.hall(Box.around(*spot, *reach), corners, ("wing", place))
    slant = min(far_x, far_y)
    plan.dig(chamber.middle, (x + dx * (far_x - slant), dy * (far_y - slant)), (x, 0))
    return chamber


def _ring(plan: Plan, ends: dict[Tile, Chamber], omitted: int) -> None:
    """Passages from spoke to spoke, which give the room loops. Either the level or the upright ones may be left out."""
    compass = [WEST, (-1, -1), NORTH, (1, -1), EAST, (1, 1), SOUTH, (-1, 1), WEST]
    for first, second in pairwise(side for side in compass if side in ends):
        (ax, ay), (bx, by) = ends[first].middle, ends[second].middle
        if all(first) or all(second):
            level = first[1] == second[1]
            if (level or first[0] == second[0]) and omitted != (1 if level else 2):
                plan.join(ends[first], ends[second])
        elif first[0] != -second[0]:
            plan.dig((ax, ay), (ax, by) if first[0] else (bx, ay), (bx, by))
