"""Runs the examples in the docs, a page at a time, in a folder that holds a copy of docs/examples.

`python` blocks run in one namespace, as doctests if they have prompts. In `sh` blocks, the lines that start
with `levelgen` run and must succeed. A block with `file=NAME` after its language is saved under that name.
"""

import doctest
import re
import shutil
from pathlib import Path

import pytest

from tests.support import ROOT

PAGES = sorted([*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")])
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\((?!\w+:|#)([^)#\s]+)")


def page_name(page):
    return page.relative_to(ROOT).as_posix()


def run_python(code, namespace, page):
    if ">>> " not in code:
        exec(compile(code, str(page), "exec"), namespace)
        return
    test = doctest.DocTestParser().get_doctest(code, namespace, page.name, str(page), 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    report = []
    assert not runner.run(test, out=report.append, clear_globs=False).failed, "".join(report)
    namespace.update(test.globs)


def run_commands(code, cli):
    for line in code.replace("\\\n", " ").splitlines():
        if line.startswith("levelgen "):
            outcome = cli(re.sub(r"\s+# .*", "", line.removeprefix("levelgen ")))
            assert outcome.status == (1 if "# exits 1" in line else 0), (line, outcome.err)


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_examples_run(page, cli, monkeypatch):
    for variable, value in {"MPLBACKEND": "Agg", "SDL_VIDEODRIVER": "dummy"}.items():
        monkeypatch.setenv(variable, value)
    shutil.copytree(ROOT / "docs" / "examples", "docs/examples")
    namespace = {"__name__": "example"}
    for language, name, code in BLOCK.findall(page.read_text(encoding="utf-8")):
        if name:
            Path(name).write_text(code, encoding="utf-8")
        elif language == "python":
            run_python(code, namespace, page)
        elif language == "sh":
            run_commands(code, cli)


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_links_resolve(page):
    targets = LINK.findall(BLOCK.sub("", page.read_text(encoding="utf-8")))
    assert [target for target in targets if not (page.parent / target).exists()] == []
