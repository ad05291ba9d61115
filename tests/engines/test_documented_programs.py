"""Runs the programs that docs/engines shows."""

import runpy
import textwrap
from itertools import pairwise

import pytest

import levelgen
from tests.engines.godot import in_godot
from tests.engines.runtimes import new_project, output_of
from tests.engines.worlds import routes, short_world, way_through
from tests.support import ROOT, tool
from tests.test_docs import BLOCK

DOOR = """[gd_scene format=3]
[sub_resource type="CircleShape2D" id="1"]
[node name="Door" type="Area2D"]
[node name="Shape" type="CollisionShape2D" parent="."]
shape = SubResource("1")
"""


def blocks(page):
    return BLOCK.findall((ROOT / "docs/engines" / page).read_text("utf-8"))


def fragments(page, language):
    return [code for written_in, name, code in blocks(page) if written_in == language and not name]


def save_program(page, folder):
    [(name, code)] = [(name, code) for _, name, code in blocks(page) if name]
    (folder / name).write_text(code, encoding="utf-8")
    return folder / name


@pytest.mark.parametrize(
    ("page", "engine", "runtime"),
    [("love.md", "lua", "lua5.1"), ("phaser.md", "javascript", "node"), ("unity.md", "csharp", "mono")],
)
def test_loader_program_takes_the_first_exits(page, engine, runtime, tmp_path):
    world = short_world()
    program = save_program(page, new_project(tmp_path, engine, worlds=[world]))
    if runtime == "mono":
        program = tmp_path / "program.exe"
        output_of(tool("mcs"), f"-out:{program}", *tmp_path.rglob("*.cs"), folder=tmp_path)
    lines = [
        line for line in output_of(tool(runtime), program, folder=tmp_path) if not line.startswith("found")
    ]
    assert lines == [*(world.graph.nodes[level]["type"] for level in next(routes(world))[1:]), "P"]


def test_godot_fragments_lead_through_doors_and_into_the_polygon(tmp_path):
    world = short_world()
    folder = new_project(tmp_path / "game", "godot", "door_user.gd", worlds=[world])
    scene, walk = fragments("godot.md", "gdscript")
    walk = textwrap.indent(walk, "\t")
    (folder / "scene.gd").write_text(f"extends Node2D\n{scene}\nfunc walk() -> void:\n{walk}", "utf-8")
    (folder / "door.tscn").write_text(DOOR, "utf-8")
    path, first_region, *_ = in_godot(folder, "door_user.gd")
    assert tuple(path.split(",")) == next(routes(world))
    assert first_region == levelgen.Polygon.regular(6).region((5000, 20))


def test_pygame_program_is_played_to_the_end(tmp_path, monkeypatch):
    for driver in ("SDL_VIDEODRIVER", "SDL_AUDIODRIVER"):
        monkeypatch.setenv(driver, "dummy")
    pygame = pytest.importorskip("pygame")
    program = runpy.run_path(str(save_program("pygame.md", tmp_path)))
    world = levelgen.generate(seed="7", preset="short")
    route, keys = next(routes(world)), {step: key for key, step in program["STEPS"].items()}
    events = []
    for link in pairwise(route):
        way = way_through(world, *link)
        steps = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(way)]
        events += [pygame.event.Event(pygame.KEYDOWN, key=keys[step]) for step in steps]
    monkeypatch.setattr(pygame.event, "wait", iter([*events, pygame.event.Event(pygame.QUIT)]).__next__)
    try:
        assert program["main"]().level == world.final
    finally:
        pygame.quit()
