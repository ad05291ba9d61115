import math

import networkx as nx
import pytest

import levelgen
from benchmarks.bench_run_sweep import touches_wall
from levelgen.randomness import Stream
from levelgen_game.run.sim.hero import DASH_COOLDOWN, next_dash
from levelgen_game.run.sim.mirrors import Glass, trace
from levelgen_game.run.sim.paths import Field
from levelgen_game.run.sim.terrain import Terrain
from levelgen_game.run.sim.things import Input
from levelgen_game.run.sim.vectors import COMPASS
from tests.game.run.rooms import RIGHT, dummies, hall, harm, place, play, stage_of

DASH = Input(dash=True)
UPRIGHT = (((8, 6), (8, 14)),)


def test_the_compass_agrees_with_trigonometry():
    for notch, direction in enumerate(COMPASS):
        assert direction == pytest.approx(
            (math.cos(notch * math.tau / 48), math.sin(notch * math.tau / 48)), abs=1e-12
        )


def test_no_input_is_faster_than_walking_straight():
    gone = []
    for given in (RIGHT, Input(100, 100), Input(5000, -5000), Input(50, 0)):
        stage = stage_of()
        play(stage, 40, given)
        gone.append(math.dist(place(stage), (5.5, 10.5)))
    assert gone == pytest.approx([gone[0], gone[0], gone[0], gone[0] / 2])


def test_walking_into_a_wall_at_a_slant_slides_along_it_at_an_even_pace():
    stage = stage_of(spawn=(3, 1))
    play(stage, 30, Input(100, -100))
    steps = []
    for _ in range(120):
        before = stage.hero.x
        play(stage, 1, Input(100, -100))
        steps.append(stage.hero.x - before)
    assert min(steps) == pytest.approx(max(steps), rel=1e-3)
    assert min(steps) > 0.07


@pytest.mark.parametrize(
    "blocks",
    [[("O", 8, 10, 8, 10)], [("#", 8 + step, 10 - step, 28, 19) for step in range(6)]],
    ids=["pillar", "stepped wall"],
)
def test_walking_head_on_slips_past(blocks):
    stage = stage_of(tiles=hall(blocks=blocks))
    play(stage, 240, RIGHT)
    assert stage.hero.x > 16


@pytest.mark.parametrize("character", "#O~=?")
def test_only_floor_can_be_walked_on_and_only_pits_let_bolts_by(character):
    stage = stage_of(("enemy", "chaser", 11, 10), tiles=hall(blocks=[(character, 8, 1, 8, 19)]))
    (enemy,) = dummies(stage)
    play(stage, 90, Input(100, 0, 100, 0, attack=True))
    assert 7.5 < stage.hero.x < 8
    assert (harm(enemy) > 0) == (character == "~")


def test_no_mashing_of_buttons_gets_the_hero_into_a_wall():
    world, stream, dashes = levelgen.generate("mash", "short"), Stream("mash"), 0
    for level in list(world.graph)[::3]:
        room = world.room(level)
        spawn = next(entity for entity in room.entities if entity.type == "spawn")
        mirrors = [((m.start.x, m.start.y), (m.end.x, m.end.y)) for m in room.mirrors]
        stage = stage_of(
            tiles=room.tiles, spawn=(spawn.x, spawn.y), mirrors=mirrors, upgrades={"hand_mirror": 1}
        )
        for _ in range(150):
            given = Input(stream.integer(-80, 100), stream.integer(-100, 100), dash=stream.chance(0.5))
            for _ in range(20):
                stage.step(given)
                assert not touches_wall(room.tiles, *place(stage))
        dashes += stage.kit.dashes
    assert dashes > 100


def test_path_lengths_are_those_of_networkx():
    tiles = levelgen.generate("paths", "short").room("L3").tiles
    grid = nx.grid_2d_graph(len(tiles[0]), len(tiles))
    grid.remove_nodes_from([(x, y) for x, y in grid if tiles[y][x] != "."])
    goal = min(grid)
    field = Field(Terrain(tiles), *goal)
    assert {tile: field.steps(*tile) for tile in grid} == nx.shortest_path_length(grid, goal)


def test_a_dash_lands_where_it_was_shown_which_is_the_mirror_image():
    stage = stage_of(spawn=(9, 9), mirrors=[((6, 14), (16, 8))])
    shown = next_dash(stage)
    play(stage, 1, DASH)
    start, along = complex(6.5, 14.5), complex(10, -6)
    image = start + ((complex(9.5, 9.5) - start) / along).conjugate() * along
    assert place(stage) == (shown.x, shown.y) == pytest.approx((image.real, image.imag))


@pytest.mark.parametrize(
    ("spawn", "blocks"),
    [((2, 10), []), ((6, 17), []), ((5, 10), [("~", 11, 10, 11, 10)])],
    ids=["too far", "past its end", "no floor to land on"],
)
def test_there_is_no_dash(spawn, blocks):
    stage = stage_of(spawn=spawn, tiles=hall(blocks=blocks), mirrors=UPRIGHT)
    events = [*play(stage, 1, DASH), *play(stage, 20)]
    assert next_dash(stage) is None
    assert place(stage) == (spawn[0] + 0.5, spawn[1] + 0.5)
    assert [event.name for event in events if event.kind == "no_dash"] == ["no mirror"]


def test_a_dash_crosses_a_pit_cuts_enemies_protects_and_then_recharges():
    stage = stage_of(("enemy", "chaser", 10, 10), tiles=hall(blocks=[("~", 7, 1, 9, 19)]), mirrors=UPRIGHT)
    (enemy,) = dummies(stage)
    play(stage, 1, DASH)
    assert (place(stage), harm(enemy), stage.hurt("test")) == ((11.5, 10.5), 30, False)
    play(stage, DASH_COOLDOWN - 1, DASH)
    assert place(stage) == (11.5, 10.5)
    play(stage, 1)  # The press came a frame early, and is remembered.
    assert place(stage) == (5.5, 10.5)


def test_between_two_mirrors_the_dash_goes_the_way_the_hero_walks():
    for direction in (-100, 100):
        stage = stage_of(spawn=(10, 10), mirrors=[*UPRIGHT, ((13, 6), (13, 14))])
        play(stage, 1, Input(direction, dash=True))
        assert (stage.hero.x - 10.5) * direction > 300


def test_a_mirror_doubles_bolts_and_turns_hostile_shots_back():
    done = []
    for mirrors in ((), UPRIGHT):
        stage = stage_of(("enemy", "chaser", 11, 10), mirrors=mirrors)
        (enemy,) = dummies(stage)
        play(stage, 1, Input(attack=True))
        play(stage, 30)
        done.append(harm(enemy))
    assert done == [10, 20]
    path = trace([Glass(8, 2, 8, 18)], Terrain(hall()), (12, 7), (-0.8, 0.6), 10, bounces=1)
    assert [pytest.approx(corner) for corner in path] == [(12, 7), (8, 10), (12, 13)]
