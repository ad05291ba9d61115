"""The layered map: types, locks, keys, the way so far, and what can still be reached."""

import math
import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise

import networkx as nx

from ...shell.backdrop import draw_backdrop
from ...shell.box import XY, Box
from ...shell.canvas import Canvas
from ...shell.easing import clamp, lerp_point
from ...shell.theme import DEEP, FAINT, GOLD, LINE, mix
from ..sim.journey import Journey
from . import badges

#: The spacing of layers and lanes. A map too large for the least shows the part round the player.
_LEAST_STEP, _WIDEST_LAYER, _WIDEST_LANE = 28.0, 130.0, 78.0
#: The room that a link takes where it passes through a layer. A level takes 1.
_BEND_ROOM = 0.3
_PAINT_SECONDS = 0.005
_DIM = 0.33


class Painting:
    """A backdrop that takes longer than a frame to paint, and so is painted a slice at a time."""

    def __init__(self, canvas: Canvas, box: Box) -> None:
        self.key, self.box = canvas.key, box
        self._layer = canvas.layer(canvas.width, canvas.height)
        draw_backdrop(self._layer)
        self._layer.surface.set_clip(canvas.pixels(box))
        self._strokes = self.paint(self._layer)
        self.is_finished = False

    def paint(self, canvas: Canvas) -> Iterator[None]:
        """Yields between strokes."""
        raise NotImplementedError

    def advance(self) -> None:
        deadline = time.perf_counter() + _PAINT_SECONDS
        self.is_finished = all(time.perf_counter() < deadline for _ in self._strokes)

    def draw(self, canvas: Canvas) -> None:
        self.advance()
        canvas.blit(self._layer)


class Chart(Painting):
    def __init__(self, canvas: Canvas, box: Box, journey: Journey) -> None:
        super().__init__(canvas, box)
        self._journey, self._graph = journey, journey.world.graph
        self._route = list(journey.progress.route)
        here, inner = self._graph.nodes[journey.level]["map"], box.inset(30)
        lanes = _lanes(self._graph)
        across = clamp(inner.w / (max(lanes) - min(lanes) or 1), _LEAST_STEP, _WIDEST_LAYER)
        spare = inner.w - (max(lanes) - min(lanes)) * across
        left = spare / 2 if spare >= 0 else clamp(inner.w / 4 - (here["x"] - min(lanes)) * across, spare, 0)
        self._places: dict[XY, XY] = {}
        first, own = min(lanes), lanes[here["x"]]
        share = own[here["y"]] / (max(own.values()) or 1)
        tightest = across
        for x, layer in lanes.items():
            height = max(layer.values())
            down = clamp(inner.h / (height or 1), _LEAST_STEP, _WIDEST_LANE)
            # A layer that is too tall shows the part that is level with the player.
            top = inner.y + (inner.h - height * down) * (share if height * down > inner.h + 1 else 0.5)
            for y, lane in layer.items():
                self._places[x, y] = inner.x + left + (x - first) * across, top + lane * down
            tightest = min(tightest, down)
        self.radius = round(min(17, 0.39 * tightest))

    def _project(self, point: dict[str, float]) -> XY:
        return self._places[point["x"], point["y"]]

    def place(self, level: str) -> XY:
        return self._project(self._graph.nodes[level]["map"])

    def path(self, start: str, end: str) -> list[XY]:
        return [
            self.place(start),
            *map(self._project, self._graph.edges[start, end]["bends"]),
            self.place(end),
        ]

    def paint(self, canvas: Canvas) -> Iterator[None]:
        journey, graph, near = self._journey, self._graph, self.box.inset(-200)
        ahead = set() if journey.is_over else journey.reachable()
        taken = set(pairwise(self._route))
        keys = {*journey.kit.keys, *(key for level in ahead for key in graph.nodes[level]["keys"])}
        shown = {level for level in graph if near.contains(self.place(level))}
        links = [(*ends, link["lock"]) for ends, link in graph.edges.items() if shown.intersection(ends)]
        for start, end, lock in sorted(links, key=lambda link: link[:2] in taken):
            if (start, end) in taken:
                canvas.lines(self.path(start, end), GOLD, 4)
            elif start in ahead and end in ahead and (not lock or lock in keys):
                canvas.lines(self.path(start, end), FAINT, 2)
            else:
                canvas.lines(self.path(start, end), mix(DEEP, LINE, 0.7), 1.25)
            yield
        for level in sorted(shown, key=self.place):
            if level in self._route:
                canvas.circle(self.place(level), self.radius + 5, GOLD)
            light = 1 if level in ahead or level in self._route else _DIM
            badges.draw_level(canvas, journey.world, level, self.place(level), self.radius, light)
            yield
        for start, end, lock in links:
            if lock:
                light = 1 if start in ahead or (start, end) in taken else 0.45
                badges.draw_key(canvas, "lock", lock, along(self.path(start, end), 0.5), light)
        for level in shown:
            x, y = self.place(level)
            for place, key in enumerate(graph.nodes[level]["keys"]):
                light = 1 if level in ahead or level in self._route else 0.45
                badges.draw_key(canvas, "key", key, (x, y - self.radius - 10 - 22 * place), light)


def _lanes(graph: "nx.DiGraph[str]") -> dict[float, dict[float, float]]:
    """For each layer, its points packed from 0 down. They keep their order, so no links come to cross."""
    room: defaultdict[float, dict[float, float]] = defaultdict(dict)
    for link in graph.edges.values():
        for bend in link["bends"]:
            room[bend["x"]][bend["y"]] = _BEND_ROOM
    for level in graph.nodes.values():
        room[level["map"]["x"]][level["map"]["y"]] = 1
    lanes = {}
    for x, layer in room.items():
        order = sorted(layer)
        gaps = ((layer[above] + layer[below]) / 2 for above, below in pairwise(order))
        lanes[x] = dict(zip(order, accumulate(gaps, initial=0.0), strict=True))
    return lanes


def along(path: list[XY], share: float) -> XY:
    """The point that lies a share of the way along a path."""
    left = share * sum(math.dist(*leg) for leg in pairwise(path))
    for start, end in pairwise(path):
        span = math.dist(start, end)
        if 0 < span >= left:
            return lerp_point(start, end, left / span)
        left -= span
    return path[-1]
