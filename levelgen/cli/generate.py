"""`levelgen generate`"""

from collections.abc import Iterator
from typing import Any

import click
from tqdm import tqdm

from ..errors import LevelgenError
from ..formats.file_names import name_part
from ..formats.pack import MAX_WORLDS, seeds_from, write_pack
from ..settings.resolve import Request
from ..world import World, build_world, read_request
from .support import note
from .world_options import (
    STANDARD_OUTPUT,
    output_option,
    require_known_formats,
    settings_options,
    write_world,
    writing_options,
)

EXAMPLES = """\b
Examples:
  levelgen generate --seed 7
  levelgen generate --preset short --set locks=0 -o world.json -o map.svg
  levelgen generate --polygon "0,0 0,2 1,3 3,2 3,0" --seed mine
  levelgen generate --preset complete --polygon square --start -5,5 -o grid.dot
  levelgen generate --seed 1 --preset short --pack worlds --count 3
"""

_DEFAULT_PACK_SIZE = 10


@click.command(epilog=EXAMPLES)
@click.option("--seed", metavar="TEXT", help="Any text. Without it, one is picked and printed.")
@settings_options
@output_option
@click.option("--pack", metavar="FOLDER", help="Write a pack of worlds for a game to carry.")
@click.option(
    "--count",
    type=click.IntRange(1, MAX_WORLDS),
    metavar="N",
    help=f"The worlds in the pack ({_DEFAULT_PACK_SIZE} by default). Seeds count up from --seed.",
)
@writing_options
def generate(
    config: str | None,
    assignments: tuple[str, ...],
    outputs: tuple[str, ...],
    pack: str | None,
    count: int | None,
    rooms: bool,
    tileset: str | None,
    force: bool,
    **settings: Any,
) -> None:
    """Make a world. With no -o, write its JSON and an SVG map."""
    if pack is None and count is not None:
        raise LevelgenError("--count is the size of a pack; add --pack FOLDER")
    if pack is not None and outputs:
        raise LevelgenError("--pack names its own files, so it cannot go with -o")
    require_known_formats(outputs, rooms=rooms, tileset=tileset)
    seed, request = read_request(config, assignments, **settings)
    if pack is not None:
        seeds = seeds_from(seed, count or _DEFAULT_PACK_SIZE)
        write_pack(pack, _worlds(seeds, request), rooms=rooms, force=force)
        which = f"{len(seeds)} worlds, seeds {seed} to {seeds[-1]}" if seeds[1:] else f"1 world, seed {seed}"
        click.echo(f"Wrote {which}, to {pack}")
        return
    world = build_world(seed, request)
    outputs = outputs or tuple(f"world-{name_part(seed)}{extension}" for extension in (".json", ".svg"))
    wrote = write_world(world, outputs, rooms=rooms, tileset=tileset, force=force)
    for line in world.notes:
        note(line)
    summary = f"World with seed {seed}: {', '.join(world.measures.in_words())}\n{wrote}"
    click.echo(summary.rstrip(), err=STANDARD_OUTPUT in outputs)


def _worlds(seeds: list[str], request: Request) -> Iterator[World]:
    for seed in tqdm(seeds, "worlds", unit="world", delay=1, leave=False, disable=None):
        world = build_world(seed, request)
        for line in world.notes:
            note(f"seed {seed}: {line}")
        yield world
