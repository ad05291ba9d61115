"""GraphML, for networkx, yEd and Cytoscape."""

from io import BytesIO

import networkx as nx

from ..world import World
from .flat_graph import flat_graph
from .xml_text import xml_safe


def render(world: World) -> bytes:
    file = BytesIO()
    # `write_graphml` would use lxml where it is installed, and so give other bytes there.
    nx.write_graphml_xml(flat_graph(world, xml_safe), file, named_key_ids=True, infer_numeric_types=True)
    return file.getvalue()
