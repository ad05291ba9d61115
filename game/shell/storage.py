"""Versioned files in the player's data folder. No failure here ever stops the game."""

import itertools
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

import msgspec
import platformdirs

from levelgen import LevelgenError
from levelgen.files import read_text, write_atomically

T = TypeVar("T")


@dataclass(frozen=True)
class Slot(Generic[T]):
    name: str
    version: int
    model: type[T]


class _Envelope(msgspec.Struct):
    format: str
    version: int
    data: msgspec.Raw = msgspec.Raw(b"null")


def data_folder() -> Path:
    return Path(os.environ.get("LEVELGEN_DATA_DIR") or platformdirs.user_data_dir("levelgen", False))


class Storage:
    """Writes on a thread of its own, because a disk can take longer than a frame."""

    def __init__(self, folder: Path, notify: Callable[[str], None]) -> None:
        self.folder = folder
        self._notify = notify
        self._writer = ThreadPoolExecutor(max_workers=1)
        self._latest: dict[str, str | None] = {}  # This session's saves, which outlive a failed write.
        self._protected: set[str] = set()
        self._has_warned = False

    def path(self, slot: Slot[T]) -> Path:
        return self.folder / f"{slot.name}.json"

    def exists(self, slot: Slot[T]) -> bool:
        if slot.name in self._latest:
            return self._latest[slot.name] is not None
        return os.path.isfile(self.path(slot))  # noqa: PTH113  (Path.is_file raises in a locked folder)

    def load(self, slot: Slot[T], check: Callable[[T], object] | None = None) -> T | None:
        """The saved value, if there is a sound one. `check` refuses a value by raising LevelgenError."""
        if not self.exists(slot):
            return None
        try:
            envelope = msgspec.json.decode(
                self._latest.get(slot.name) or read_text(self.path(slot)), type=_Envelope
            )
            if envelope.format != f"levelgen-{slot.name}":
                raise LevelgenError("it holds something else")
            if envelope.version > slot.version:
                self._protect(slot, "is from a newer levelgen")
                return None
            value = msgspec.json.decode(envelope.data, type=slot.model)
            if check:
                check(value)
        except (LevelgenError, msgspec.DecodeError, RecursionError):
            self._set_aside(slot)
            return None
        return value

    def save(self, slot: Slot[T], value: T) -> None:
        self._store(slot, _encode(slot, value))

    def delete(self, slot: Slot[T]) -> None:
        self._store(slot, None)

    def flush(self) -> None:
        self._writer.submit(lambda: None).result()

    def close(self) -> None:
        self._writer.shutdown()

    def _store(self, slot: Slot[T], text: str | None) -> None:
        if slot.name not in self._latest:
            self.load(slot)  # A damaged or newer file must be noticed before it could be replaced.
        self._latest[slot.name] = text
        if slot.name not in self._protected:
            self._writer.submit(self._write, self.path(slot), text)

    def _write(self, path: Path, text: str | None) -> None:
        try:
            if text is None:
                path.unlink(missing_ok=True)
            else:
                write_atomically(path, text)
        except (LevelgenError, OSError):
            if not self._has_warned:
                self._has_warned = True
                self._notify(f"Nothing is being saved: {self.folder} cannot be written to.")

    def _set_aside(self, slot: Slot[T]) -> None:
        self.flush()
        path = self.path(slot)
        names = (path.with_name(f"{slot.name}.damaged-{number}.json") for number in itertools.count(1))
        try:
            aside = path.rename(next(name for name in names if not name.exists()))
        except OSError:
            self._protect(slot, "is damaged")
        else:
            self._latest[slot.name] = None
            self._notify(f"{path.name} was damaged. It is kept as {aside.name} in {self.folder}.")

    def _protect(self, slot: Slot[T], reason: str) -> None:
        self._protected.add(slot.name)
        self._latest[slot.name] = None
        self._notify(f"{self.path(slot)} {reason}. It is left as it is, and nothing is saved over it.")


def _encode(slot: Slot[T], value: T) -> str:
    envelope = {"format": f"levelgen-{slot.name}", "version": slot.version, "data": value}
    return msgspec.json.encode(envelope).decode() + "\n"
