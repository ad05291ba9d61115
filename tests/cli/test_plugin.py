import json
from pathlib import Path

import pytest

from levelgen.formats.pack import Pack
from levelgen.formats.plugins import ENGINES
from levelgen.rooms import tileset
from tests.engines.worlds import snapshot
from tests.support import ROOT


def test_every_shipped_file_reaches_some_project(cli):
    for name, engine in ENGINES.items():
        example = "--example --preset short --seed 7" if engine.example else ""
        assert cli(f"plugin {name} '{name} 世界' {example}").status == 0
        picture, layout = (Path(f"{name} 世界", file).read_bytes() for file in engine.tileset)
        assert (picture, json.loads(layout)["format"]) == (tileset.png(), "levelgen-tileset")
    installed = set(snapshot(Path()).values())
    shipped = [path for path in (ROOT / "engines").glob("[a-z]*/**/*") if path.is_file()]
    assert len(shipped) > 40 and [path for path in shipped if path.read_bytes() not in installed] == []
    assert Pack("unity 世界/Assets/Resources/worlds").seeds == ("7", "8", "9")


def test_an_update_keeps_the_example_and_the_users_worlds(cli):
    assert "love ." in cli("plugin LÖVE --example --preset short").out
    assert cli("generate --preset short --seed mine --pack worlds --count 1").status == 0
    before = snapshot(Path())
    for line in ("plugin love", "plugin lua", "plugin love --example"):
        assert cli(line).status == 0
        assert snapshot(Path()) == before


def test_a_projects_own_files_are_kept(cli):
    for name in ("project.godot", "main.lua"):
        Path(name).write_text("mine")
    before = snapshot(Path())
    assert "main.lua was not written by" in cli("plugin love --example").refusal()
    assert snapshot(Path()) == before
    assert "Project Settings" in cli("plugin godot --example --preset short --force").out
    assert Path("project.godot").read_text() == "mine"


def test_an_edited_loader_needs_force(cli):
    cli("plugin js")
    Path("levelgen/world.js").write_text("mine")
    assert "world.js was edited" in cli("plugin js").refusal()
    assert cli("plugin js --force").status == 0
    assert "class World" in Path("levelgen/world.js").read_text()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "name an engine: godot, unity"),
        ("godto", "did you mean 'godot'"),
        ("tiled", "-o NAME.world"),
        ("lua --example", "examples for godot"),
        ("love --example --preset shrot", "did you mean 'short'"),
    ],
)
def test_bad_requests_write_nothing(cli, line, message):
    assert message in cli(f"plugin {line}").refusal()
    assert snapshot(Path()) == {}
