"""GEXF, for Gephi, with the map's layout and colors."""

from io import BytesIO

from networkx.readwrite.gexf import GEXFWriter

from ..world import World
from .flat_graph import flat_graph
from .xml_text import xml_safe

_SPACING = 60.0


def render(world: World) -> bytes:
    graph = flat_graph(world, xml_safe)
    graph.graph = {"name": xml_safe(world.seed)}  # GEXF takes `start` for a time.
    colors = {xml_safe(kind.name): bytes.fromhex(kind.color[1:]) for kind in world.settings.types}
    for fields in graph.nodes.values():
        fields["viz"] = {
            "position": {"x": _SPACING * fields["map_x"], "y": -_SPACING * fields["map_y"], "z": 0.0},
            "color": dict(zip("rgb", colors.get(fields["type"], b"\x99\x99\x99"), strict=True)),
        }
    writer = GEXFWriter()
    writer.add_graph(graph)
    for meta in writer.xml.findall("meta"):
        writer.xml.remove(meta)  # It holds today's date, and the same world must give the same bytes.
    file = BytesIO()
    writer.write(file)
    return file.getvalue()
