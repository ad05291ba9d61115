import json
import shutil
from functools import partial
from pathlib import Path

import msgspec
import pytest

import levelgen
from levelgen import LevelgenError, Settings
from levelgen.seeds import rows
from levelgen.seeds.checkpoint import Checkpoint
from levelgen.settings.resolve import Request

STORED = Path(__file__).parent / "stored" / "search-1.jsonl"

search = partial(levelgen.search, preset="short", workers=1)


class Builder:
    """Notes the seeds that are generated, and plays Ctrl-C at one of them."""

    def __init__(self):
        self.seeds, self.stop_at = [], None

    def __call__(self, seed, request, build=rows.build_world):
        if seed == self.stop_at:
            self.stop_at = None
            raise KeyboardInterrupt
        self.seeds.append(int(seed))
        return build(seed, request)


@pytest.fixture
def builder(monkeypatch):
    monkeypatch.setattr(rows, "build_world", builder := Builder())
    return builder


def interrupt(builder, seed):
    builder.stop_at = seed
    with pytest.raises(KeyboardInterrupt):
        search(40)
    builder.seeds.clear()
    (path,) = Path(".levelgen").iterdir()
    return path


def test_a_search_goes_on_where_it_stopped(builder, measures):
    path = interrupt(builder, "30")
    done, notes = len(path.read_bytes().splitlines()) - 1, []
    found = search(40, on_note=notes.append)
    assert done >= 15
    assert builder.seeds == list(range(done + 1, 41))
    assert [match.measures for match in found] == list(measures.values())[:40]
    assert notes == [f"took the first {done} of 40 seeds from {path}"]
    assert list(Path().iterdir()) == []


def test_other_searches_leave_unfinished_work_alone(builder):
    path = interrupt(builder, "30")
    before = path.read_bytes()
    search(40, first=2)
    search(5)
    search(40, first=1, locks=0)
    assert path.read_bytes() == before


def test_a_named_checkpoint_answers_new_questions_and_grows(builder, measures):
    search(20, "routes > 1e9", checkpoint="kept.jsonl")
    builder.seeds.clear()
    found = search("11-25", "routes >= 30", checkpoint="kept.jsonl")
    assert builder.seeds == [21, 22, 23, 24, 25]
    assert found.seeds == [str(seed) for seed in range(11, 26) if measures[str(seed)].routes >= 30]


@pytest.mark.parametrize(
    ("damage", "made_again"),
    [
        (lambda data: data[:-9], [6]),
        (lambda data: data[:-1], []),
        (lambda data: data + b"\0\xff" * 50, []),
        (lambda data: data + data.split(b"\n", 1)[1], []),
        (lambda data: data.replace(b'["5",[', b'["5",[1,'), [5, 6]),
        (lambda data: b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n\r\n"), []),
        (lambda data: b"", [1, 2, 3, 4, 5, 6]),
    ],
    ids=["torn", "no line end", "junk", "written twice", "wrong row", "BOM and CRLF", "empty"],
)
def test_damage_costs_only_the_damaged_rows(damage, made_again, builder, measures):
    path = Path("c.jsonl")
    search(6, checkpoint=path)
    path.write_bytes(damage(path.read_bytes()))
    builder.seeds.clear()
    for _ in range(2):
        assert [match.measures for match in search(8, checkpoint=path)] == list(measures.values())[:8]
    assert builder.seeds == [*made_again, 7, 8]


@pytest.mark.parametrize("change", [{"locks": 0}, {"locks": 1}], ids=["changed", "now demanded"])
def test_a_checkpoint_for_other_settings_is_refused(change):
    search(2, checkpoint="c.jsonl")
    with pytest.raises(LevelgenError, match=r"other settings \(locks\)"):
        search(2, checkpoint="c.jsonl", **change)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"my notes", "not a checkpoint"),
        (b'{"format": "levelgen-world", "version": 1}', "not a checkpoint"),
        (b'{"format": "levelgen-search", "version": 1, "settings": 4, "given": []}', "not a checkpoint"),
        (b'{"format": "levelgen-search", "version": 2}', "upgrade levelgen"),
        ("{}".encode("utf-16"), "UTF-16"),
    ],
)
def test_another_file_is_left_as_it_is(content, cause):
    Path("c").write_bytes(content)
    with pytest.raises(LevelgenError, match=cause):
        search(2, checkpoint="c")
    assert Path("c").read_bytes() == content


def test_a_search_runs_where_it_cannot_keep_its_own_checkpoint():
    Path(".levelgen").touch()
    notes = []
    assert len(search(3, on_note=notes.append)) == 3
    assert "without a checkpoint" in notes[0]


def test_version_1_is_still_read():
    header = json.loads(STORED.read_bytes().splitlines()[0])
    request = Request(msgspec.convert(header["settings"], Settings), frozenset(header["given"]))
    stored = dict(Checkpoint(shutil.copy(STORED, "c.jsonl"), request).rows(range(1, 9)))
    assert list(stored) == ["1", "2", "3"]
    assert rows.column_names(request.settings) == header["columns"]
    assert rows.as_measures(stored["2"], request.settings) == levelgen.generate(2, "short").measures
