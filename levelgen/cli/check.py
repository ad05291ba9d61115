"""`levelgen check`"""

import contextlib
from pathlib import Path

import click

from .. import checks
from ..errors import LevelgenError
from ..formats.pack import INDEX_NAME, Pack
from ..formats.world_json import load
from .support import ANSWER_IS_NO

EXAMPLES = """\b
Examples:
  levelgen check world-7.json
  levelgen generate -o - | levelgen check -
"""


@click.command(epilog=EXAMPLES)
@click.argument("paths", metavar="WORLD.json...", nargs=-1, required=True)
@click.pass_context
def check(context: click.Context, paths: tuple[str, ...]) -> None:
    """Verify every guarantee on a stored world, edited or not.

    Prints a line for each problem, and exits with 1 if there is any. A pack's folder stands for its worlds.
    """
    sound = True
    for path in dict.fromkeys(world for name in paths for world in _worlds_in(name)):
        world = load(path)
        problems = checks.check(world)
        sound = sound and not problems
        verdict = f"OK, every guarantee holds ({len(world.graph)} levels, {len(world.built_rooms)} rooms)"
        for line in problems or [verdict]:
            click.echo(f"{path}: {line}")
    if not sound:
        context.exit(ANSWER_IS_NO)


def _worlds_in(name: str) -> list[Path]:
    path = Path(name)
    with contextlib.suppress(OSError):
        if path.is_dir():
            return Pack(path).paths
    if path.name == INDEX_NAME:
        with contextlib.suppress(LevelgenError):  # A world may have that name too.
            return Pack(path).paths
    return [path]
