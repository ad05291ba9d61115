"""The `levelgen-play` command. It imports pygame only to open a window."""

import json
import warnings
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, NoReturn

import click

import levelgen
from levelgen.cli.support import run_command
from levelgen.duel import SHAPES, STRENGTHS
from levelgen.errors import LevelgenError, MissingExtraError

if TYPE_CHECKING:
    from .shell.app import App
    from .shell.scene import Scene

Opening = Callable[["App"], "Scene"]

FLAGS = {
    "run": ("difficulty", "route", "daily", "autoplay", "headless", "json"),
    "duel": ("board", "size", "polygon", "start", "gray", "code", "place", "opponent", "second"),
}


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("mode", required=False, type=click.Choice(list(FLAGS), False))
@click.option("--seed", metavar="TEXT", help="Any text. The same seed gives the same world or board.")
@click.option("--preset", metavar="NAME", help="The kind of world, such as short or epic.")
@click.option("--world", metavar="WORLD.json", help="A stored world. A duel borrows its polygon.")
@click.option("--difficulty", metavar="NAME", help="Run: easy, normal or hard.")
@click.option("--route", type=click.Choice(["player", "computer"], False), help="Run: who picks the way.")
@click.option("--daily", is_flag=True, help="Run: today's seed, the same for everyone.")
@click.option("--autoplay", is_flag=True, help="Run: a bot plays, on easy unless told otherwise.")
@click.option("--headless", is_flag=True, help="Run: with --autoplay, open no window and print the result.")
@click.option("--json", is_flag=True, help="Run: with --headless, print the result as JSON.")
@click.option("--board", type=click.Choice(SHAPES, False), help="Duel: a tiling, or a polygon from the seed.")
@click.option("--size", type=int, help="Duel: that board's size, odd, from 5 to 21.")
@click.option("--polygon", metavar="SPEC", help='Duel: regular:7, "0,0 0,2 3,1", a file, and so on.')
@click.option("--start", metavar="X,Y", help="Duel: where the disc starts.")
@click.option("--gray", metavar="X,Y", multiple=True, help="Duel: a gray position. Repeatable.")
@click.option("--code", help="Duel: a shared board.")
@click.option("--place", type=click.IntRange(0, 50), metavar="N", help="Duel: each places N gray positions.")
@click.option("--opponent", type=click.Choice(["human", *STRENGTHS], False), help="Duel: who plays you.")
@click.option("--second", is_flag=True, help="Duel: your opponent starts.")
@click.version_option(levelgen.__version__, prog_name="levelgen-play")
def play(mode: str | None, **flags: Any) -> None:
    """Open the game at its title screen, or go straight to a duel or a run.

    With no other flag, `duel` and `run` resume the saved game if there is one.
    """
    given = {name: value for name, value in flags.items() if value is not False and value not in (None, ())}
    mode = _mode(mode, given)
    if any("\ud800" <= letter <= "\udfff" for letter in given.get("seed", "")):
        raise LevelgenError("--seed holds bytes that are not text, so it could not be saved; type it again")
    if given.get("json") and not given.get("headless"):
        raise LevelgenError("--json needs --autoplay --headless")
    if given.get("headless"):
        _autoplay(given)
        return
    if not all(map(find_spec, ("pygame", "platformdirs"))):
        raise MissingExtraError.of("the game", "game")
    # pygame 2.6 warns of its own imports, which a player can do nothing about.
    warnings.filterwarnings("ignore", "pkg_resources is deprecated")
    _open_window({"duel": _duel, "run": _run}[mode](given) if mode else None, given.get("seed"))


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    run_command(play, "levelgen-play", arguments)


def _mode(mode: str | None, given: dict[str, Any]) -> str | None:
    """The mode that was named, or that the flags imply."""
    for owner, names in FLAGS.items():
        for name in filter(given.__contains__, names):
            if mode not in (None, owner):
                raise LevelgenError(f"--{name} belongs to `levelgen-play {owner}`, not to {mode}")
            mode = owner
    return mode or ("run" if given.keys() & {"preset", "world"} else None)


def _autoplay(given: dict[str, Any]) -> None:
    from .run import Options, autoplay

    if not given.get("autoplay"):
        raise LevelgenError("--headless needs --autoplay: without a window only the bot can play")
    report = autoplay(Options(**{name: given[name] for name in given.keys() - {"headless", "json"}}))
    click.echo(json.dumps(report.as_dict()) if given.get("json") else report.summary())


def _run(given: dict[str, Any]) -> Opening:
    from .run import Options, scenes

    options = Options(**given)
    options.load_world()  # A bad world is refused before a window opens.
    return lambda app: scenes.resume(app) if not given and scenes.saved(app) else scenes.start(app, options)


def _duel(given: dict[str, Any]) -> Opening:
    from .duel.flags import options_from
    from .duel.play import DuelScene
    from .duel.setup import SetupScene
    from .title import saved_duel

    if given:
        match = options_from(given).match()
        return lambda app: DuelScene(app, match)
    return lambda app: DuelScene(app, saved) if (saved := saved_duel(app)) else SetupScene(app)


def _open_window(opening: Opening | None, seed: str | None) -> None:
    from .shell.app import App
    from .title import TitleScene

    app = App()
    try:
        app.push(TitleScene(app, None if opening else seed))
        if opening:
            app.push(opening(app))
        app.run()
    finally:
        app.close()
