"""Turns a file into text, whatever encoding and line ends it was saved with."""

import codecs
import os
import re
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


def read_text(path: StrPath, *, exact: bool = False) -> str:
    """With `exact`, for a file whose words are kept, a doubtful code page is refused instead of guessed."""
    data = read_bytes(path)
    text = decode(data, str(path))
    if exact and "cp1252" in _likely_encodings(data):
        _require_known_code_page(data, path)
    return text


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


def _require_known_code_page(data: bytes, path: StrPath) -> None:
    """Windows-1252 shows as lone signs and pairs of letters. Other code pages give longer runs."""
    if data.decode("utf-8", "ignore").encode() == data:
        return
    for run in re.finditer(rb"[\x80-\xff]{2,}", data):
        is_utf_8 = bool(run[0].decode("utf-8", "ignore"))
        if len(run[0]) > 2 or is_utf_8 or not run[0].decode("cp1252", "replace").isalpha():
            line = data.count(b"\n", 0, run.start()) + 1
            raise LevelgenError(
                f"{path}, line {line}: the text's encoding is unclear; save the file as UTF-8"
            )


def _read_limited(file: BinaryIO) -> bytes | None:
    data = bytearray()
    while chunk := file.read(1 << 20):
        data += chunk
        if len(data) > MAX_BYTES:
            return None
    return bytes(data)
