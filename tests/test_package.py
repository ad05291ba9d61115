import doctest
import pkgutil
import subprocess
import sys
import tomllib
from importlib import import_module

import pytest

import levelgen
from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
MODULES = [
    module.name
    for module in pkgutil.walk_packages(levelgen.__path__, "levelgen.")
    if "__main__" not in module.name
]


def test_every_package_is_shipped():
    found = {
        ".".join([name, *path.parent.relative_to(ROOT / folder).parts])
        for name, folder in {"levelgen": "levelgen", "levelgen_game": "game"}.items()
        for path in (ROOT / folder).rglob("*.py")
    }
    assert found <= set(PROJECT["tool"]["setuptools"]["packages"])


def test_the_two_version_numbers_agree():
    assert levelgen.__version__ == PROJECT["project"]["version"]


def test_every_public_name_resolves():
    assert sorted(name for names in levelgen._NAMES.values() for name in names) == sorted(levelgen.__all__)
    assert set(levelgen.__all__) <= {name for name in dir(levelgen) if hasattr(levelgen, name)}


@pytest.mark.parametrize(
    "statement",
    [f"import levelgen; levelgen.{name}" for name in ("check", "export", "load", "Pack", "search", "rooms")],
)
def test_any_name_may_be_the_first_one_used(statement):
    assert subprocess.run([sys.executable, "-c", statement]).returncode == 0


def test_making_a_graph_loads_nothing_heavy():
    script = "import sys, levelgen; levelgen.generate(7); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert {"levelgen.solver", "scipy", "highspy", "matplotlib", "pygame", "PIL", "dask", "loky"}.isdisjoint(
        loaded.split()
    )


def test_the_examples_in_docstrings_work(tmp_path, monkeypatch):
    pytest.importorskip("matplotlib")
    monkeypatch.chdir(tmp_path)
    results = {name: doctest.testmod(import_module(name)) for name in ["levelgen", *MODULES]}
    assert [name for name, result in results.items() if result.failed] == []
    assert sum(result.attempted for result in results.values()) > 10
