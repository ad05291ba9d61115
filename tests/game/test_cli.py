import json
import os
import subprocess
import sys

import pytest

import levelgen
from levelgen_game import cli
from levelgen_game.duel.play import DuelScene
from levelgen_game.duel.setup import SetupScene
from levelgen_game.shell.app import App
from levelgen_game.title import TitleScene

WITHOUT_PYGAME = "import sys; sys.modules['pygame'] = None; from levelgen_game.cli import main; main()"


@pytest.fixture
def opened(monkeypatch):
    """Runs the command for three frames, and returns the scene that it showed."""
    scenes, run = [], App.run

    def briefly(app):
        run(app, until=iter([False, False, False, True]).__next__)
        scenes.append(app.scene)

    def play(*arguments):
        with pytest.raises(SystemExit) as stop:
            cli.main(arguments)
        assert stop.value.code == 0
        return scenes[-1]

    monkeypatch.setattr(App, "run", briefly)
    return play


def python(*arguments, env=None):
    return subprocess.run([sys.executable, *arguments], env=env, capture_output=True, text=True, timeout=100)


def test_it_opens_the_title_screen(opened):
    assert isinstance(opened(), TitleScene)
    assert opened("--seed", "7").seed == "7"


def test_duel_alone_sets_one_up_or_resumes(opened):
    assert isinstance(opened("duel"), SetupScene)
    started = opened("duel", "--seed", "7")
    resumed = opened("duel")
    assert isinstance(resumed, DuelScene) and resumed.match.game == started.match.game


def test_duel_flags(opened):
    match = opened("--polygon", "0,0 0,2 3,1", "--start", "-5,1", "--gray", "5,1", "--second").match
    assert (match.base.start, match.base.gray, match.terms.first_seat) == ((-5, 1), {(5, 1)}, 1)
    assert not opened("duel", "--place", "0").match.base.gray


def test_a_duel_borrows_a_worlds_polygon(opened, tmp_path):
    world = levelgen.generate(seed="7", preset="short")
    levelgen.save(world, tmp_path / "w.json")
    assert opened("duel", "--world", str(tmp_path / "w.json")).match.base.polygon == world.polygon
    assert opened("duel", "--preset", "short", "--seed", "7").match.base.polygon == world.polygon


def test_run_opens_a_run(opened):
    assert opened("run", "--seed", "7", "--preset", "short").keys == "run"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("chess", "is not one of"),
        ("duel --autoplay", "belongs to `levelgen-play run`"),
        ("run --gray 1,1", "belongs to `levelgen-play duel`"),
        ("run --headless", "needs --autoplay"),
        ("run --autoplay --json", "needs --autoplay --headless"),
        ("run --world absent.json", "absent.json"),
        ("run --preset shrot", "did you mean 'short'"),
        pytest.param("duel --seed \udcff", "not text", id="seed of raw bytes"),
        ("duel --code 1234", "not a board code"),
        ("duel --gray 5,5", "on no route"),
        ("duel --start 300,300", "up to 1,000 positions"),
        ("duel --polygon regular:100", "up to 24 edges"),
        ("duel --polygon hexagon --size 9", "each name a board"),
        ("duel --board hexagon --start 9,9", "fixes the start"),
        ("duel --gray 4,5 --place 2", "not both"),
    ],
)
def test_bad_input_is_one_line_and_opens_no_window(line, message, capsys, monkeypatch):
    monkeypatch.delattr(App, "run")
    with pytest.raises(SystemExit) as stop:
        cli.main(line.split())
    (said,) = capsys.readouterr().err.splitlines()
    assert stop.value.code == 2 and message in said


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_one_line_says_what_to_do():
    hidden = (
        "DISPLAY",
        "WAYLAND_DISPLAY",
        "SDL_VIDEODRIVER",
        "XDG_RUNTIME_DIR",
        "PYGAME_HIDE_SUPPORT_PROMPT",
    )
    done = python("-m", "levelgen_game", env={name: os.environ[name] for name in os.environ.keys() - hidden})
    (said,) = done.stderr.splitlines()
    assert (done.returncode, done.stdout) == (2, "") and "no display" in said


def test_without_pygame_one_line_says_what_to_install():
    done = python("-c", WITHOUT_PYGAME)
    (said,) = done.stderr.splitlines()
    assert done.returncode == 2 and 'pip install "levelgen[game]"' in said


def test_the_headless_bot_needs_no_pygame():
    done = python(
        "-c", WITHOUT_PYGAME, "run", "--seed", "7", "--preset", "short", "--autoplay", "--headless", "--json"
    )
    report = json.loads(done.stdout)
    assert report["levels"][0] == levelgen.generate(seed="7", preset="short").start
    assert isinstance(report["won"], bool) and report["frames"] > 0
