"""The part of a board's picture that no move changes: the plate, its cells, and the polygon."""

import math

import pygame

from ..shell.box import XY
from ..shell.canvas import Canvas
from ..shell.easing import lerp_point
from ..shell.theme import DEEP, GLASS, LINE, NIGHT, WHITE, Color, fade, mix
from .projection import Projection, center_of

CORNER = 18
GROUT = 1.2  # Half the gap between two cells.
PLATE = mix(NIGHT, DEEP, 0.6)
# The colors of a cell next to the polygon and at the rim.
IDLE_CELL: tuple[Color, Color] = (26, 40, 78), (18, 26, 54)
LIVE_CELL: tuple[Color, Color] = (46, 74, 128), (36, 51, 98)


def draw_plate(canvas: Canvas, view: Projection) -> None:
    canvas.rect(view.box, PLATE, CORNER)
    with canvas.clipped(view.box.inset(CORNER / 3)):
        (_draw_cells if view.cells else _draw_kaleidoscope)(canvas, view)
    for edge in range(len(view.board.polygon.vertices)):
        canvas.line(*view.mirror(edge), fade(GLASS, 0.2), 1)
    corners = [view(vertex) for vertex in view.board.polygon.vertices]
    center = view(view.board.goal)
    canvas.glow(center, min(3 * math.dist(center, corners[0]), 150), fade(GLASS, 0.4))
    draw_gem(canvas, corners)
    canvas.rect(view.box, LINE, CORNER, 1)


def draw_gem(canvas: Canvas, corners: list[XY]) -> None:
    """A polygon as a cut stone, lit from the upper left. Its corners run clockwise."""
    center = center_of(corners)
    table = [lerp_point(center, corner, 0.55) for corner in corners]
    canvas.polygon(corners, mix(DEEP, GLASS, 0.6))
    for after, (bx, by) in enumerate(corners):
        ax, ay = corners[after - 1]
        light = (0.89 * (bx - ax) - 0.45 * (by - ay)) / (math.hypot(bx - ax, by - ay) or 1)
        facet = mix(GLASS, WHITE, 0.6 * light) if light > 0 else mix(GLASS, DEEP, 0.15 - 0.5 * light)
        canvas.polygon([(ax, ay), (bx, by), table[after], table[after - 1]], facet)
    canvas.polygon(table, mix(GLASS, WHITE, 0.18))


def _draw_kaleidoscope(canvas: Canvas, view: Projection) -> None:
    """A polygon that does not tile gets its own images instead, and circles to judge distance by."""
    center = view(view.board.goal)
    canvas.glow(center, view.box.w * 0.62, fade(LIVE_CELL[0], 0.6))
    for ring in range(1, 9):
        canvas.circle(center, ring * view.box.w / 10, fade(LINE, 0.42), 1)
    corners = [view(vertex) for vertex in view.board.polygon.vertices]
    for edge in range(len(corners)):
        canvas.polygon([view.folded(corner, edge, -1) for corner in corners], fade(GLASS, 0.3 / len(corners)))


def _draw_cells(canvas: Canvas, view: Projection) -> None:
    """Cells that the disc can reach are lighter. All are drawn large and then smoothed in one go."""
    area, factor = canvas.surface.get_clip(), 2
    sheet = pygame.Surface((area.w * factor, area.h * factor), 0, 32)
    sheet.fill(PLATE)
    live = {view.cell_key(point) for point in view.board.positions}
    goal = view(view.board.goal)
    for cell in view.cells:
        corners = [view(corner) for corner in cell]
        center = center_of(corners)
        shrink = GROUT / math.dist(center, lerp_point(corners[0], corners[1], 0.5))
        inner = (lerp_point(corner, center, shrink) for corner in corners)
        points = [
            ((x * canvas.scale - area.x) * factor, (y * canvas.scale - area.y) * factor) for x, y in inner
        ]
        colors = LIVE_CELL if view.cell_key(center_of(cell)) in live else IDLE_CELL
        pygame.draw.polygon(sheet, mix(*colors, math.dist(center, goal) / (view.box.w / 2)), points)
    canvas.surface.blit(pygame.transform.smoothscale(sheet, area.size), area)
