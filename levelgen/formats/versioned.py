"""Reads the small JSON files that name their format and version."""

from pathlib import Path
from typing import TypeVar

import msgspec

from ..errors import LevelgenError
from ..files import read_text

T = TypeVar("T")


class _Header(msgspec.Struct):
    format: str
    version: int


def read_versioned(path: Path, shape: type[T], format_name: str, newest: int) -> T:
    """The file as a `shape`. The version is looked at first, since a newer file may have another shape."""
    text = read_text(path, exact=True)
    try:
        header = msgspec.json.decode(text, type=_Header, strict=False)
        if header.format != format_name or header.version < 1:
            raise msgspec.DecodeError(f"it is {header.format!r}, version {header.version}")
        if header.version > newest:
            raise LevelgenError(
                f"{path} has format version {header.version}, but this levelgen reads up to {newest}; "
                "upgrade levelgen"
            )
        return msgspec.json.decode(text, type=shape)
    except (msgspec.DecodeError, RecursionError) as error:
        raise LevelgenError(f"{path} is not a {format_name} file: {error}") from None
