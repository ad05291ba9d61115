"""GraphML, GEXF, DOT and SVG, read back by networkx, Graphviz and an XML parser."""

import json
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pytest

import levelgen
from tests.support import tool

AWKWARD = '"><script>&amp; \\N ü世界🎲 ]]>--\\'
SVG = "{http://www.w3.org/2000/svg}"
READERS = {".graphml": nx.read_graphml, ".gexf": nx.read_gexf}


def exported(world, path):
    levelgen.export(world, path)
    return path


@pytest.fixture(scope="module")
def world():
    return levelgen.generate(7)


@pytest.fixture(scope="module")
def awkward_world():
    kind, biome = {"name": AWKWARD, "at_least": 2}, {"name": AWKWARD, "regions": ["cone"]}
    return levelgen.generate(AWKWARD, "short", types=[kind], biomes=[biome])


def graphviz(path, output):
    return subprocess.run([tool("dot"), f"-T{output}", path], capture_output=True, check=True)


@pytest.mark.parametrize("extension", READERS)
def test_networkx_reads_xml_back(tmp_path, world, awkward_world, extension):
    for number, original in enumerate((world, awkward_world)):
        graph = READERS[extension](exported(original, tmp_path / f"{number}{extension}"))
        assert graph.is_directed() and set(graph.edges) == set(original.graph.edges)
        for level, fields in original.graph.nodes(data=True):
            read = graph.nodes[level]
            assert all(read[name] == fields[name] for name in ("type", "biome", "region", "difficulty"))
            assert {"x": read["position_x"], "y": read["position_y"]} == fields["position"]
            assert read.get("keys", "") == ",".join(fields["keys"])
        for link, fields in original.graph.edges.items():
            assert (graph.edges[link]["edge"], graph.edges[link].get("lock", "")) == (
                fields["edge"],
                fields["lock"],
            )


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_networkx_reads_dot_back(tmp_path):
    world = levelgen.generate(7, "short")
    graph = nx.DiGraph(nx.nx_pydot.read_dot(exported(world, tmp_path / "w.dot")))
    assert set(graph) == set(world.graph) and set(graph.edges) == set(world.graph.edges)
    assert all(
        graph.nodes[level]["type"].strip('"') == kind for level, kind in world.graph.nodes(data="type")
    )


def test_graphviz_reads_dot_back(tmp_path, world):
    done = graphviz(exported(world, tmp_path / "w.dot"), "json0")
    drawn = json.loads(done.stdout)
    names = [node["name"] for node in drawn["objects"]]
    assert done.stderr == b""
    assert {node["name"]: node["type"] for node in drawn["objects"]} == dict(world.graph.nodes(data="type"))
    links = {(names[link["tail"]], names[link["head"]], link.get("lock", "")) for link in drawn["edges"]}
    assert links == set(world.graph.edges(data="lock"))


def test_graphviz_draws_a_users_text_as_text(tmp_path, awkward_world):
    picture = ElementTree.fromstring(graphviz(exported(awkward_world, tmp_path / "w.dot"), "svg").stdout)
    levels = [level for level, kind in awkward_world.graph.nodes(data="type") if kind == AWKWARD]
    assert {f"{level} {AWKWARD}" for level in levels} <= {text.text for text in picture.iter(f"{SVG}text")}


def test_the_picture_shows_every_level_and_names_them_in_its_legend(tmp_path, world):
    picture = ElementTree.parse(exported(world, tmp_path / "w.svg"))
    titles = [title.text for title in picture.find(".//*[@id='map']").iter(f"{SVG}title")]
    for level, kind in world.graph.nodes(data="type"):
        assert any(title.startswith(f"{level}: {kind},") for title in titles)
    words = {text.text for text in picture.iter(f"{SVG}text")}
    assert {*world.measures.types, "amber key", "cobalt lock", "World 7"} <= words


def test_the_picture_keeps_a_users_text_as_text(tmp_path, awkward_world):
    picture = ElementTree.parse(exported(awkward_world, tmp_path / "w.svg"))
    assert picture.find(f"{SVG}title").text == f"World {AWKWARD}"
    assert not any("script" in element.tag for element in picture.iter())


@pytest.mark.parametrize("extension", [".svg", ".graphml", ".gexf"])
def test_characters_that_xml_cannot_hold_do_not_break_it(tmp_path, extension):
    world = levelgen.generate("bell\a", "short", types=[{"name": "nul\0", "at_least": 1}])
    root = ElementTree.parse(exported(world, tmp_path / f"w{extension}")).getroot()
    assert "nul\ufffd" in ElementTree.tostring(root, encoding="unicode")
