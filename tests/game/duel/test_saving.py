import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.game.duel.playing import begin, best, finish, pick
from tests.support import ROOT

STORED = (Path(__file__).parent / "stored" / "duel-1.json").read_text(encoding="utf-8")
PLAY_AND_HANG = """
import time
from tests.game.driver import Player
from tests.game.duel.playing import begin, pick
player = Player()
begin(player, opponent="human")
pick(player, (4, 5))
player.app.storage.flush()
print("moved", flush=True)
time.sleep(60)
"""


def restart_with(player, data_folder, text):
    player.close()
    data_folder.mkdir(exist_ok=True)
    (data_folder / "duel.json").write_text(text, encoding="utf-8")
    player.open()


def test_a_game_resumes_after_a_quit_with_its_redo(player):
    match = begin(player, board="random", place=1)
    for _ in range(3):
        pick(player, match.choices()[0])
    latest = match.game
    player.key("z")
    player.restart()
    player.choose("Continue duel")
    assert player.scene.match.game == match.game != latest
    player.key("y")
    assert player.scene.match.game == latest


def test_a_game_resumes_after_a_kill(player):
    with subprocess.Popen([sys.executable, "-c", PLAY_AND_HANG], cwd=ROOT, stdout=subprocess.PIPE) as game:
        said = game.stdout.readline()
        game.kill()
    assert said.strip() == b"moved"
    player.restart()
    player.choose("Continue duel")
    assert player.scene.match.game.position == (4, 5)


def test_after_leaving_a_game_confirm_goes_back_to_it(player):
    match = begin(player)
    player.key("escape")
    player.choose("Title screen")
    player.key("return")
    assert player.scene.match.game == match.game


def test_a_new_duel_asks_before_it_replaces_the_saved_one(player):
    match = begin(player, opponent="human")
    pick(player, (4, 5))
    for answer, is_kept in (("Keep the saved duel", True), ("Start a new duel", False)):
        player.restart()
        for row in ("Duel", "Play", answer):
            player.choose(row)
        player.restart()
        player.choose("Continue duel")
        assert (player.scene.match.game == match.game) == is_kept


def test_a_finished_game_is_not_offered(player):
    begin(player, size=5)
    finish(player, best)
    player.restart()
    assert "Continue duel" not in player.labels


def test_version_1_resumes(player, data_folder):
    restart_with(player, data_folder, STORED)
    player.choose("Continue duel")
    match = player.scene.match
    assert (match.game.position, match.terms.opponent, len(match.base.gray)) == ((-3, 5), "perfect", 3)


@pytest.mark.parametrize(
    "damage",
    [{"steps": [[2, 2]]}, {"steps": [[0, 0]]}, {"cursor": 9}, {"board": "105G"}, {"terms": 3}],
    ids=str,
)
def test_an_impossible_save_is_set_aside(player, data_folder, damage):
    save = json.loads(STORED)
    save["data"] |= damage
    restart_with(player, data_folder, json.dumps(save))
    assert "Continue duel" not in player.labels and "duel.damaged-1.json" in player.notices
    begin(player)
    assert json.loads((data_folder / "duel.damaged-1.json").read_text()) == save


def test_a_game_is_played_to_its_end_where_nothing_can_be_saved(player, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("LEVELGEN_DATA_DIR", str(tmp_path / "file" / "data"))
    player.restart()
    match = begin(player, size=5)
    assert "Nothing is being saved" in player.notices
    finish(player, best)
    assert match.game.winner
