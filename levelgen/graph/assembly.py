"""Turns a finished draft into the networkx graph that users get."""

from __future__ import annotations

import networkx as nx

from ..geometry.reflections import as_digraph
from ..randomness import Stream
from ..settings import Settings
from .draft import Draft
from .dressing import deal_biomes, difficulty_at
from .layout import Layout


def assemble(draft: Draft, layout: Layout, settings: Settings, stream: Stream) -> nx.DiGraph[str]:
    dag = draft.shape.dag
    graph = as_digraph(draft.shape.positions, dag.exits)
    names = dict(zip(dag.levels, graph, strict=True))
    attributes = dict(zip(dag.levels, graph.nodes.values(), strict=True))
    biomes = deal_biomes(
        settings.biomes, {level["region"]: level["kind"] for level in attributes.values()}, stream
    )
    last = dag.layer[dag.final]
    difficulties = [difficulty_at(settings.difficulty, layer, last) for layer in range(last + 1)]
    locks = {lock.link: lock.name for lock in draft.locks}
    for level, fields in attributes.items():
        x, y = layout.places[level]
        fields["type"] = draft.types[level]
        fields["biome"] = biomes[fields["region"]]
        fields["difficulty"] = difficulties[dag.layer[level]]
        fields["keys"] = []
        fields["map"] = {"x": x, "y": y}
        for target, link in zip(dag.exits[level], graph.succ[names[level]].values(), strict=True):
            link["lock"] = locks.get((level, target), "")
            link["bends"] = [{"x": x, "y": y} for x, y in layout.bends.get((level, target), ())]
    for lock in draft.locks:
        attributes[lock.key_level]["keys"].append(lock.name)
    return graph
