"""The geometry: the polygon, its strips and cones, every level's point, and one route."""

from itertools import pairwise

from ...geometry import Point, distance, parse_point
from ...world import World
from . import ink
from .ink import XY, Palette, at, group, tag

SIDE = 560

_LENS_RADIUS = 88
_LENS_FIELD = 1.15
_MOST_LINES = 24


def draw_plane(world: World, route: list[str]) -> str:
    """A square of `SIDE`, to scale, with a lens on the polygon when that comes out small."""
    polygon, levels = world.polygon, world.graph.nodes
    stops = [parse_point(levels[level]["position"]) for level in route]
    if len(route) > 1 and route[-1] == world.final:
        landings = (point for _, point in polygon.moves(stops[-2]) if polygon.contains(point))
        stops[-1] = next(landings, stops[-1])
    xs, ys = zip(*stops, *polygon.vertices, strict=True)
    center = Point((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2)
    reach = 0.59 * max(max(xs) - min(xs), max(ys) - min(ys))
    whole = _View(world, center, reach, SIDE / 2)
    parts = [
        tag("clipPath", tag("rect", x=-SIDE / 2, y=-SIDE / 2, width=SIDE, height=SIDE, rx=18), id="plane"),
        group([whole.regions(), whole.dots(), whole.route(route, stops)], clip_path="url(#plane)"),
    ]
    if reach > 3 * polygon.diameter:
        parts.append(_lens(world, route, stops, [whole.place(stop) for stop in stops]))
    return group(parts, id="geometry", transform=at((SIDE / 2, SIDE / 2)))


def _lens(world: World, route: list[str], stops: list[Point], taken: list[XY]) -> str:
    offset = SIDE / 2 - _LENS_RADIUS - 14
    corners = [(x * offset, y * offset) for y in (1, -1) for x in (1, -1)]
    taken += [((x0 + x1) / 2, (y0 + y1) / 2) for (x0, y0), (x1, y1) in pairwise(taken)]
    emptiest = max(corners, key=lambda corner: min(distance(corner, place) for place in taken))
    view = _View(world, world.polygon.center, _LENS_FIELD * world.polygon.diameter, _LENS_RADIUS)
    last = [tag("circle", r=_LENS_RADIUS, fill=ink.PANEL), view.regions(), view.route(route[-3:], stops[-3:])]
    parts = [
        tag("clipPath", tag("circle", r=_LENS_RADIUS), id="lens"),
        tag("circle", r=_LENS_RADIUS + 5, fill=ink.NIGHT),
        group(last, clip_path="url(#lens)"),
        tag("circle", r=_LENS_RADIUS, fill="none", stroke=ink.GLASS, stroke_width=1.5),
    ]
    return group(parts, transform=at(emptiest))


class _View:
    """Shows what lies within `reach` of `center` as a square of half-side `size` round the origin."""

    def __init__(self, world: World, center: Point, reach: float, size: float) -> None:
        self._world, self._center, self._scale = world, center, size / reach
        self._box = center.x - reach, center.y - reach, center.x + reach, center.y + reach
        self._palette = Palette(world.settings)

    def place(self, point: XY) -> XY:
        return (point[0] - self._center.x) * self._scale, (self._center.y - point[1]) * self._scale

    def regions(self) -> str:
        """Regions that hold a level take its biome's color, and strips are brighter than cones."""
        polygon, sides = self._world.polygon, len(self._world.polygon.lines)
        colors: dict[frozenset[int], str] = {}
        if sides <= _MOST_LINES:
            arcs = ((first, length) for first in range(sides) for length in range(1, sides))
            colors = {frozenset(e % sides for e in range(i, i + n)): ink.LINE for i, n in arcs}
        for fields in {fields["region"]: fields for fields in self._world.graph.nodes.values()}.values():
            if edges := polygon.violated(fields["position"]):
                colors[frozenset(edges)] = self._palette.biome(fields["biome"])
        parts = [
            tag(
                "polygon",
                points=self._points(corners),
                fill=color,
                fill_opacity=0.62 if len(edges) == 1 else 0.27,
            )
            for edges, color in colors.items()
            if (corners := polygon.outline(edges, self._box))
        ]
        outline = self._points(list(polygon.vertices))
        return group(
            [
                group(parts, stroke=ink.GLASS, stroke_opacity=0.2, stroke_width=0.7),
                tag(
                    "polygon",
                    points=outline,
                    fill=ink.GLASS,
                    stroke=ink.GLASS,
                    stroke_width=9,
                    stroke_opacity=0.2,
                ),
            ],
            stroke_linejoin="round",
        )

    def dots(self) -> str:
        levels = [fields for level, fields in self._world.graph.nodes.items() if level != self._world.final]
        return group(
            tag("circle", cx=x, cy=y, r=2.6, fill=self._palette.type(fields["type"]).color, fill_opacity=0.8)
            for fields in levels
            for x, y in [self.place(parse_point(fields["position"]))]
        )

    def route(self, route: list[str], stops: list[Point]) -> str:
        line = {"points": self._points(stops), "fill": "none", "stroke_linejoin": "round"}
        parts = [
            tag("polyline", stroke=ink.NIGHT, stroke_width=3.5, stroke_opacity=0.45, **line),
            tag("polyline", stroke=ink.ROUTE, stroke_width=1.4, stroke_opacity=0.9, **line),
        ]
        polygon_size = self._world.polygon.diameter * self._scale
        shown: list[XY] = []
        for level, stop in zip(route, stops, strict=True):
            place, kind = self.place(stop), self._palette.type(self._world.graph.nodes[level]["type"])
            covers_polygon = (
                polygon_size < 60 and distance(place, self.place(self._world.polygon.center)) < 26
            )
            if not covers_polygon and all(distance(place, other) > 20 for other in shown):
                radius = 15.0 if level == self._world.start else 10.5
                parts.append(group([ink.badge(kind, radius, solid=True)], transform=at(place)))
                shown.append(place)
        return group(parts)

    def _points(self, corners: list[Point]) -> str:
        return ink.points(map(self.place, corners))
