"""What the rooms of a level type or a biome hold."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

Count = Annotated[int, Meta(ge=0, le=200)]
Weight = Annotated[float, Meta(ge=0, le=100)]
Name = Annotated[str, Meta(min_length=1)]
Look = Literal["", "ruins", "cavern", "frost", "ember", "grove", "sanctum", "dunes", "tide"]

BUILT_FROM_THE_GRAPH = ("spawn", "exit", "key")


class Content(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Entities of one kind: `count` of them at difficulty 0, and `extra` more at difficulty 1.

    Each takes one of `names`. An enemy with no names takes one of its biome's `enemies`.
    """

    type: Name
    names: tuple[Name, ...] = ()
    count: Count = 1
    extra: Annotated[int, Meta(ge=-200, le=200)] = 0
    place: Literal["center", "scattered", "nook"] = "scattered"

    def __post_init__(self) -> None:
        if self.type in BUILT_FROM_THE_GRAPH:
            raise ValueError(f"entities of type {self.type!r} come from the level graph, not from contents")

    def count_at(self, difficulty: float) -> int:
        return max(0, self.count + round(self.extra * min(1.0, max(0.0, difficulty))))


class Furnishing(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The room fields of a level type.

    `obstacles` is the chance that a chamber gets any, doubled for a main one. The first entity at the
    center has `clearance` tiles of bare floor on every side.
    """

    contents: tuple[Content, ...] = ()
    obstacles: Annotated[float, Meta(ge=0, le=1)] = 0.8
    clearance: Annotated[int, Meta(ge=0, le=50)] = 0


class Scenery(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The room fields of a biome. `pillars`, `pits` and `cover` weigh the kinds of obstacle."""

    look: Look = ""
    walls: Literal["square", "beveled", "round", "rough"] = "beveled"
    pillars: Weight = 1.0
    pits: Weight = 1.0
    cover: Weight = 1.0
    enemies: tuple[Name, ...] = ("chaser", "charger", "archer", "bomber")
    props: tuple[Name, ...] = ("rubble", "bones")
    prop_density: Annotated[float, Meta(ge=0, le=10)] = 2.5
