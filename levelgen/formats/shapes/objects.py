"""A non-convex shape as JSON: a polygon with holes, a mesh, a union of polytopes, or GeoJSON polygons."""

from typing import Any

from ...errors import LevelgenError
from ...solver import NonConvex
from ...solver.nonconvex.polygon import polygon_boundary
from ..polytopes.named import coordinates, problem_of


def shape_of(content: Any, source: str) -> NonConvex | None:
    """None if the content is no such shape, and so may be a polytope."""
    if not isinstance(content, dict):
        return None
    fields = {key.strip().lower(): value for key, value in content.items()}
    if "union" in fields:
        pieces = _listed(fields["union"], f'{source}: "union"', dict)
        polytopes = [problem_of(piece, f"{source}, piece {i}").polytope for i, piece in enumerate(pieces)]
    try:
        if "union" in fields:
            return NonConvex.from_union(polytopes)
        if "faces" in fields:
            return NonConvex.from_mesh(coordinates(_one_of(fields, "vertices", "points")), fields["faces"])
        if "hole" in fields:
            raise LevelgenError('unknown key "hole"; give "holes", a list of polygons')
        if "polygon" in fields or "holes" in fields:
            outline = coordinates(_one_of(fields, "polygon", "points", "vertices"))
            holes = _listed(fields.get("holes") or [], '"holes"', list)
            return NonConvex.from_polygon(outline, map(coordinates, holes))
        if "type" in fields and fields.keys() & {"coordinates", "geometry", "geometries", "features"}:
            return _from_geojson(fields)
    except LevelgenError as error:
        raise LevelgenError(f"{source}: {error}") from None
    return None


def _one_of(fields: dict[str, Any], *keys: str) -> Any:
    for key in keys:
        if key in fields:
            return fields[key]
    raise LevelgenError(f'"{keys[0]}" is missing')


def _listed(value: Any, name: str, kind: type) -> list[Any]:
    if not isinstance(value, list) or not all(isinstance(item, kind) for item in value):
        raise LevelgenError(f"{name} must be a list of {'objects' if kind is dict else 'lists'}")
    return value


def _from_geojson(content: dict[str, Any]) -> NonConvex:
    """Coordinates are taken as those of a plane, and heights are left out."""
    features = _listed(content["features"], '"features"', dict) if "features" in content else [content]
    outlines, holes = [], []
    for feature in features:
        geometry = feature.get("geometry", feature)
        kind = geometry.get("type") if isinstance(geometry, dict) else None
        if kind not in ("Polygon", "MultiPolygon"):
            raise LevelgenError(f"a geometry must be a Polygon or a MultiPolygon, not {kind}")
        parts = _listed(geometry.get("coordinates"), '"coordinates"', list)
        for part in [parts] if kind == "Polygon" else parts:
            rings = [[point[:2] for point in _listed(ring, "a ring", list)] for ring in part]
            outlines += rings[:1]
            holes += rings[1:]
    if not outlines:
        raise LevelgenError("there is no polygon")
    return NonConvex(polygon_boundary(outlines, holes))
