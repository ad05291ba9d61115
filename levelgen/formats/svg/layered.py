"""The layered map: levels, links, locks and keys."""

from itertools import pairwise

from ...geometry import parse_point
from ...settings import key_color
from ...world import World
from ..xml_text import xml_escape
from . import ink
from .ink import XY, Palette, at, group, tag

_LAYER, _LANE, _RADIUS = 66, 58, 18.0
_MARGIN = 62
_WIDEST_STRETCH = 1.5


class LayeredMap:
    def __init__(self, world: World, route: list[str], least: XY) -> None:
        """The map is at least as large as `least`, and spreads out a little to fill it."""
        self._world, self._route, self._palette = world, route, Palette(world.settings)
        marks = [fields["map"] for fields in world.graph.nodes.values()]
        marks += [bend for link in world.graph.edges.values() for bend in link["bends"]]
        xs, ys = zip(*map(parse_point, marks), strict=True)
        self._middle = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        layers, lanes = max(max(xs) - min(xs), 1), max(max(ys) - min(ys), 1)
        self.height = max(least[1], 2 * _MARGIN + lanes * _LANE)
        # Steep links would run through their neighbors, so a tall map is made wide as well.
        self.width = max(least[0] * self.height / least[1], 2 * _MARGIN + layers * _LAYER)
        self._step = (
            (self.width - 2 * _MARGIN) / layers,
            min((self.height - 2 * _MARGIN) / lanes, _WIDEST_STRETCH * _LANE),
        )

    def draw(self) -> str:
        graph = self._world.graph
        walked = set(pairwise(self._route))
        paths = {link: self._path(*link) for link in graph.edges}
        locks = {link: fields["lock"] for link, fields in graph.edges.items() if fields["lock"]}
        plain = " ".join(path for link, path in paths.items() if link not in walked and link not in locks)
        route = " ".join(path for link, path in paths.items() if link in walked)
        strokes = [
            tag("path", d=plain, stroke=ink.LINE, stroke_width=2.2),
            *(
                tag("path", d=paths[link], stroke=key_color(key), stroke_width=2.2, stroke_dasharray="2 5")
                for link, key in locks.items()
            ),
            tag("path", d=route, stroke=ink.ROUTE, stroke_width=10, stroke_opacity=0.13),
            tag("path", d=route, stroke=ink.ROUTE, stroke_width=3.2),
        ]
        return group(
            [
                self._halos(),
                group(strokes, fill="none", stroke_linecap="round", stroke_linejoin="round"),
                *map(self._level, graph),
                *(ink.lock_mark(key, self._halfway(*link)) for link, key in locks.items()),
                *self._keys(),
            ],
            id="map",
        )

    def _place(self, point: object) -> XY:
        x, y = parse_point(point)
        return (
            self.width / 2 + (x - self._middle[0]) * self._step[0],
            self.height / 2 + (y - self._middle[1]) * self._step[1],
        )

    def _stops(self, source: str, target: str) -> list[XY]:
        graph = self._world.graph
        marks = [
            graph.nodes[source]["map"],
            *graph.edges[source, target]["bends"],
            graph.nodes[target]["map"],
        ]
        return [self._place(mark) for mark in marks]

    def _path(self, source: str, target: str) -> str:
        stops = self._stops(source, target)
        path = f"M{ink.points(stops[:1])}"
        for (x0, y0), (x1, y1) in pairwise(stops):
            ease = 0.4 * min(x1 - x0, self._step[0])
            path += f"C{ink.points([(x0 + ease, y0), (x1 - ease, y1), (x1, y1)])}"
        return path

    def _halfway(self, source: str, target: str) -> XY:
        (x0, y0), (x1, y1) = self._stops(source, target)[:2]
        return (x0 + x1) / 2, (y0 + y1) / 2

    def _halos(self) -> str:
        """A glow behind each level, in the color of its biome."""
        levels = self._world.graph.nodes.values()
        biomes = list(dict.fromkeys(fields["biome"] for fields in levels))
        parts = []
        for index, biome in enumerate(biomes):
            stops = [
                tag("stop", offset=offset, stop_color=self._palette.biome(biome), stop_opacity=opacity)
                for offset, opacity in ((0.3, 0.4), (0.62, 0.12), (1, 0))
            ]
            parts.append(tag("radialGradient", "".join(stops), id=f"biome{index}"))
        for fields in levels:
            x, y = self._place(fields["map"])
            parts.append(tag("circle", cx=x, cy=y, r=46, fill=f"url(#biome{biomes.index(fields['biome'])})"))
        return group(parts)

    def _level(self, level: str) -> str:
        world, fields = self._world, self._world.graph.nodes[level]
        radius = {world.start: 22.0, world.final: 28.0}.get(level, _RADIUS)
        about = f"{level}: {fields['type']}, {fields['biome']}, region {fields['region']}"
        parts = [
            tag("title", xml_escape(f"{about}, difficulty {fields['difficulty']:.2f}")),
            ink.badge(self._palette.type(fields["type"]), radius, solid=level in self._route),
        ]
        return group(parts, transform=at(self._place(fields["map"])))

    def _keys(self) -> list[str]:
        return [
            ink.key_mark(key, (x + 12, y - 19 + 19 * index))
            for fields in self._world.graph.nodes.values()
            for x, y in [self._place(fields["map"])]
            for index, key in enumerate(fields["keys"])
        ]
