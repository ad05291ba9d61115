from pathlib import Path

import numpy as np
import pytest

import levelgen
from levelgen import LevelgenError
from levelgen.world import read_request
from tests.graph.oracle import document_of

STORED = Path(__file__).parent / "stored" / "settings-1.toml"


def settings_of(*assignments, config=None, **keywords):
    return read_request(config, assignments, **keywords)[1].settings


def test_a_file_of_version_1_opens_whole():
    world = levelgen.generate(config=STORED)
    held = world.settings
    assert (world.seed, held.preset, held.levels, held.route_length) == ("harbor", "short", (20, 26), (7, 9))
    assert (held.max_exits, held.locks, held.room_size, held.difficulty[5]) == (2, 1, (32, 24), 0.25)
    assert (held.types[-1].name, held.types[-1].weight, held.types[-1].color) == ("café", 2.5, "#ffaa00")
    assert (held.biomes[-1].regions, world.polygon) == (("strip",), levelgen.Polygon.regular(6))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_as_people_save_it(tmp_path, encoding):
    text = STORED.read_text(encoding="utf-8").replace("max_exits", "Max-Exits").replace("weight", "WEIGHT")
    (tmp_path / "s.toml").write_bytes(text.replace("\n", "  \r\n\r\n").encode(encoding))
    assert settings_of(config=tmp_path / "s.toml") == settings_of(config=STORED)


def test_keywords_lie_over_assignments_over_the_file_over_the_preset():
    held = settings_of("locks=3", "max_exits=4", "types.café.weight=1", config=STORED, locks=0)
    assert (held.locks, held.max_exits, held.levels, held.min_routes) == (0, 4, (20, 26), 10)
    assert (held.types[-1].weight, held.types[-1].at_least) == (1, 1)


@pytest.mark.parametrize("spelling", ["30,40", "[30, 40]", "30-40", "30..40", "30 40", "(30, 40)"])
def test_spellings_of_a_span(spelling):
    assert settings_of(f"levels={spelling}").levels == (30, 40)


def test_numpy_values_are_ordinary_input():
    held = settings_of(seed=np.int64(7), levels=np.array([30, 40]), locks=np.int32(1), room_size="40x30")
    assert (held.levels, held.locks, held.room_size) == ((30, 40), 1, (40, 30))


def test_a_polygon_file_is_found_beside_the_config(tmp_path):
    (tmp_path / "arena.csv").write_text("0,0\n0,2\n3,1\n")
    (tmp_path / "s.toml").write_text('polygon = "arena.csv"')
    assert [(v.x, v.y) for v in settings_of(config=tmp_path / "s.toml").polygon] == [(0, 0), (0, 2), (3, 1)]


def test_the_presets_types_can_be_left_out():
    world = levelgen.generate(1, preset_types=False, types={"a": {}, "b": {"reward": True}})
    assert set(world.measures.types) == {"start", "a", "b", "boss"}


def test_a_worlds_own_settings_make_it_again():
    world = levelgen.generate("again")
    assert document_of(levelgen.generate("again", **world.settings.as_dict())) == document_of(world)


def test_without_a_seed_one_is_drawn_and_kept():
    worlds = [levelgen.generate(preset="short") for _ in range(3)]
    assert len({world.seed for world in worlds}) > 1
    assert document_of(levelgen.generate(worlds[0].seed, "short")) == document_of(worlds[0])


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"level": 5}, "did you mean 'levels'"),
        ({"preset": "shrot"}, "did you mean 'short'"),
        ({"types": {"elite": {"wieght": 1}}}, "did you mean 'weight'"),
        ({"types": {"elite": {"never_after": ["rst"]}}}, "did you mean 'rest'"),
        ({"types": {"elite": {"weight": float("nan")}}}, "types.elite.weight: expected a number"),
        ({"types": {"elite": {"color": "red"}}}, "a color such as"),
        ({"types": {"elite": {"at_least": 3, "at_most": 2}}}, "at_least=3 is above at_most=2"),
        ({"biomes": {"sea": {"regions": ["north"]}}}, "'north' is no region"),
        ({"levels": (60, 50)}, "use levels=50,60"),
        ({"levels": 100_000}, "past the limit; use levels=5000"),
        ({"levels": "many"}, "levels.*expected a whole number"),
        ({"locks": -1}, "locks: expected a whole number >= 0"),
        ({"difficulty": [0, 2]}, "difficulty.*<= 1"),
        ({"difficulty": "ease"}, "did you mean 'ease-in'"),
        ({"start": (float("nan"), 1)}, "start must be finite"),
        ({"polygon": "square", "start": (0.2, 0.5)}, "inside the polygon"),
        ({"polygon": "square", "start": (1e9, 0)}, "more than 1000 moves.*try start="),
        ({"preset": "complete", "polygon": "regular:7", "start": (40, 1)}, "10,000 .*position_limit"),
        ({"config": {"locks": 1}}, "path of a TOML file"),
        ({"generator": 2}, "upgrade levelgen"),
        ({"seed": 1.5}, "text or a whole number"),
    ],
    ids=str,
)
def test_bad_settings_are_explained(settings, cause):
    with pytest.raises(LevelgenError, match=cause):
        levelgen.generate(**{"seed": 1} | settings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("locks = 1\nlevels = 30,40\n", "s.toml is not valid TOML.*line 2.*'levels = 30,40'"),
        ("lock = 1", "s.toml: unknown setting 'lock'; did you mean 'locks'"),
        ("[biomes.sky]\nlocks = 2", "move it above the first"),
        ("version = 2", "has version 2.*upgrade"),
        ("locks = 1\nLocks = 2", "twice"),
    ],
)
def test_bad_files_are_explained(tmp_path, text, cause):
    (tmp_path / "s.toml").write_text(text)
    with pytest.raises(LevelgenError, match=cause):
        levelgen.generate(config=tmp_path / "s.toml")


def test_new_types_and_biomes_differ_in_color_and_a_likely_slip_is_noted():
    world = levelgen.generate(1, types={"shop": {}, "elit": {}}, biomes={"sky": {}, "sea": {}})
    for entries in (world.settings.types, world.settings.biomes):
        assert len({entry.color for entry in entries}) == len(entries)
    assert world.notes == ["types.elit is added as a new one; did you mean 'elite'?"]
