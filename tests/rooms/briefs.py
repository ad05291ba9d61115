"""Fixed briefs, which depend on nothing in the level graph."""

from functools import cache

from levelgen import Polygon
from levelgen.randomness import Stream
from levelgen.rooms import RoomBrief, build_room
from levelgen.settings.resolve import gather, resolve

TYPES = ("start", "combat", "combat", "combat", "elite", "puzzle", "treasure", "rest")
BIOMES = ("ruins", "cavern", "frost", "ember", "grove")
REGIONS = ("S1", "S3", "S4", "C0", "C2", "C3", "C1+C2", "C2+C3", "C0+C1+C2", "P")
POLYGONS = (
    *(Polygon.regular(sides) for sides in (3, 4, 5, 6, 8)),
    Polygon([(0, 0), (0, 2), (3, 1)]),
    Polygon([(0, 0), (-1, 2), (1, 4), (4, 4), (5, 3), (5, 1), (4, 0)]),
)


def settings_with(**changes):
    return resolve(gather(None, **changes)).settings


@cache
def sized(width=48, height=32):
    return settings_with(room_size=(width, height))


def brief_for(number, exits=None, **changes):
    stream = Stream("brief", number)
    region = changes.get("region", stream.choice(REGIONS))
    final = region == "P"
    count = stream.integer(1, 3) if exits is None else exits
    fields = {
        "level": f"L{number % 60}",
        "region": region,
        "kind": {"P": "final", "S": "strip", "C": "cone"}[region[0]],
        "type": "boss" if final else stream.choice(TYPES),
        "biome": "sanctum" if final else stream.choice(BIOMES),
        "difficulty": stream.integer(0, 10) / 10,
        "keys": ("amber", "jade")[: max(0, stream.integer(-7, 2))],
        "exits": tuple((f"M{lane}", "ruby" * stream.chance(0.15)) for lane in range(0 if final else count)),
    }
    return RoomBrief(**fields | changes)


def room_for(number, settings=None, polygon=None, **changes):
    """A room and its brief."""
    brief = brief_for(number, **changes)
    polygon = polygon or POLYGONS[number % len(POLYGONS)]
    return build_room(str(number), settings or sized(), polygon, brief), brief
