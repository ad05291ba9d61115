"""Centers of polygons, in plain floats: quick when small, and the same to the last bit on every machine."""

import math
from itertools import pairwise

# A half-plane nx·x + ny·y ≤ offset with a unit normal, as (nx, ny, offset).
Line = tuple[float, float, float]
Point = tuple[float, float]

_PARALLEL = 1e-12
_MAX_STEPS = 400


def largest_circle(lines: list[Line]) -> tuple[float, float, float] | None:
    """The center and radius, or None unless the lines make a polygon that is plainly bounded and not thin.

    All lines move inward at one speed. An edge vanishes when its neighbors meet on it, and the circle is
    where the polygon itself vanishes: at a point, or on a segment, of which the middle is taken.
    """
    ring = _ring(lines)
    if len(ring) < 3 or any(_cross(a, b) < 1e-6 for a, b in pairwise([*ring, ring[0]])):
        return None
    times = [_vanishing_time(ring, index) for index in range(len(ring))]
    while True:
        radius = min(times)
        index = times.index(radius)
        if _cross(ring[index - 1], ring[(index + 1) % len(ring)]) < _PARALLEL:
            break
        del ring[index], times[index]
        for neighbor in (index - 1, index % len(ring)):
            times[neighbor] = _vanishing_time(ring, neighbor)
    before, edge, after = ring[index - 1], ring[index], ring[(index + 1) % len(ring)]
    x, y = _corner(*max((before, edge), (edge, after), key=lambda pair: _cross(*pair)), radius)
    for a, b in ((before, after), (before, edge), (edge, after)):
        if abs(_cross(a, b)) < _PARALLEL and a[0] * b[0] + a[1] * b[1] < 0:
            x, y = _middle(ring, x, y, -a[1], a[0], radius)
            break
    clearance = min(offset - nx * x - ny * y for nx, ny, offset in lines)
    is_sound = radius > 1e-7 * (abs(x) + abs(y)) and abs(clearance - radius) < 1e-10 * radius
    return (x, y, clearance) if is_sound else None


def bisect_chords(lines: list[Line], start: Point) -> list[Point]:
    """The way from an interior point of a polygon to a BI center.

    The midpoints of the vertical chords form a curve. Near its left end the horizontal chord reaches farther
    to the right, and near its right end farther to the left, so between them is a center. The search keeps it
    bracketed. It tries the point where the four present edges would balance, and otherwise bisects.
    """
    left, top = start
    lines = [(nx, ny, offset - nx * left - ny * top) for nx, ny, offset in lines]
    path, low, high, x, stride = [start], -math.inf, math.inf, 0.0, 0.0
    best = math.inf
    for _ in range(_MAX_STEPS):
        down, floor, up, ceiling = _chord(lines, x, 1)
        y = (down + up) / 2
        back, left_wall, ahead, right_wall = _chord(lines, y, 0)
        guess = math.nan
        if up - down <= 1e-13 * (abs(x) + abs(y)) or not back < x < ahead:
            low, high = (low, x) if x > 0 else (x, high)
        else:
            imbalance = (ahead + back - 2 * x) / (ahead - back)
            if abs(imbalance) < best:
                best = abs(imbalance)
                path.append((left + x, top + y))
            if best < 1e-14 * (1 + abs(x) / (ahead - back)):
                break
            low, high = (x, high) if imbalance > 0 else (low, x)
            stride = max(2 * stride, (ahead - back) / 2)
            guess = _balance(floor, ceiling, left_wall, right_wall)
        if not low < guess < high:
            guess = (
                low + stride if high == math.inf else high - stride if low == -math.inf else (low + high) / 2
            )
        if not low < guess < high:
            break
        x = guess
    return path


def quality(lines: list[Line], point: Point) -> float:
    """F at an interior point."""
    product = 1.0
    for axis in (0, 1):
        back, _, ahead, _ = _chord(lines, point[1 - axis], axis)
        imbalance = (ahead + back - 2 * point[axis]) / (ahead - back)
        product *= 1 - imbalance * imbalance
    return product


def _chord(lines: list[Line], across: float, axis: int) -> tuple[float, Line, float, Line]:
    """Where and by which edges the line along `axis`, at `across` on the other axis, enters and leaves."""
    low, high, first, last = -math.inf, math.inf, lines[0], lines[0]
    other = 1 - axis
    for line in lines:
        rate = line[axis]
        if rate > 0:
            if (end := (line[2] - line[other] * across) / rate) < high:
                high, last = end, line
        elif rate < 0 and (end := (line[2] - line[other] * across) / rate) > low:
            low, first = end, line
    return low, first, high, last


def _balance(floor: Line, ceiling: Line, left: Line, right: Line) -> float:
    """The x at which these edges bound two chords that bisect each other; NaN unless there is just one."""
    if (floor is left and ceiling is right) or (floor is right and ceiling is left):
        return math.nan  # That point would be the corner of the two.
    slope = (floor[0] / floor[1] + ceiling[0] / ceiling[1]) / 2
    height = (floor[2] / floor[1] + ceiling[2] / ceiling[1]) / 2
    lean = (left[1] / left[0] + right[1] / right[0]) / 2
    reach = (left[2] / left[0] + right[2] / right[0]) / 2
    return (reach - lean * height) / (1 - lean * slope) if lean * slope != 1 else math.nan


def _ring(lines: list[Line]) -> list[Line]:
    """Counterclockwise, and of lines that face the same way only the innermost."""
    ring: list[Line] = []
    for line in sorted(lines, key=_bearing):
        if ring and _face_alike(ring[-1], line):
            line = min(ring.pop(), line, key=lambda each: each[2])
        ring.append(line)
    if len(ring) > 1 and _face_alike(ring[-1], ring[0]):
        ring[0] = min(ring.pop(), ring[0], key=lambda each: each[2])
    return ring


def _bearing(line: Line) -> float:
    """Grows with the normal's angle, and needs no trigonometry."""
    share = line[0] / (abs(line[0]) + abs(line[1]))
    return 1 - share if line[1] >= 0 else 3 + share


def _face_alike(a: Line, b: Line) -> bool:
    return abs(a[0] - b[0]) + abs(a[1] - b[1]) < _PARALLEL


def _cross(a: Line, b: Line) -> float:
    return a[0] * b[1] - a[1] * b[0]


def _vanishing_time(ring: list[Line], index: int) -> float:
    a, b, c = ring[index - 1], ring[index], ring[(index + 1) % len(ring)]
    # Differences first: the three normals may be close together.
    ux, uy, vx, vy = a[0] - b[0], a[1] - b[1], c[0] - b[0], c[1] - b[1]
    du, dv, area = a[2] - b[2], c[2] - b[2], ux * vy - uy * vx
    if not area:
        return math.inf
    return b[2] - (b[0] * (du * vy - dv * uy) + b[1] * (ux * dv - vx * du)) / area


def _corner(a: Line, b: Line, inset: float) -> Point:
    first, second, cross = a[2] - inset, b[2] - inset, _cross(a, b)
    return (first * b[1] - second * a[1]) / cross, (a[0] * second - b[0] * first) / cross


def _middle(ring: list[Line], x: float, y: float, dx: float, dy: float, inset: float) -> Point:
    """The middle of the stretch through (x, y) that stays `inset` away from the lines it crosses."""
    back, ahead = -math.inf, math.inf
    for nx, ny, offset in ring:
        rate = nx * dx + ny * dy
        if abs(rate) > _PARALLEL:
            end = (offset - inset - nx * x - ny * y) / rate
            back, ahead = (back, min(ahead, end)) if rate > 0 else (max(back, end), ahead)
    return x + dx * (back + ahead) / 2, y + dy * (back + ahead) / 2
