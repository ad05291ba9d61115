import errno
import os

import pytest

from levelgen import LevelgenError
from levelgen.files import write_atomically


def test_a_file_is_written_as_utf_8_into_a_new_folder(tmp_path):
    write_atomically(tmp_path / "new" / "f.txt", "é\n")
    assert [path.read_bytes() for path in (tmp_path / "new").iterdir()] == [b"\xc3\xa9\n"]


def test_a_full_disk_loses_nothing(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "f.txt").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(LevelgenError, match=r"f\.txt: No space left"):
        write_atomically(tmp_path / "f.txt", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_folder_is_not_replaced(tmp_path):
    with pytest.raises(LevelgenError, match="not an ordinary file"):
        write_atomically(tmp_path, "text")
