import io

import numpy as np
import pytest
from PIL import Image

from levelgen import LevelgenError
from levelgen.formats.sheet import load_sheet
from levelgen.rooms import tileset
from levelgen.rooms.model import Entity
from tests.engines.worlds import short_world, tile_picture

TSX = """<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="Wälder" tilewidth="8" tileheight="8" tilecount="8" columns="4">
 <image source="art/sheet.png" trans="ff00ff" width="32" height="16"/>
 <tile id="0" type="floor"/>
 <tile id="1" type="floor"/>
 <tile id="2" type="wall"/>
 <tile id="3" type="sanctum.wall"/>
 <tile id="4" type="enemy"/>
 <tile id="5" type="archer"/>
</tileset>
"""


@pytest.fixture
def tsx(tmp_path):
    (tmp_path / "art").mkdir()
    Image.new("RGB", (32, 16), "#ff00ff").save(tmp_path / "art/sheet.png")
    return tmp_path / "mine.TSX"


def tiles_by_character(sheet, level):
    found, world = {}, short_world()
    for character, tile in zip(
        "".join(world.room(level).tiles), np.ravel(sheet.tiles(world, level)), strict=True
    ):
        found.setdefault(character, set()).add(tile)
    return found


@pytest.mark.parametrize("name", ["big.png", "big.webp"])
def test_a_larger_copy_of_the_sheet_gives_the_same_rooms_larger(name, tmp_path):
    Image.open(io.BytesIO(tileset.png())).convert("RGBA").resize((1024, 1088), Image.NEAREST).save(
        tmp_path / name, lossless=True
    )
    large, small = (tile_picture(short_world(), "L1", load_sheet(path)) for path in (tmp_path / name, None))
    assert np.array_equal(large[::2, ::2], small)
    assert load_sheet(tmp_path / name).png.startswith(b"\x89PNG")


def test_a_strip_has_a_tile_for_each_character(tmp_path):
    Image.new("RGB", (60, 12)).save(tmp_path / "strip.png")
    sheet = load_sheet(tmp_path / "strip.png")
    found = {}
    for level in short_world().graph:
        found |= tiles_by_character(sheet, level)
    assert found == {".": {0}, "#": {1}, "O": {2}, "~": {3}, "=": {4}}
    assert sheet.palette(short_world(), "L0") == dict(enumerate(["floor", "wall", "pillar", "pit", "cover"]))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_classes_choose_variants_biomes_and_sprites(tsx, encoding):
    tsx.write_text(TSX, encoding=encoding, newline="\r\n")
    sheet, world = load_sheet(tsx), short_world()
    first, last = tiles_by_character(sheet, world.start), tiles_by_character(sheet, world.final)
    assert (first["."], first["#"], last["#"]) == ({0, 1}, {2}, {3})
    assert sheet.palette(world, world.start) == {0: "floor", 1: "floor", 2: "wall"}
    entities = [Entity("enemy", 0, 0, "archer"), Entity("enemy", 0, 0, "bomber"), Entity("spawn", 0, 0)]
    assert [sheet.sprite(entity) for entity in entities] == [5, 4, None]
    assert Image.open(io.BytesIO(sheet.png)).getpixel((0, 0))[3] == 0


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('type="wall"', 'type="rock"', "no tile of the class 'wall'"),
        ('tileheight="8"', 'tileheight="9"', "must be square"),
        ('tilewidth="8"', 'tilewidth="wide"', "not a Tiled tileset"),
        ('id="5"', 'id="8"', "class 'archer' lies outside its image"),
        ("<image", "<picture", "based on one image file"),
        ("sheet.png", "gone.png", "cannot read .*gone.png"),
        ("</tileset>", "", "not a Tiled tileset"),
    ],
)
def test_a_faulty_tsx_is_explained(tsx, old, new, message):
    tsx.write_text(TSX.replace(old, new), encoding="utf-8")
    with pytest.raises(LevelgenError, match=message):
        load_sheet(tsx)


def test_a_faulty_picture_is_explained(tmp_path):
    Image.new("RGB", (100, 70)).save(tmp_path / "odd.png")
    Image.new("1", (9000, 1)).save(tmp_path / "wide.png")
    (tmp_path / "cut.png").write_bytes(tileset.png()[:500])
    for name, message in {
        "odd": "100x70 pixels.*32 by 34",
        "wide": "limit of 8192",
        "cut": "no picture",
    }.items():
        with pytest.raises(LevelgenError, match=message):
            load_sheet(tmp_path / f"{name}.png")
