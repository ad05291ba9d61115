"""Installs a release into a new environment outside the checkout, and uses it as a stranger would.

python .ci/try_release.py [wheel] [sdist] [git]
"""

import json
import os
import socket
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KINDS = ("wheel", "sdist", "git")
TYPED = """
from importlib.resources import files
assert all((files(name) / "py.typed").is_file() for name in ("levelgen", "levelgen_game"))
"""
OPEN_AND_CLOSE_THE_GAME = """
import pygame
from levelgen_game.cli import main
pygame.init()
pygame.time.set_timer(pygame.QUIT, 3000)
main([])
"""


class Stranger:
    """A new environment and an empty folder, with no display and a locale that is not UTF-8."""

    def __init__(self, home: Path) -> None:
        venv.create(home / "env", with_pip=True)
        self.programs = home / "env" / ("Scripts" if os.name == "nt" else "bin")
        self.folder = home / "my game"
        self.folder.mkdir()
        self.environment = {
            name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "DISPLAY")
        } | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "LEVELGEN_DATA_DIR": str(home)}

    def install(self, url: str, extras: str = "") -> None:
        command = [self.programs / "python", "-m", "pip", "install", "--quiet", f"levelgen{extras} @ {url}"]
        subprocess.run(command, cwd=self.folder, check=True)

    def run(self, line: str, *more: str, status: int = 0) -> subprocess.CompletedProcess[str]:
        print(f"  {line}", flush=True)
        program, *arguments = line.split()
        done = subprocess.run(
            [self.programs / program, *arguments, *more],
            cwd=self.folder,
            env=self.environment,
            capture_output=True,
            encoding="latin-1",
            timeout=600,
        )
        require(done.returncode == status, f"it exited with {done.returncode}:\n{done.stderr}")
        return done

    def answer(self, line: str) -> dict[str, object]:
        return json.loads(self.run(f"{line} --json").stdout)


def require(condition: object, complaint: str) -> None:
    if not condition:
        sys.exit(f"The release is broken: {complaint}")


def release_url(kind: str, home: Path) -> str:
    if kind == "git":
        return ROOT.as_uri().replace("file://", "git+file://localhost", 1)  # Older pips demand a host.
    # With neither --wheel nor --sdist, the wheel is built from the sdist, free of the checkout's leftovers.
    command = [sys.executable, "-m", "build", "--outdir", home / "dist", ROOT]
    built = subprocess.run(command, cwd=home, capture_output=True, text=True, errors="replace")
    require(built.returncode == 0, built.stdout + built.stderr)
    return next((home / "dist").glob("*.whl" if kind == "wheel" else "*.tar.gz")).as_uri()


def use_without_extras(stranger: Stranger) -> None:
    (stranger.folder / "names.toml").write_text('seed = "Ünï 世界"\npreset = "short"\n', encoding="utf-8")
    (stranger.folder / "box.csv").write_text("1,0,4\n-1,0,0\n0,1,2\n0,-1,0\n", encoding="utf-8")
    stranger.run("python -c", TYPED)
    stranger.run("levelgen --help")
    stranger.run("levelgen generate --config names.toml -o world.json -o map.svg")
    stranger.run("levelgen export world.json -o tiled/game.world -o game.ldtk -o game.graphml -o game.dot")
    stranger.run("levelgen check world.json")
    stranger.run("levelgen rooms world.json -o rooms.png")
    stranger.run("levelgen search --preset short --seeds 1-40 --best 2 --by routes --pack worlds --workers 2")
    for engine in ("godot", "unity", "phaser", "love"):
        stranger.run(f"levelgen plugin {engine} {engine}-project")
    center = stranger.answer("levelgen solve center box.csv --kind chebyshev")
    require(abs(center["radius"] - 1) < 1e-9, f"the circle in a 4 by 2 box has radius {center['radius']}")
    require(stranger.answer("levelgen duel")["routes"] == 252, "the disc game is not solved")
    run = stranger.answer("levelgen-play run --seed 7 --preset short --autoplay --headless")
    require(run["won"], "the bot lost")
    require_extra_named(stranger, "game", "levelgen-play")
    require_extra_named(stranger, "plot", "levelgen solve center box.csv --plot center.png")
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"tcp://127.0.0.1:{server.getsockname()[1]}"
        require_extra_named(stranger, "cluster", f"levelgen search --seeds 1-4 --scheduler {address}")


def require_extra_named(stranger: Stranger, extra: str, line: str) -> None:
    said = stranger.run(line, status=2).stderr
    require(f"[{extra}]" in said and said.count("\n") == 1, f"the missing extra is not named: {said}")


def use_with_extras(stranger: Stranger) -> None:
    stranger.run("levelgen solve center box.csv --plot center.png")
    require((stranger.folder / "center.png").read_bytes().startswith(b"\x89PNG"), "no picture was drawn")
    stranger.environment |= {"SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}
    stranger.run("python -c", OPEN_AND_CLOSE_THE_GAME)


def main(kinds: list[str]) -> None:
    if not set(kinds) <= set(KINDS):
        sys.exit(__doc__)
    for kind in kinds or KINDS:
        print(f"From the {kind}:", flush=True)
        with tempfile.TemporaryDirectory() as home:
            url, stranger = release_url(kind, Path(home)), Stranger(Path(home))
            stranger.install(url)
            use_without_extras(stranger)
            stranger.install(url, "[game,plot]")
            use_with_extras(stranger)
    print("The release works.")


if __name__ == "__main__":
    main(sys.argv[1:])
