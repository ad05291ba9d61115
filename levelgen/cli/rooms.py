"""`levelgen rooms`"""

import io
from pathlib import Path
from typing import Any

import click

from ..errors import LevelgenError
from ..formats.file_names import name_part
from ..formats.guard import guarded_writer
from ..formats.room_text import LEGEND, room_text
from ..formats.world_json import load
from ..world import World, build_world, read_request
from .support import note
from .world_options import STANDARD_OUTPUT, settings_options

EXAMPLES = """\b
Examples:
  levelgen rooms --seed 7
  levelgen rooms world-7.json --level L3 -o room.png
  levelgen rooms --seed 7 --set room_size=32,20 --level L0 -o -
"""


@click.command(epilog=EXAMPLES)
@click.argument("path", metavar="[WORLD.json]", required=False)
@click.option("--seed", metavar="TEXT", help="Generate the world instead of reading it.")
@settings_options
@click.option(
    "--level", "levels", metavar="ID", multiple=True, help="Show only this level; repeat it for more."
)
@click.option("-o", "--output", metavar="FILE.png", help="The picture to write. - prints the rooms as text.")
@click.option(
    "--tile", type=click.IntRange(1, 128), metavar="PIXELS", help="The side of a tile in the picture."
)
@click.option("--columns", type=click.IntRange(1), metavar="N", help="The rooms in a row of the sheet.")
@click.option("--force", is_flag=True, help="Replace a file that levelgen did not write, or that was edited.")
def rooms(
    path: str | None,
    levels: tuple[str, ...],
    output: str | None,
    tile: int | None,
    columns: int | None,
    force: bool,
    **recipe: Any,
) -> None:
    """Draw a room, or a contact sheet of all rooms."""
    if output not in (None, STANDARD_OUTPUT) and Path(str(output)).suffix.lower() != ".png":
        raise LevelgenError(f"cannot write {output}: rooms are drawn as .png, or printed as text with -o -")
    world = _world(path, **recipe)
    if output == STANDARD_OUTPUT:
        click.echo("\n\n".join([*(room_text(world, level) for level in levels or world.graph), LEGEND]))
        return

    from ..formats.room_picture import room_picture

    picture, content = room_picture(world, *levels, tile=tile, columns=columns), io.BytesIO()
    picture.save(content, "PNG")
    subject = f"room-{name_part(world.seed)}-{name_part(levels[0])}" if len(levels) == 1 else ""
    target = Path(output or f"{subject or f'rooms-{name_part(world.seed)}'}.png")
    with guarded_writer(force) as writer:
        writer.add(target, {target.name: content.getvalue()})
    shown = f"room {levels[0]}" if len(levels) == 1 else f"{len(levels or world.graph)} rooms"
    click.echo(f"Wrote {target}: {shown} of seed {world.seed}, {picture.width}x{picture.height} pixels")


def _world(path: str | None, config: str | None, assignments: tuple[str, ...], **settings: Any) -> World:
    if path is None:
        world = build_world(*read_request(config, assignments, **settings))
        for line in world.notes:
            note(line)
        return world
    if config or assignments or any(value is not None for value in settings.values()):
        raise LevelgenError(f"{path} has its own seed and settings; give the file or the options, not both")
    return load(path)
