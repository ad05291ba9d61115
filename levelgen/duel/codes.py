"""A board as a code that can be read aloud: base 32 in groups of four, with a checksum.

The bytes are the version and kind; a standard board's size and variant, or else the corners and the start;
the gaps between the ranks of the gray positions; and two bytes of CRC-32.
"""

import base64
import struct
import zlib
from collections.abc import Iterator
from itertools import accumulate, islice, pairwise

from ..errors import LevelgenError
from ..geometry import Point
from ..geometry.reflections import POSITION_LIMIT
from .board import Board
from .shapes import SHAPES, build

VERSION = 1
_CUSTOM = 7
_RFC_DIGITS, _DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOOKALIKES = str.maketrans("OIL", "011", "-‐‑–—_.\"'`")


def board_code(board: Board) -> str:
    """Text from which `board_from_code` makes the same board on any machine."""
    if board._recipe:
        shape, size, variant = board._recipe
        data = bytes([VERSION << 3 | SHAPES.index(shape), size])
        data += _number(variant) if shape == "random" else b""
    else:
        points = (*board.polygon.vertices, board.start)
        data = bytes([VERSION << 3 | _CUSTOM]) + _number(len(points))
        data += b"".join(struct.pack(">dd", *point) for point in points)
    ranks = [rank for rank, point in enumerate(_ranked(board)) if point in board.gray]
    data += b"".join(_number(after - before) for before, after in pairwise([0, *ranks]))
    text = _spell(data + _checksum(data))
    return "-".join(text[first : first + 4] for first in range(0, len(text), 4))


def board_from_code(code: str, *, limit: int = POSITION_LIMIT) -> Board:
    """Letter case, spaces and dashes do not matter, and O, I and L are read as 0, 1 and 1."""
    mistyped = LevelgenError(f"{code!r:.60} is not a board code; check it for a typing mistake")
    text = "".join(str(code).upper().split()).translate(_LOOKALIKES)
    try:
        data = base64.b32decode(text.translate(str.maketrans(_DIGITS, _RFC_DIGITS)) + "=" * (-len(text) % 8))
    except ValueError:
        raise mistyped from None
    if len(data) < 4 or _checksum(data[:-2]) != data[-2:] or _spell(data) != text:
        raise mistyped
    if data[0] >> 3 > VERSION:
        raise LevelgenError("this board code is from a newer levelgen; upgrade to use it")
    try:
        return _read(data[0] & 7, iter(data[1:-2]), limit)
    except (IndexError, StopIteration, struct.error):
        raise mistyped from None


def _read(kind: int, data: Iterator[int], limit: int) -> Board:
    numbers = _numbers(data)
    if kind == _CUSTOM:
        *corners, start = (
            struct.unpack(">dd", bytes(islice(data, 16))) for _ in range(max(1, next(numbers)))
        )
        board = Board(corners, start, limit=limit)
    else:
        board = build(SHAPES[kind], next(numbers), next(numbers) if SHAPES[kind] == "random" else 0)
    ranked = _ranked(board)
    return board.with_gray([ranked[rank] for rank in accumulate(numbers)])


def _ranked(board: Board) -> list[Point]:
    """An order that depends on geometry alone, and not on how the positions were found."""
    (x, y), unit = board.goal, board.polygon.diameter
    return sorted(board.positions, key=lambda p: (round((p.x - x) / unit, 6), round((p.y - y) / unit, 6)))


def _spell(data: bytes) -> str:
    return base64.b32encode(data).decode().rstrip("=").translate(str.maketrans(_RFC_DIGITS, _DIGITS))


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4, "big")[:2]


def _number(value: int) -> bytes:
    """Seven bits to a byte, lowest first. The top bit says that more follow."""
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + _number(value >> 7)


def _numbers(data: Iterator[int]) -> Iterator[int]:
    value = shift = 0
    for byte in data:
        value, shift = value | (byte & 127) << shift, shift + 7
        if byte < 128:
            yield value
            value = shift = 0
