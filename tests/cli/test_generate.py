"""`generate`, `export` and `check`."""

import io
import json
import re
from pathlib import Path

import pytest
import pytiled_parser

import levelgen


def files():
    return sorted(path.name for path in Path().iterdir() if path.is_file())


def test_by_default_a_world_and_its_map_are_written(cli):
    outcome = cli('generate --polygon "0,0 0,2 1,3 3,2 3,0" --seed mine')
    assert files() == ["world-mine.json", "world-mine.svg"]
    assert f"seed mine: {len(levelgen.load('world-mine.json').graph)} levels" in outcome.out
    assert cli("check world-mine.json").status == 0


def test_a_seed_is_picked_and_printed(cli):
    seed = re.search(r"seed (\w+)", cli("generate --preset short --no-rooms").out)[1]
    assert levelgen.load(f"world-{seed}.json").seed == seed


def test_a_seed_cannot_steer_the_file(cli):
    cli("generate --preset short --no-rooms --seed", "../a/b:c")
    assert levelgen.load(files()[0]).seed == "../a/b:c"


def test_standard_output_holds_the_json_alone(cli, monkeypatch):
    outcome = cli("generate --seed 1 --polygon square --start -3,2 -o -")
    assert json.loads(outcome.out)["levels"][0]["position"] == {"x": -3, "y": 2}
    assert "note: the preset's levels" in outcome.err and files() == []
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(outcome.out.encode())))
    assert "OK" in cli("check -").out


def test_export_gives_what_generate_gives(cli):
    cli("generate --seed 7 --preset short -o a.json -o a.svg -o a.graphml -o a.gexf -o a.dot")
    assert cli("export a.json -o b.json -o b.svg -o b.graphml -o b.gexf -o b.dot").status == 0
    assert [path.read_bytes() == path.with_stem("b").read_bytes() for path in Path().glob("a.*")] == [
        True
    ] * 5


def test_a_failed_check_exits_with_1_and_lists_the_problems(cli):
    document = json.loads(cli("generate --seed 7 --no-rooms -o -").out)
    document["levels"][1]["type"] = "elite"
    Path("w.json").write_text(json.dumps(document))
    outcome = cli("check w.json")
    assert outcome.status == 1 and "w.json: elite level L1" in outcome.out
    assert "fails `levelgen check`: elite level L1" in cli("export w.json -o w.svg").err


def test_a_pack_is_checked_world_by_world(cli):
    cli("generate --seed 1 --preset short --no-rooms --pack worlds --count 2")
    assert cli("check worlds").out.count("OK") == 2
    assert cli("check", *sorted(Path("worlds").glob("*.json"))).out.count("OK") == 2


def test_an_edit_is_guarded_after_an_export_over_itself_and_reaches_tiled(cli):
    cli("generate --seed 7 --preset short -o w.json")
    world = levelgen.load("w.json")
    world.graph.nodes["L1"].update({"music": "rain", "<waves>": 3, "loot": ["a"]})
    levelgen.save(world, "w.json")
    assert cli("export w.json -o w.json -o w.world").status == 0
    assert "was edited" in cli("generate --seed 7 --preset short -o w.json").refusal()
    properties = pytiled_parser.parse_map(Path("w-L1.tmx")).properties
    assert (properties["music"], properties["<waves>"], properties["loot"]) == ("rain", 3, '["a"]')


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('generate --polygon "0,0 0,4 1,1 4,0"', "concave"),
        ('generate --polygon "0,0 1,1 2,2"', "flat"),
        ('generate --polygon "0,0 2,2 2,0 0,2"', "crosses itself"),
        ("generate --polygon square --start 0,0", "inside"),
        ("generate --start nan,1", "finite"),
        ("generate --set lokcs=1", "did you mean 'locks'"),
        ("generate --set locks", "KEY=VALUE"),
        ("generate --set levels=10 --set route_length=20", "nearest that works"),
        ("generate --preset complete --polygon regular:7 --start 50,3", "position_limit"),
        ("generate --config absent.toml", "cannot read absent.toml"),
        ("generate --preset short -o w.svg -o w.jsno", "did you mean '.json'"),
        ("generate --pack worlds --tileset tiles.png", "--tileset is for Tiled and LDtk"),
        ("generate --max-exits 2", "write --set max_exits=VALUE"),
        ("generate --sed 7", "--seed"),
        ("check cut.json", "cut.json is not a levelgen-world file"),
        ("export cut.json -o w.svg", "cut.json"),
        ("check newer.json", "version 9"),
        ("export newer.json", "-o"),
    ],
)
def test_bad_input_gets_one_line_and_touches_no_file(cli, line, cause):
    Path("cut.json").write_text('{"format": "levelgen-world", "version": 1, "lev')
    Path("newer.json").write_text('{"format": "levelgen-world", "version": 9}')
    assert cause in cli(line).refusal()
    assert sorted(path.name for path in Path().iterdir()) == ["cut.json", "newer.json"]


def test_the_examples_in_the_help_work(cli):
    for command in ("generate", "export", "check"):
        examples = re.findall(r"^ +levelgen ([^|\n]+)$", cli(f"{command} --help").out, re.MULTILINE)
        assert {example: cli(example).status for example in examples} == dict.fromkeys(examples, 0) != {}
