import json
import os
import shutil
from pathlib import Path

import pytest

from levelgen_game.shell.preferences import PREFERENCES, Preferences
from levelgen_game.shell.storage import Storage

STORED = Path(__file__).parent / "stored" / "settings-1.json"
GOOD = STORED.read_text(encoding="utf-8")


@pytest.fixture
def notices():
    return []


@pytest.fixture
def storage(data_folder, notices):
    data_folder.mkdir()
    storage = Storage(data_folder, notices.append)
    yield storage
    storage.close()


def save(storage):
    storage.save(PREFERENCES, Preferences(speed=1.5))
    storage.flush()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_version_1_loads_however_an_editor_saved_it(storage, notices, encoding):
    storage.path(PREFERENCES).write_text(GOOD, encoding=encoding, newline="\r\n")
    loaded = storage.load(PREFERENCES)
    assert (loaded.music_volume, loaded.reduced_motion, loaded.window) == (0.2, True, (1000, 700))
    assert (loaded.controls, notices) == ({"undo": ["key:u", "pad:lb"]}, [])


@pytest.mark.parametrize(
    "content",
    [
        b"",
        GOOD[:60].encode(),
        b"\0\xff\0\0garbage",
        b"[" * 100_000,
        GOOD.replace("0.2", "7").encode(),
        GOOD.replace("levelgen-settings", "levelgen-duel").encode(),
    ],
    ids=["empty", "cut short", "binary", "nested", "out of range", "another format"],
)
@pytest.mark.parametrize("is_loaded_first", [True, False])
def test_a_damaged_file_is_set_aside(storage, notices, content, is_loaded_first):
    (storage.folder / "settings.damaged-1.json").write_text("older")
    storage.path(PREFERENCES).write_bytes(content)
    if is_loaded_first:
        assert storage.load(PREFERENCES) is None
    save(storage)
    assert (storage.folder / "settings.damaged-2.json").read_bytes() == content
    assert (storage.folder / "settings.damaged-1.json").read_text() == "older"
    assert len(notices) == 1 and "settings.damaged-2.json" in notices[0]
    assert json.loads(storage.path(PREFERENCES).read_text())["data"]["speed"] == 1.5


def test_a_newer_file_is_left_alone(storage, notices):
    newer = '{"format": "levelgen-settings", "version": 2, "data": [1, 2]}'
    storage.path(PREFERENCES).write_text(newer)
    assert storage.load(PREFERENCES) is None
    save(storage)
    storage.delete(PREFERENCES)
    storage.flush()
    assert storage.path(PREFERENCES).read_text() == newer
    assert len(notices) == 1 and "newer levelgen" in notices[0]


def test_a_folder_that_cannot_be_made_costs_only_the_saving(tmp_path, notices):
    (tmp_path / "file").touch()
    storage = Storage(tmp_path / "file" / "data", notices.append)
    save(storage)
    save(storage)
    assert storage.load(PREFERENCES).speed == 1.5
    assert len(notices) == 1 and "Nothing is being saved" in notices[0]
    storage.close()


def test_a_read_only_folder_is_still_read(storage, notices):
    shutil.copy(STORED, storage.path(PREFERENCES))
    storage.folder.chmod(0o555)
    try:
        if os.access(storage.folder, os.W_OK):
            pytest.skip("permissions do not bind this user")
        assert storage.load(PREFERENCES).reduced_motion
        save(storage)
    finally:
        storage.folder.chmod(0o755)
    assert storage.path(PREFERENCES).read_text(encoding="utf-8") == GOOD
    assert "Nothing is being saved" in notices[0]
