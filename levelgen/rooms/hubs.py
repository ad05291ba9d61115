"""Plans for an overlap of cones: a hub with chambers all round it. More cones give more spokes."""

from itertools import pairwise

from .grid import Tile
from .plan import Chamber, Plan, divide
from .shapes import Box, trimmed

EAST, WEST, NORTH, SOUTH = (1, 0), (-1, 0), (0, -1), (0, 1)
DIAGONALS = [(-1, -1), (1, -1), (1, 1), (-1, 1)]


def hub(plan: Plan, cones: int) -> None:
    stream = plan.stream
    layouts = ("cross", "cloister", "cloister", "saltire", "saltire", "pinwheel", "fork")
    layout = stream.choice(layouts if cones < 3 else ("star", "cloister", "saltire", "fork"))
    if plan.cramped:  # More spokes would run together.
        layout = stream.choice(("cross", "cross", "pinwheel", "fork"))
    upright = layout in ("cross", "cloister", "star") or (
        layout == "fork" and not plan.cramped and stream.chance(0.5)
    )
    slanted = layout not in ("cross", "cloister")
    reach_y = round(plan.reach * (stream.uniform(0.36, 0.5) if upright else stream.uniform(0.48, 0.66)))
    reach_y = max(3, min(reach_y, plan.unit * 4 // 3))
    reach_x = min(reach_y + plan.sized(0.0, 0.2 if slanted else 0.45, 0), plan.length // 4)
    column = (plan.left + plan.right) // 2 + stream.integer(-1, 1) * (plan.length // 30)
    core = Box.around(column, 0, reach_x, reach_y)
    _core(plan, core, slanted)

    sides = [WEST, *[EAST] * (layout != "fork"), *[NORTH, SOUTH] * upright]
    corners = plan.corners()
    size = plan.sized(0.24, 0.36) if slanted or layout == "cloister" else plan.sized(0.4, 0.62)
    ends = {side: _arm(plan, core, side, size, corners) for side in sides}
    turn = stream.choice((-1, 1))
    wings = {"cross": [], "pinwheel": [(-1, -turn), (1, turn)], "fork": DIAGONALS[1:3]}.get(layout, DIAGONALS)
    tallest = max(2, (plan.reach - size - 2) // 2)
    reach = plan.sized(0.34, 0.52), min(plan.sized(0.3, 0.42), tallest)
    inset, corners = stream.integer(0, plan.length // 16), plan.corners()
    for side in wings:
        ends[side] = _wing(plan, core, side, reach, inset, corners, slanted)
    if layout == "cloister" or (stream.chance(0.55) and layout != "pinwheel" and not plan.cramped):
        omissible = [""] * (layout == "cloister") + ["level"] + ["upright"] * upright
        _ring(plan, ends, stream.choice(omissible))


def _core(plan: Plan, box: Box, slanted: bool) -> None:
    """The hub itself: one chamber, or two that cross. Slanting spokes need slanting walls to meet."""
    if not slanted and box.bottom >= 5 and plan.stream.chance(0.3):
        notch = box.bottom // 3
        plan.add(trimmed(box._replace(left=box.left + notch, right=box.right - notch), "square"), None)
        plan.heart = plan.hall(box._replace(top=box.top + notch, bottom=box.bottom - notch), "square", "hub")
    else:
        corners = plan.stream.choice(("round", "pointed", "beveled" if slanted else plan.corners()))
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


def _wing(plan: Plan, core: Box, side: Tile, reach: Tile, inset: int, corners: str, spoke: bool) -> Chamber:
    """A chamber toward one corner of the room. A long spoke to it passes through more."""
    (x, _), (dx, dy) = core.middle, side
    far_x, far_y = min(plan.right - x, x - plan.left) - reach[0] - inset, plan.reach - reach[1]
    wing = plan.hall(Box.around(x + dx * far_x, dy * far_y, *reach), corners, "wing")
    if spoke:
        start = max(0, min(core.right - x - core.bottom, far_x - far_y))
        slant = min(far_x - start, far_y)
        stops = (x + dx * start, 0), (x + dx * (start + slant), dy * slant), wing.middle
        plan.dig(*stops)
        for step in range(core.bottom + reach[0] + 2, slant - 2 * reach[0], 2 * reach[0] + 2):
            plan.hall(Box.around(x + dx * (start + step), dy * step, *reach), corners, ("wing", step))
    return wing


def _ring(plan: Plan, ends: dict[Tile, Chamber], omitted: str) -> None:
    """Passages from spoke to spoke, which make loops. The "level" or the "upright" ones can be omitted."""
    compass = [WEST, (-1, -1), NORTH, (1, -1), EAST, (1, 1), SOUTH, (-1, 1), WEST]
    for first, second in pairwise(side for side in compass if side in ends):
        (ax, ay), (bx, by) = ends[first].middle, ends[second].middle
        if all(first) or all(second):
            level = first[1] == second[1]
            if (level or first[0] == second[0]) and omitted != ("level" if level else "upright"):
                plan.join(ends[first], ends[second])
        elif first[0] != -second[0]:
            plan.dig((ax, ay), (ax, by) if first[0] else (bx, ay), (bx, by))
