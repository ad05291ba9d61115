"""Draws a board, and on it the reasons for each move. It only reads the game."""

import math

from levelgen import Move, Point
from levelgen.duel import Board, Turn

from ..shell.backdrop import draw_backdrop
from ..shell.box import Box
from ..shell.canvas import Canvas
from ..shell.easing import ease_in_out, ease_out, lerp_point
from ..shell.theme import DEEP, GLASS, NIGHT, TEXT, WHITE, Color, fade, mix
from . import pieces
from .marks import Marks
from .pieces import SEAT_COLORS
from .plate import CORNER, draw_plate
from .projection import Projection

SHADE: Color = (60, 150, 255, 56)
_RIGHT_ANGLE = ((1, 0), (1, 1), (0, 1))


class BoardView:
    def __init__(self, board: Board, canvas: Canvas, box: Box) -> None:
        self.canvas, self.box = canvas, box
        self.view = Projection(board, box)
        self.marks = Marks(self.view, canvas)
        self._still = canvas.layer(canvas.width, canvas.height)
        draw_backdrop(self._still)
        draw_plate(self._still, self.view)

    def fits(self, board: Board, canvas: Canvas) -> bool:
        """Whether this view can go on serving. If so, it draws on `canvas` from now on."""
        self.canvas = canvas
        return self._still.key == canvas.key and self.view.board.positions is board.positions

    def plate(self, rim: Color | None = None) -> None:
        """Covers the whole canvas."""
        self.canvas.blit(self._still)
        if rim:
            self.canvas.rect(self.box, mix(DEEP, rim, 0.85), CORNER, 2)

    def region(self, position: Point, opacity: float = 1.0) -> None:
        if edges := self.view.board.polygon.violated(position):
            self.canvas.polygon(self.view.region(edges), fade(SHADE, opacity))

    def last_move(self, turn: Turn, seat: int) -> None:
        gaps = self.view.room * 0.5, self.view.disc_radius + 5
        start, end = self.view(turn.source), self.view(turn.point)
        pieces.arrow(self.canvas, start, end, fade(SEAT_COLORS[seat], 0.42), 1.5, gaps)

    def mirror(self, edge: int, brightness: float) -> None:
        """An edge's whole line as a pane of glass."""
        ends = self.view.mirror(edge)
        if brightness > 0.5:
            self.canvas.line(*ends, fade(GLASS, 0.3 * (brightness - 0.4)), 9)
        self.canvas.line(
            *ends, fade(mix(GLASS, WHITE, brightness - 0.5), 0.3 + 0.7 * brightness), 1 + 1.5 * brightness
        )

    def target(self, point: Point, color: Color) -> None:
        spot, radius = self.view(point), self.view.disc_radius * 1.12 + 1
        self.canvas.circle(spot, radius + 1.5, fade(NIGHT, 0.55), 5)
        self.canvas.circle(spot, radius, color, 2)

    def preview(self, source: Point, move: Move, seat: int, progress: float) -> None:
        """The construction of a reflection: a perpendicular, equal on both sides, and the image."""
        canvas, view, share = self.canvas, self.view, ease_out(progress)
        start, end, color = view(source), view(move.point), SEAT_COLORS[seat]
        (nx, ny), foot = view.normal(move.edge), lerp_point(start, end, 0.5)
        half = math.dist(start, foot)
        if half > view.disc_radius + 8:
            stop = lerp_point(end, start, view.disc_radius * 1.15 / (2 * half))
            canvas.dashed(start, lerp_point(start, stop, share), color, 2, 6)
        if half > view.disc_radius + 24:
            corner = [
                (foot[0] + 10 * (nx * a - ny * b), foot[1] + 10 * (ny * a + nx * b)) for a, b in _RIGHT_ANGLE
            ]
            canvas.lines(corner, fade(TEXT, share), 1.5)
        if half > 2.3 * view.disc_radius + 12:
            for x, y in (lerp_point(foot, tip, 0.5) for tip in (start, end)):
                for gap in (-2.5, 2.5):
                    mx, my = x + nx * gap, y + ny * gap
                    canvas.line(
                        (mx - ny * 7, my + nx * 7), (mx + ny * 7, my - nx * 7), fade(TEXT, share), 1.5
                    )
        canvas.glow(end, view.disc_radius * 2.8, fade(color, 0.4 * share))
        canvas.circle(end, view.disc_radius * 1.12, fade(color, 0.2 * share))

    def onward(self, board: Board, position: Point) -> None:
        """The moves from a position that the pointer rests on, for looking ahead."""
        spot = self.view(position)
        self.canvas.circle(spot, self.view.room * 0.8, fade(TEXT, 0.7), 1.5)
        for move in board.moves(position):
            gaps = self.view.room * 0.8, self.view.room * 0.4
            pieces.arrow(self.canvas, spot, self.view(move.point), fade(TEXT, 0.6), 1.2, gaps)

    def disc(self, position: Point, seat: int) -> None:
        pieces.disc(self.canvas, seat, self.view(position), self.view.disc_radius)

    def flip(self, turn: Turn, faces: tuple[int, int], progress: float) -> None:
        """The disc and its region turn over the mirror like a page."""
        canvas, view = self.canvas, self.view
        angle = math.pi * ease_in_out(progress)
        flatness, lift = math.cos(angle), math.sin(angle)
        seat = faces[flatness < 0]
        page = view.region(view.board.polygon.violated(turn.source))
        with canvas.clipped(self.box.inset(6)):
            tint = fade(mix(SHADE, GLASS, lift), SHADE[3] / 255 * (1 - progress**3) + 0.08 * lift)
            canvas.polygon([view.folded(corner, turn.edge, flatness) for corner in page], tint)
        self.mirror(turn.edge, 1.0)
        x, y = view.folded(view(turn.source), turn.edge, flatness)
        canvas.glow((x, y), view.disc_radius * 2.8, fade(SEAT_COLORS[seat], 0.55))
        radius = view.disc_radius * (1 + 0.45 * lift)
        pieces.tilted_disc(canvas, seat, (x, y), radius, view.normal(turn.edge), flatness)

    def ripple(self, position: Point, color: Color, progress: float) -> None:
        if progress < 1:
            radius = round(self.view.disc_radius * (1 + 1.6 * ease_out(progress)))
            self.canvas.circle(self.view(position), radius, fade(color, 1 - progress), 2)

    def burst(self, color: Color, progress: float) -> None:
        """Copies of the polygon spread from it, as between facing mirrors."""
        center = self.view(self.view.board.goal)
        corners = [self.view(vertex) for vertex in self.view.board.polygon.vertices]
        size = max(math.dist(center, corner) for corner in corners)
        with self.canvas.clipped(self.box.inset(6)):
            for echo in range(5):
                share = (progress - echo * 0.07) / 0.72
                for pixel in range(math.ceil(3 * self.canvas.scale) if 0 < share < 1 else 0):
                    growth = self.box.w * 0.6 * ease_out(share) + pixel / self.canvas.scale
                    ring = [lerp_point(center, corner, 1 + growth / size) for corner in corners]
                    self.canvas.hairlines(ring, fade(color, 1 - share))
