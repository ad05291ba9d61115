"""`levelgen export`"""

import dataclasses

import click

from ..checks import check
from ..errors import LevelgenError
from ..formats.world_json import load
from .support import note
from .world_options import STANDARD_OUTPUT, output_option, require_known_formats, write_world, writing_options

EXAMPLES = """\b
Examples:
  levelgen export world-7.json -o map.svg -o graph.graphml
  levelgen export world-7.json -o tiled/dungeon.world
  levelgen export world-7.json -o dungeon.ldtk
"""


@click.command(epilog=EXAMPLES)
@click.argument("path", metavar="WORLD.json")
@output_option
@writing_options
def export(path: str, outputs: tuple[str, ...], rooms: bool, tileset: str | None, force: bool) -> None:
    """Write a stored world in other formats."""
    if not outputs:
        raise LevelgenError("say what to write with -o, as in -o map.svg")
    require_known_formats(outputs, rooms=rooms, tileset=tileset)
    world = load(path)
    problems = check(dataclasses.replace(world, lost_rooms=()))  # Those are about to be built.
    if wrote := write_world(world, outputs, rooms=rooms, tileset=tileset, force=force):
        click.echo(wrote, err=STANDARD_OUTPUT in outputs)
    if problems:
        note(f"{path} fails `levelgen check`: {problems[0]}")
