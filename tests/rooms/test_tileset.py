import io

import numpy as np
import pytest
from PIL import Image

from levelgen import LevelgenError
from levelgen.rooms import Room, tileset
from levelgen_assets.art.tileset import draw
from tests.rooms.briefs import room_for, settings_with, sized

SHEET = Image.open(io.BytesIO(tileset.png()))


def pixels(index):
    x, y, width, height = tileset.tile_box(index)
    return np.asarray(SHEET)[y : y + height, x : x + width]


def test_the_shipped_sheet_is_what_the_script_draws():
    assert SHEET.tobytes() == draw().tobytes()


def test_terrain_is_opaque_sprites_are_not_and_the_rest_is_empty():
    for index in range(tileset.TILE_COUNT):
        alpha = pixels(index)[..., 3]
        expected = (255, 255) if tileset.tile_character(index) else (0, 0)
        if index < len(tileset.SPRITES):
            assert alpha.min() == 0 < alpha.max()
        else:
            assert (alpha.min(), alpha.max()) == expected


def test_no_two_looks_or_sprites_are_alike():
    floors = [pixels(look["first"]).mean(axis=(0, 1)) for look in tileset.layout()["looks"]]
    assert min(abs(a - b).sum() for place, a in enumerate(floors) for b in floors[:place]) > 25
    assert len({pixels(index).tobytes() for index in range(len(tileset.SPRITES))}) == len(tileset.SPRITES)


def by_the_documented_rule(room, look, x, y):
    def at(x, y):
        return room.tiles[y][x] if 0 <= x < room.width and 0 <= y < room.height else "#"

    layout = tileset.layout()
    steps = [(0, -1), (1, 0), (0, 1), (-1, 0), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    shape = sum(2**bit for bit, (dx, dy) in enumerate(steps) if at(x + dx, y + dy) == at(x, y))
    noise = (31 * x * x + 17 * y * y + 29 * x * y + 7 * x + 3 * y) % 97
    wear, parity, wall = 0 if noise < 76 else 1 + noise % 3, (x + y) % 2, layout["walls"][shape]
    offset = {
        ".": layout["shaded_floor" if at(x, y - 1) == "#" else "floor"] + 2 * wear + parity,
        "~": layout["pit"] + shape % 16,
        "=": layout["cover"] + shape % 16,
        "#": wall + wear * (wall == layout["wall_face"]),
        "O": layout["pillar"] + parity,
    }[at(x, y)]
    return offset + next(entry["first"] for entry in layout["looks"] if entry["name"] == look)


@pytest.mark.parametrize(("number", "look"), list(enumerate(tileset.LOOKS)))
def test_indices_follow_the_rule_and_show_their_characters(number, look):
    room, _ = room_for(number, sized(32, 20))
    indices = tileset.tile_indices(room, look)
    assert tuple("".join(map(tileset.tile_character, row)) for row in indices) == room.tiles
    assert indices == [[by_the_documented_rule(room, look, x, y) for x in range(32)] for y in range(20)]


def test_a_ragged_room_is_filled_up_with_wall():
    indices = tileset.tile_indices(Room("L0", 3, 3, ("#", "#.é.")), "ruins")
    assert ["".join(map(tileset.tile_character, row)) for row in indices] == ["###", "#.O", "###"]


def test_every_biome_gets_a_look():
    biomes = [{"name": "reef", "look": "tide"}, {"name": "lava", "color": "#ff3300"}, {"name": "dunes"}]
    settings = settings_with(biomes=biomes)
    looks = [tileset.look_of(settings, name) for name in ("frost", "reef", "lava", "dunes", "unlisted")]
    assert looks == ["frost", "tide", "ember", "dunes", "ruins"]
    for look in tileset.LOOKS:
        assert tileset.look_of(settings_with(biomes=[{"name": "mine", "look": look}]), "mine") == look
    with pytest.raises(LevelgenError, match="did you mean 'frost'"):
        tileset.tile_indices(room_for(0)[0], "frosty")


def test_every_entity_of_the_presets_has_its_own_sprite():
    names = {name for type in sized().types for content in type.contents for name in content.names}
    names |= {name for biome in sized().biomes for name in biome.enemies + biome.props}
    assert names <= set(tileset.SPRITES)


@pytest.mark.parametrize(
    ("type", "name", "sprite"),
    [
        ("enemy", "archer", "archer"),
        ("enemy", "frog", "enemy"),
        ("key", "heart", "key"),
        ("npc", "", "unknown"),
    ],
)
def test_sprites_fall_back_from_name_to_type(type, name, sprite):
    assert tileset.SPRITES[tileset.sprite_index(type, name)] == sprite
