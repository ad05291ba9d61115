"""Plans for a strip: long galleries."""

from itertools import pairwise

from .plan import ACROSS, ALONG, Chamber, Plan, divide
from .shapes import Box, hull, mirrored_in_column, mirrored_in_row, trimmed


def nave(plan: Plan) -> None:
    """One long hall with chapels on its sides, and often a porch and an apse."""
    stream = plan.stream
    half = plan.sized(0.3, 0.52)
    left, right = plan.left, plan.right
    if plan.length > 30 and stream.chance(0.45):
        left = _end_hall(plan, left, plan.sized(0.3, 0.4), half + stream.integer(-1, 2), 0).box.right
        left += stream.integer(1, 3)
    if stream.chance(0.7):
        reach = plan.sized(0.4, 0.62)
        plan.heart = _end_hall(plan, right - 2 * reach, reach, half + plan.sized(0.15, 0.45), 0)
        right = plan.heart.box.left - stream.choice((-2, -1, 2, 3))
    hall = plan.hall(Box(left, -half, right, half), stream.choice(("square", plan.corners())), "nave")
    plan.heart = plan.heart or hall
    plan.dig((plan.left + 1, 0), (plan.right - 1, 0))
    _chapels(
        plan, left + stream.integer(0, 2), min(right, plan.right if hall is plan.heart else right - 3), half
    )


def _end_hall(plan: Plan, left: int, reach_x: int, reach_y: int, row: int) -> Chamber:
    return plan.hall(Box.around(left + reach_x, row, reach_x, max(reach_y, 2)), plan.corners(), left)


def _chapels(plan: Plan, left: int, right: int, half: int) -> None:
    """Bays along both sides of a hall whose floor ends `half` rows from the middle."""
    stream = plan.stream
    gap = stream.integer(1, 3)
    count = max(1, (right - left + 1 + gap) // (plan.sized(0.6, 1.0, 5) + gap))
    walled = plan.reach - half >= 7 and stream.chance(0.65)
    wall = stream.integer(1, 2) if walled else 0
    depths = [plan.sized(0.5, 0.9, 5) if walled else plan.sized(0.25, 0.6) for _ in range(2)]
    rhythm = stream.choice(("paired", "paired", "paired", "alternating", "gapped"))
    corners, linked, phase = plan.corners(), walled and stream.chance(0.45), stream.integer(0, 1)
    for side in (-1, 1):
        row: list[Chamber] = []
        for place, (start, end) in enumerate(divide(left, right, count, gap if walled else gap + 1)):
            if count > 1 and rhythm == "alternating" and (place + phase + (side > 0)) % 2:
                continue
            if count > 2 and rhythm == "gapped" and place % 3 == (phase + (side > 0)) % 3:
                continue
            beat = min(place, count - 1 - place) % 2
            near, far = half + 1 + wall if walled else half - 2, half + wall + depths[beat]
            top, bottom = sorted((side * near, side * far))
            row.append(chapel := plan.hall(Box(start, top, end, bottom), corners, ("chapel", beat)))
            if walled:
                plan.dig(chapel.middle, (chapel.middle[0], side * (half - 1)))
                _mirror_outward(plan, chapel, side)
        if linked and rhythm == "paired":
            for first, second in pairwise(row):
                plan.join(first, second)


def _mirror_outward(plan: Plan, chamber: Chamber, side: int) -> None:
    """In a room that is tall enough, mirrors a chamber in its outer wall, again and again."""
    while plan.stream.chance(0.8):
        wall = chamber.box.bottom + 1 if side > 0 else chamber.box.top - 1
        if abs(wall) + chamber.box.bottom - chamber.box.top + 1 > min(plan.reach, plan.length // 4):
            return
        image = plan.add(mirrored_in_row(chamber.shape, wall), chamber.motif)
        plan.join(chamber, image)
        plan.seams.append(((chamber.middle[0], wall), ALONG))
        chamber = image


def enfilade(plan: Plan) -> None:
    """A row of chambers, each the mirror image of the last in the wall between them."""
    stream = plan.stream
    count = max(2, (plan.length + 1) // plan.sized(0.95, 1.45))
    width = (plan.length + 1) // count - 1
    left = plan.left + (plan.length + 1 - count * (width + 1)) // 2
    right = left + width - 1
    half = min(plan.sized(0.45, 0.7, 3), plan.reach - 1)
    slant = min(stream.choice((width - 1, width // 2, width // 2, width // 3)), 2 * (plan.reach - half))
    side = stream.choice((-1, 1))
    form = stream.choice(("zigzag", "zigzag", "hourglass", "sawtooth", "beads"))
    rise, fall = slant // 2, slant - slant // 2
    ends = {
        "zigzag": ((-half - rise, half - rise), (-half + fall, half + fall)),
        "hourglass": ((-half + 1, half - 1), (-half - rise, half + rise)),
        "sawtooth": ((-half + 1, half), (-half - fall, half)),
        "beads": ((-half - 1, half + 1), (-half - 1, half + 1)),
    }[form][:: stream.choice((-1, 1))]
    flat = stream.integer(0, 2) if width > 8 else 0
    columns = ((left, left + flat), (right - flat, right))
    shape = hull((x, side * y) for xs, ys in zip(columns, ends, strict=True) for x in xs for y in ys)
    if form == "beads":
        shape = trimmed(Box.of(shape), plan.corners())
    plan.entrance_row = side * sum(ends[0]) // 2
    doors = stream.choice(("middle", "pair", "staggered"))
    for place in range(count):
        chamber = plan.add(shape, ("bay", min(place, count - 1 - place) % 2))
        if place < count - 1:
            wall = chamber.box.right + 1
            rows = [y for x, y in shape if x == wall - 1]
            _pierce(plan, wall, min(rows), max(rows), doors, place)
            shape = mirrored_in_column(shape, wall)
    plan.heart = plan.chambers[-1 if count < 3 else count // 2]
    for chamber in plan.chambers[stream.integer(0, 1) :: 2] if stream.chance(0.6) else ():
        _closets(plan, chamber, side)


def _pierce(plan: Plan, wall: int, top: int, bottom: int, doors: str, place: int) -> None:
    middle, inset = int((top + bottom) / 2), 1 + plan.unit // 18
    rows: tuple[int, ...] = (middle,)
    if bottom - top >= 8 and doors != "middle":
        rows = (
            (top + inset, bottom - inset) if doors == "pair" else ((top + inset, bottom - inset)[place % 2],)
        )
        plan.seams.append(((wall, middle), ACROSS))
    for row in rows:
        plan.dig((wall - 2, row), (wall + 2, row))


def _closets(plan: Plan, chamber: Chamber, first_side: int) -> None:
    """A small chamber above and below, where there is space."""
    reach_x, reach_y, corners = plan.sized(0.25, 0.42), plan.sized(0.2, 0.32), plan.corners()
    for side in (first_side, -first_side):
        row = side * (max(side * y for _, y in chamber.shape) + 2 + reach_y)
        if abs(row) + reach_y <= plan.reach:
            closet = plan.hall(Box.around(chamber.middle[0], row, reach_x, reach_y), corners, "closet")
            plan.dig(closet.middle, chamber.middle)
            _mirror_outward(plan, closet, side)


def twin_aisles(plan: Plan) -> None:
    """Two long halls that mirror each other in the wall between them, with a hall at each end."""
    stream = plan.stream
    wall, gap = stream.choice((0, 0, 1)), stream.integer(2, 3)
    far = min(wall + plan.sized(0.6, 0.95, 4), plan.reach)
    row = (wall + 1 + far) // 2
    porch_reach, apse_reach = plan.sized(0.2, 0.36), plan.sized(0.3, 0.55)
    porch = _end_hall(plan, plan.left, porch_reach, row + stream.integer(1, 3), 0)
    plan.heart = _end_hall(plan, plan.right - 2 * apse_reach, apse_reach, row + stream.integer(2, 6), 0)
    left, right = porch.box.right + gap, max(plan.heart.box.left - gap, porch.box.right + gap + 2)
    corners = plan.corners()
    for start, end in divide(left, right, max(1, (right - left) // plan.sized(1.0, 2.2)), 1):
        upper = plan.hall(Box(start, -far, end, -wall - 1), corners, "aisle")
        lower = plan.add(mirrored_in_row(upper.shape, 0), "aisle")
        for side, aisle in ((-1, upper), (1, lower)):
            _mirror_outward(plan, aisle, side)
        if stream.chance(0.6):
            plan.join(upper, lower)
        plan.seams.append(((start + (end - start) // 4, 0), ALONG))
    for y in (-row, row):
        plan.dig(porch.middle, (porch.middle[0], y), (plan.heart.middle[0], y), plan.heart.middle)


def stairway(plan: Plan) -> None:
    """Halls that step across the room and overlap at their corners, or that wind through it."""
    stream = plan.stream
    count = max(2, plan.length // plan.sized(0.85, 1.25))
    half = min(plan.sized(0.36, 0.55, 3), plan.reach - 2)
    swing = min(plan.reach - half - stream.integer(0, 2), count * half // 2) * stream.choice((-1, 1))
    course = stream.choice(("slope", "slope", "bow", "wave")) if count > 2 else "slope"
    corners = plan.corners()
    gap = -stream.integer(2, 4) if course == "slope" else stream.integer(1, 2)
    for place, (left, right) in enumerate(divide(plan.left, plan.right, count, gap)):
        along = 2 * place / (count - 1) - 1
        row = round(swing * {"slope": along, "bow": abs(along) - 0.5, "wave": place % 2 - 0.5}[course])
        beat = min(place, count - 1 - place) % 2
        plan.hall(Box(left, row - half - beat, right, row + half + beat), corners, ("step", beat))
    for first, second in pairwise(plan.chambers):
        plan.join(first, second)
    plan.entrance_row, plan.heart = plan.chambers[0].middle[1], plan.chambers[count // 2]
    for chamber in plan.chambers[stream.integer(0, 1) :: 2] if stream.chance(0.7) else ():
        _closets(plan, chamber, 1)


GALLERIES = (nave, nave, nave, enfilade, enfilade, twin_aisles, stairway)
