"""A room as lines of text, for a terminal."""

from ..world import World

MARKS = {"spawn": "@", "exit": ">", "key": "k", "enemy": "e", "pickup": "$", "objective": "*"}
LEGEND = (
    "# wall, O pillar, ~ pit, = cover, " + ", ".join(f"{MARKS[type]} {type}" for type in MARKS) + ", ? other"
)


def room_text(world: World, level: str) -> str:
    """A heading, and the tiles with the entities on them. Props and mirrors are left out."""
    room, facts = world.room(level), world.graph.nodes[level]
    marks = {
        (entity.x, entity.y): MARKS.get(entity.type, "?") for entity in room.entities if entity.type != "prop"
    }
    rows = (
        "".join(marks.get((x, y), tile) for x, tile in enumerate(row)) for y, row in enumerate(room.tiles)
    )
    return "\n".join([f"{level}: {facts['type']}, {facts['biome']}, {facts['region']}", *rows])
