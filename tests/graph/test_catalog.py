"""Players share seeds, so a change to these digests needs a new generator version."""

import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path

import levelgen
from levelgen.formats.world_json import render
from tests.graph.oracle import document_of

STORED = Path(__file__).parent / "stored" / "digests-1.json"
CASES = {
    **{f"{preset} {n}": {"seed": n, "preset": preset} for preset in levelgen.PRESETS for n in range(6)},
    "text": {"seed": "Ünï 世界 🎲"},
    "polygon": {"seed": "mine", "polygon": "0,0 0,2 1,3 3,2 3,0"},
    "heptagon": {"seed": 1, "polygon": "regular:7"},
    "start": {"seed": 1, "start": (30, -12)},
    "both": {"seed": 1, "polygon": "hexagon", "start": (17, 5)},
    "large": {"seed": 1, "levels": 300, "locks": 6, "difficulty": "waves"},
}


def catalog():
    digests = {}
    for name, settings in CASES.items():
        document = document_of(levelgen.generate(generator=1, **settings))
        world = json.dumps([document[field] for field in ("polygon", "levels", "links")])
        digests[name] = hashlib.sha256(world.encode()).hexdigest()[:16]
    return digests


def test_worlds_are_as_released():
    assert catalog() == json.loads(STORED.read_text(encoding="utf-8"))


def test_another_process_writes_the_same_bytes(tmp_path, cli):
    outputs = [f"-ow.{extension}" for extension in ("json", "svg", "graphml", "gexf", "dot")]
    (tmp_path / "other").mkdir()
    command = [sys.executable, "-m", "levelgen", "generate", "--seed", "7", *outputs]
    subprocess.run(command, cwd=tmp_path / "other", env=os.environ | {"PYTHONHASHSEED": "99"}, check=True)
    cli("generate --seed 7", *outputs)
    for name in (output.removeprefix("-o") for output in outputs):
        assert (tmp_path / name).read_bytes() == (tmp_path / "other" / name).read_bytes(), name
    assert (tmp_path / "w.json").read_bytes() == render(levelgen.generate(seed=7))
