import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import levelgen
from levelgen_game.run import Options, scenes
from levelgen_game.run.bot import Bot
from levelgen_game.run.saves import SLOT
from levelgen_game.run.scenes.launch import SetupScene
from levelgen_game.run.scenes.map import MapScene
from levelgen_game.run.scenes.play import PlayScene
from tests.support import ROOT

STORED = Path(__file__).parent / "stored"

KILLED = """
import os
from levelgen_game.run import Options
from tests.game.driver import Player
from tests.game.run.test_saves import play_on

player = Player()
options = Options("7", "short", difficulty="easy")
play_on(player, options, lambda j: j.stage.level.depth == 2 and j.stage.frame > 99)
player.app.storage.flush()
os._exit(9)
"""


def play_on(player, options, is_far_enough):
    player.app.push(scenes.start(player.app, options))
    session = player.scene.session
    bot = Bot(session.journey)
    while not is_far_enough(session.journey):
        session.step(bot.decide())
    return session.journey


def continued(player):
    player.restart()
    player.choose("Continue run")
    return player.app.scenes[1].session.journey


def test_a_killed_run_goes_on_at_the_door_of_its_level(player):
    done = subprocess.run([sys.executable, "-c", KILLED], cwd=ROOT, env=os.environ, timeout=120)
    assert done.returncode == 9
    uninterrupted = Options("7", "short", difficulty="easy").begin()
    bot = Bot(uninterrupted)
    while uninterrupted.stage.level.depth < 2:
        uninterrupted.step(bot.decide())
    assert continued(player).checkpoint == uninterrupted.progress


def test_a_run_left_on_the_map_goes_on_there(player):
    before = play_on(player, Options("7", "short", route="computer"), lambda journey: journey.phase == "map")
    after = continued(player)
    assert isinstance(player.scene, MapScene)
    assert (after.kit, after.computers_pick) == (before.kit, before.computers_pick)


def test_the_same_command_resumes_and_another_starts_afresh(player):
    play_on(player, Options("7", "short"), lambda journey: journey.stage.level.depth == 1)
    for seed, levels in (("7", 2), ("8", 1)):
        player.restart()
        assert len(scenes.start(player.app, Options(seed, "short")).session.journey.progress.route) == levels


@pytest.mark.parametrize(
    ("seed", "rows"), [(None, ["Run", "Start"]), (None, ["Run", "Daily run"]), ("8", ["Run"])]
)
def test_a_new_run_asks_before_it_replaces_the_saved_one(player, seed, rows):
    scenes.start(player.app, Options("7", "short"))
    for answer, is_kept in (("Keep the saved run", True), ("Start a new run", False)):
        player.restart()
        player.scene.seed = seed
        for row in (*rows, answer):
            player.choose(row)
        assert (player.app.storage.load(SLOT).origin.seed == "7") == is_kept
    assert [type(scene) for scene in player.app.scenes[1:]] == [PlayScene]


def test_a_stored_worlds_run_outlives_its_file(player, tmp_path):
    path = tmp_path / "w.json"
    levelgen.save(levelgen.generate("7", "short", room_size=(30, 20)), path)
    before = play_on(player, Options(world=str(path)), lambda journey: journey.stage.level.depth == 1)
    path.unlink()
    assert continued(player).stage.room == before.stage.room


def test_a_save_of_version_1_loads(player, data_folder):
    data_folder.mkdir(exist_ok=True)
    shutil.copy(STORED / "run-1.json", data_folder / "run.json")
    journey = continued(player)
    saved = json.loads((STORED / "run-1.json").read_text(encoding="utf-8"))["data"]["progress"]
    assert isinstance(player.scene, PlayScene)
    assert (journey.progress.route, journey.kit.upgrades) == (saved["route"], saved["kit"]["upgrades"])


@pytest.mark.parametrize(
    ("place", "value"),
    [
        ("progress.route", []),
        ("progress.route", ["L0", "nowhere"]),
        ("progress.difficulty", "brutal"),
        ("progress.misses", -1),
        ("progress.kit.hearts", 0),
        ("progress.kit.forged", -3),
        ("progress.kit.keys", ["skeleton"]),
        ("progress.kit.upgrades", {"halo": 99}),
        ("progress.kit.upgrades", {"wings": 1}),
        ("origin.preset", "lost"),
        ("origin.generator", 99),
        ("origin.digest", "00"),
    ],
)
def test_a_save_that_does_not_fit_is_set_aside(player, data_folder, place, value):
    save = json.loads((STORED / "run-1.json").read_text(encoding="utf-8"))
    *parents, name = place.split(".")
    part = save["data"]
    for parent in parents:
        part = part[parent]
    part[name] = value
    data_folder.mkdir(exist_ok=True)
    (data_folder / "run.json").write_text(json.dumps(save), encoding="utf-8")
    assert isinstance(scenes.resume(player.app), SetupScene)
    assert "damaged" in player.notices
    assert json.loads((data_folder / "run.damaged-1.json").read_text(encoding="utf-8")) == save
