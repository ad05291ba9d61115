import math
from itertools import pairwise

import networkx as nx
import pytest

import levelgen
from benchmarks.bench_run_sweep import touches_wall
from levelgen_game.run.sim.puzzle import FLIP_FRAMES, SETBACK_FRAMES
from levelgen_game.run.sim.things import Input, tilted
from tests.game.run.rooms import RIGHT, hall, place, play, play_until, stage_of


def riding(seed, level=0.6, tiles=None, altar=(12, 10)):
    things = ("objective", "puzzle", *altar), ("exit", "", 1, 1)
    stage = stage_of(*things, tiles=tiles, spawn=(altar[0] - 1, altar[1]), seed=seed, level=level)
    play_until(stage, lambda: stage.puzzle.state == "riding", RIGHT)
    return stage


def routes(puzzle):
    """All routes of algorithm A, from the library, each with whether it gathers every star."""
    start = next(point for point in exact_starts(puzzle) if math.dist(point, puzzle.start) < 1e-3)
    graph = levelgen.reflection_graph(puzzle.polygon, start)
    for nodes in nx.all_simple_paths(graph, graph.graph["start"], graph.graph["final"]):
        route = [tuple(graph.nodes[node]["position"].values()) for node in nodes[:-1]] + [(0, 0)]
        yield route, all(any(math.dist(star, at) < 1e-3 for at in route) for star in puzzle.stars)


def exact_starts(puzzle):
    """A start lies on a lattice, and the puzzle keeps it rounded."""
    x, y = puzzle.start
    if puzzle.shape == "square":
        return [(x, y)]

    across, down = 0.9, 0.3 * math.sqrt(3)
    return [(round(x / across) * across, round(y / down) * down)]


def follow(stage, route):
    """Steers and dashes as a person does, until the route ends or the puzzle calls it lost."""
    for (x, y), (to_x, to_y) in pairwise(route):
        play(stage, FLIP_FRAMES)
        if stage.puzzle.lost:
            return
        play(stage, 1, Input(*tilted(to_x - x, to_y - y)))
        play(stage, 1, Input(dash=True))
        assert not touches_wall(stage.room.tiles, *place(stage))


def rewards(stage):
    play(stage, 200)
    return sum(item.name == "chest" for item in stage.items), stage.kit.shards


def test_every_puzzle_has_a_solution_and_a_way_to_fail():
    shapes = set()
    for seed in range(90):
        stage = riding(seed, level=seed % 10 / 9)
        solutions = [route for route, solves in routes(stage.puzzle) if solves]
        assert 0 < len(solutions) <= len(list(routes(stage.puzzle))) / 2
        follow(stage, solutions[-1])
        assert (rewards(stage), stage.puzzle.state) == ((1, 0), "solved")
        shapes.add(stage.puzzle.shape)
    assert shapes == {"square", "hexagon"}


@pytest.mark.parametrize("size", [4, 5, 7, 9])
def test_it_shrinks_to_fit_a_cramped_room(size):
    for seed in range(6):
        stage = riding(seed, tiles=hall(size, size), altar=(size // 2, size // 2))
        follow(stage, next(route for route, solves in routes(stage.puzzle) if solves))
        play(stage, 30)
        assert stage.puzzle.state == "solved"


@pytest.mark.parametrize(("failures", "reward"), [(1, (1, 0)), (2, (0, 8))])
def test_a_miss_starts_it_over_and_two_cost_the_chest(failures, reward):
    stage = riding("miss")
    by_outcome = {solves: route for route, solves in routes(stage.puzzle)}
    for _ in range(failures):
        follow(stage, by_outcome[False])
        play(stage, FLIP_FRAMES + SETBACK_FRAMES)
        assert (stage.puzzle.trail, stage.open) == ([stage.puzzle.start], False)
    follow(stage, by_outcome[True])
    assert rewards(stage) == reward
