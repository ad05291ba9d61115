"""Finds links that cross or touch in the layered map."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

import networkx as nx

from ..geometry import Point, parse_point

_MOST_REPORTED = 20


class _Piece(NamedTuple):
    """A straight part of a link, from its lesser end to its greater."""

    a: Point
    b: Point
    link: tuple[str, str]


def crossing_problems(graph: nx.DiGraph[str]) -> Iterator[str]:
    places = {level: parse_point(fields["map"]) for level, fields in graph.nodes(data=True)}
    standing: dict[Point, str] = {}
    for level, place in places.items():
        if standing.setdefault(place, level) != level:
            yield f"levels {standing[place]} and {level} stand in one place on the map"
    pieces = sorted(
        _Piece(min(a, b), max(a, b), (source, target))
        for source, target, link in graph.edges(data=True)
        for a, b in pairwise([places[source], *map(parse_point, link["bends"]), places[target]])
    )
    for first, second in dict.fromkeys(islice(_meetings(pieces, places), _MOST_REPORTED)):
        yield "links {} -> {} and {} -> {} cross on the map".format(*first, *second)


def _meetings(pieces: list[_Piece], places: dict[str, Point]) -> Iterator[tuple[tuple[str, str], ...]]:
    active: list[tuple[float, float, _Piece]] = []
    left = None
    for piece in pieces:
        if piece.a.x != left:
            left = piece.a.x
            active = [entry for entry in active if entry[2].b.x >= left]
        low, high = sorted((piece.a.y, piece.b.y))
        for other in [other for bottom, top, other in active if bottom <= high and top >= low]:
            if other.link != piece.link:
                shared = [places[level] for level in other.link if level in piece.link]
                if _meet(other, piece, shared):
                    yield other.link, piece.link
        active.append((low, high, piece))


def _meet(p: _Piece, q: _Piece, allowed: list[Point]) -> bool:
    """Whether two pieces share any point but the `allowed` ones."""
    sides = _side(p, q.a), _side(p, q.b), _side(q, p.a), _side(q, p.b)
    if sides[0] * sides[1] < 0 and sides[2] * sides[3] < 0:
        return True
    ends = zip(sides, (q.a, q.b, p.a, p.b), (p, p, q, q), strict=True)
    touching = {end for side, end, other in ends if side == 0 and other.a <= end <= other.b}
    return len(touching) > 1 or not touching.issubset(allowed)


def _side(piece: _Piece, point: Point) -> int:
    a, b = piece.a, piece.b
    cross = (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x)
    return (cross > 0) - (cross < 0)
