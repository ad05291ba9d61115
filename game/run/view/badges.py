"""The small signs that the level, the map and the end screen share. None relies on its color alone."""

from typing import Any

from levelgen import ICONS, World, key_color

from ...shell.box import XY, Box
from ...shell.canvas import Canvas, regular
from ...shell.theme import GLASS, GOLD, GREEN, MUTED, NIGHT, ROSE, VIOLET, Color, from_hex, mix
from ..sim.upgrades import Kit
from . import art


def _strokes(*paths: str) -> list[list[XY]]:
    """Paths of points that are written in tenths."""
    pairs = ([pair.split(",") for pair in path.split()] for path in paths)
    return [[(float(x) / 10, float(y) / 10) for x, y in path] for path in pairs]


def _loop(center: XY, radius: float) -> list[XY]:
    corners = regular(center, radius, 20)
    return [*corners, corners[0]]


#: For each card, a color and strokes in the square from −1 to 1.
_GLYPHS: dict[str, tuple[Color, list[list[XY]]]] = {
    "prism": (GLASS, _strokes("-9,0 9,0", "7.5,-7.5 -9,0 7.5,7.5")),
    "lance": (GLASS, _strokes("-10,0 10,0", "5.5,-4 10,0 5.5,4", "-5,-6 -5,6", "0,-6 0,6")),
    "ricochet": (GLASS, _strokes("-9,-6 0,6 8,-6", "3,-5 8,-6 8.6,-1", "-7,8.5 7,8.5")),
    "quicksilver": (GLASS, _strokes("-9,-6 -4,0 -9,6", "-3,-6 2,0 -3,6", "3,-6 8,0 3,6")),
    "frost": (GLASS, _strokes("0,-9.5 0,9.5", "-8,-5 8,5", "-8,5 8,-5", "-3,-8 0,-5 3,-8", "-3,8 0,5 3,8")),
    "hand_mirror": (VIOLET, [_loop((0, -0.35), 0.6), *_strokes("0,2.5 0,10", "-2,-2 2,-6")]),
    "shatter": (VIOLET, [[(0.4 * x, 0.4 * y), (x, y)] for x, y in regular((0, 0), 0.95, 8)]),
    "twin": (VIOLET, _strokes("3,0 9.5,-6 9.5,6 3,0", "-3,0 -9.5,-6 -9.5,6 -3,0", "0,-9 0,9")),
    "halo": (GOLD, [_loop((0, 0), 0.7), *(_loop(at, 0.16) for at in regular((0, 0), 0.7, 3))]),
    "aegis": (GOLD, _strokes("0,-9 7.5,-6 6.5,3.5 0,9.5 -6.5,3.5 -7.5,-6 0,-9")),
    "leech": (ROSE, _strokes("0,-9.5 6,2 5,7 0,9 -5,7 -6,2 0,-9.5")),
    "glass_heart": (ROSE, _strokes("0,9 -9,-1.5 -5,-7.5 0,-3.5 5,-7.5 9,-1.5 0,9 1.5,2 -1.5,0 0,-3.5")),
    "toughen": (GREEN, _strokes("-7.5,0 7.5,0", "0,-7.5 0,7.5")),
    "heal": (GREEN, _strokes("-8.5,-2 0,-2 -8.5,7.5 0,7.5", "3,-8 8.5,-8 3,-2 8.5,-2")),
}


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
    """A `key` or a `lock`, with the initial of its name. A lock is narrow, to fit between levels."""
    color, (x, y) = mix(NIGHT, color_of_key(name), light), at
    is_lock = sprite == "lock"
    box = Box.around(at, 22, 38) if is_lock else Box.around(at, 42, 22)
    canvas.rect(box, NIGHT, 8)
    canvas.rect(box, color, 8, 1)
    draw_sprite(canvas, art.index_of(sprite), (x, y - 8) if is_lock else (x - 7, y), 22, color)
    canvas.text(name[:1].upper(), (x, y + 10) if is_lock else (x + 12, y), 13, color, "center", "bold")


def draw_upgrade(canvas: Canvas, name: str, at: XY, size: float) -> None:
    color, strokes = _GLYPHS[name]
    for stroke in strokes:
        canvas.lines(_placed(stroke, at, size), color, max(1.6, size / 9))


def draw_kit(canvas: Canvas, kit: Kit, at: XY, columns: int = 6) -> None:
    """The upgrades in rows, with a pip for each rank."""
    for place, (name, rank) in enumerate(kit.upgrades.items()):
        box = Box(at[0] + place % columns * 38, at[1] + place // columns * 42, 34, 38)
        canvas.rect(box, NIGHT, 8)
        draw_upgrade(canvas, name, (box.center[0], box.y + 16), 10)
        for pip in range(rank):
            canvas.rect(
                Box(box.center[0] + 6 * pip - 3 * rank + 1, box.bottom - 7, 4, 3), color_of_upgrade(name)
            )
