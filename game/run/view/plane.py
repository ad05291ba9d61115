"""The geometry behind the map: the polygon, its strips and cones, and the player's point among them."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import fmean

from ...shell.box import XY, Box
from ...shell.canvas import Canvas
from ...shell.easing import ease_in_out, lerp_point
from ...shell.theme import DEEP, GLASS, GOLD, LINE, MUTED, NIGHT, TEXT, VIOLET, WHITE, Color, fade, mix
from ..sim.journey import Journey
from . import art
from .chart import Painting

STRIP, CONE = mix(DEEP, GLASS, 0.38), mix(DEEP, VIOLET, 0.34)
OVERLAP = mix(CONE, DEEP, 0.5)
#: A polygon with more edges has too many regions to tell apart, so only the player's is shaded.
_MOST_EDGES_SHADED = 16
_INSET = 150


class Plane(Painting):
    def __init__(self, canvas: Canvas, box: Box, journey: Journey) -> None:
        super().__init__(canvas, box)
        self._journey, self._level = journey, journey.level
        self._graph, self._polygon = journey.world.graph, journey.world.polygon
        self._inset = Box(box.x + 12, box.y + 12, _INSET, _INSET + 20)
        cx, cy = self._polygon.center
        shown = [self._position(self._level), *self._polygon.vertices]
        shown += [self._image(level) for level in self._graph[self._level]]
        wide, high = (
            max(abs(point[axis] - center) for point in shown) for axis, center in enumerate((cx, cy))
        )
        self._zoom = min(
            (box.w / 2 - _INSET - 40) / wide, (box.h / 2 - 40) / high, 170 / self._polygon.diameter
        )

    def _position(self, level: str) -> XY:
        position = self._graph.nodes[level]["position"]
        return position["x"], position["y"]

    def _edge(self, to: str) -> int:
        return self._graph.edges[self._level, to]["edge"]

    def _image(self, to: str) -> XY:
        return self._polygon.mirror(self._position(self._level), self._edge(to))

    def _project(self, point: XY) -> XY:
        (cx, cy), (x, y) = self._polygon.center, self.box.center
        return x + (point[0] - cx) * self._zoom, y - (point[1] - cy) * self._zoom

    def place(self, level: str) -> XY:
        """Where the player's level is, or where the reflection to a next one lands."""
        return self._project(self._position(level) if level == self._level else self._image(level))

    def _line(self, edge: int) -> tuple[XY, XY]:
        vertices = self._polygon.vertices
        start, end = self._project(vertices[edge]), self._project(vertices[(edge + 1) % len(vertices)])
        share = (self.box.w + self.box.h) / (math.dist(start, end) or 1)
        return lerp_point(start, end, -share), lerp_point(start, end, share)

    def _regions(self) -> Iterator[tuple[list[int], Color]]:
        count = len(self._polygon.vertices)
        if count <= _MOST_EDGES_SHADED:
            for size in range(1, count):
                color = STRIP if size == 1 else mix(CONE, DEEP, 1 - 0.5 ** (size - 2))
                for first in range(count):
                    yield [(first + step) % count for step in range(size)], color
        if own := self._polygon.violated(self._position(self._level)):
            yield own, mix(DEEP, GOLD, 0.24)

    def _trail(self) -> list[XY]:
        route = self._journey.progress.route
        return [self._project(self._position(level)) for level in route[: route.index(self._level) + 1][-4:]]

    def paint(self, canvas: Canvas) -> Iterator[None]:
        polygon, box, (cx, cy) = self._polygon, self.box, self._polygon.center
        half_w, half_h = box.w / 2 / self._zoom, box.h / 2 / self._zoom
        canvas.rect(box, DEEP)
        view = cx - half_w, cy - half_h, cx + half_w, cy + half_h
        for edges, color in self._regions():
            outline = polygon.outline(edges, view)
            canvas.polygon([self._project(corner) for corner in outline], color)
            yield
        for edge in range(len(polygon.vertices)):
            canvas.line(*self._line(edge), mix(LINE, MUTED, 0.3), 1)
            yield
        for edges, _ in self._regions():
            self._name_region(canvas, polygon.outline(edges, view))
            yield
        canvas.polygon([self._project(vertex) for vertex in polygon.vertices], WHITE)
        if polygon.diameter * self._zoom < 14:
            canvas.circle(box.center, 12, WHITE, 2)
        for start, end in pairwise(self._trail()):
            canvas.line(start, end, fade(GOLD, 0.35), 1.5)
            canvas.circle(start, 4, GOLD)
            yield
        for to in self._journey.exits:
            canvas.dashed(self.place(self._level), self.place(to), fade(MUTED, 0.6), 1.5)
            yield
        canvas.rect(box, LINE, 0, 1)

    def _name_region(self, canvas: Canvas, outline: Sequence[XY]) -> None:
        """Writes the name near the middle of what shows of a region, where it fits and nothing covers it."""
        if len(outline) < 3:
            return
        middle = fmean(x for x, _ in outline), fmean(y for _, y in outline)
        name = self._polygon.region(middle)
        width = canvas.measure(name, 14, "bold")
        half_w, half_h = width / 2 / self._zoom, 5 / self._zoom
        covers = [
            self._inset,
            *(Box.around(self.place(to), 44, 44) for to in (self._level, *self._journey.exits)),
        ]
        covers += [Box.around(at, 8, 8) for at in self._trail()]
        covers = [Box.around(cover.center, cover.w + width + 8, cover.h + 22) for cover in covers]
        room = Box.around(self.box.center, self.box.w - width - 8, self.box.h - 22)
        for x, y in (middle, *(lerp_point(middle, to, share) for share in (0.25, 0.5) for to in outline)):
            at = self._project((x, y))
            corners = [(x + i * half_w, y + j * half_h) for i in (-1, 1) for j in (-1, 1)]
            is_free = room.contains(at) and not any(cover.contains(at) for cover in covers)
            if is_free and all(self._polygon.region(corner) == name for corner in corners):
                canvas.text(name, at, 14, fade(TEXT, 0.75), "center", "bold")
                return

    def draw_flip(self, canvas: Canvas, to: str) -> None:
        """The mirror that leads to a level, and the polygon enlarged to show which edge that is."""
        with canvas.clipped(self.box):
            canvas.line(*self._line(self._edge(to)), GLASS, 3)
            canvas.dashed(self.place(self._level), self.place(to), GLASS, 2)
        frame = self._inset
        canvas.rect(frame, fade(NIGHT, 0.85), 12)
        (cx, cy), zoom = (
            self._polygon.center,
            50 / max(math.dist(self._polygon.center, v) for v in self._polygon.vertices),
        )
        middle = frame.center[0], frame.y + _INSET / 2
        corners = [
            (middle[0] + (x - cx) * zoom, middle[1] - (y - cy) * zoom) for x, y in self._polygon.vertices
        ]
        canvas.polygon(corners, LINE)
        canvas.polygon(corners, TEXT, 1.5)
        edge = self._edge(to)
        canvas.line(corners[edge], corners[(edge + 1) % len(corners)], GLASS, 5)
        if len(corners) <= _MOST_EDGES_SHADED:
            _number_edges(canvas, corners, middle)
        canvas.text(f"Mirror: edge {edge}", (middle[0], frame.bottom - 20), 15, GLASS, "center", "bold")

    def draw_point(self, canvas: Canvas, to: str | None, progress: float) -> None:
        """The player's point. On its way over an edge it turns like a card, and lands the other way round."""
        share = ease_in_out(progress) if to else 0
        x, y = lerp_point(self.place(self._level), self.place(to or self._level), share)
        turn = math.cos(math.pi * share)
        height = 32 * (1 + 0.6 * math.sin(math.pi * share)) * canvas.scale
        canvas.glow((x, y), 40, GOLD)
        figure = art.sprite(art.index_of("player"), round(height * abs(turn)), round(height), turn < 0)
        canvas.surface.blit(
            figure, figure.get_rect(center=(round(x * canvas.scale), round(y * canvas.scale)))
        )


def _number_edges(canvas: Canvas, corners: list[XY], middle: XY) -> None:
    """The numbers that the regions' names are made of."""
    for edge, (start, end) in enumerate(pairwise([*corners, corners[0]])):
        at = lerp_point(start, end, 0.5)
        outside = lerp_point(middle, at, 1 + 12 / (math.dist(middle, at) or 1))
        canvas.text(str(edge), outside, 13, MUTED, "center", "bold")
