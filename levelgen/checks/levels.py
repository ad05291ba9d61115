"""What each level is: its type, its biome and its difficulty."""

from collections.abc import Iterator

from ..graph.dag import Dag
from ..graph.dressing import claimed_biome, difficulty_at
from ..graph.type_rules import broken_rules
from ..world import World

_DIFFICULTY_SLACK = 0.005


def type_problems(world: World, dag: Dag[str]) -> Iterator[str]:
    settings = world.settings
    types = {level: fields["type"] for level, fields in world.graph.nodes(data=True)}
    known = {kind.name for kind in settings.types}
    for level, name in types.items():
        if name not in known:
            yield f"level {level} has the type {name!r}, which the settings do not define"
    for role, level, wanted in (
        ("start", dag.start, settings.start_type),
        ("final", dag.final, settings.final_type),
    ):
        if types[level] != wanted:
            yield f"the {role} level {level} has the type {types[level]!r}, not {wanted!r}"
    for rule in broken_rules(dag, types, settings.types):
        yield rule.problem


def difficulty_problems(world: World, dag: Dag[str]) -> Iterator[str]:
    for level, fields in world.graph.nodes(data=True):
        found = fields["difficulty"]
        wanted = difficulty_at(world.settings.difficulty, dag.layer[level], dag.layer[dag.final])
        if not (0 <= found <= 1 and abs(found - wanted) <= _DIFFICULTY_SLACK):
            yield f"level {level} has difficulty {found:g}, and the curve gives {wanted:g}"


def biome_problems(world: World) -> Iterator[str]:
    biomes = world.settings.biomes
    known = {biome.name for biome in biomes}
    of_region: dict[str, str] = {}
    for level, fields in world.graph.nodes(data=True):
        biome, region = fields["biome"], fields["region"]
        if biome not in known:
            yield f"level {level} has the biome {biome!r}, which the settings do not define"
            continue
        wanted = claimed_biome(biomes, region, fields["kind"]) or of_region.setdefault(region, biome)
        if biome != wanted:
            yield f"level {level} has the biome {biome!r}, but its region {region} has {wanted!r}"
