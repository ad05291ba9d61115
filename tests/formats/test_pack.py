import collections
import dataclasses
import json
import shutil
import weakref
from pathlib import Path

import pytest

from levelgen import LevelgenError
from levelgen.formats import pack
from levelgen.formats.pack import Pack, seeds_from, write_pack
from levelgen.formats.world_json import render
from tests.engines.questions import STORED
from tests.engines.worlds import AWKWARD, short_world, snapshot


def renamed(*seeds):
    return (dataclasses.replace(short_world(), seed=seed) for seed in seeds)


def test_worlds_come_back_in_order_and_by_seed(tmp_path):
    worlds = [short_world("8"), *renamed(AWKWARD, "index")]
    assert write_pack(tmp_path / "p", worlds, formats=["SVG", ".dot", "json"]) == 3
    read = Pack(tmp_path / "p")
    assert read.seeds == Pack(tmp_path / "p/index.json").seeds == ("8", AWKWARD, "index")
    assert [render(world) for world in read] == [render(world) for world in worlds]
    assert (read.pick(8).seed, read.pick(AWKWARD).seed) == ("8", AWKWARD)
    assert collections.Counter(path.suffix for path in tmp_path.glob("*/*.*") if path.is_file()) == {
        ".json": 4,
        ".svg": 3,
        ".dot": 3,
    }


def test_other_seeds_spread_evenly():
    for count in (2, 10, 31):
        picks = collections.Counter(pack._seed_number(str(seed)) % count for seed in range(200 * count))
        assert len(picks) == count and 150 < min(picks.values()) <= max(picks.values()) < 250


def test_the_first_pack_format_is_still_read_and_picks_as_it_did():
    stored = Pack(STORED / "pack-1")
    assert (
        "".join(stored.pick(seed).seed for seed in ["1", "2", "", "a", "b", "oak", "世界", "🎲"])
        == "12221111"
    )
    assert stored[0].built_rooms.keys() == set(stored[0].graph)


def test_only_one_world_is_held_at_a_time(tmp_path):
    alive = weakref.WeakSet()

    def worlds():
        for world in renamed(*map(str, range(9))):
            alive.add(world)
            assert len(alive) <= 2
            yield world

    assert write_pack(tmp_path, worlds(), rooms=False) == 9


def test_a_new_pack_replaces_the_old_one(tmp_path):
    write_pack(tmp_path, renamed("1", "2", "3"), rooms=False)
    (tmp_path / "notes.txt").write_text("mine")
    write_pack(tmp_path, renamed("3", "4"), rooms=False)
    shutil.rmtree(tmp_path / ".levelgen")
    write_pack(tmp_path, renamed("3", "4"), rooms=False)
    assert {path.name for path in tmp_path.glob("[!.]*")} == {
        "index.json",
        "world-3.json",
        "world-4.json",
        "notes.txt",
    }


@pytest.mark.parametrize(
    ("seeds", "formats", "message"),
    [
        ("", (), "at least one"),
        ("55", (), "two worlds"),
        ("5678", (), "at most 3"),
        ("5", ["png"], "unknown format"),
        ("52", (), "edited"),
    ],
)
def test_a_refused_pack_leaves_the_old_one_whole(tmp_path, monkeypatch, seeds, formats, message):
    monkeypatch.setattr(pack, "MAX_WORLDS", 3)
    write_pack(tmp_path, renamed("1", "2"), rooms=False)
    (tmp_path / "world-2.json").write_text("mine")
    before = snapshot(tmp_path)
    with pytest.raises(LevelgenError, match=message):
        write_pack(tmp_path, renamed(*seeds), formats=formats, rooms=False)
    assert snapshot(tmp_path) == before


def test_a_foreign_index_is_refused_before_any_world_is_made(tmp_path):
    (tmp_path / "index.json").write_text("{}")
    with pytest.raises(LevelgenError, match=r"index\.json was not written by"):
        write_pack(tmp_path, (pytest.fail("too late") for _ in "1"))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2, "worlds": 0}, "format version 2, but this levelgen reads up to 1"),
        ({"format": "levelgen-world"}, "not a levelgen-pack file"),
        ({"worlds": []}, "lists no worlds"),
        ({"worlds": [{"seed": "1"}]}, "file"),
        *(
            ({"worlds": [{"seed": "1", "file": name}]}, "outside")
            for name in ("../w.json", "/w.json", "C:w", "..\\w")
        ),
    ],
)
def test_a_faulty_index_is_explained(tmp_path, change, message):
    index = json.loads((STORED / "pack-1/index.json").read_bytes())
    Path(tmp_path, "index.json").write_text(json.dumps(index | change), encoding="utf-16")
    with pytest.raises(LevelgenError, match=message):
        Pack(tmp_path)


def test_seeds_count_up():
    assert [seeds_from(seed, 2) for seed in ("9", "09", "oak")] == [
        ["9", "10"],
        ["09", "09-2"],
        ["oak", "oak-2"],
    ]
