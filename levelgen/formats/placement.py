"""What the level editors' formats share: where each room lies, and what is said about its level."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..world import World

GAP_IN_TILES = 6
BACKGROUND = "#0d1020"
MIRROR_COLOR = "#9cf4f4"


def room_corners(world: "World", tile_size: int) -> dict[str, tuple[int, int]]:
    """The top left pixel of each level's room, when the rooms lie as the levels do on the map."""
    places = {level: node["map"] for level, node in world.graph.nodes(data=True)}
    rooms = [world.room(level) for level in places]
    across = max(room.width for room in rooms) + GAP_IN_TILES
    down = max(room.height for room in rooms) + GAP_IN_TILES
    left, top = (min(place[axis] for place in places.values()) for axis in "xy")
    return {
        level: (round((place["x"] - left) * across) * tile_size, round((place["y"] - top) * down) * tile_size)
        for level, place in places.items()
    }


def level_facts(world: "World", level: str) -> dict[str, str | float | bool]:
    """Some readers refuse a property that is called `id` or `type`."""
    node = world.graph.nodes[level]
    return {
        "seed": world.seed,
        "level": level,
        "level_type": node["type"],
        "biome": node["biome"],
        "region": str(node["region"]),
        "kind": node["kind"],
        "difficulty": float(node["difficulty"]),
        "start": level == world.start,
        "final": level == world.final,
    }
