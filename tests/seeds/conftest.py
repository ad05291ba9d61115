import pytest

import levelgen


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def measures():
    """Those of the short worlds 1 to 60, made one by one."""
    return {str(seed): levelgen.generate(seed=seed, preset="short").measures for seed in range(1, 61)}
