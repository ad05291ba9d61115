"""Reads whatever can be projected on: a polygon with holes, a closed mesh, a union, or else a polytope."""

import re
from collections.abc import Sequence
from pathlib import Path

from ...errors import LevelgenError, unknown_name
from ...files import StrPath, decode
from ...files.table import read_points, source_name
from ...solver import NonConvex
from .. import polytopes
from ..polytopes import Problem, parse_problem, read_content
from ..polytopes.named import load_json
from .meshes import OFF_KEYWORD, parse_obj, parse_off
from .objects import shape_of

__all__ = ["read_shape"]

FORMATS = (*polytopes.FORMATS, "polygon", "obj", "off")
_EXTENSIONS = {".obj": "obj", ".off": "off", ".json": "json", ".geojson": "json"}
_OTHER_MESHES = (".stl", ".ply", ".glb", ".gltf", ".fbx", ".blend")


def read_shape(
    path: StrPath, format: str | None = None, *, holes: Sequence[StrPath] = ()
) -> NonConvex | Problem:
    """Reads a file, gzipped or not, or standard input for `-`. A polytope comes back as a `Problem`.

    Without a `format` the extension decides, or else the content. The format "polygon" takes a table of
    points as the corners of a polygon, in order; so does giving `holes`, which are such tables too.
    """
    if format is not None and format not in FORMATS:
        raise unknown_name("format", format, FORMATS)
    source, extension = source_name(path), Path(str(path).lower().removesuffix(".gz")).suffix
    if format is None and extension in _OTHER_MESHES:
        raise LevelgenError(f"cannot read {source}: export the mesh as OBJ or OFF")
    data = read_content(path)
    if format == "polygon" or holes:
        return _polygon(data, path, holes)
    match format or _EXTENSIONS.get(extension) or _recognize(data):
        case "obj":
            return parse_obj(decode(data, source), source)
        case "off":
            return parse_off(decode(data, source), source)
        case "json" if shape := shape_of(load_json(decode(data, source), source), source):
            return shape
    return parse_problem(data, path, format)


def _recognize(data: bytes) -> str | None:
    head = data[:100_000].replace(b"\0", b"").decode("ascii", "ignore")
    content = re.sub(r"#.*", "", head).lstrip()
    if re.match(r'\{\s*"', content):
        return "json"
    if re.match(rf"{OFF_KEYWORD.pattern}\s*\d+[ \t]+\d+[ \t]+\d+[ \t]*[\r\n]", content):
        return "off"
    return "obj" if len(re.findall(r"^v(?:[ \t]+[-+]?[\d.]\S*){3}", content, re.MULTILINE)) >= 4 else None


def _polygon(data: bytes, path: StrPath, holes: Sequence[StrPath]) -> NonConvex:
    source = source_name(path)
    outline = parse_problem(data, path, "points").points
    rings = [read_points(hole) for hole in holes]
    try:
        assert outline is not None
        return NonConvex.from_polygon(outline, rings)
    except LevelgenError as error:
        raise LevelgenError(f"{source}: {error}") from None
