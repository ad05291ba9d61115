import json
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from levelgen.rooms import tileset

SMALL = "--seed 7 --preset short --set room_size=24,16"


@pytest.fixture
def stored(cli):
    assert cli(f"generate {SMALL} -o w.json").status == 0
    return json.loads(Path("w.json").read_text(encoding="utf-8"))


def test_one_room_shows_its_tiles_and_entities(cli, stored):
    assert cli("rooms w.json --level L0 --tile 16").out.startswith("Wrote room-7-L0.png")
    Path("sheet.png").write_bytes(tileset.png())
    picture, sheet = np.asarray(Image.open("room-7-L0.png")), np.asarray(Image.open("sheet.png"))
    assert picture.shape == (16 * 16, 24 * 16, 3)
    door = next(entity for entity in stored["rooms"][0]["entities"] if entity["type"] == "exit")
    x, y, _, _ = tileset.tile_box(tileset.sprite_index("exit"))
    assert (picture[door["y"] * 16 + 8, door["x"] * 16 + 8] == sheet[y + 8, x + 8, :3]).all()


def test_a_sheet_from_a_seed_equals_that_from_its_file_with_or_without_rooms(cli, stored):
    cli(f"generate {SMALL} --no-rooms -o bare.json")
    assert f"{len(stored['levels'])} rooms" in cli(f"rooms {SMALL} --tile 4 --columns 3").out
    for name in ("w", "bare"):
        cli(f"rooms {name}.json --tile 4 --columns 3 -o {name}.png")
        assert Path(f"{name}.png").read_bytes() == Path("rooms-7.png").read_bytes()
    assert Image.open("w.png").width // (24 * 4) == 3


def test_text_marks_the_entities(cli, stored):
    _, *rows = cli("rooms w.json --level L0 -o -").out.splitlines()
    room = stored["rooms"][0]
    assert rows[room["entities"][0]["y"]][room["entities"][0]["x"]] == "@"
    assert "".join(rows[:16]).count("#") == "".join(room["tiles"]).count("#")


def test_an_edited_room_is_still_drawn(cli, stored):
    room = stored["rooms"][0]
    room["tiles"][3], room["entities"][1]["x"], room["mirrors"][0]["to"]["x"] = "#é", 10**12, -(10**12)
    Path("w.json").write_text(json.dumps(stored), encoding="utf-8")
    assert cli("rooms w.json --level L0").status == 0
    room["width"] = 600
    Path("w.json").write_text(json.dumps(stored), encoding="utf-8")
    assert "L0" in cli("rooms w.json").refusal()


def test_a_file_of_the_users_is_kept_unless_forced(cli):
    Path("mine.png").write_text("precious")
    assert "--force" in cli(f"rooms {SMALL} --level L0 -o mine.png").refusal()
    assert cli(f"rooms {SMALL} --level L0 -o mine.png --force").status == 0
    assert Image.open("mine.png").size == (24 * 32, 16 * 32)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--seed 7 --level L999", "no level 'L999'"),
        ("--seed 7 -o rooms.jpg", ".png"),
        ("--seed 7 --tile 128", "smaller tiles"),
        ("--seed 7 --set room_size=12,9", "the smallest size that works is 24x16"),
        ("w.json --seed 7", "not both"),
        ("missing.json", "missing.json"),
    ],
)
def test_bad_input_gets_one_line(cli, options, cause):
    assert cause in cli(f"rooms {options}").refusal()
