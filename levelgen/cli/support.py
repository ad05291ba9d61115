"""What all commands share: lazy loading, exit statuses and one-line errors."""

import io
import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Any, NoReturn

import click

from ..errors import LevelgenError

ANSWER_IS_NO = 1
BAD_INPUT = 2
INTERRUPTED = 130


class LazyGroup(click.Group):
    """Imports a subcommand, given as `module:name`, only when it is used."""

    def __init__(self, *args: Any, modules: Mapping[str, str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.modules = modules

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.modules)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.modules:
            return None
        module, name = self.modules[cmd_name].split(":")
        return getattr(import_module(module), name)


def note(message: str) -> None:
    click.echo(f"note: {message}", err=True)


def run_command(command: click.Command, name: str, arguments: Sequence[str] | None = None) -> NoReturn:
    """Runs a command and exits with its status. Bad input becomes one line on standard error."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # The terminal need not speak UTF-8.
    try:
        status = command.main(arguments, prog_name=name, standalone_mode=False)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
        status = 0
    except (LevelgenError, click.ClickException, MemoryError) as error:
        click.echo(f"{name}: {' '.join(_message(error).splitlines())}", err=True)
        status = BAD_INPUT
    except click.Abort:
        status = INTERRUPTED
    sys.exit(status or 0)


def _message(error: Exception) -> str:
    if isinstance(error, click.NoSuchOption) and error.ctx:
        from ..settings import Settings  # It brings in networkx, which no solver command needs.

        name = error.option_name.lstrip("-").replace("-", "_")
        if name in Settings.__struct_fields__ and any("--set" in p.opts for p in error.ctx.command.params):
            return f"{error.option_name} is no option; write --set {name}=VALUE"
    if isinstance(error, click.ClickException):
        return error.format_message()
    return "this input needs more memory than there is" if isinstance(error, MemoryError) else str(error)
