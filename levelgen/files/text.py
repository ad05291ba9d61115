"""Turns a file into text, whatever encoding and line ends it was saved with."""

import codecs
import os
import sys
from pathlib import Path
from typing import BinaryIO

from ..errors import LevelgenError

StrPath = str | os.PathLike[str]

MAX_BYTES = 1 << 30

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: StrPath) -> bytes:
    """The content of a file, or of standard input for `-`."""
    try:
        if str(path) == "-":
            data = _read_limited(sys.stdin.buffer)
        else:
            with Path(path).open("rb") as file:
                data = None if os.fstat(file.fileno()).st_size > MAX_BYTES else _read_limited(file)
    except (OSError, ValueError) as error:
        raise LevelgenError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None
    if data is None:
        raise LevelgenError(f"{path} is larger than the limit of {MAX_BYTES >> 20} MB")
    return data


def read_text(path: StrPath) -> str:
    return decode(read_bytes(path), str(path))


def decode(data: bytes, source: str) -> str:
    """Text with `\\n` line ends from UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252."""
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise LevelgenError(f"{source} is not a text file; save it as UTF-8")


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    head = data[:400]
    if head.count(0) > len(head) // 4:
        return ["utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"]
    return ["utf-8", "cp1252"]


def _read_limited(file: BinaryIO) -> bytes | None:
    data = bytearray()
    while chunk := file.read(1 << 20):
        data += chunk
        if len(data) > MAX_BYTES:
            return None
    return bytes(data)
