"""The colors, marks and badges that both halves of the picture are drawn with."""

from collections.abc import Iterable

from ...settings import ICONS, LevelType, Settings, key_color
from ..xml_text import xml_escape

NIGHT, PANEL, BADGE = "#0a0f21", "#111833", "#151d3c"
LINE, TEXT, MUTED = "#5567a3", "#eef2ff", "#9aa8d0"
GLASS, ROUTE = "#9cf4f4", "#fff1c4"
FONT = "Inter, 'Segoe UI', 'Helvetica Neue', Arial, sans-serif"

XY = tuple[float, float]


def tag(name: str, content: str = "", /, **attributes: object) -> str:
    """An element. `stroke_width` becomes `stroke-width`; `content` is markup, already escaped."""
    pairs = "".join(
        f' {key.replace("_", "-")}="{number(value) if isinstance(value, float) else xml_escape(str(value))}"'
        for key, value in attributes.items()
    )
    return f"<{name}{pairs}>{content}</{name}>" if content else f"<{name}{pairs}/>"


def group(parts: Iterable[str], **attributes: object) -> str:
    return tag("g", "\n".join(parts), **attributes)


def number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def points(corners: Iterable[XY], scale: float = 1.0) -> str:
    return " ".join(f"{number(x * scale)},{number(y * scale)}" for x, y in corners)


def at(place: XY, scale: float = 1.0) -> str:
    return f"translate({points([place])})" + (f" scale({number(scale)})" if scale != 1 else "")


def text(
    words: str, place: XY, size: float, fill: str = TEXT, anchor: str = "start", weight: int = 400
) -> str:
    """`place` is at half the height of the letters."""
    x, y = place[0], place[1] + 0.36 * size
    return tag(
        "text", xml_escape(words), x=x, y=y, font_size=size, fill=fill, text_anchor=anchor, font_weight=weight
    )


def text_width(words: str, size: float) -> float:
    """An estimate, since the viewer picks the font."""
    return size * sum(0.58 if ord(letter) < 0x2000 else 1.1 for letter in words)


def shortened(words: str, most: int) -> str:
    return words if len(words) <= most else words[: most - 1] + "…"


class Palette:
    """The look of each type and biome, with a plain one for names that an edit brought in."""

    def __init__(self, settings: Settings) -> None:
        self._types = {kind.name: kind for kind in settings.types}
        self._biomes = {biome.name: biome.color for biome in settings.biomes}

    def type(self, name: str) -> LevelType:
        return self._types.get(name) or LevelType(name=name)

    def biome(self, name: str) -> str:
        return self._biomes.get(name, LINE)


def badge(kind: LevelType, radius: float, *, solid: bool = False) -> str:
    """A type's icon, or its first letters, on a disc at the origin."""
    ground, ink = (kind.color, NIGHT) if solid else (BADGE, kind.color)
    parts = [tag("circle", r=radius, fill=ground, stroke=kind.color, stroke_width=radius / 11)]
    if icon := ICONS.get(kind.icon):
        for outlines, fill in ((icon.shapes, ink), (icon.holes, ground)):
            parts += [tag("polygon", points=points(outline, 0.6 * radius), fill=fill) for outline in outlines]
    else:
        parts.append(text(kind.name[:2].capitalize(), (0.0, 0.0), 0.85 * radius, ink, "middle", 700))
    return "".join(parts)


def lock_mark(name: str, place: XY) -> str:
    color = key_color(name)
    shackle = "M-5,-3v-4a5,5 0 0 1 10,0v4"
    parts = (
        tag("title", xml_escape(f"{name} lock")),
        tag("path", d=shackle, fill="none", stroke=NIGHT, stroke_width=6),
        tag("rect", x=-10, y=-5, width=20, height=17, rx=4, fill=color, stroke=NIGHT, stroke_width=2),
        tag("path", d=shackle, fill="none", stroke=color, stroke_width=2.6),
        text(name[:1].upper(), (0.0, 3.5), 11, NIGHT, "middle", 800),
    )
    return group(parts, transform=at(place))


def key_mark(name: str, place: XY) -> str:
    color = key_color(name)
    blade = "M6,0h15v6M16,0v5"
    parts = (
        tag("title", xml_escape(f"{name} key")),
        tag("path", d=blade, fill="none", stroke=NIGHT, stroke_width=7, stroke_linecap="square"),
        tag("circle", r=9, fill=color, stroke=NIGHT, stroke_width=2),
        tag("path", d=blade, fill="none", stroke=color, stroke_width=3),
        text(name[:1].upper(), (0.0, 0.0), 11, NIGHT, "middle", 800),
    )
    return group(parts, transform=at(place))
