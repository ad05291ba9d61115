"""What the rooms of a level type or a biome hold."""

from msgspec import Struct


class Furnishing(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The room fields of a level type."""


class Scenery(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The room fields of a biome."""
