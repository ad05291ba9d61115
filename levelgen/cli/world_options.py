"""The options that several world commands share, and the writing of what they make."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click
from tqdm import tqdm

from ..errors import LevelgenError
from ..formats.export import (
    EXTENSIONS,
    EXTENSIONS_WITH_ROOMS,
    EXTENSIONS_WITH_TILES,
    export,
    require_known_format,
)
from ..formats.world_json import render
from ..settings import PRESETS
from ..world import World

Command = TypeVar("Command", bound=Callable[..., Any])

STANDARD_OUTPUT = "-"


def _all_of(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


settings_options = _all_of(
    click.option("--preset", metavar="NAME", help=f"One of {', '.join(PRESETS)}."),
    click.option(
        "--config", metavar="FILE.toml", help="Settings, level types and biomes, laid over the preset."
    ),
    click.option(
        "--set", "assignments", metavar="KEY=VALUE", multiple=True, help="One setting, such as levels=30,40."
    ),
    click.option(
        "--polygon",
        metavar="SPEC",
        help='triangle, square, hexagon, regular:7, points such as "0,0 0,2 3,1", or a file of points.',
    ),
    click.option("--start", metavar="X,Y", help="The first position, outside the polygon."),
)

writing_options = _all_of(
    click.option("--rooms/--no-rooms", default=True, help="Whether the JSON holds each level's room."),
    click.option("--tileset", metavar="FILE", help="Your own tiles (PNG or .tsx), for Tiled and LDtk."),
    click.option(
        "--force", is_flag=True, help="Replace files that levelgen did not write, or that were edited."
    ),
)

output_option = click.option(
    "-o",
    "--output",
    "outputs",
    metavar="PATH",
    multiple=True,
    help=f"A file to write; repeat it for more. The extension picks the format: {', '.join(EXTENSIONS)}. "
    "- prints the JSON.",
)


def require_known_formats(outputs: Sequence[str], *, rooms: bool, tileset: str | None = None) -> None:
    if tileset and not any(Path(output).suffix.lower() in EXTENSIONS_WITH_TILES for output in outputs):
        raise LevelgenError("--tileset is for Tiled and LDtk; add -o NAME.world or -o NAME.ldtk")
    for output in outputs:
        if output != STANDARD_OUTPUT:
            require_known_format(output, rooms=rooms)


def write_world(
    world: World, outputs: Sequence[str], *, rooms: bool, tileset: str | None, force: bool
) -> str:
    """Writes or prints each output, and returns the words that say what was written."""
    if rooms and any(Path(output).suffix.lower() in {"", *EXTENSIONS_WITH_ROOMS} for output in outputs):
        for level in tqdm(world.graph, "rooms", unit="room", delay=1, leave=False, disable=None):
            world.room(level)
    paths = [output for output in outputs if output != STANDARD_OUTPUT]
    written = export(world, *paths, rooms=rooms, tileset=tileset, force=force) if paths else []
    if STANDARD_OUTPUT in outputs:
        click.echo(render(world, rooms=rooms), nl=False)
    beside = len(written) - len(set(paths))
    others = f" and {beside} file{'s' * (beside > 1)} beside" if beside > 0 else ""
    return f"Wrote {', '.join(paths)}{others}" if paths else ""
