"""Replaces and removes many files together, or none of them."""

import contextlib
import itertools
import os
import shutil
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from ..errors import LevelgenError

T = TypeVar("T")

_PARALLEL_REQUESTS = 16


class Batch:
    """Content waits in hidden drafts until `commit`. Always call `close`, which takes back what is left."""

    def __init__(self) -> None:
        self._changes: list[tuple[Path, Path | None]] = []
        self._new_folders: list[Path] = []
        token = uuid.uuid4().hex
        self._hidden_names = (f".{token}-{number}.tmp" for number in itertools.count())

    def write(self, path: Path, data: bytes) -> None:
        with _explained(path):
            target = Path(os.path.realpath(path))
            self._make_folder(target.parent)
            draft = target.with_name(next(self._hidden_names))
            self._changes.append((target, draft))
            with draft.open("xb") as file:
                file.write(data)

    def remove(self, path: Path) -> None:
        self._changes.append((path, None))

    def commit(self) -> None:
        # Waiting for the disk is slow, so it is done only where there is something to lose.
        _for_each(
            _make_durable, [(target, draft) for target, draft in self._changes if draft and target.exists()]
        )
        done: list[tuple[Path, Path | None]] = []
        try:
            for target, draft in self._changes:
                with _explained(target):
                    backup = target.with_name(next(self._hidden_names)) if target.exists() else None
                    done.append((target, backup))
                    if backup:
                        _set_aside(target, backup)
                    if draft:
                        draft.replace(target)
                    else:
                        target.unlink(missing_ok=True)
        except BaseException:
            for target, backup in reversed(done):
                _restore(target, backup)
            raise
        self._changes, self._new_folders = [], []
        _for_each(_discard, [backup for _, backup in done if backup])

    def close(self) -> None:
        for _, draft in self._changes:
            _discard(draft)
        for folder in reversed(self._new_folders):
            with contextlib.suppress(OSError):
                folder.rmdir()

    def _make_folder(self, folder: Path) -> None:
        if not folder.is_dir():
            if folder.exists():
                raise ValueError(f"{folder} is not a folder")
            if folder.parent != folder:
                self._make_folder(folder.parent)
            folder.mkdir(exist_ok=True)
            self._new_folders.append(folder)


def _for_each(action: Callable[[T], None], items: list[T]) -> None:
    """A disk serves many requests at once in about the time of one."""
    with ThreadPoolExecutor(_PARALLEL_REQUESTS) as pool:
        list(pool.map(action, items))


def _make_durable(change: tuple[Path, Path]) -> None:
    target, draft = change
    with _explained(target):
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        shutil.copymode(target, draft)


def _set_aside(target: Path, backup: Path) -> None:
    """Keeps the old content. With a second link to it, the name never stands empty, even after a kill."""
    try:
        backup.hardlink_to(target)
    except OSError:
        target.replace(backup)


def _restore(target: Path, backup: Path | None) -> None:
    if backup is None:
        _discard(target)
        return
    with contextlib.suppress(OSError):
        backup.replace(target)
        backup.unlink(missing_ok=True)  # Renaming one link over another to the same file leaves both.


def _discard(path: Path | None) -> None:
    if path:
        with contextlib.suppress(OSError, ValueError):
            path.unlink()


@contextlib.contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        raise LevelgenError(f"cannot write {path}: {getattr(error, 'strerror', None) or error}") from None
