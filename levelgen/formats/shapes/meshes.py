"""Reads the solid within a Wavefront OBJ or an OFF mesh. Messages name the lines of the file."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...errors import LevelgenError
from ...solver import NonConvex
from ...solver.nonconvex.mesh import mesh_boundary

OFF_KEYWORD = re.compile(r"(ST)?C?N?OFF", re.IGNORECASE)


@dataclass
class _Mesh:
    source: str
    vertices: list[list[float]] = field(default_factory=list)
    faces: list[list[int]] = field(default_factory=list)
    face_lines: list[int] = field(default_factory=list)

    def error(self, line: int, problem: str) -> LevelgenError:
        return LevelgenError(f"{self.source}, line {line}: {problem}")

    def add_vertex(self, line: int, words: list[str]) -> None:
        """A weight or a color may follow the coordinates. Some exporters write decimal commas."""
        try:
            vertex = [float(word.replace(",", ".").replace("−", "-")) for word in words[:3]]
        except ValueError:
            vertex = []
        if len(vertex) < 3 or not all(map(math.isfinite, vertex)):
            raise self.error(line, f"a vertex needs three finite numbers, not {' '.join(words)[:60]!r}")
        self.vertices.append(vertex)

    def whole_numbers(self, line: int, words: list[str]) -> list[int]:
        try:
            return [int(word) for word in words]
        except ValueError:
            raise self.error(line, f"expected whole numbers, not {' '.join(words)[:60]!r}") from None

    def add_face(self, line: int, corners: list[int]) -> None:
        self.faces.append(corners)
        self.face_lines.append(line)

    def solid(self) -> NonConvex:
        if not self.faces:
            raise LevelgenError(f"{self.source} has no faces, so it is not a closed mesh")
        try:
            return NonConvex(mesh_boundary(self.vertices, self.faces, self._name_face))
        except LevelgenError as error:
            raise LevelgenError(f"{self.source}: {error}") from None

    def _name_face(self, face: int) -> str:
        return f"the face on line {self.face_lines[face]}"


def parse_obj(text: str, source: str) -> NonConvex:
    """Only `v` and `f` lines count; all objects and groups together make the solid."""
    mesh = _Mesh(source)
    for line, (keyword, *words) in _statements(text):
        if keyword in ("v", "V"):
            mesh.add_vertex(line, words)
        elif keyword in ("f", "F"):
            numbers = mesh.whole_numbers(line, [word.partition("/")[0] for word in words])
            # Numbers run from 1, and negative ones count back from the latest vertex.
            corners = [number - 1 if number >= 0 else number + len(mesh.vertices) for number in numbers]
            if min(corners, default=0) < 0:
                raise mesh.error(line, f"there is no vertex {numbers[corners.index(min(corners))]}")
            mesh.add_face(line, corners)
    for line, corners in zip(mesh.face_lines, mesh.faces, strict=True):
        if max(corners, default=-1) >= len(mesh.vertices):
            raise mesh.error(
                line, f"there is no vertex {max(corners) + 1}; the file has {len(mesh.vertices)}"
            )
    return mesh.solid()


def parse_off(text: str, source: str) -> NonConvex:
    mesh = _Mesh(source)
    statements = _statements(text)
    line, words = next(statements, (1, []))
    if keyword := OFF_KEYWORD.match(header := " ".join(words)):
        words = header[keyword.end() :].split()  # The counts may follow on the same line, even with no space.
        if not words:
            line, words = next(statements, (line, []))
    if len(words) not in (2, 3) or not all(word.isdecimal() for word in words):
        raise mesh.error(line, "expected OFF, and then the numbers of vertices, faces and edges, as text")
    vertex_count, face_count = mesh.whole_numbers(line, words[:2])
    for line, words in statements:
        if len(mesh.vertices) < vertex_count:
            mesh.add_vertex(line, words)
        elif len(mesh.faces) < face_count:
            (size,) = mesh.whole_numbers(line, words[:1])
            if not 0 <= size < len(words):
                raise mesh.error(line, f"the face promises {size} corners, but lists {len(words) - 1}")
            mesh.add_face(line, mesh.whole_numbers(line, words[1 : size + 1]))
        else:
            raise mesh.error(line, f"the file goes on after the {face_count} faces that it promises")
    if len(mesh.faces) < face_count:
        raise LevelgenError(
            f"{source} promises {vertex_count} vertices and {face_count} faces, "
            f"but ends after {len(mesh.vertices)} and {len(mesh.faces)}"
        )
    return mesh.solid()


def _statements(text: str) -> Iterator[tuple[int, list[str]]]:
    """The words of each line that has any, without comments. A backslash continues a line of numbers."""
    held: list[str] = []
    for number, line in enumerate(text.split("\n"), start=1):
        content = line.partition("#")[0].rstrip()
        words = held + content.removesuffix("\\").split()
        held = words if content.endswith("\\") and words[:1] in (["v"], ["f"]) else []
        if words and not held:
            yield number, words
