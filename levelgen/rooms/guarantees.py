"""The distances that every room keeps, in tiles between centers."""

from .grid import Tile

SAFE_DISTANCE = 6  # No enemy starts this near the spawn, or nearer.
EXIT_SPACING = 6
EXIT_DISTANCE = 12  # From the spawn.


def apart(first: Tile, second: Tile, distance: int) -> bool:
    return (first[0] - second[0]) ** 2 + (first[1] - second[1]) ** 2 >= distance**2
