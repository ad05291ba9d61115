"""What the rooms of a level type or a biome hold."""

from typing import Annotated

from msgspec import Meta, Struct

from ..errors import unknown_name

Count = Annotated[int, Meta(ge=0, le=200)]
Weight = Annotated[float, Meta(ge=0, le=100)]
Name = Annotated[str, Meta(min_length=1)]

LOOKS = ("ruins", "cavern", "frost", "ember", "grove", "sanctum", "dunes", "tide")
WALLS = ("square", "beveled", "round", "rough")
PLACES = ("center", "scattered", "nook")
BUILT_FROM_THE_GRAPH = ("spawn", "exit", "key")


def _require_one_of(what: str, name: str, known: tuple[str, ...]) -> None:
    """Unlike a `Literal`, it tells the user what the choices are."""
    if name not in known:
        raise ValueError(unknown_name(what, name, known))


class Content(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Entities of one kind: `count` of them at difficulty 0, and `extra` more at difficulty 1.

    Each takes one of `names`. An enemy with no names takes one of its biome's `enemies`.
    """

    type: Name
    names: tuple[Name, ...] = ()
    count: Count = 1
    extra: Annotated[int, Meta(ge=-200, le=200)] = 0
    place: Annotated[str, Meta(extra_json_schema={"enum": list(PLACES)})] = "scattered"

    def __post_init__(self) -> None:
        _require_one_of("place", self.place, PLACES)
        meant = self.type.strip().lower()
        if meant != self.type and meant in ("enemy", "pickup", "objective", "prop"):
            raise ValueError(f"write the entity type {self.type!r} as {meant!r}")
        if meant in BUILT_FROM_THE_GRAPH:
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

    look: Annotated[str, Meta(extra_json_schema={"enum": ["", *LOOKS]})] = ""
    walls: Annotated[str, Meta(extra_json_schema={"enum": list(WALLS)})] = "beveled"
    pillars: Weight = 1.0
    pits: Weight = 1.0
    cover: Weight = 1.0
    enemies: tuple[Name, ...] = ("chaser", "charger", "archer", "bomber")
    props: tuple[Name, ...] = ("rubble", "bones")
    prop_density: Annotated[float, Meta(ge=0, le=10)] = 2.5

    def __post_init__(self) -> None:
        _require_one_of("kind of walls", self.walls, WALLS)
        if self.look:
            _require_one_of("look", self.look, LOOKS)
