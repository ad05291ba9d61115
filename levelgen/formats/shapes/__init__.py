"""Reads whatever can be projected on: a polygon with holes, a closed mesh, a union, or else a polytope."""

import re
from collections.abc import Sequence
from pathlib import Path

from ...errors import LevelgenError, unknown_name
from ...files import StrPath, decode
from ...files.table import read_points, source_name
from ...solver import NonConvex
from .. import polytopes
from ..polytopes import OTHER_MESHES, Problem, parse_problem, read_content
from ..polytopes.named import load_json
from .meshes import OFF_KEYWORD, parse_obj, parse_off
from .objects import shape_of

__all__ = ["read_shape"]

FORMATS = (*polytopes.FORMATS, "polygon", "obj", "off")
_EXTENSIONS = {".obj": "obj", ".off": "off", ".json": "json", ".geojson": "json"}


def read_shape(
    path: StrPath, format: str | None = None, *, holes: Sequence[StrPath] = ()
) -> NonConvex | Problem:
    """Reads a file, gzipped or not, or standard input for `-`. A polytope comes back as a `Problem`.

    Without a `format` the extension decides, or else the content. The format "polygon" takes a list of
    points as the corners of a polygon, in order; so does giving `holes`, which are tables of corners.
    """
    if format is not None and format not in FORMATS:
        raise unknown_name("format", format, FORMATS)
    source, extension = source_name(path), Path(str(path).lower().removesuffix(".gz")).suffix
    if format is None and extension in OTHER_MESHES:
        raise LevelgenError(f"cannot read {source}: export the mesh as OBJ or OFF")
    data = read_content(path)
    if not data.strip():
        raise LevelgenError(f"{source} is empty")
    stated = None if format == "polygon" else format
    shape = _parse_shape(data, stated or _EXTENSIONS.get(extension) or _recognize(data), source)
    if shape is not None:
        if holes:
            raise LevelgenError(f"holes can be added to a list of corners, but {source} is a whole shape")
        return shape
    if format == "polygon" or holes:
        return _polygon(parse_problem(data, path, stated, prefer_points=True), holes)
    return parse_problem(data, path, format)


def _parse_shape(data: bytes, format: str | None, source: str) -> NonConvex | None:
    match format:
        case "obj":
            return parse_obj(_mesh_text(data, source), source)
        case "off":
            return parse_off(_mesh_text(data, source), source)
        case "json":
            return shape_of(load_json(decode(data, source), source), source)
    return None


def _mesh_text(data: bytes, source: str) -> str:
    """Only ASCII matters in a mesh, so its names and comments may be in any code page."""
    try:
        return decode(data, source)
    except LevelgenError:
        if b"\0" in data:
            raise
        return decode(data.decode("ascii", "replace").encode(), source)


def _recognize(data: bytes) -> str | None:
    head = data[:100_000].replace(b"\0", b"").decode("ascii", "ignore")
    content = re.sub(r"#.*", "", head).lstrip()
    if re.match(r'\{\s*"', content):
        return "json"
    if re.match(rf"{OFF_KEYWORD.pattern}\s*\d+[ \t]+\d+[ \t]+\d+[ \t]*[\r\n]", content):
        return "off"
    return "obj" if len(re.findall(r"^v(?:[ \t]+[-+]?[\d.]\S*){3}", content, re.MULTILINE)) >= 4 else None


def _polygon(outline: Problem, holes: Sequence[StrPath]) -> NonConvex:
    if outline.points is None:
        raise LevelgenError(f"{outline.source} holds constraints, not the corners of a polygon")
    rings = [read_points(hole, outline.names) for hole in holes]
    try:
        return NonConvex.from_polygon(outline.points, rings)
    except LevelgenError as error:
        raise LevelgenError(f"{outline.source}: {error}") from None
