"""Plans for a cone: rooms that fan out from their entrance."""

from itertools import pairwise
from typing import NamedTuple

from .grid import Tile
from .placing import snap
from .plan import ACROSS, Chamber, Plan, divide
from .shapes import Box, Shape, hull


class Wedge(NamedTuple):
    """It opens from the rows `row` ± `mouth` at column `left` to the rows ± `reach` at column `right`."""

    left: int
    right: int
    row: int
    mouth: int
    reach: int

    def rows(self, x: int) -> tuple[int, int]:
        share = min(1.0, max(0.0, (x - self.left) / (self.right - self.left)))
        top, bottom = self.row - self.mouth, self.row + self.mouth
        return round(top + (-self.reach - top) * share), round(bottom + (self.reach - bottom) * share)

    @property
    def apex(self) -> Tile:
        return self.left - 2 * self.mouth, self.row

    def cell(self, left: int, right: int, bevel: int = 0, lane: tuple[int, int] | None = None) -> Shape:
        """The wedge between two columns, with its far corners cut off; or its part in a lane of rows."""
        corners = []
        for x in {left, min(max(left, self.right), right - bevel), right - bevel, right}:
            top, bottom = self.rows(min(x, right - bevel))
            cut = bevel if x == right else 0
            low, high = lane or (top, bottom)
            corners += [(x, max(top + cut, low)), (x, min(bottom - cut, high))]
        return hull(corners)


def _lanes(top: int, bottom: int, count: int) -> list[tuple[int, int]]:
    """Spans of rows with a wall between them; the lower half mirrors the upper."""
    spans = divide(top, bottom, count, 1)
    walls = [end + 1 for _, end in spans[: (count - 1) // 2]]
    walls += [(top + bottom) // 2] * (1 - count % 2) + [top + bottom - wall for wall in reversed(walls)]
    return [(above + 1, below - 1) for above, below in pairwise([top - 1, *walls, bottom + 1])]


def _wedge(plan: Plan, left: int, right: int, lopsided: float = 0.25) -> Wedge:
    """Its sides rise by whole steps where they can, which draws an even stair. One side may be level."""
    stream = plan.stream
    reach, mouth = plan.reach - stream.integer(0, plan.reach // 7), plan.sized(0.15, 0.3)
    plan.entrance_row = stream.chance(lopsided) * stream.choice((-1, 1)) * (reach - mouth)
    run, rise = max(right - left, 4), max(1, reach - mouth + abs(plan.entrance_row))
    halves = 2 * run // rise
    if halves >= 2:
        run = rise * (halves if halves == 3 else halves - halves % 2) // 2
    return Wedge(left, left + run, plan.entrance_row, mouth, reach)


def _porch(plan: Plan) -> Chamber:
    reach = plan.sized(0.22, 0.4)
    return plan.hall(Box.around(plan.left + reach, plan.entrance_row, reach, reach), plan.corners(), "porch")


def amphitheater(plan: Plan) -> None:
    """One wide wedge, with a row of chambers behind its far wall."""
    stream = plan.stream
    depth = plan.sized(0.55, 0.95, 4) if plan.length > 26 and stream.chance(plan.length / 55) else 0
    right = plan.right - (depth + stream.integer(1, 2) if depth else 0)
    bevel = min(plan.sized(0.0, 0.5, 0), plan.reach // 3)
    wedge = _wedge(plan, plan.left + plan.sized(0.0, 0.6, 0), right - bevel - stream.integer(1, 4))
    if wedge.left > plan.left + 2:
        _porch(plan)
    plan.heart = plan.add(wedge.cell(wedge.left, right, bevel), "stage", wedge.apex)
    plan.dig((plan.left + 1, wedge.row), (wedge.left + 2, wedge.row))
    if depth:
        reach = wedge.reach - bevel // 2
        count = max(1, (2 * reach + 2) // plan.sized(0.6, 1.15, 6))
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
    """A wedge cut by walls into tiers, and the wider tiers into cells."""
    stream = plan.stream
    bevel = min(plan.sized(0.0, 0.45, 0), plan.reach // 3)
    wedge = _wedge(plan, plan.left, plan.right - bevel - plan.sized(0.1, 0.5))
    gap = stream.choice((1, 1, 3)) if plan.length > 30 else 1
    for left, right in divide(plan.left, plan.right, max(2, plan.length // plan.sized(1.0, 1.5)), gap):
        top, bottom = wedge.rows(left)
        lanes = _lanes(top, bottom, max(1, (bottom - top + 2) // plan.sized(0.6, 1.3, 6)))
        last, linked = len(lanes) - 1, stream.chance(0.7)
        for place, (low, high) in enumerate(lanes):
            lane = low if place else -plan.reach, high if place < last else plan.reach
            shape = wedge.cell(left, right, bevel * (right == plan.right), lane)
            plan.add(shape, (left, min(place, last - place)))
            if place and (linked or last > 1):
                plan.dig(((left + right) // 2, low - 3), ((left + right) // 2, low + 1))
        if left > plan.left:
            _open_tier(plan, left - 1 - gap // 2, lanes)


def _open_tier(plan: Plan, wall: int, lanes: list[tuple[int, int]]) -> None:
    for top, bottom in lanes:
        middle = int((top + bottom) / 2)
        if bottom - top >= 12:
            plan.seams.append(((wall, middle), ACROSS))
        for row in (top + 3, bottom - 3) if bottom - top >= 12 else (middle,):
            plan.dig((wall - 4, row), (wall + 3, row))


def rays(plan: Plan) -> None:
    """A fore-hall that splits into sectors, with wedges of rock between them."""
    stream = plan.stream
    bevel = min(plan.sized(0.2, 0.5), plan.reach // 3)
    wedge = _wedge(plan, plan.left, plan.right - bevel - stream.integer(1, 4), lopsided=0)
    split = plan.left + round(plan.length * stream.uniform(0.36, 0.52))
    plan.add(wedge.cell(plan.left, split), "fore", wedge.apex)
    top, bottom = wedge.rows(split + 1)
    count = max(2, (bottom - top + 2) // plan.sized(0.58, 0.85, 5))
    near, spread = _lanes(top, bottom, count), plan.sized(0.1, 0.2, 1)
    far = _lanes(-wedge.reach, wedge.reach, count)
    outline = wedge.cell(split + 1, plan.right, bevel)
    sectors = []
    for place in range(count):
        corners = [(split + 1, y) for y in near[place]]
        for end, side, outermost in ((0, 1, place == 0), (1, -1, place == count - 1)):
            if outermost:
                corners += [(x, y) for x, y in outline if side * y < 0 and x > split + 1]
            else:
                corners.append((plan.right, far[place][end] + side * spread))
        sectors.append(plan.add(hull(corners), ("ray", min(place, count - 1 - place))))
    for start, end in divide(split, plan.right, max(1, (plan.right - split) // (2 * plan.unit)), 0):
        x = start + round((end - start) * stream.uniform(0.45, 0.7))
        column = plan.grid.box(x, -plan.reach, x, plan.reach)
        rows = [[y for _, y in plan.grid.each(sector.tiles & column)] for sector in sectors]
        for upper, lower in pairwise(rows):
            if upper and lower:
                plan.dig((x, upper[-1] - 1), (x, lower[0] + 1))


def delta(plan: Plan) -> None:
    """Columns of more and more chambers, with passages that branch like a river's mouth."""
    stream = plan.stream
    gap = stream.integer(2, 4) if plan.length > 26 else 1
    spans = divide(plan.left, plan.right, max(2, (plan.length + gap) // (plan.sized(0.8, 1.2) + gap)), gap)
    wedge = _wedge(plan, plan.left, spans[-1][0], lopsided=0)._replace(mouth=plan.sized(0.3, 0.45))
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


def ripples(plan: Plan) -> None:
    """Curved halls, one behind the other, that spread from the entrance like rings on water."""
    stream = plan.stream
    bend, gap = stream.uniform(0.14, 0.26), stream.integer(2, 4)
    reach, mouth = plan.reach - stream.integer(0, 1), plan.sized(0.15, 0.3)

    def spot(column: int, across: float) -> Tile:
        """On the arc that crosses row 0 at `column`; `across` runs from -1 at its top to 1 at its bottom."""
        radius = column - plan.left
        half = mouth + (reach - mouth) * radius / (plan.length - 1)
        x, y = snap(radius * (1 - bend * across * across), half * abs(across))
        return plan.left + x, y if across > 0 else -y

    count = max(2, (plan.length + gap) // plan.sized(1.1, 1.45))
    spans = divide(plan.left + plan.sized(0.0, 0.6, 0), plan.right, count, gap)
    for ring, (near, far) in enumerate([(plan.left, spans[0][1]), *spans[1:]]):
        cells = max(1, 2 * spot(far, 1)[1] // plan.sized(0.8, 1.2)) if ring else 1
        for cell in range(cells):
            sides = [(2 * cell + third * 2 / 3 - cells) / cells for third in range(4)]
            corners = [spot(far, side) for side in sides] + [spot(near, side) for side in sides[::3]]
            plan.add(hull(corners), (ring, min(cell, cells - 1 - cell)))
        doors = stream.choice(((0,), (-0.55, 0.55)) if ring < 2 else ((-0.6, 0.6), (-0.7, 0, 0.7)))
        for across in doors if ring else ():
            plan.dig(spot(near - gap - 4, across), spot(near + 3, across))


def fan(plan: Plan) -> None:
    plans = [terraces, terraces, rays, delta, delta]
    plans += [ripples] * (not plan.cramped)
    plans += [amphitheater if plan.unit < 18 else ripples] * 2  # A larger amphitheater would be a desert.
    plan.stream.choice(plans)(plan)
