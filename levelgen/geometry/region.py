"""The strips and cones around a polygon."""

from collections.abc import Sequence
from typing import Self


class Region(str):
    """A region's name, such as `"P"`, `"S3"` or `"C2+C3"`, with its `kind` and the `edges` violated there."""

    edges: tuple[int, ...]
    kind: str

    def __new__(cls, violated: Sequence[int]) -> Self:
        edges = sorted(violated)
        # The edges form one arc, which may run on past the last edge to edge 0.
        first = next((i for i in range(1, len(edges)) if edges[i] != edges[i - 1] + 1), 0)
        arc = tuple(edges[first:] + edges[:first])
        if len(arc) > 1:
            name, kind = "+".join([f"C{vertex}" for vertex in arc[1:]]), "cone"
        else:
            name, kind = (f"S{arc[0]}", "strip") if arc else ("P", "final")
        region = super().__new__(cls, name)
        region.edges, region.kind = arc, kind
        return region

    def __getnewargs__(self) -> tuple[tuple[int, ...]]:  # type: ignore[override]
        return (self.edges,)

    @property
    def name(self) -> str:
        return str(self)
