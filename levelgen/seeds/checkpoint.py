"""The measures of the seeds done so far, on disk, so that a search can be taken up again.

The file is JSON Lines: a header, then a row for each seed. Rows are only ever appended, and a reader passes
over any line that is not the row it needs next. So neither a line torn by a kill nor a second search on the
same file does harm. The file holds no conditions, and serves any question about the same settings.
"""

import codecs
import contextlib
import hashlib
import os
import time
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

import msgspec

from ..errors import LevelgenError
from ..files import StrPath, write_atomically
from ..settings import Settings
from ..settings.resolve import Request
from .ranges import Seeds
from .rows import Row, column_names

FORMAT = "levelgen-search"
VERSION = 1
AUTOMATIC_FOLDER = ".levelgen"

_LONGEST_LINE = 1 << 22
_SECONDS_BETWEEN_SYNCS = 10
_ROW = msgspec.json.Decoder(Row)


class Checkpoint:
    """Makes the file, or else checks that it is a checkpoint for the same settings."""

    def __init__(self, path: StrPath, request: Request) -> None:
        self.path = Path(path)
        self._request = request
        self._columns = column_names(request.settings)
        self._synced = time.monotonic()
        self._has_unread_rows = False
        with self._explained():
            if self.path.is_file() and self.path.stat().st_size:
                self._require_same_settings(self._read_header())
            else:
                write_atomically(path, msgspec.json.encode(self._header()) + b"\n")

    def rows(self, seeds: Seeds) -> Generator[Row, None, None]:
        """The stored rows of the first seeds, as far as they go without a gap."""
        self._has_unread_rows = True
        wanted = map(str, seeds)
        seed = next(wanted)
        with self._explained(), self.path.open("rb") as file:
            while line := file.readline(_LONGEST_LINE):
                row = self._decode(line)
                if row and row[0] == seed:
                    following = next(wanted, None)
                    self._has_unread_rows = following is not None and bool(file.peek(1))
                    yield row
                    if following is None:
                        return
                    seed = following
        self._has_unread_rows = False

    def append(self, rows: list[Row]) -> None:
        with self._explained(), self.path.open("a+b") as file:
            if file.seek(0, os.SEEK_END):
                file.seek(-1, os.SEEK_END)
                lead = b"" if file.read(1) == b"\n" else b"\n"
            else:  # Another search has finished and removed the file.
                lead = msgspec.json.encode(self._header()) + b"\n"
            file.write(lead + msgspec.json.Encoder().encode_lines(rows))
            if time.monotonic() - self._synced > _SECONDS_BETWEEN_SYNCS:
                file.flush()
                os.fsync(file.fileno())
                self._synced = time.monotonic()

    def remove(self) -> None:
        """Removes the file and its empty folder, unless it holds work that this search did not get to."""
        if not self._has_unread_rows:
            with contextlib.suppress(OSError):
                self.path.unlink()
                self.path.parent.rmdir()

    def _decode(self, line: bytes) -> Row | None:
        try:
            seed, values = _ROW.decode(line)
        except ValueError:
            return None
        return (seed, values) if isinstance(values, str) or len(values) == len(self._columns) else None

    def _header(self) -> dict[str, Any]:
        return {"format": FORMAT, "version": VERSION, "columns": self._columns, **_identity(self._request)}

    def _read_header(self) -> Request:
        with self.path.open("rb") as file:
            line = file.readline(_LONGEST_LINE)
        if line.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            raise LevelgenError(f"{self.path} is UTF-16 text, but a checkpoint is UTF-8")
        with contextlib.suppress(ValueError, RecursionError):
            match msgspec.json.decode(line.removeprefix(codecs.BOM_UTF8)):
                case {"format": name, "version": int(version)} if name == FORMAT and version > VERSION:
                    raise LevelgenError(f"{self.path} is a checkpoint of a newer levelgen; upgrade levelgen")
                case {"format": name, "settings": settings, "given": given} if name == FORMAT:
                    return Request(
                        msgspec.convert(settings, Settings), msgspec.convert(given, frozenset[str])
                    )
        raise LevelgenError(f"{self.path} is not a checkpoint of a search; choose another name")

    def _require_same_settings(self, stored: Request) -> None:
        own = self._request
        changed = [
            name
            for name in Settings.__struct_fields__
            if getattr(stored.settings, name) != getattr(own.settings, name)
        ]
        # A setting that is given must be met, while the preset's may give way, so this too changes worlds.
        if names := changed or sorted((stored.given ^ own.given) - {"preset"}):
            raise LevelgenError(
                f"{self.path} is a checkpoint for other settings ({', '.join(names)}); "
                "give the same ones, or choose another name"
            )

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise LevelgenError(f"cannot use the checkpoint {self.path}: {error.strerror or error}") from None


def automatic_path(request: Request, seeds: Seeds) -> Path:
    """The same settings and seeds lead to the same file."""
    name = msgspec.json.encode([VERSION, _identity(request), repr(seeds)])
    return Path(AUTOMATIC_FOLDER, f"search-{hashlib.sha256(name).hexdigest()[:16]}.jsonl")


def _identity(request: Request) -> dict[str, Any]:
    return {"settings": request.settings.as_dict(), "given": sorted(request.given)}
