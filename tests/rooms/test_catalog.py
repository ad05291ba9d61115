"""Players share seeds, so a change to these digests needs a new generator version."""

import dataclasses
import hashlib
import json
from pathlib import Path

import msgspec
import numpy as np
import pytest

from levelgen import solver
from levelgen.rooms import placing
from tests.rooms.briefs import room_for, sized

STORED = Path(__file__).parent / "stored" / "digests-1.json"
COUNTS = {(48, 32): 300, (24, 16): 60, (31, 45): 20, (128, 96): 10}


def catalog():
    digests = {}
    for (width, height), count in COUNTS.items():
        for first in range(0, count, 10):
            rooms = [room_for(number, sized(width, height))[0] for number in range(first, first + 10)]
            digests[f"{width}x{height} from {first}"] = hashlib.sha256(
                msgspec.json.encode(rooms)
            ).hexdigest()[:16]
    return digests


def test_rooms_are_as_released():
    assert catalog() == json.loads(STORED.read_text(encoding="utf-8"))


@pytest.fixture
def unsteady_solver(monkeypatch):
    """Every row that goes in, and every number that comes out, is off by far more than its last bits."""
    generator, exact_polytope = np.random.default_rng(1), solver.Polytope

    def shaken(values, by=1e-10):
        return values + generator.uniform(-by, by, np.shape(values))

    def unsteady(function):
        def call(*arguments, **keywords):
            result = function(*arguments, **keywords)
            radius = {"radius": shaken(result.radius)} if getattr(result, "radius", None) else {}
            return dataclasses.replace(result, x=shaken(result.x), **radius)

        return call

    for name in ("center", "reflect_many", "project"):
        monkeypatch.setattr(solver, name, unsteady(getattr(solver, name)))
    monkeypatch.setattr(solver, "Polytope", lambda A, b: exact_polytope(A, shaken(b, 1e-13)))
    placing._solved_at_origin.cache_clear()
    yield
    placing._solved_at_origin.cache_clear()


def test_rooms_do_not_hang_on_the_last_bits_of_the_solver(unsteady_solver):
    assert catalog() == json.loads(STORED.read_text(encoding="utf-8"))
