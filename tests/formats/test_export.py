import copy
import json
import os
import shutil
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from levelgen import LevelgenError, generate
from levelgen.formats.export import EXTENSIONS, export
from levelgen.formats.file_names import name_part
from levelgen.formats.xml_text import xml_escape, xml_safe
from tests.engines.worlds import AWKWARD, awkward_world, short_world, snapshot

STORED = Path(__file__).parent / "stored"


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def refusal(*arguments, **options):
    """The message of an export that must fail and change nothing."""
    before = snapshot(Path())
    with pytest.raises(LevelgenError) as caught:
        export(*arguments, **options)
    assert snapshot(Path()) == before
    return str(caught.value)


@cache
def smaller_and_larger():
    return [generate(seed="7", preset="short", levels=count, room_size=(24, 16)) for count in (19, 22)]


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_every_format_is_guarded_alike(extension):
    path = Path(f"new/folder/w{extension.upper()}")
    first = export(short_world("7"), path)
    assert first[0] == path and set(first) == {p for p in path.parent.iterdir() if p.is_file()}
    original = snapshot(Path())
    export(short_world("8"), path)
    assert path.read_bytes() != original[path.as_posix()]
    export(short_world("7"), path)
    assert snapshot(Path()) == original

    first[-1].write_bytes(first[-1].read_bytes() + b" ")
    assert f"{first[-1]} was edited" in refusal(short_world("7"), path)
    export(short_world("7"), path, force=True)
    assert snapshot(Path()) == original


def test_one_foreign_file_stops_every_output():
    Path("w-L3.tmx").write_text("mine")
    message = refusal(short_world(), "sub/w.json", "w.svg", "w.world")
    assert "w-L3.tmx was not written by" in message and "--force" in message


def test_an_empty_or_equal_file_needs_no_record():
    Path("w.svg").touch()
    export(short_world(), "w.svg", "w.dot", "./w.dot")
    shutil.rmtree(".levelgen")
    export(short_world(), "w.svg", "w.dot")
    export(short_world("8"), "w.svg", "w.dot")
    assert Path("w.svg").read_bytes().endswith(b"</svg>\n")


def test_stale_files_go_unless_they_were_edited():
    smaller, larger = smaller_and_larger()
    export(larger, "w.world")
    edited = Path(f"w-{larger.final}.tmx")
    edited.write_text("mine")
    written = export(smaller, "w.world", force=True)
    assert {path for path in Path().iterdir() if path.is_file()} == {*written, edited}


@pytest.mark.parametrize("error", [OSError(28, "No space left on device"), KeyboardInterrupt()])
@pytest.mark.parametrize("links", [True, False])
@pytest.mark.parametrize(("step", "calls"), [("fsync", 3), ("replace", 1), ("replace", 20), ("replace", 37)])
def test_a_failure_at_any_step_leaves_the_earlier_export_whole(monkeypatch, error, links, step, calls):
    smaller, larger = smaller_and_larger()
    export(larger, "w.world")
    before, real, count = snapshot(Path()), getattr(os, step), iter(range(1, 9999))

    def fail_once(*arguments):
        if next(count) == calls:
            raise error
        return real(*arguments)

    def refuse_links(*_):
        raise OSError("this file system has no links")

    monkeypatch.setattr(os, step, fail_once)
    if not links:
        monkeypatch.setattr(os, "link", refuse_links)
    with pytest.raises(LevelgenError if isinstance(error, OSError) else KeyboardInterrupt):
        export(smaller, "new/w.dot", "w.world")
    assert snapshot(Path()) == before


@pytest.mark.parametrize(
    ("paths", "options", "message"),
    [
        (["w.svg", "w.wrold"], {}, "did you mean '.world'"),
        (["w"], {}, "has no extension"),
        (["w.tmx"], {}, "ends in .world"),
        (["w.ldtk"], {"rooms": False}, "--no-rooms"),
        (["w.svg", "w.world"], {"tileset": "gone.png"}, "cannot read gone.png"),
        (["folder.svg"], {"force": True}, "not an ordinary file"),
        (["file/w.svg"], {}, "cannot write file"),
        (["w" * 300 + ".svg"], {}, "cannot write"),
        (["w\0.svg"], {}, "cannot write"),
    ],
)
def test_bad_outputs_are_explained(paths, options, message):
    Path("folder.svg").mkdir()
    Path("file").write_text("mine")
    assert message in refusal(short_world(), *paths, **options)


def test_the_first_record_format_is_still_read_and_a_newer_one_refused():
    Path(".levelgen").mkdir()
    record = Path(shutil.copy(STORED / "record-1.hashes", ".levelgen/a b.svg.hashes"))
    Path("a b.svg").write_bytes(b"old")
    export(short_world(), "a b.svg")
    record.write_text('{"format": "levelgen-hashes", "version": 2}')
    assert "format version 2" in refusal(short_world("8"), "a b.svg")
    record.write_text("<<<<<<< HEAD")
    assert "--force" in refusal(short_world("8"), "a b.svg")
    export(short_world("8"), "a b.svg", force=True)
    assert json.loads(record.read_text())["version"] == 1


def test_a_record_cannot_remove_files_outside_its_folder():
    export(short_world(), "kept.dot", "sub/w.dot")
    record = Path("sub/.levelgen/w.dot.hashes")
    content = json.loads(record.read_text())
    content["sha256"] |= dict.fromkeys(
        ["../kept.dot", str(Path("kept.dot").resolve())], content["sha256"]["w.dot"]
    )
    record.write_text(json.dumps(content))
    export(short_world("8"), "sub/w.dot")
    assert Path("kept.dot").exists()


def test_awkward_text_and_level_ids_steer_no_file():
    world = copy.deepcopy(awkward_world())
    world.built_rooms[AWKWARD] = replace(world.room("L0"), level=AWKWARD)
    for level in world.graph:
        world.room(level)
    world.graph, world.start = nx.relabel_nodes(world.graph, {"L0": AWKWARD}), AWKWARD
    written = export(world, *(f"out/世界 'a'{extension}" for extension in (".json", ".world", ".ldtk")))
    assert {path.parent for path in written} == {Path("out")} and os.listdir() == ["out"]  # noqa: PTH208


@given(st.text(st.characters(codec=None), max_size=20))
def test_xml_gives_the_text_back(text):
    element = ElementTree.fromstring(
        f"""<a b="{xml_escape(text)}" c='{xml_escape(text)}'>{xml_escape(text)}</a>"""
    )
    assert element.get("b") == element.get("c") == (element.text or "") == xml_safe(text)
    assert all(old == new or not old.isprintable() for old, new in zip(text, xml_safe(text), strict=True))


def test_name_parts_differ_even_where_case_does_not_count():
    texts = [
        "7",
        "L7",
        "l7",
        "oak",
        "Oak",
        "",
        ".",
        "..",
        "a/b",
        "a b",
        "世",
        "界",
        AWKWARD,
        "x" * 999,
        "x" * 998,
    ]
    parts = [name_part(text) for text in texts]
    assert parts[:2] == ["7", "L7"] and len({part.lower() for part in parts}) == len(texts)
    assert all(part.replace("-", "").isalnum() and part.isascii() and len(part) <= 40 for part in parts)
