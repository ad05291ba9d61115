"""Each test edits a sound file so that one guarantee breaks, and `check` must name it."""

import json
import random

import networkx as nx
import pytest

import levelgen
from tests.graph.oracle import assert_locks, assert_no_crossings, assert_types, document_of, graph_of


class Edit:
    def __init__(self, path, **settings):
        self.path, self.document = path, document_of(levelgen.generate(7, **settings))
        self.graph = graph_of(self.document)
        self.settings, self.links = self.document["settings"], self.document["links"]
        self.levels = {level["id"]: level for level in self.document["levels"]}
        self.lock = next((link for link in self.links if link["lock"]), None)

    def of_type(self, name):
        return [level for level in self.levels.values() if level["type"] == name]

    def link(self, source, target):
        self.links.append({"from": source, "to": target, "edge": 0, "lock": "", "bends": []})

    def unlink(self, end, level):
        self.links[:] = [link for link in self.links if link[end] != level]

    def move_key(self, to):
        for level in self.levels.values():
            level["keys"] = [key for key in level["keys"] if key != self.lock["lock"]]
        if to:
            self.levels[to]["keys"].append(self.lock["lock"])

    def problems(self):
        self.path.write_text(json.dumps(self.document))
        return levelgen.check(levelgen.load(self.path))


def retype(levels, name):
    for level in levels:
        level["type"] = name


def swap_places(a, b):
    a["map"], b["map"] = b["map"], a["map"]


def lock_every_exit(edit):
    for link in edit.links:
        if link["from"] == edit.lock["from"]:
            link["lock"] = edit.lock["lock"]


def repeat_a_rest(edit):
    retype([edit.levels[next(iter(edit.graph[edit.of_type("rest")[0]["id"]]))]], "rest")


EDITS = {
    "no legal reflection: .* is not outside edge 99": lambda e: e.links[5].update(edge=99),
    "no legal reflection: edge . leads to": lambda e: e.levels["L9"]["position"].update(x=123.0),
    "L3 lies in .*, not in cone C9": lambda e: e.levels["L3"].update(region="C9", kind="cone"),
    "L3 lies inside": lambda e: e.levels["L3"].update(position={"x": 0, "y": 0}),
    "cycle": lambda e: e.link("L1", "L0"),
    "L4 is a dead end": lambda e: e.unlink("from", "L4"),
    "L4 is unreachable": lambda e: e.unlink("to", "L4"),
    "final level .* has an exit": lambda e: e.link(e.document["final"], "L3"),
    "levels, and the settings allow 10 to 20": lambda e: e.settings.update(levels=[10, 20]),
    "moves, and the settings allow 3 to 5": lambda e: e.settings.update(route_length=[3, 5]),
    "exits, and the settings allow 1": lambda e: e.settings.update(max_exits=1),
    "routes, and the settings ask for": lambda e: e.settings.update(min_routes=10**8),
    "not the one in the settings": lambda e: e.settings.update(polygon=e.document["polygon"][:3]),
    "cross on the map": lambda e: swap_places(e.levels["L1"], e.levels["L2"]),
    "stand in one place": lambda e: e.levels["L1"].update(map=e.levels["L2"]["map"]),
    "passes no rest": lambda e: retype(e.of_type("rest"), "combat"),
    "passes no treasure": lambda e: retype(e.of_type("treasure"), "combat"),
    "rest level .* follows rest": repeat_a_rest,
    "elite level L1 can come at move 1": lambda e: e.levels["L1"].update(type="elite"),
    "at most 1": lambda e: e.levels["L20"].update(type="boss"),
    "type 'dragon', which the settings do not define": lambda e: e.levels["L5"].update(type="dragon"),
    "start level L0 has the type 'combat'": lambda e: e.levels["L0"].update(type="combat"),
    "biome 'moon'": lambda e: e.levels["L5"].update(biome="moon"),
    "its region P has 'sanctum'": lambda e: e.levels[e.document["final"]].update(biome="frost"),
    "L1 has difficulty 0.9": lambda e: e.levels["L1"].update(difficulty=0.9),
    "number of locks is 1": lambda e: e.lock.update(lock=""),
    "guards no reward": lambda e: e.levels[e.lock["to"]].update(type="combat"),
    "lies on 0 levels": lambda e: e.move_key(None),
    "no player can open": lambda e: e.move_key(e.lock["to"]),
    "without its key": lambda e: e.move_key("L0"),
    "can get stuck": lock_every_exit,
}


@pytest.fixture
def edit(tmp_path):
    return Edit(tmp_path / "edited.json")


def test_a_file_saved_again_by_another_program_is_sound(edit):
    edit.document["levels"].reverse()
    edit.links.reverse()
    assert edit.problems() == []


@pytest.mark.parametrize("problem", EDITS)
def test_a_broken_guarantee_is_named(edit, problem):
    EDITS[problem](edit)
    pytest.LineMatcher(edit.problems()).re_match_lines([f".*{problem}"])


def test_a_complete_world_may_lack_no_reflection(tmp_path):
    edit = Edit(tmp_path / "w.json", preset="complete", polygon="square", start=(5, 5))
    edit.links[:] = [link for link in edit.links if (link["from"], link["to"]) != ("L1", "L4")]
    assert any("L1 has no exit for edge" in problem for problem in edit.problems())


def test_a_graph_edited_in_python_is_checked_too():
    world = levelgen.generate(7)
    world.graph.add_edge("L0", "secret")
    assert levelgen.check(world)[0].startswith("level secret has no position")


def holds(assertion, *arguments):
    try:
        assertion(*arguments)
    except AssertionError:
        return False
    return True


@pytest.mark.parametrize("change", ["key", "type", "place"])
def test_random_edits_are_judged_as_brute_force_judges_them(tmp_path, change):
    draw, verdicts = random.Random(change), set()
    for _ in range(40):
        edit = Edit(tmp_path / "w.json", preset="short")
        level = draw.choice(list(edit.levels.values())[1:-1])
        if change == "key":
            edit.move_key(level["id"])
        elif change == "type":
            level["type"] = draw.choice(["combat", "elite", "rest", "treasure"])
        else:
            level["map"]["y"] += draw.choice([-2, -1, -0.25, 0.25, 1, 2])
        graph = graph_of(edit.document)
        routes = list(nx.all_simple_paths(graph, edit.document["start"], edit.document["final"]))
        sound = holds(assert_no_crossings, graph) and all(
            holds(assertion, edit.settings, graph, routes) for assertion in (assert_locks, assert_types)
        )
        assert (edit.problems() == []) == sound, edit.problems()
        verdicts.add(sound)
    assert verdicts == {True, False}
