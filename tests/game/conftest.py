import os

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

import pytest

from tests.game.driver import Player


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """No test opens a window, makes a noise or touches the real saves."""
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    monkeypatch.setenv("LEVELGEN_DATA_DIR", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture
def player(data_folder):
    """Someone at the title screen of a fresh game."""
    player = Player()
    yield player
    player.close()
