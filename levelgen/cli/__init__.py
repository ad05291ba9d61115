"""The `levelgen` command: argument parsing and printing, and no logic."""

from collections.abc import Sequence
from typing import NoReturn

import click

from .. import __version__
from .support import LazyGroup, run_command

COMMANDS = {
    "generate": "levelgen.cli.generate:generate",
    "export": "levelgen.cli.export:export",
    "check": "levelgen.cli.check:check",
    "rooms": "levelgen.cli.rooms:rooms",
    "search": "levelgen.cli.search:search",
    "plugin": "levelgen.cli.plugin:plugin",
    "duel": "levelgen.cli.duel:duel",
    "solve": "levelgen.cli.solve:solve",
    "plot": "levelgen.cli.plot:plot",
}


@click.group(cls=LazyGroup, modules=COMMANDS, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="levelgen")
def levelgen() -> None:
    """Generate branching game worlds, export them to game engines, and run the solvers behind them.

    Start with: levelgen generate --seed 7
    """


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    run_command(levelgen, "levelgen", arguments)
