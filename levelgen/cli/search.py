"""`levelgen search`"""

from pathlib import Path
from typing import Any

import click

from ..errors import LevelgenError
from ..formats.export import EXTENSIONS
from ..settings.resolve import gather
from ..settings.sources import plain_keys, read_assignment
from .support import ANSWER_IS_NO, INTERRUPTED, note
from .world_options import STANDARD_OUTPUT, settings_options, writing_options

EPILOG = """\b
Measures:
  levels, links, routes, forks, regions, locks  counts
  shortest, longest, length (the mean)          moves of a route
  fork_share, mixed_fork_share                  shares, such as 40%
  combat, elite, treasure, ...                  the levels of that type

\b
Examples:
  levelgen search --where "routes >= 2000 and 3 <= elite <= 5"
  levelgen search --seeds 1-5000 --best 20 --by routes --pack worlds
  levelgen search --where "treasure / levels < 12%" --first 3 -o maps/map.svg
  levelgen search --compare max_exits=2 --plot spread.png
"""


@click.command(epilog=EPILOG)
@click.option("--seeds", default="1000", metavar="N|LOW-HIGH", help="The seeds to try; 1 to 1000 by default.")
@click.option(
    "--where", metavar="CONDITION", multiple=True, help="Keep the worlds that meet it; repeat for more."
)
@click.option("--best", type=int, metavar="N", help="Keep the N with the highest value of --by.")
@click.option("--by", metavar="FORMULA", help="What to rank by, such as routes, or -length for the shortest.")
@click.option("--first", type=int, metavar="N", help="Stop once N worlds are found.")
@settings_options
@click.option("--pack", metavar="FOLDER", help="Write the kept worlds as a pack for a game to carry.")
@click.option(
    "--format", "formats", metavar="NAME", multiple=True, help="Another format for the pack, such as svg."
)
@click.option(
    "-o",
    "--output",
    "outputs",
    metavar="PATH",
    multiple=True,
    help=f"Write each kept world here, with its seed added to the name: {', '.join(EXTENSIONS)}.",
)
@writing_options
@click.option("--plot", metavar="PATH", help="Draw how the measures spread: .png, .svg or .pdf.")
@click.option(
    "--compare", metavar="KEY=VALUE", multiple=True, help="Show the spread with this setting changed, too."
)
@click.option("--json", "as_json", is_flag=True, help="Print every kept world's measures as JSON.")
@click.option("--workers", type=int, metavar="N", help="Processes to use; one for each core by default.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@click.option("--checkpoint", metavar="FILE", help="Keep the measures here, for this search and later ones.")
@click.option("--progress/--no-progress", default=None, help="By default it shows on a terminal.")
@click.pass_context
def search(
    context: click.Context,
    /,
    config: str | None,
    assignments: tuple[str, ...],
    preset: str | None,
    polygon: str | None,
    start: str | None,
    formats: tuple[str, ...],
    compare: tuple[str, ...],
    as_json: bool,
    checkpoint: str | None,
    **options: Any,
) -> None:
    """Find the seeds whose worlds meet conditions.

    With no condition, show how the measures spread. After Ctrl-C or a kill, the same command goes on where it
    stopped. The exit status is 1 if no world matches.
    """
    from .. import seeds
    from ..seeds import report
    from ..seeds.outputs import with_seed

    if STANDARD_OUTPUT in options["outputs"]:
        raise LevelgenError("a search cannot print worlds; --json prints their seeds and measures")
    flags = {"preset": preset, "polygon": polygon, "start": start}
    try:
        found = seeds.search(
            formats=[name.strip() for names in formats for name in names.split(",")],
            compare={change: _settings(config, assignments, flags, change) for change in compare},
            checkpoint=True if checkpoint is None else checkpoint,
            on_note=note,
            **options,
            **_settings(config, assignments, flags),
        )
    except KeyboardInterrupt:
        note("stopped; the same command goes on from here")
        context.exit(INTERRUPTED)

    for piece in report.json_pieces(found) if as_json else report.text_lines(found):
        click.echo(piece, nl=not as_json)
    worlds = f"{len(found):,} world{'s' * (len(found) != 1)}"
    if len(found) and options["pack"] is not None:
        click.echo(f"Wrote {worlds} to {options['pack']}", err=as_json)
    if len(found) and options["outputs"]:
        names = with_seed(map(Path, options["outputs"]), next(iter(found)).seed)
        click.echo(
            f"Wrote {worlds}: {', '.join(map(str, names))}{' and so on' * (len(found) > 1)}", err=as_json
        )
    if options["plot"] is not None:
        click.echo(f"Wrote {options['plot']}", err=as_json)
    if not len(found):
        context.exit(ANSWER_IS_NO)


def _settings(
    config: str | None, assignments: tuple[str, ...], flags: dict[str, Any], *changes: str
) -> dict[str, Any]:
    """The keywords of `generate`. Each change is laid over all else, flags such as --preset included."""
    for change in changes:
        if "=" not in change:
            raise LevelgenError(f"--compare {change!r} needs the form KEY=VALUE, as in --compare max_exits=2")
        flags = flags | dict.fromkeys(flags.keys() & plain_keys(read_assignment(change)).keys())
    # A config file may hold a seed for `generate`.
    return gather(config, (*assignments, *changes), **flags) | {"seed": None}
