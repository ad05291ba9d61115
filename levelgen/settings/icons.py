"""The icons of level types, as plain polygons that any renderer can fill."""

from typing import NamedTuple

from ..geometry import direction

Outline = tuple[tuple[float, float], ...]


class Icon(NamedTuple):
    """Fill `shapes` with the icon's color, then `holes` with the background. Both lie in ±1, with y down."""

    shapes: tuple[Outline, ...]
    holes: tuple[Outline, ...] = ()


def _path(text: str) -> Outline:
    """Points written in tenths."""
    return tuple((float(x) / 10, float(y) / 10) for x, y in (pair.split(",") for pair in text.split()))


def _flipped(outline: Outline) -> Outline:
    return tuple((-x, y) for x, y in reversed(outline))


def _symmetric(right_half: str) -> Outline:
    return _path(right_half) + _flipped(_path(right_half))


def _pair(text: str) -> tuple[Outline, Outline]:
    return _path(text), _flipped(_path(text))


def _round(x: float, y: float, *radii: float, corners: int = 20) -> Outline:
    """A disc, or a star when two radii take turns."""
    rays = (direction(k / corners - 0.25) for k in range(corners))
    return tuple(
        (x + radii[k % len(radii)] * u, y + radii[k % len(radii)] * v) for k, (u, v) in enumerate(rays)
    )


_SWORD = "9,-9 8.4,-5.4 -1.9,4.9 0,6.8 -1.5,8.3 -4,5.8 -7.2,9 -9,7.2 -5.8,4 -8.3,1.5 -6.8,0 -4.9,1.9 5.4,-8.4"
_FLAME = "0.5,-10 3,-6.5 3.4,-3 5,-5 7,-1 7.3,3 6,6.5 3,9 0,9.6 -3,9 -6,6.5 -7.3,3 -6.5,-1 -4,-4 -1.2,-6.5"

ICONS = {
    "flag": Icon((_path("-6.5,-9 -4.3,-9 -4.3,-8 8.5,-3.2 -4.3,1.6 -4.3,9 -6.5,9"),)),
    "swords": Icon(_pair(_SWORD)),
    "skull": Icon(
        (_symmetric("0,-7 3,-6.6 5,-5.4 6.8,-6.8 7.6,-10 9.6,-6 7.4,-2 7.6,1 6.6,4 4.2,5.4 4.2,9 0,9"),),
        (*_pair("1.2,0.6 5.4,-1.8 5,2.2 2,2.6"), *_pair("1,6 2,6 2,9.2 1,9.2")),
    ),
    "puzzle": Icon(
        (_path("-8,-4 4,-4 4,8 -8,8"), _round(-0.2, -0.62, 0.3), _round(0.62, 0.2, 0.3)),
        (_round(-0.66, 0.2, 0.25), _round(-0.2, 0.66, 0.25)),
    ),
    "chest": Icon(
        (_symmetric("0,-7.5 5.5,-7.5 8,-6 9,-3 9,7.5 0,7.5"),),
        (_path("-9.2,-1.6 9.2,-1.6 9.2,-0.2 -9.2,-0.2"), _symmetric("0,-3 2,-3 2,2 0,3.6")),
    ),
    "flame": Icon((_path(_FLAME),), (_path("0,0.5 2.4,3.6 2.8,6 1.5,7.8 -1.5,7.8 -2.8,6 -2.2,3.4"),)),
    "crown": Icon((_symmetric("0,-9 4,-1 9.5,-6 7.2,4.5 0,4.5"), _path("-7.2,6 7.2,6 7.2,8.5 -7.2,8.5"))),
    "star": Icon((_round(0, 0.07, 1, 0.44, corners=10),)),
    "coin": Icon((_round(0, 0, 0.88),), (_round(0, 0, 0.45, corners=4),)),
    "heart": Icon((_symmetric("0,-4.4 2,-7 5,-7.8 8,-6.2 9.2,-3 8.2,0.6 4.6,4.8 0,8.8"),)),
    "gem": Icon((_symmetric("0,-7 5.5,-7 9.5,-2 0,9"),), (_path("-9.6,-2.6 9.6,-2.6 9,-1.4 -9,-1.4"),)),
    "eye": Icon((_symmetric("0,-6 4,-5.2 7.4,-3 10,0 7.4,3 4,5.2 0,6"),), (_round(0, 0, 0.34),)),
}
