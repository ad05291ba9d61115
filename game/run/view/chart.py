"""The layered map: types, locks, keys, the way so far, and what can still be reached."""

import math
import time
from collections.abc import Iterator
from itertools import pairwise

from ...shell.backdrop import draw_backdrop
from ...shell.box import XY, Box
from ...shell.canvas import Canvas
from ...shell.easing import clamp, lerp_point
from ...shell.theme import DEEP, FAINT, GOLD, LINE, mix
from ..sim.journey import Journey
from . import badges

#: The spacing of layers and lanes. A map too large for the least shows the part round the player.
_LEAST_STEP, _MOST_STEP = (34.0, 30.0), (130.0, 84.0)
_PAINT_SECONDS = 0.002
_DIM = 0.27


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

    def draw(self, canvas: Canvas) -> None:
        deadline = time.perf_counter() + _PAINT_SECONDS
        self.is_finished = all(time.perf_counter() < deadline for _ in self._strokes)
        canvas.blit(self._layer)


class Chart(Painting):
    def __init__(self, canvas: Canvas, box: Box, journey: Journey) -> None:
        super().__init__(canvas, box)
        self._journey, self._graph = journey, journey.world.graph
        self._route = list(journey.progress.route)
        points = [point for _, point in self._graph.nodes(data="map")]
        points += [bend for _, _, bends in self._graph.edges(data="bends") for bend in bends]
        here, inner = self._graph.nodes[journey.level]["map"], box.inset(36)
        self._axes = []
        for name, start, room, least, most in zip(
            "xy", inner[:2], inner[2:], _LEAST_STEP, _MOST_STEP, strict=True
        ):
            low, high = min(point[name] for point in points), max(point[name] for point in points)
            step = clamp(room / ((high - low) or 1), least, most)
            spare = room - (high - low) * step
            lead = room * (0.25 if name == "x" else 0.5)
            shift = spare / 2 if spare >= 0 else clamp(lead - (here[name] - low) * step, spare, 0)
            self._axes.append((start + shift - low * step, step))
        self.radius = round(min(17, 0.39 * min(step for _, step in self._axes)))

    def _project(self, point: dict[str, float]) -> XY:
        (left, across), (top, down) = self._axes
        return left + point["x"] * across, top + point["y"] * down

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
        links = [
            link
            for link in graph.edges(data="lock")
            if any(near.contains(self.place(end)) for end in link[:2])
        ]
        for start, end, lock in sorted(links, key=lambda link: link[:2] in taken):
            if (start, end) in taken:
                canvas.lines(self.path(start, end), GOLD, 4)
            elif start in ahead and end in ahead and (not lock or lock in keys):
                canvas.lines(self.path(start, end), FAINT, 2)
            else:
                canvas.lines(self.path(start, end), mix(DEEP, LINE, 0.7), 1.25)
            yield
        for level in sorted(filter(lambda level: near.contains(self.place(level)), graph), key=self.place):
            if level in self._route:
                canvas.circle(self.place(level), self.radius + 5, GOLD)
            light = 1 if level in ahead or level in self._route else _DIM
            badges.draw_level(canvas, journey.world, level, self.place(level), self.radius, light)
            yield
        for start, end, lock in links:
            if lock:
                light = 1 if start in ahead or (start, end) in taken else 0.45
                badges.draw_key(canvas, "lock", lock, along(self.path(start, end), 0.5), light)
        for level, held in graph.nodes(data="keys"):
            x, y = self.place(level)
            for place, key in enumerate(held):
                light = 1 if level in ahead or level in self._route else 0.45
                badges.draw_key(canvas, "key", key, (x, y - self.radius - 10 - 22 * place), light)


def along(path: list[XY], share: float) -> XY:
    """The point that lies a share of the way along a path."""
    left = share * sum(math.dist(*leg) for leg in pairwise(path))
    for start, end in pairwise(path):
        span = math.dist(start, end)
        if 0 < span >= left:
            return lerp_point(start, end, left / span)
        left -= span
    return path[-1]
