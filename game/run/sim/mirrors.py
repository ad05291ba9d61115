"""The marked lines of a room: the hero dashes across them, and hostile shots bounce off them."""

from collections.abc import Sequence
from typing import NamedTuple

from .terrain import Terrain
from .vectors import Vector, length

#: How near a mirror the hero must stand to dash across it.
DASH_REACH = 4.5
#: A mirror works this far past its posts. That forgives a near miss, and closes the corners of the arena.
OVERHANG = 0.6


class Glass:
    """A mirror from (ax, ay) to (bx, by), with unit tangent (tx, ty)."""

    __slots__ = ("ax", "ay", "bx", "by", "length", "tx", "ty")

    def __init__(self, ax: float, ay: float, bx: float, by: float) -> None:
        self.ax, self.ay, self.bx, self.by = ax, ay, bx, by
        self.length = length(bx - ax, by - ay)
        self.tx, self.ty = (bx - ax) / self.length, (by - ay) / self.length

    def side(self, x: float, y: float) -> float:
        """The signed distance from the line."""
        return (y - self.ay) * self.tx - (x - self.ax) * self.ty

    def spans(self, x: float, y: float) -> bool:
        return -OVERHANG <= (x - self.ax) * self.tx + (y - self.ay) * self.ty <= self.length + OVERHANG

    def image(self, x: float, y: float) -> Vector:
        twice = 2 * self.side(x, y)
        return x + twice * self.ty, y - twice * self.tx

    def bounce(self, dx: float, dy: float) -> Vector:
        twice = 2 * (dx * self.tx + dy * self.ty)
        return twice * self.tx - dx, twice * self.ty - dy


class Dash(NamedTuple):
    """A dash that the hero could make now: the mirror, and where it lands."""

    glass: Glass
    x: float
    y: float


def dash_across(glass: Glass, terrain: Terrain, x: float, y: float) -> Dash | None:
    if abs(glass.side(x, y)) > DASH_REACH or not glass.spans(x, y):
        return None
    image = glass.image(x, y)
    return Dash(glass, *terrain.settle(*image)) if terrain.is_floor(*image) else None


def choose_dash(mirrors: Sequence[Glass], terrain: Terrain, at: Vector, facing: Vector) -> Dash | None:
    """The nearest mirror, with a strong preference for one that lies ahead."""
    x, y = at
    best, least = None, 1e9
    for glass in mirrors:
        if dash := dash_across(glass, terrain, x, y):
            gap = length(dash.x - x, dash.y - y)
            cost = gap - 6 * ((dash.x - x) * facing[0] + (dash.y - y) * facing[1]) / (gap + 0.5)
            if cost < least:
                best, least = dash, cost
    return best


def first_crossing(
    mirrors: Sequence[Glass], x: float, y: float, dx: float, dy: float, limit: float
) -> tuple[float, Glass | None]:
    """The first mirror that a ray meets within `limit`, and how far away. Without one, the limit."""
    first = None
    for glass in mirrors:
        closing = dx * glass.ty - dy * glass.tx
        if closing:
            gone = glass.side(x, y) / closing
            if 1e-6 < gone < limit and glass.spans(x + dx * gone, y + dy * gone):
                limit, first = gone, glass
    return limit, first


def trace(
    mirrors: Sequence[Glass], terrain: Terrain, start: Vector, direction: Vector, reach: float, bounces: int
) -> list[Vector]:
    """The corners of a hostile shot's path. The same path is shown as its warning and then flown."""
    (x, y), (dx, dy) = start, direction
    path = [start]
    for _ in range(bounces + 1):
        gone, glass = first_crossing(
            mirrors, x, y, dx, dy, terrain.ray(x, y, dx, dy, reach, terrain.stops_shots)
        )
        x, y, reach = x + dx * gone, y + dy * gone, reach - gone
        path.append((x, y))
        if glass is None:
            break
        dx, dy = glass.bounce(dx, dy)
    return path
