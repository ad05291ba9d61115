"""Each loader, in its own runtime, must give Python's answers."""

import shutil

import pytest

from tests.engines.godot import in_godot
from tests.engines.questions import ask_in
from tests.engines.runtimes import in_love, new_project, output_of
from tests.support import tool

TOPICS = ["picks", "routes", "locks", "levels", "rooms", "regions", "walks", "saved", "stored", "refusals"]


def ask_node(folder):
    return output_of(tool("node"), "answers.mjs", folder=new_project(folder, "javascript", "answers.mjs"))


def ask_lua(version):
    return lambda folder: output_of(
        tool(version), "answers.lua", folder=new_project(folder, "lua", "answers.lua")
    )


def ask_love(folder):
    new_project(folder, "love", "answers.lua")
    (folder / "main.lua").write_text(
        'function love.errorhandler(m) print(m) os.exit(1) end require("answers") os.exit()'
    )
    return in_love(folder)


def ask_mono(folder):
    new_project(folder, "csharp", "Answers.cs")
    output_of(tool("mcs"), "-warnaserror", "-out:answers.exe", *folder.rglob("*.cs"), folder=folder)
    return output_of(tool("mono"), "answers.exe", folder=folder)


def ask_godot(folder):
    return in_godot(new_project(folder, "godot", "answers.gd"), "answers.gd")


RUNTIMES = {
    "node": ask_node,
    "lua5.1": ask_lua("lua5.1"),
    "lua5.4": ask_lua("lua5.4"),
    "love": ask_love,
    "mono": ask_mono,
    "godot": ask_godot,
}


@pytest.fixture(scope="module")
def asked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("questions")
    return folder, ask_in(folder)


@pytest.mark.parametrize("runtime", RUNTIMES)
def test_loader_agrees_with_python(runtime, asked, tmp_path):
    folder, questions = asked
    lines = RUNTIMES[runtime](shutil.copytree(folder, tmp_path / "project"))
    assert len(lines) == len(questions), lines[-5:]
    for question, line in zip(questions, lines, strict=True):
        verb, *fields = line.split("\t")
        if isinstance(question.answer, str):
            assert verb == "refused" and question.answer in line, question
            continue
        assert (verb, len(fields)) == (question.words[0], len(question.answer)), (question, line)
        for field, expected in zip(fields, question.answer, strict=True):
            if isinstance(expected, str):
                assert field == expected, question.words
            else:
                assert float(field) == pytest.approx(expected, rel=0, abs=question.slack), question.words


def test_questions_cover_every_topic_and_world(asked):
    _, questions = asked
    assert {question.topic for question in questions} == set(TOPICS)
    assert len({question.answer[0] for question in questions if question.topic == "picks"}) == 3
