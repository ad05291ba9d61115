"""Draws the pictures of docs/rooms.md and docs/tileset.md. Run it from the project's folder."""

from pathlib import Path

from PIL import Image

import levelgen
from levelgen.formats.room_picture import contact_sheet, draw_room
from levelgen.rooms import RoomBrief, build_room, tileset
from levelgen.settings.resolve import gather, resolve

FOLDER = Path("docs/images")
SHAPES = {"strip": "S1", "cone": "C2", "overlap": "C2+C3"}
BIOMES = ("ruins", "frost", "ember", "grove", "cavern")
SEED = "7"
SETTINGS = resolve(gather(None)).settings


def _room(level: str, region: str, biome: str, sides: int = 6) -> levelgen.Room:
    final = region == "P"
    brief = RoomBrief(
        level=level,
        region=region,
        kind="final" if final else "strip" if region[0] == "S" else "cone",
        type="boss" if final else "combat",
        biome=biome,
        difficulty=0.6,
        keys=() if final else ("amber",),
        exits=() if final else (("L8", ""), ("L9", "jade")),
    )
    return build_room(SEED, SETTINGS, levelgen.Polygon.regular(sides), brief)


def figures() -> dict[str, Image.Image]:
    shapes = []
    for row, (name, region) in enumerate(SHAPES.items()):
        for column in range(3):
            biome = BIOMES[(3 * row + column) % len(BIOMES)]
            shapes.append((draw_room(_room(f"L{3 * row + column}", region, biome), biome, 8), name, biome))
        arena = _room(f"L{row}", "P", "sanctum", sides=(3, 5, 6)[row])
        shapes.append((draw_room(arena, "sanctum", 8), "polygon", "sanctum"))
    hub = _room("L65", "C2+C3", "ruins")
    whole = {look: draw_room(hub, look) for look in tileset.LOOKS}
    looks = [(picture.crop((320, 96, 688, 352)), look, "") for look, picture in whole.items()]
    return {
        "room": draw_room(hub, "ruins", 32),
        "room-shapes": contact_sheet(shapes, 4),
        "room-looks": contact_sheet(looks, 4),
    }


if __name__ == "__main__":
    for name, picture in figures().items():
        picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2).save(
            FOLDER / f"{name}.png", optimize=True
        )
