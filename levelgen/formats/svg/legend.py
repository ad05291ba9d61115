"""The legend under the picture."""

from collections.abc import Iterator

from ...world import World
from . import ink
from .ink import Palette, at, group, tag

_ROW, _SIZE, _GAP = 38, 15, 24

# A mark drawn round the origin, and its label.
Entry = tuple[str, str]


def draw_legend(world: World, width: float) -> tuple[str, float]:
    """The legend and its height. Each section starts a row, and wraps at `width`."""
    parts, y = [], 0.0
    for section in (_levels(world), _ground(world)):
        x = 0.0
        for mark, name in section:
            label = ink.shortened(name, 32)
            span = 36 + ink.text_width(label, _SIZE) + _GAP
            if x and x + span > width:
                x, y = 0.0, y + _ROW
            parts.append(
                group([mark, ink.text(label, (22.0, 0.0), _SIZE, ink.MUTED)], transform=at((x + 14, y)))
            )
            x += span
        y += _ROW
    return group(parts, id="legend"), y


def _levels(world: World) -> Iterator[Entry]:
    palette = Palette(world.settings)
    order = {kind.name: index for index, kind in enumerate(world.settings.types)}
    met = dict.fromkeys(fields["type"] for fields in world.graph.nodes.values())
    for name in sorted(
        met, key=lambda name: (name == world.settings.final_type, order.get(name, len(order)))
    ):
        yield ink.badge(palette.type(name), 13.0), name
    yield tag("path", d="M-12,0h24", stroke=ink.ROUTE, stroke_width=3.2, stroke_linecap="round"), "one route"
    for key in dict.fromkeys(link["lock"] for link in world.graph.edges.values() if link["lock"]):
        yield ink.key_mark(key, (-6.0, 0.0)), f"{key} key"
        yield ink.lock_mark(key, (0.0, -1.0)), f"{key} lock"


def _ground(world: World) -> Iterator[Entry]:
    palette = Palette(world.settings)
    for name in sorted({fields["biome"] for fields in world.graph.nodes.values()}):
        yield (
            tag("rect", x=-11, y=-8, width=22, height=16, rx=5, fill=palette.biome(name), fill_opacity=0.7),
            name,
        )
