"""Reads a polytope from a table, JSON, NPZ, cdd or lrs, MPS or LP file."""

import re
import zlib
from pathlib import Path

from ...errors import LevelgenError, unknown_name
from ...files import StrPath, decode, read_bytes
from ...files.table import parse_table, source_name
from ...files.text import MAX_BYTES
from .cdd import parse_cdd
from .highs import parse_model
from .named import parse_json, parse_npz
from .problem import Problem
from .rows import parse_points, parse_rows

__all__ = ["Problem", "read_problem"]

FORMATS = ("table", "points", "json", "npz", "ine", "ext", "mps", "lp")
OTHER_MESHES = (".stl", ".ply", ".glb", ".gltf", ".fbx", ".blend")
_EXTENSIONS = {"csv": "table", "tsv": "table"} | {name: name for name in FORMATS[2:]}


def read_problem(path: StrPath, format: str | None = None, *, prefer_points: bool = False) -> Problem:
    """Reads a file, gzipped or not, or standard input for `-`.

    Without a `format` the extension decides, or else the content. A table holds one inequality in each row;
    with `prefer_points` it holds one point in each, unless it has a column of `<=`, `>=` and `=`.
    """
    return parse_problem(read_content(path), path, format, prefer_points=prefer_points)


def read_content(path: StrPath) -> bytes:
    return _unzip(read_bytes(path), source_name(path))


def parse_problem(
    data: bytes, path: StrPath, format: str | None = None, *, prefer_points: bool = False
) -> Problem:
    if format is not None and format not in FORMATS:
        raise unknown_name("format", format, FORMATS)
    source = source_name(path)
    extension = Path(str(path).lower().removesuffix(".gz")).suffix
    if format is None and extension in (".obj", ".off", *OTHER_MESHES):
        raise LevelgenError(f"{source} is a mesh; only `levelgen solve project` reads meshes, as OBJ or OFF")
    chosen = format or _EXTENSIONS.get(extension[1:])
    if chosen == "npz" or (chosen is None and data.startswith(b"PK\x03\x04")):
        return parse_npz(data, source)
    text = decode(data, source)
    if not text.strip():
        raise LevelgenError(f"{source} is empty")
    match chosen or _recognize(text):
        case "json":
            return parse_json(text, source, prefer_points)
        case "ine" | "ext" as kind:
            return parse_cdd(text, source, generators=kind == "ext")
        case "mps" | "lp" as kind:
            return parse_model(text, source, kind)
        case "points":
            return parse_points(parse_table(text, source))
        case _:
            return parse_rows(parse_table(text, source), None if format else prefer_points)


def _recognize(text: str) -> str:
    def has_line(pattern: str) -> bool:
        return bool(re.search(rf"^\s*(?:{pattern})", text[:100_000], re.IGNORECASE | re.MULTILINE))

    if re.match(r'\s*(\{\s*["}]|\[\s*[\[{])', text):
        return "json"
    if has_line(r"begin\s*$"):
        return "ine"
    if has_line(r"rows\s*$"):
        return "mps"
    return "lp" if has_line(r"subject to\b|such that\b|s\.t\.|st\s*$") else "table"


def _unzip(data: bytes, source: str) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    stream = zlib.decompressobj(wbits=31)
    try:
        content = stream.decompress(data, MAX_BYTES)
    except zlib.error as error:
        raise LevelgenError(f"{source} is a damaged gzip file: {error}") from None
    if not stream.eof or stream.unused_data.strip(b"\0"):
        raise LevelgenError(f"{source} is not one whole gzip stream of at most {MAX_BYTES >> 20} MB")
    return content
