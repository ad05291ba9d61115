"""Starts the programs that the loaders and examples run in. `.ci/engine-tools` installs them."""

import contextlib
import functools
import http.server
import os
import shutil
import subprocess
import threading
from pathlib import Path

from levelgen.formats.plugins import ENGINES, install
from tests.support import ROOT, missing, tool

DRIVERS = Path(__file__).parent / "drivers"
PATIENCE = 600


def node_package(name):
    path = ROOT / ".ci" / "node_modules" / name
    if not path.is_dir():
        missing(f"the npm package {name} (.ci/engine-tools installs it)", "LEVELGEN_REQUIRE_TOOLS")
    return path


def new_project(folder, engine, *drivers, example=False, worlds=None):
    """A project as `levelgen plugin` makes it, with the tests' own scripts on top."""
    install(ENGINES[engine], folder, example=example, worlds=worlds, force=False)
    for driver in drivers:
        shutil.copy(DRIVERS / driver, folder)
    return folder


def output_of(*command, folder, **environment):
    done = subprocess.run(
        [str(part) for part in command],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=PATIENCE,
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout.splitlines()


def in_love(folder):
    love = tool("love")
    with _virtual_screen() as display:
        environment = {"DISPLAY": display, "SDL_VIDEODRIVER": "x11", "ALSOFT_DRIVERS": "null"}
        return output_of(love, ".", folder=folder, XDG_DATA_HOME=str(folder), **environment)


@contextlib.contextmanager
def _virtual_screen():
    """The server picks its own number and prints it when it is ready, so parallel tests cannot collide."""
    command = [tool("Xvfb"), "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="ascii") as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


def in_browser(folder, page):
    """What a page prints up to the line DONE."""
    node, chromium, playwright = tool("node"), tool("chromium"), node_package("playwright-core")
    with _served(folder) as address:
        return output_of(
            node, DRIVERS / "browser.cjs", playwright, chromium, f"{address}/{page}", folder=folder
        )


class _QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextlib.contextmanager
def _served(folder):
    handler = functools.partial(_QuietHandler, directory=folder)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
