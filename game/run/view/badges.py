"""The small signs that the level, the map and the end screen share. None relies on its color alone."""

from typing import Any

from levelgen import World, key_color
from levelgen.settings import ICONS

from ...shell.box import XY, Box
from ...shell.canvas import Canvas, regular
from ...shell.theme import GLASS, GOLD, GREEN, MUTED, NIGHT, ROSE, VIOLET, Color, from_hex, mix
from ..sim.upgrades import Kit
from . import art

#: For each upgrade, a color and strokes in the square from −1 to 1.
_GLYPHS: dict[str, tuple[Color, list[list[XY]]]] = {
    "prism": (GLASS, [[(-0.9, 0), (0.9, 0)], [(0.75, -0.75), (-0.9, 0), (0.75, 0.75)]]),
    "lance": (GLASS, [[(-1, 0), (1, 0)], [(0.55, -0.4), (1, 0), (0.55, 0.4)], [(-0.5, -0.6), (-0.5, 0.6)], [(0, -0.6), (0, 0.6)]]),
    "ricochet": (GLASS, [[(-0.9, -0.6), (0, 0.6), (0.8, -0.6), (0.3, -0.5)], [(-0.7, 0.85), (0.7, 0.85)]]),
    "quicksilver": (GLASS, [[(x, -0.65), (x + 0.5, 0), (x, 0.65)] for x in (-0.85, -0.25, 0.35)]),
    "frost": (GLASS, [[(x, y), (-x, -y)] for x, y in regular((0, 0), 0.95, 6)[:3]]),
    "hand_mirror": (VIOLET, [[*regular((0, -0.35), 0.6, 8), (0, -0.95)], [(0, 0.25), (0, 1)]]),
    "shatter": (VIOLET, [[(0.4 * x, 0.4 * y), (x, y)] for x, y in regular((0, 0), 0.95, 8)]),
    "twin": (VIOLET, [[(s * 0.3, 0), (s * 0.95, -0.6), (s * 0.95, 0.6), (s * 0.3, 0)] for s in (1, -1)] + [[(0, -0.9), (0, 0.9)]]),
    "halo": (GOLD, [[*regular((0, 0), 0.85, 12), (0, -0.85)], [(0, -0.1), (0, 0.1)]]),
    "aegis": (GOLD, [[(0, -0.9), (0.75, -0.6), (0.65, 0.35), (0, 0.95), (-0.65, 0.35), (-0.75, -0.6), (0, -0.9)]]),
    "leech": (ROSE, [[(0, -0.95), (0.62, 0.2), (0.5, 0.7), (0, 0.92), (-0.5, 0.7), (-0.62, 0.2), (0, -0.95)]]),
    "glass_heart": (ROSE, [[(0, 0.9), (-0.9, -0.15), (-0.5, -0.75), (0, -0.35), (0.5, -0.75), (0.9, -0.15), (0, 0.9), (0.15, 0.2), (-0.15, 0), (0, -0.35)]]),
    "toughen": (GREEN, [[(-0.75, 0), (0.75, 0)], [(0, -0.75), (0, 0.75)]]),
    "heal": (GREEN, [[(-0.85, -0.2), (0, -0.2), (-0.85, 0.75), (0, 0.75)], [(0.3, -0.8), (0.85, -0.8), (0.3, -0.2), (0.85, -0.2)]]),
}  # fmt: skip


def color_of_key(name: str) -> Color:
    return from_hex(key_color(name))


def color_of_upgrade(name: str) -> Color:
    return _GLYPHS[name][0]


def _type_entry(world: World, name: str) -> Any:
    return next((entry for entry in world.settings.types if entry.name == name), None)


def color_of_type(world: World, name: str) -> Color:
    entry = _type_entry(world, name)
    return from_hex(entry.color) if entry else MUTED


def _placed(points: Any, at: XY, size: float) -> list[XY]:
    return [(at[0] + x * size, at[1] + y * size) for x, y in points]


def draw_type(canvas: Canvas, world: World, name: str, at: XY, radius: float, light: float = 1) -> None:
    """A disc with the icon of a level type, or else its initial. Less `light` sinks it into the night."""
    at = round(at[0] * canvas.scale) / canvas.scale, round(at[1] * canvas.scale) / canvas.scale
    entry, color = _type_entry(world, name), mix(NIGHT, color_of_type(world, name), light)
    canvas.circle(at, radius + 2, NIGHT)
    canvas.circle(at, radius, color)
    icon = ICONS.get(entry.icon) if entry else None
    if icon is None:
        canvas.text(name[:1].upper(), at, radius * 1.25, NIGHT, "center", "bold")
        return
    for shapes, ink in ((icon.shapes, NIGHT), (icon.holes, color)):
        for shape in shapes:
            canvas.polygon(_placed(shape, at, radius * 0.64), ink)


def draw_level(canvas: Canvas, world: World, level: str, at: XY, radius: float, light: float = 1) -> None:
    draw_type(canvas, world, world.graph.nodes[level]["type"], at, radius, light)


def draw_sprite(canvas: Canvas, index: int, at: XY, size: float, tint: Color | None = None) -> None:
    side = max(8, round(size * canvas.scale / 8) * 8)
    surface = art.sprite(index, side, side, False, tint)
    canvas.surface.blit(
        surface, surface.get_rect(center=(round(at[0] * canvas.scale), round(at[1] * canvas.scale)))
    )


def draw_key(canvas: Canvas, sprite: str, name: str, at: XY, light: float = 1) -> None:
    """A `key` or a `lock`, with the initial of its name."""
    color = mix(NIGHT, color_of_key(name), light)
    box = Box.around(at, 42, 22)
    canvas.rect(box, NIGHT, 8)
    canvas.rect(box, color, 8, 1)
    draw_sprite(canvas, art.index_of(sprite), (at[0] - 7, at[1]), 22, color)
    canvas.text(name[:1].upper(), (at[0] + 12, at[1]), 13, color, "center", "bold")


def draw_upgrade(canvas: Canvas, name: str, at: XY, size: float) -> None:
    color, strokes = _GLYPHS[name]
    for stroke in strokes:
        canvas.lines(_placed(stroke, at, size), color, max(1.6, size / 9))


def draw_kit(canvas: Canvas, kit: Kit, at: XY, columns: int = 6) -> None:
    """The upgrades in rows, with a pip for each rank."""
    for place, (name, rank) in enumerate(kit.upgrades.items()):
        box = Box(at[0] + place % columns * 38, at[1] + place // columns * 42, 34, 38)
        canvas.rect(box, (*NIGHT, 200), 8)
        draw_upgrade(canvas, name, (box.center[0], box.y + 16), 10)
        for pip in range(rank):
            canvas.rect(
                Box(box.center[0] + 6 * pip - 3 * rank + 1, box.bottom - 7, 4, 3), color_of_upgrade(name)
            )
