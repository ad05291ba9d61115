"""Plans for a cone: rooms that fan out from their entrance."""

from itertools import pairwise
from typing import NamedTuple

from .plan import ACROSS, Chamber, Plan, divide
from .shapes import Box, Shape, hull


class Wedge(NamedTuple):
    """It opens from `mouth` rows either side of `row` at `left`, to `reach` rows either side of 0 at `right`."""

    left: int
    right: int
    row: int
    mouth: int
    reach: int

    def rows(self, x: int) -> tuple[int, int]:
        share = min(1.0, max(0.0, (x - self.left) / (self.right - self.left)))
        top, bottom = self.row - self.mouth, self.row + self.mouth
        return round(top + (-self.reach - top) * share), round(bottom + (self.reach - bottom) * share)

    def cell(self, left: int, right: int, place: int, count: int, bevel: int = 0) -> Shape:
        """One of `count` sectors between two columns. The outer corners at the right can be cut off."""
        corners = []
        for x in {left, min(max(left, self.right), right - bevel), right - bevel, right}:
            top, bottom = _lanes(*self.rows(min(x, right - bevel)), count)[place]
            cut = bevel if x == right else 0
            corners += [(x, top + cut * (place == 0)), (x, bottom - cut * (place == count - 1))]
        return hull(corners)


def _lanes(top: int, bottom: int, count: int) -> list[tuple[int, int]]:
    """Spans of rows with a wall between them; the lower half mirrors the upper."""
    spans = divide(top, bottom, count, 1)
    walls = [end + 1 for _, end in spans[: (count - 1) // 2]]
    walls += [(top + bottom) // 2] * (1 - count % 2) + [top + bottom - wall for wall in reversed(walls)]
    return [(above + 1, below - 1) for above, below in pairwise([top - 1, *walls, bottom + 1])]


def _wedge(plan: Plan, left: int, right: int) -> Wedge:
    stream = plan.stream
    reach, mouth = plan.reach - stream.integer(0, plan.reach // 7), plan.sized(0.15, 0.3)
    plan.entrance_row = stream.choice((0, 0, 0, 0, -1, 1)) * (reach - mouth - 2)
    return Wedge(left, max(right, left + 4), plan.entrance_row, mouth, reach)


def _porch(plan: Plan) -> Chamber:
    reach = plan.sized(0.22, 0.4)
    return plan.hall(Box.around(plan.left + reach, plan.entrance_row, reach, reach), plan.corners(), "porch")


def amphitheater(plan: Plan) -> None:
    """One wide wedge, with a row of chambers behind its far wall."""
    stream = plan.stream
    depth = plan.sized(0.55, 0.95, 4) if plan.length > 26 and stream.chance(0.8) else 0
    right = plan.right - (depth + stream.integer(1, 2) if depth else 0)
    bevel = min(plan.sized(0.0, 0.5, 0), plan.reach // 3)
    wedge = _wedge(plan, plan.left + plan.sized(0.0, 0.6, 0), right - bevel - stream.integer(1, 4))
    if wedge.left > plan.left + 2:
        _porch(plan)
    plan.heart = plan.add(wedge.cell(wedge.left, right, 0, 1, bevel), "stage")
    plan.dig((plan.left + 1, wedge.row), (wedge.left + 2, wedge.row))
    if depth:
        reach = wedge.reach - bevel // 2
        count = max(1, (2 * reach + 2) // plan.sized(0.7, 1.25, 6))
        boxes = _column(plan, plan.right - depth + 1, plan.right, _lanes(-reach, reach, count))
        for chamber in boxes:
            plan.dig(chamber.middle, (right - 2 - bevel, chamber.middle[1]))


def _column(plan: Plan, left: int, right: int, lanes: list[tuple[int, int]]) -> list[Chamber]:
    """Chambers one above the other, sometimes with doors between them."""
    corners, last = plan.corners(), len(lanes) - 1
    column = [
        plan.hall(Box(left, top, right, bottom), corners, (left, min(place, last - place)))
        for place, (top, bottom) in enumerate(lanes)
    ]
    for upper, lower in pairwise(column) if plan.stream.chance(0.45) else ():
        plan.join(upper, lower)
    return column


def terraces(plan: Plan) -> None:
    """A wedge cut by walls into tiers, and the wider tiers into sectors."""
    stream = plan.stream
    bevel = min(plan.sized(0.0, 0.45, 0), plan.reach // 3)
    wedge = _wedge(plan, plan.left, plan.right - bevel - plan.sized(0.2, 0.7))
    spans = divide(plan.left, plan.right, max(2, plan.length // plan.sized(1.0, 1.5)), 1)
    previous: list[Chamber] = []
    for left, right in spans:
        top, bottom = wedge.rows(left)
        count = max(1, (bottom - top + 2) // plan.sized(0.65, 1.5, 6))
        cut = bevel if right == plan.right else 0
        tier = [
            plan.add(wedge.cell(left, right, place, count, cut), (left, min(place, count - 1 - place)))
            for place in range(count)
        ]
        if previous:
            _open_tier(plan, left - 1, _lanes(top, bottom, max(count, len(previous))))
        if count > 1 and (count < len(previous) or stream.chance(0.7)):
            x = (left + right) // 2
            for _, end in _lanes(*wedge.rows(x), count)[:-1]:
                plan.dig((x, end - 1), (x, end + 3))
        previous = tier


def _open_tier(plan: Plan, wall: int, lanes: list[tuple[int, int]]) -> None:
    for top, bottom in lanes:
        middle = int((top + bottom) / 2)
        if bottom - top >= 12:
            plan.seams.append(((wall, middle), ACROSS))
        for row in (top + 3, bottom - 3) if bottom - top >= 12 else (middle,):
            plan.dig((wall - 2, row), (wall + 2, row))


def rays(plan: Plan) -> None:
    """A fore-hall that splits into long sectors, each the mirror image of its neighbor."""
    stream = plan.stream
    bevel = min(plan.sized(0.2, 0.5), plan.reach // 3)
    wedge = _wedge(plan, plan.left, plan.right - bevel - stream.integer(1, 4))
    split = plan.left + round(plan.length * stream.uniform(0.36, 0.52))
    top, bottom = wedge.rows(split + 2)
    count = max(2, (bottom - top + 2) // plan.sized(0.45, 0.75, 5))
    fore = plan.add(wedge.cell(plan.left, split, 0, 1), "fore")
    walled = stream.chance(0.5)
    for place in range(count):
        shape = wedge.cell(split + 1 + walled, plan.right, place, count, bevel)
        plan.add(shape, ("ray", min(place, count - 1 - place)))
    _open_tier(plan, fore.box.right + 1, _lanes(top, bottom, count))
    for start, end in divide(split, plan.right, max(1, (plan.right - split) // (2 * plan.unit)), 0):
        x = start + round((end - start) * stream.uniform(0.5, 0.75))
        for _, row in _lanes(*wedge.rows(x), count)[:-1]:
            plan.dig((x, row - 1), (x, row + 3))


def delta(plan: Plan) -> None:
    """Columns of more and more chambers, with passages that branch like a river's mouth."""
    stream = plan.stream
    gap = stream.integer(2, 4) if plan.length > 26 else 1
    spans = divide(plan.left, plan.right, max(2, (plan.length + gap) // (plan.sized(0.8, 1.2) + gap)), gap)
    wedge = _wedge(plan, plan.left, spans[-1][0])._replace(mouth=plan.sized(0.3, 0.45))
    previous: list[Chamber] = []
    for left, right in spans:
        top, bottom = wedge.rows(left)
        count = max(1, (bottom - top + 2) // plan.sized(0.75, 1.35, 6))
        column = _column(plan, left, right, _lanes(top, bottom, count))
        links = {(_facing(chamber, previous), chamber) for chamber in column if previous}
        links |= {(chamber, _facing(chamber, column)) for chamber in previous}
        for first, second in links:  # Digging commutes, so the order of the set does not matter.
            plan.join(first, second)
        previous = column
    plan.entrance_row = plan.chambers[0].middle[1]


def _facing(chamber: Chamber, column: list[Chamber]) -> Chamber:
    return min(column, key=lambda other: (abs(other.middle[1] - chamber.middle[1]), abs(other.middle[1])))


FANS = (amphitheater, amphitheater, terraces, terraces, rays, delta, delta)
