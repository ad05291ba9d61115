"""DOT, for Graphviz. `dot` lays the world out afresh, and `neato -n` keeps the map's own layout."""

import re
from collections.abc import Mapping

from ..settings import key_color
from ..world import World
from .flat_graph import flat_graph
from .xml_text import xml_safe

_POINTS_PER_LAYER, _POINTS_PER_LANE = 110, 60


def render(world: World) -> bytes:
    graph = flat_graph(world, xml_safe)
    colors = {kind.name: kind.color for kind in world.settings.types}
    # `start` is Graphviz's name for its own random seed.
    about = {"start_level" if name == "start" else name: value for name, value in graph.graph.items()}
    lines = [
        "digraph world {",
        f" graph {_attributes(about | {'rankdir': 'LR', 'ordering': 'out'})};",
        ' node [shape="box", style="rounded,filled", fontname="Helvetica"];',
        ' edge [fontname="Helvetica"];',
    ]
    for level, fields in graph.nodes(data=True):
        label = _label(f"{level} {fields['type']}", *([f"key: {fields['keys']}"] if fields["keys"] else []))
        look = {
            "fillcolor": colors.get(fields["type"], "#cccccc"),
            "pos": f"{_POINTS_PER_LAYER * fields['map_x']:g},{-_POINTS_PER_LANE * fields['map_y'] + 0:g}",
        }
        lines.append(f" {_quoted(level)} {_attributes(fields | look, label)};")
    for source, target, fields in graph.edges(data=True):
        lock = fields["lock"]
        look = {"color": key_color(lock), "style": "dashed", "penwidth": "2"} if lock else {}
        label = _label(f"lock: {lock}") if lock else ""
        lines.append(f" {_quoted(source)} -> {_quoted(target)} {_attributes(fields | look, label)};")
    return "\n".join([*lines, "}", ""]).encode()


def _attributes(fields: Mapping[str, object], label: str = "") -> str:
    pairs = [f"{_name(name)}={_quoted(str(value))}" for name, value in fields.items()]
    return f"[{', '.join([*pairs, f'label={label}'] if label else pairs)}]"


def _name(name: str) -> str:
    keyword = name.lower() in ("node", "edge", "graph", "digraph", "subgraph", "strict")
    return name if re.fullmatch("[A-Za-z_]+", name) and not keyword else _quoted(name)


def _quoted(text: str) -> str:
    return (
        '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\r", "\\r") + '"'
    )


def _label(*lines: str) -> str:
    return _quoted("\n".join(lines).replace("&", "&amp;"))  # Graphviz reads entities in a label.
