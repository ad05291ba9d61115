from functools import partial
from pathlib import Path

import networkx as nx
import pytest

import levelgen
from levelgen import LevelgenError
from levelgen.plot.spread import draw_spread
from levelgen.seeds import outputs, scan

search = partial(levelgen.search, preset="short", workers=1)


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}


def test_a_pack_from_the_pool_is_the_one_that_generate_would_write():
    found = search(20, best=2, by="routes", pack="found", formats="svg", workers=2)
    worlds = (levelgen.generate(seed=seed, preset="short") for seed in found.seeds)
    levelgen.write_pack("plain", worlds, formats=["svg"])
    assert contents("found") == contents("plain")
    assert list(levelgen.Pack("found").seeds) == found.seeds
    assert [levelgen.check(world) for world in levelgen.Pack("found")] == [[], []]


def test_each_output_gains_the_seed():
    found = search([3, "../oak"], outputs=["maps/m.graphml", Path("w.json")], rooms=False)
    graphs = [nx.read_graphml(path) for path in sorted(Path("maps").glob("m-*.graphml"))]
    assert [len(graph) for graph in graphs] == [match.measures.levels for match in found]
    assert levelgen.load("w-3.json").seed == "3"


def test_without_a_match_an_earlier_pack_stays():
    search(2, pack="p", rooms=False)
    before = contents("p")
    assert len(search(2, "routes > 1e9", pack="p", rooms=False)) == 0
    assert contents("p") == before


def test_a_failure_to_write_loses_no_work(monkeypatch):
    monkeypatch.setattr(outputs, "MAX_WORLDS", 3)
    with pytest.raises(LevelgenError, match="keep fewer with --best"):
        search(5, "routes > 1", pack="p", rooms=False)
    monkeypatch.delattr(scan, "measure_seeds")
    assert len(search(5, "routes > 1", best=3, by="routes", pack="p", rooms=False)) == 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"pack": "file/pack"}, "not a folder"),
        ({"pack": "site"}, "index.json was not written by this export"),
        ({"pack": "p", "formats": ["svgg"]}, r"did you mean '\.svg'"),
        ({"pack": "p", "formats": ["ldtk"], "rooms": False}, "made of rooms"),
        ({"pack": "p", "formats": ["ldtk"], "tileset": "none.png"}, r"none\.png"),
        ({"pack": "p", "outputs": "m.svg"}, "cannot go with -o"),
        ({"pack": "p", "seeds": 200_000}, "at most 100,000 worlds"),
        ({"pack": "p", "tileset": "none.png"}, "for Tiled and LDtk"),
        ({"formats": ["svg"]}, "add --pack"),
        ({"outputs": "maps"}, "for a folder, use --pack"),
        ({"outputs": "file/m.svg"}, "not a folder"),
        ({"plot": "spread.gif"}, r"must end in \.png"),
        ({"plot": "file/spread.png"}, "not a folder"),
        ({"checkpoint": "site"}, "not an ordinary file"),
    ],
)
def test_bad_outputs_are_refused_before_any_work(arguments, cause, monkeypatch):
    monkeypatch.delattr(scan, "measure_seeds")
    Path("file").touch()
    Path("site").mkdir()
    Path("site/index.json").write_text("{}")
    with pytest.raises(LevelgenError, match=cause):
        search(**arguments)
    assert sorted(path.name for path in Path().rglob("*")) == ["file", "index.json", "site"]


def test_the_plot_shows_each_group_to_scale(measures):
    figure = search(60, "levels >= 22").plot()
    panel = figure.axes[0]
    assert panel.get_title("left") == "levels"
    counts = [sum(m.levels == levels for m in measures.values()) for levels in range(18, 25)]
    matches = [0, 0, 0, 0, *counts[4:]]
    for bars, wanted in zip(panel.containers, (counts, matches), strict=True):
        assert [bar.get_center()[0] for bar in bars] == list(range(18, 25))
        assert bars.datavalues / max(bars.datavalues) == pytest.approx([n / max(wanted) for n in wanted])
    assert [label.get_text() for label in panel.get_yticklabels()] == [
        "all\n60 worlds",
        f"matches\n{sum(matches)} worlds",
    ]


def test_the_plot_takes_extreme_values_and_any_name():
    groups = {
        "$a^$": {"routes": {10**400: 1, 10**300: 2}, "length": {3.0: 3}, "types.$_$": {0: 1, 900: 2}},
        "b": {"routes": {1: 1}, "length": {3.0: 1}},
    }
    figure = draw_spread(groups, first=["length"])
    levelgen.plot.save(figure, "odd.png")
    assert [sum(bar.get_height() > 0 for bar in ax.patches) for ax in figure.axes] == [2, 3, 2]
