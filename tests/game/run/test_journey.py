import ast
import hashlib
import json
import subprocess
import sys
from itertools import pairwise

import networkx as nx
import pytest

import levelgen
from benchmarks.bench_run_sweep import play
from levelgen_game.cli import main
from levelgen_game.run import Options, autoplay, options
from levelgen_game.run.bot import Bot
from levelgen_game.run.sim.journey import Journey, Progress
from levelgen_game.run.sim.things import Input
from levelgen_game.run.sim.upgrades import Kit
from tests.game.run.rooms import hall, stage_of
from tests.support import ROOT


def finish(journey):
    """Lets the bot play to the end, and returns its inputs."""
    bot, inputs = Bot(journey), []
    while not journey.is_over:
        assert journey.stage.frame < 36_000
        inputs.append(bot.decide())
        journey.step(inputs[-1])
    return inputs


@pytest.fixture
def command(capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["run", *map(str, arguments)])
        return stop.value.code or 0, *capsys.readouterr()

    return run


@pytest.mark.parametrize(("seed", "preset"), [(0, "default"), (1, "short"), (2, "short"), (3, "complete")])
def test_the_bot_wins_on_easy_by_a_legal_route_and_nobody_enters_a_wall(seed, preset):
    report, frames_in_walls, *_ = play(seed, "easy", preset)
    world, keys = levelgen.generate(seed, preset), {""}
    assert (report.won, frames_in_walls) == (True, 0)
    assert (report.levels[0], report.levels[-1]) == (world.start, world.final)
    for start, end in pairwise(report.levels):
        keys.update(world.graph.nodes[start]["keys"])
        assert world.graph.edges[start, end]["lock"] in keys


def test_hard_hurts_clearly_more_than_easy():
    easy, hard = ([play(seed, name, "short").report for seed in range(4, 7)] for name in ("easy", "hard"))
    rates = [sum(run.hits_taken for run in runs) / sum(run.frames for run in runs) for runs in (easy, hard)]
    assert rates[1] > 2 * rates[0]
    assert not any(run.stuck for run in hard)


def test_whoever_never_dodges_or_attacks_loses():
    for seed in range(3):
        report = play(seed, "easy", "short", dodges=False, attacks=False).report
        assert (report.won, report.stuck, report.hearts) == (False, False, 0)
    journey = Options("idle", "short", difficulty="easy").begin()
    for _ in range(10_000):
        journey.step(Input())
    assert journey.phase == "lost"


def test_the_inputs_alone_replay_a_run_exactly():
    first, second = (Options("again", "short", difficulty="easy").begin() for _ in range(2))
    for given in json.loads(json.dumps(finish(first))):
        second.step(Input(*given))
    assert (second.phase, second.progress) == ("won", first.progress)
    assert (second.stage.hero.x, second.stage.hero.y) == (first.stage.hero.x, first.stage.hero.y)


def test_a_fight_comes_out_the_same_on_every_machine():
    names = "chaser", "charger", "archer", "bomber", "warden", "boss"
    upgrades = dict.fromkeys(("prism", "ricochet", "halo", "hand_mirror", "frost"), 1)
    stage = stage_of(
        *(("enemy", name, 22, 3 + 3 * row) for row, name in enumerate(names)),
        tiles=hall(blocks=[("O", 14, 8, 15, 12)]),
        mirrors=[((8, 4), (11, 16))],
        upgrades=upgrades,
        level=1.0,
    )
    digest = hashlib.sha256()
    for frame in range(3000):
        stage.step(
            Input(frame // 40 * 37 % 200 - 100, frame // 55 * 53 % 200 - 100, 0, 0, True, frame % 70 == 0)
        )
        digest.update(
            repr([(body.x, body.y) for body in (stage.hero, *stage.enemies, *stage.shots)]).encode()
        )
    assert digest.hexdigest()[:16] == "4d5a101dd1320c38"


def test_the_rules_use_no_mathematics_that_differs_between_machines():
    for path in [*(ROOT / "game/run/sim").glob("*.py"), *(ROOT / "game/run/bot").glob("*.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            assert not isinstance(node, ast.Pow | ast.Import), path
            if isinstance(node, ast.ImportFrom) and node.module in ("math", "random", "numpy", "time"):
                assert [alias.name for alias in node.names] == ["sqrt"], path


def test_headless_autoplay_needs_no_pygame_and_plays_on_easy():
    script = "import sys; sys.modules['pygame'] = None; from levelgen_game.cli import main; main()"
    flags = ["run", "--seed", "7", "--preset", "short", "--autoplay", "--headless", "--json"]
    done = subprocess.run(
        [sys.executable, "-c", script, *flags], capture_output=True, check=True, timeout=120
    )
    printed = json.loads(done.stdout)
    assert printed == autoplay(Options("7", "short", difficulty="easy")).as_dict()
    assert (printed["won"], printed["levels"][0]) == (True, "L0")


def at_map(world, route, computer_picks=False):
    keys = [key for level in route for key in world.graph.nodes[level]["keys"]]
    return Journey(world, Progress("easy", computer_picks, route, Kit(3, 8, keys, {"halo": 2}), passed=True))


def test_what_is_reachable_agrees_with_trying_every_route():
    world, shut_out = levelgen.generate("locks", "short"), 0
    graph = world.graph

    def is_legal(route):
        held = [
            {"", *(key for level in route[: n + 1] for key in graph.nodes[level]["keys"])}
            for n in range(len(route))
        ]
        return all(
            graph.edges[link]["lock"] in keys for link, keys in zip(pairwise(route), held, strict=False)
        )

    legal = list(filter(is_legal, nx.all_simple_paths(graph, world.start, world.final)))
    for begun in {tuple(route[:length]) for route in legal for length in range(1, len(route))}:
        ahead = {
            level
            for route in legal
            if tuple(route[: len(begun)]) == begun
            for level in route[len(begun) - 1 :]
        }
        journey = at_map(world, list(begun))
        assert journey.reachable() == ahead
        shut_out += len(journey.exits) < graph.out_degree(begun[-1])
    assert shut_out


def test_the_kit_carries_over_and_a_choice_that_does_not_exist_is_ignored():
    journey = at_map(levelgen.generate("7", "short"), ["L0"])
    for choice in (None, -1, 99):
        journey.step(Input(choice=choice))
    assert journey.phase == "map"
    wanted = journey.exits[-1]
    journey.step(Input(choice=len(journey.exits) - 1))
    assert (journey.level, journey.stage.kit.hearts, journey.stage.kit.upgrades) == (wanted, 3, {"halo": 2})


def test_when_the_computer_picks_the_player_has_no_say():
    picked = set()
    for seed in range(8):
        world = levelgen.generate(seed, "short")
        journeys = [at_map(world, [world.start], computer_picks=True) for _ in world.graph[world.start]]
        exits = journeys[0].exits
        for choice, journey in enumerate(journeys):
            journey.step(Input(choice=choice))
        (level,) = {journey.level for journey in journeys}
        picked.add(exits.index(level))
    assert len(picked) > 1


def test_a_users_own_types_play_from_their_contents():
    contents = [
        {"type": "enemy", "names": ["ghoul"], "count": 2},
        {"type": "objective", "names": ["shrine"]},
        {"type": "merchant", "names": ["peddler"]},
        {"type": "pickup", "names": ["coin"]},
    ]
    world = levelgen.generate(
        "own", "short", types=[{"name": "crypt", "every_route": True, "contents": contents}]
    )
    journey = Journey.begin(world, "easy")
    finish(journey)
    assert journey.phase == "won"
    assert "crypt" in {world.graph.nodes[level]["type"] for level in journey.progress.route}


@pytest.mark.parametrize("size", [(24, 16), (32, 64)])
def test_other_room_sizes_can_be_won(size):
    journey = Journey.begin(levelgen.generate("size", "short", room_size=size), "easy")
    finish(journey)
    assert journey.phase == "won"


def test_a_stored_world_plays_like_its_seed_with_or_without_rooms(tmp_path, command):
    world = levelgen.generate("7", "short")
    expected = autoplay(Options("7", "short", autoplay=True)).as_dict()
    for rooms in (True, False):
        levelgen.save(world, tmp_path / "w.json", rooms=rooms)
        status, out, _ = command("--world", tmp_path / "w.json", "--autoplay", "--headless", "--json")
        assert (status, json.loads(out)) == (0, expected)


@pytest.mark.parametrize("flags", [(), ("--autoplay", "--headless")])
def test_a_world_that_fails_the_check_is_refused_with_its_first_problem(tmp_path, command, flags):
    path = tmp_path / "w.json"
    levelgen.save(levelgen.generate("7", "short"), path)
    data = json.loads(path.read_text(encoding="utf-8"))
    data["rooms"][2]["entities"] = []
    path.write_text(json.dumps(data), encoding="utf-8")
    status, out, err = command("--world", path, *flags)
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert levelgen.check(levelgen.load(path))[0] in err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--difficulty hrad", "did you mean 'hard'"),
        ("--daily --seed 7", "--daily"),
        ("--world w.json --preset short", "--preset"),
        ("--world missing.json", "missing.json"),
        ("--preset shrot", "short"),
    ],
)
def test_bad_flags_get_one_line(command, flags, words):
    status, _, err = command(*flags.split(), "--autoplay", "--headless")
    assert (status, len(err.splitlines())) == (2, 1)
    assert words in err


def test_the_daily_seed_is_the_date_in_utc(monkeypatch):
    class Clock(options.datetime):
        @classmethod
        def now(cls, zone):
            return cls.fromisoformat("2030-01-31T23:30-05:00").astimezone(zone)

    monkeypatch.setattr(options, "datetime", Clock)
    assert Options(preset="short", daily=True).load_world().seed == "daily-2030-02-01"
