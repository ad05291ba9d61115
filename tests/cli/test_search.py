import json
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

import levelgen

SEARCH = "search --preset short --workers 1 --seeds 30"


@pytest.fixture(scope="module")
def routes():
    return {str(seed): levelgen.generate(seed=seed, preset="short").measures.routes for seed in range(1, 31)}


def table(outcome):
    return [line.split() for line in outcome.out.splitlines()[1:]]


def test_the_best_are_listed_and_packed(cli, routes):
    outcome = cli(f"{SEARCH} --best 2 --by -routes --pack worlds --format svg,DOT --no-rooms")
    wanted = sorted(routes, key=routes.get)[:2]
    assert outcome.status == 0
    assert [row[:3] for row in table(outcome)[:3]] == [
        ["seed", "score", "routes"],
        *([seed, f"-{routes[seed]}", str(routes[seed])] for seed in wanted),
    ]
    assert outcome.out.endswith("Wrote 2 worlds to worlds\n")
    assert list(levelgen.Pack("worlds").seeds) == wanted
    assert len(list(Path("worlds").glob("world-*"))) == 6


def test_json_stands_alone_on_standard_output(cli, routes):
    outcome = cli(f"{SEARCH} --where routes>=30 --where routes<50 --json -o maps/m.dot")
    result = json.loads(outcome.out)
    wanted = {seed: count for seed, count in routes.items() if 30 <= count < 50}
    assert {world["seed"]: world["routes"] for world in result["worlds"]} == wanted
    assert (result["tried"], result["matched"]) == (30, len(wanted))
    assert result["spread"]["routes"]["high"] == max(routes.values())
    assert {path.name for path in Path("maps").glob("*.dot")} == {f"m-{seed}.dot" for seed in wanted}
    assert f"Wrote {len(wanted)} worlds" in outcome.err


def test_a_long_list_is_cut_short(cli):
    assert cli(f"{SEARCH} --where routes>0").out.endswith("and 10 more; --json lists them all\n")


def test_no_match_exits_1_and_shows_what_there_is(cli, routes):
    outcome = cli(f"{SEARCH} --where routes>9000 --pack worlds")
    name, low, *_, high = table(outcome)[1]
    assert (outcome.status, name, int(low), int(high)) == (
        1,
        "routes",
        min(routes.values()),
        max(routes.values()),
    )
    assert list(Path().iterdir()) == []
    assert json.loads(cli(f"{SEARCH} --where routes>9000 --json").out)["worlds"] == []


def test_world_options_mean_what_they_do_for_generate(cli):
    Path("mine.toml").write_text('seed = "x"\n[types.shop]\nweight = 6\n')
    options = "--preset short --config mine.toml --set types.shop.earliest=2 --polygon regular:7 --no-rooms"
    found = json.loads(cli(f"search {options} --workers 1 --where shop>=3 --first 1 --json -o s.json").out)
    seed = found["worlds"][0]["seed"]
    cli(f"generate {options} --seed {seed} -o g.json")
    assert Path(f"s-{seed}.json").read_bytes() == Path("g.json").read_bytes()


def test_compare_shows_what_a_setting_does(cli):
    outcome = cli(f"{SEARCH} --seeds 4 --compare locks=0 --compare preset=default --plot spread.png")
    assert ["locks", "1", "0", "2"] in table(outcome)
    with Image.open("spread.png") as picture:
        assert picture.width > 1000


def test_progress_goes_to_standard_error_if_asked_for(cli):
    assert "/30" in cli(f"{SEARCH} --progress").err
    assert cli(SEARCH).err == ""


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--where forks>=0.4", "did you mean fork_share?"),
        ("--best 3 --by rotes", "in the ranking 'rotes'"),
        ("--seeds many", "a count such as 1000"),
        ("--set lock=2", "did you mean 'locks'?"),
        ("--compare locks", "--compare 'locks' needs the form KEY=VALUE"),
        ("--compare locks=99", "locks"),
        ("-o -", "--json"),
    ],
)
def test_bad_input_gets_one_line(cli, options, cause):
    assert cause in cli(f"search {options}").refusal()


def test_importing_levelgen_does_not_load_the_search():
    probe = "import sys, levelgen; print(sorted({'loky', 'tqdm', 'levelgen.seeds'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True).stdout == "[]\n"
