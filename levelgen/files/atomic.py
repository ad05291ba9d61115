"""Writes a file all at once or not at all."""

import contextlib
import os
import shutil
import uuid
from pathlib import Path

from ..errors import LevelgenError
from .text import StrPath


def write_atomically(path: StrPath, content: bytes | str) -> None:
    """Replaces `path` in one step, making its folder if need be. Text is written as UTF-8."""
    data = content.encode("utf-8") if isinstance(content, str) else content
    try:
        _replace(Path(os.path.realpath(path)), data)
    except (OSError, ValueError) as error:
        raise LevelgenError(f"cannot write {path}: {getattr(error, 'strerror', None) or error}") from None


def _replace(target: Path, data: bytes) -> None:
    if target.exists() and not target.is_file():
        raise ValueError("it is not an ordinary file")
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
