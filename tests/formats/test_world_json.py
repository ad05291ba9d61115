import json
from pathlib import Path

import jsonschema
import pytest

import levelgen
from levelgen import LevelgenError
from levelgen.formats.world_json import render
from tests.support import ROOT

STORED = Path(__file__).parent / "stored" / "world-1.json"
SCHEMA = ROOT / "docs" / "world.schema.json"


@pytest.fixture
def document():
    return json.loads(STORED.read_text(encoding="utf-8"))


def loaded(tmp_path, document):
    (tmp_path / "w.json").write_text(json.dumps(document))
    return levelgen.load(tmp_path / "w.json")


def test_a_file_of_version_1_opens_whole(document):
    world = levelgen.load(STORED)
    assert levelgen.check(world) == []
    assert json.loads(render(world)) == document


def test_saving_and_loading_keep_everything(tmp_path):
    world = levelgen.generate('"Ünï" <世界> 🎲\\\n', "short")
    world.graph.nodes["L2"]["music"] = {"track": "rain"}
    levelgen.save(world, tmp_path / "w.json")
    again = levelgen.load(tmp_path / "w.json")
    assert (again.seed, again.settings, again.polygon) == (world.seed, world.settings, world.polygon)
    assert dict(again.graph.nodes) == dict(world.graph.nodes)
    assert dict(again.graph.edges) == dict(world.graph.edges)
    assert again.built_rooms == world.built_rooms


def test_a_users_own_fields_are_kept(tmp_path, document):
    document['my "title"'] = ["Act", 1]
    document["links"][0]["cost"] = 3
    document["rooms"][1]["music"] = {"track": "rain"}
    document["rooms"][2]["entities"][1]["dialog"] = "Halt!"
    world = loaded(tmp_path, document)
    assert json.loads(render(world)) == document and world.graph.graph['my "title"'] == ["Act", 1]


def test_a_room_follows_an_edit_once_it_is_rebuilt():
    world = levelgen.load(STORED)
    world.graph.nodes["L0"]["type"] = "rest"
    assert "campfire" not in {entity.name for entity in world.room("L0").entities}
    assert "campfire" in {entity.name for entity in world.rebuild_room("L0").entities}


def test_loading_regenerates_nothing(tmp_path, document):
    document["seed"] = "another"
    assert json.loads(render(loaded(tmp_path, document))) == document


def test_a_file_without_rooms_builds_the_same_ones(tmp_path):
    world = levelgen.generate(7, "short")
    levelgen.save(world, tmp_path / "w.json", rooms=False)
    again = levelgen.load(tmp_path / "w.json")
    assert again.built_rooms == {} and render(again) == render(world)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_as_an_editor_saves_it(tmp_path, document, encoding):
    text = json.dumps(document, indent="\t", sort_keys=True, ensure_ascii=False).replace("\n", "\r\n")
    (tmp_path / "w.json").write_bytes(text.encode(encoding))
    assert json.loads(render(levelgen.load(tmp_path / "w.json"))) == document


def test_a_file_whose_whole_numbers_gained_a_point(tmp_path):
    floats = json.loads(STORED.read_text(encoding="utf-8"), parse_int=float)
    assert render(loaded(tmp_path, floats)) == render(levelgen.load(STORED))


def test_the_published_schema_is_current_and_tells_good_from_bad(document):
    schema = json.loads(SCHEMA.read_text(encoding="utf-8"))
    assert schema == json.loads(json.dumps(levelgen.world_schema()))
    jsonschema.validate(document, schema)
    jsonschema.validate(json.loads(render(levelgen.generate(1, "short", polygon="square"))), schema)
    document["levels"][0]["position"] = [1, 2]
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document, schema)


def test_the_shape_suits_the_weakest_readers():
    def inspect(value):
        assert value is not None and value == value
        if isinstance(value, dict):
            assert all(key.isidentifier() and key.islower() for key in value) and "combat" not in value
        if isinstance(value, list):
            assert not any(isinstance(item, list) for item in value)
        for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
            inspect(item)

    inspect(json.loads(render(levelgen.generate(7, "short"))))


DAMAGE = {
    "format version 2.*upgrade": lambda d: d.update(version=2, levels="anything"),
    "not a levelgen-world file": lambda d: d.update(format="other"),
    "not a levelgen-world file.*JSON": lambda d: d["levels"][1].update(difficulty=float("nan")),
    "missing links": lambda d: d.pop("links"),
    r"levels\.L1\.position\.x: expected a number": lambda d: d["levels"][1]["position"].update(x="far"),
    "two levels have the id 'L0'": lambda d: d["levels"][1].update(id="L0"),
    "leads to 'L99'": lambda d: d["links"][0].update(to="L99"),
    "listed twice": lambda d: d["links"].append(d["links"][0]),
    "start is 'L99'": lambda d: d.update(start="L99"),
    "clockwise": lambda d: d["polygon"].reverse(),
    "two rooms": lambda d: d["rooms"].append(d["rooms"][0]),
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_damage_is_named(tmp_path, document, cause):
    DAMAGE[cause](document)
    with pytest.raises(LevelgenError, match=f"w.json .*{cause}"):
        loaded(tmp_path, document)


def test_a_world_that_cannot_be_stored_leaves_the_file_alone(tmp_path):
    world = levelgen.generate(7, "short")
    (tmp_path / "w.json").write_text("earlier")
    world.graph.nodes["L1"]["sprite"] = object()
    with pytest.raises(LevelgenError, match="cannot store"):
        levelgen.save(world, tmp_path / "w.json")
    assert (tmp_path / "w.json").read_text() == "earlier"
