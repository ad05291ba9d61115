"""`levelgen plugin`"""

from pathlib import Path

import click

from ..errors import LevelgenError, unknown_name
from ..formats.pack import INDEX_NAME, seeds_from
from ..formats.plugins import ENGINES, install
from ..world import build_world, read_request
from .world_options import settings_options

EXAMPLES = """\b
Examples:
  levelgen plugin godot my-game --example --seed 7
  levelgen plugin unity MyGame
  levelgen plugin love my-game --example --preset short
"""

_WORLDS_IN_PACK = 3
_OTHER_SPELLINGS = {"löve": "love", "love2d": "love", "js": "javascript", "c#": "csharp", "cs": "csharp"}

_TO_PLAY = {
    "godot": "Open the project in Godot 4.3 or later, and run levelgen_example/main.tscn.",
    "unity": "In Unity, add the component LevelgenExample to an empty object, and press Play.",
    "love": "To play, in that folder: love .",
    "phaser": "To play, in that folder: npm install\n"
    "then: python -m http.server --bind 127.0.0.1\n"
    "and open http://127.0.0.1:8000",
}


@click.command(epilog=EXAMPLES)
@click.argument("name", metavar="ENGINE", default="")
@click.argument("project", default=".")
@click.option("--example", is_flag=True, help="Add a playable example, with worlds if the project has none.")
@click.option(
    "--seed", metavar="TEXT", help=f"Add a pack of {_WORLDS_IN_PACK} worlds, starting at this seed."
)
@settings_options
@click.option("--force", is_flag=True, help="Replace files that levelgen did not write, or that were edited.")
def plugin(
    name: str,
    project: str,
    example: bool,
    force: bool,
    config: str | None,
    assignments: tuple[str, ...],
    **settings: str | None,
) -> None:
    """Copy an engine's plugin or loader into a project, or update it there.

    ENGINE is godot, unity, love or phaser, or just a language: csharp, javascript or lua.
    PROJECT is the project's top folder, by default the current one.
    """
    if not name:
        raise LevelgenError(f"name an engine: {', '.join(ENGINES)}")
    name = _OTHER_SPELLINGS.get(name.lower(), name.lower())
    if name in ("tiled", "ldtk"):
        extension = ".world" if name == "tiled" else ".ldtk"
        raise LevelgenError(f"{name} needs no plugin; use levelgen generate -o NAME{extension}")
    if name not in ENGINES:
        raise unknown_name("engine", name, ENGINES)
    engine, folder = ENGINES[name], Path(project)
    if example and not engine.example:
        raise LevelgenError(f"{name} is only a loader; there are examples for {', '.join(_TO_PLAY)}")
    pack, seeds, worlds = folder / engine.pack, [], None
    wants_worlds = config or assignments or any(value is not None for value in settings.values())
    if wants_worlds or (example and not (pack / INDEX_NAME).exists()):
        first, request = read_request(config, assignments, **settings)
        seeds = seeds_from(first, _WORLDS_IN_PACK)
        worlds = (build_world(each, request) for each in seeds)
    written = install(engine, folder, example=example, worlds=worlds, force=force)
    click.echo(f"Wrote {len(written)} files for {name} to {folder}")
    if seeds:
        click.echo(f"Wrote the worlds with the seeds {', '.join(seeds)} to {pack}")
    if name == "godot" and folder / "project.godot" not in written:
        click.echo("For the dock, enable levelgen in Godot under Project > Project Settings > Plugins.")
    if example:
        click.echo(_TO_PLAY[name])
