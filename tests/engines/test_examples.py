"""A bot plays each example by its keys: it fetches a key, opens a lock, arrives, and runs into a wall."""

import json
import shutil
from itertools import pairwise

import numpy as np
import pytest
from PIL import Image

from levelgen.formats.pack import Pack, write_pack
from levelgen.formats.sheet import load_sheet
from levelgen.settings import PRESETS
from tests.engines.godot import in_godot
from tests.engines.runtimes import in_browser, in_love, new_project, node_package, output_of
from tests.engines.worlds import AWKWARD, locks_on, routes, short_world, tile_picture, way_through
from tests.support import tool


def plan(folder):
    """Writes way.txt. Returns what a game must say at the end, and the level that it takes a picture of."""
    world = short_world()
    route = max(routes(world), key=lambda route: len(locks_on(world, route)))
    lines = []
    for level, target in pairwise(route):
        lines += [f"{level} {x} {y}" for x, y in way_through(world, level, target)]
        if world.graph.edges[level, target]["lock"]:
            before_the_lock, pictured = len(lines) - 9, level
    lines[before_the_lock] += " lock"
    (folder / "way.txt").write_text("\n".join(lines))
    keys = ",".join(key for level in route for key in world.graph.nodes[level]["keys"])
    return [",".join(route), keys, "You reached the final level. N starts the next world.", "8 L0"], pictured


def play_love(folder):
    (folder / "main.lua").rename(folder / "example.lua")
    (folder / "play.lua").rename(folder / "main.lua")
    return in_love(folder)


def play_phaser(package):
    def play(folder):
        (folder / "node_modules/phaser/dist").mkdir(parents=True)
        shutil.copy(node_package(package) / "dist/phaser.min.js", folder / "node_modules/phaser/dist")
        with (folder / "index.html").open("a") as page:
            page.write('<script type="module" src="play.js"></script>')
        return [line for line in in_browser(folder, "index.html") if "Phaser v" not in line]

    return play


EXAMPLES = {
    "love": ("love", ["play.lua"], play_love),
    "phaser-4": ("phaser", ["play.js"], play_phaser("phaser")),
    "phaser-3": ("phaser", ["play.js"], play_phaser("phaser3")),
    "godot": ("godot", ["play.gd", "screenshot.gd"], lambda folder: in_godot(folder, "play.gd")),
}


@pytest.mark.parametrize("example", EXAMPLES)
def test_example_is_played_to_the_end(example, tmp_path):
    engine, drivers, play = EXAMPLES[example]
    folder = new_project(tmp_path / "game", engine, *drivers, example=True, worlds=map(short_world, "78"))
    expected, pictured = plan(folder)
    assert play(folder) == expected

    room_colors = np.unique(
        tile_picture(short_world(), pictured, load_sheet(None)).reshape(-1, 4) @ [1 << 16, 1 << 8, 1, 0]
    )
    middle = np.array(Image.open(folder / "shot-lock.png").convert("RGB"))[330:500, 480:720]
    assert np.isin(middle @ [1 << 16, 1 << 8, 1], room_colors).mean() > 0.7


EDITOR_STAND_IN = """extends Node
const DOCK_SLOT_RIGHT_UL = 4
var editor
func add_control_to_dock(_slot, _control): pass
func remove_control_from_docks(_control): pass
"""


def test_godot_dock_asks_for_the_pack_that_it_shows(cli, tmp_path):
    folder = new_project(tmp_path / "game", "godot", "dock_user.gd", "screenshot.gd")
    (folder / "seed.txt").write_bytes(f"--{AWKWARD}".encode())
    write_pack(folder / "worlds", [short_world()])
    plugin = folder / "addons/levelgen/editor/plugin.gd"
    source = plugin.read_text().replace("EditorInterface", "editor").replace("settings :=", "settings =")
    plugin.write_text(source.replace("extends EditorPlugin", EDITOR_STAND_IN))

    presets, command, refusal, _, absence, _, generated, summary, compiled = in_godot(folder, "dock_user.gd")
    assert set(presets.split(",")) == set(PRESETS)
    assert (refusal, generated, compiled) == ("it was edited", "generated", "true")
    assert absence.startswith("Could not run levelgen.")
    assert summary == f"Seed 7: {len(short_world().graph)} levels. Worlds in the pack: 1."

    program, *arguments = json.loads(command)
    assert (program, cli("", *arguments).status) == ("levelgen", 0)
    pack = Pack(tmp_path / "worlds")
    assert (len(pack), pack[0].seed, pack[0].settings.preset) == (2, f"--{AWKWARD}", "short")


@pytest.mark.parametrize("input_system", ["ENABLE_INPUT_SYSTEM", "ENABLE_LEGACY_INPUT_MANAGER"])
def test_unity_scripts_compile_against_a_stand_in(input_system, tmp_path):
    folder = new_project(tmp_path, "unity", "UnityStandIn.cs", example=True)
    options = ["-warnaserror", f"-define:{input_system}", "-target:library", "-out:game.dll"]
    output_of(tool("mcs"), *options, *folder.rglob("*.cs"), folder=folder)
    assert b"LevelgenExample" in (folder / "game.dll").read_bytes()
