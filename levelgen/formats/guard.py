"""Writes outputs without harming anyone's work.

An output is a file, with any others that belong to it. The hidden folder `.levelgen` beside it keeps a record
of their hashes, which tells a file that levelgen wrote from one that is somebody else's or was edited since.
"""

import contextlib
import hashlib
import os
import stat
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from urllib.parse import quote, unquote_to_bytes

import msgspec

from ..errors import LevelgenError
from ..files.batch import Batch
from .versioned import read_versioned

RECORD_FORMAT = "levelgen-hashes"
RECORD_VERSION = 1

_EMPTY = hashlib.sha256().hexdigest()


class _Record(msgspec.Struct):
    format: str
    version: int
    sha256: dict[str, str]


@dataclass
class _Output:
    """Hashes by file name, as the last export left them and as this one will."""

    before: dict[str, str]
    after: dict[str, str] = field(default_factory=dict)


class GuardedWriter:
    def __init__(self, batch: Batch, force: bool) -> None:
        self._batch = batch
        self._force = force
        self._outputs: dict[Path, _Output] = {}
        self._claimed: dict[str, str] = {}

    def add(self, output: Path, files: Mapping[str, bytes]) -> list[Path]:
        """Checks and stages files of `output`, named with `/` from its folder, and returns their paths."""
        hashes = self._hashes_of(output)
        for name, data in files.items():
            path, digest = output.parent / name, hashlib.sha256(data).hexdigest()
            found = self._check(output, name, digest)
            # An edited world that is exported over itself still holds the edit.
            keeps_edit = found == digest and not self._force
            hashes.after[name] = hashes.before.get(name, digest) if keeps_edit else digest
            if self._claim(path, digest) and found != digest:
                self._batch.write(path, data)
        return [output.parent / name for name in files]

    def refuse_foreign(self, output: Path) -> None:
        """Refuses at once what a long job would otherwise learn at its end."""
        self._check(output, output.name, _EMPTY)

    def _check(self, output: Path, name: str, digest: str) -> str | None:
        """Refuses a file that may not be replaced, and otherwise returns its present hash, if it exists."""
        path, before = output.parent / name, self._hashes_of(output).before
        found = _hash_on_disk(path)
        if not self._force and found not in (None, _EMPTY, digest, before.get(name)):
            reason = (
                "was edited after levelgen wrote it" if name in before else "was not written by this export"
            )
            raise LevelgenError(f"{path} {reason}; choose another name, or overwrite it with --force")
        return found

    def finish(self) -> None:
        in_use = {key.casefold() for key in self._claimed}  # On macOS, `A.tmx` and `a.tmx` are one file.
        for output, hashes in self._outputs.items():
            for name in filter(stays_inside, hashes.before.keys() - hashes.after.keys()):
                path = output.parent / name
                with contextlib.suppress(LevelgenError):
                    if (
                        _hash_on_disk(path) == hashes.before[name]
                        and _identity(path).casefold() not in in_use
                    ):
                        self._batch.remove(path)
            # Quoted, because a name need not be valid Unicode.
            quoted = {quote(os.fsencode(name)): digest for name, digest in hashes.after.items()}
            record = msgspec.json.encode(_Record(RECORD_FORMAT, RECORD_VERSION, quoted))
            self._batch.write(_record_path(output), record + b"\n")
        self._batch.commit()

    def _hashes_of(self, output: Path) -> _Output:
        if output not in self._outputs:
            self._outputs[output] = _Output(self._read_record(_record_path(output)))
        return self._outputs[output]

    def _read_record(self, path: Path) -> dict[str, str]:
        if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises for a name that is too long)
            return {}
        try:
            quoted = read_versioned(path, _Record, RECORD_FORMAT, RECORD_VERSION).sha256
        except LevelgenError as error:
            if self._force:
                return {}
            raise LevelgenError(f"{error}; or overwrite the export with --force") from None
        return {os.fsdecode(unquote_to_bytes(name)): digest for name, digest in quoted.items()}

    def _claim(self, path: Path, digest: str) -> bool:
        """Whether this is the first time that `path` is asked for."""
        key = _identity(path)
        if key not in self._claimed:
            self._claimed[key] = digest
            return True
        if self._claimed[key] != digest:
            raise LevelgenError(f"two outputs would both write {path}; give them different names")
        return False


@contextlib.contextmanager
def guarded_writer(force: bool) -> Iterator[GuardedWriter]:
    """Everything added in the `with` block is written at its end, or nothing is."""
    with contextlib.closing(Batch()) as batch:
        writer = GuardedWriter(batch, force)
        yield writer
        writer.finish()


def stays_inside(name: str) -> bool:
    """Whether a relative path that was read from a file stays in its folder, on every system."""
    path = PureWindowsPath(name)
    return bool(path.parts) and not path.anchor and ".." not in path.parts


def _record_path(output: Path) -> Path:
    return output.parent / ".levelgen" / f"{output.name}.hashes"


def _identity(path: Path) -> str:
    return os.path.normcase(os.path.realpath(path))


def _hash_on_disk(path: Path) -> str | None:
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise ValueError("it is not an ordinary file")
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except FileNotFoundError:
        return None
    except (OSError, ValueError) as error:
        raise LevelgenError(f"cannot write {path}: {getattr(error, 'strerror', None) or error}") from None
