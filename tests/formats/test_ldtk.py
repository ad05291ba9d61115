import itertools
import json
import re

import jsonschema
import numpy as np
import pytest
from PIL import Image

from levelgen.formats.export import export
from levelgen.formats.ldtk.definitions import identifiers
from levelgen.rooms import tileset
from tests.engines.worlds import AWKWARD, awkward_world, short_world
from tests.support import public_data


@pytest.fixture(scope="module", params=[short_world, awkward_world])
def exported(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("ldtk") / "世界 'a'.ldtk"
    export(request.param(), path)
    return request.param(), json.loads(path.read_bytes()), path.parent


def values(owner):
    return {field["__identifier"]: field["__value"] for field in owner["fieldInstances"]}


def layer(level, name):
    return next(layer for layer in level["layerInstances"] if layer["__identifier"] == name)


def require_schema(project):
    """The tiles of one level stand for all, since checking each would take a minute."""
    schema = json.loads(public_data("ldtk", "JSON_SCHEMA.json").read_bytes())
    shortened = json.loads(json.dumps(project))
    for level in shortened["levels"][1:]:
        del layer(level, "Tiles")["gridTiles"][5:], layer(level, "Collision")["intGridCsv"][5:]
    jsonschema.Draft7Validator(schema).validate(shortened)


def test_passes_the_schema(exported):
    require_schema(exported[1])


def test_a_tileset_without_sprites_passes_the_schema(tmp_path):
    Image.new("RGB", (20, 10)).save(tmp_path / "two.png")
    export(short_world(), tmp_path / "w.ldtk", tileset=tmp_path / "two.png")
    project = json.loads((tmp_path / "w.ldtk").read_bytes())
    require_schema(project)
    assert {tile["t"] for tile in layer(project["levels"][0], "Tiles")["gridTiles"]} == {0, 1}
    assert (project["levels"][0]["pxWid"], project["defs"]["entities"][0]["tileRect"]) == (480, None)


def test_ids_are_unique_and_every_definition_resolves(exported):
    _, project, _ = exported
    defs, levels = project["defs"], project["levels"]
    layers = [layer for level in levels for layer in level["layerInstances"]]
    entities = [entity for layer in layers for entity in layer["entityInstances"]]
    fields = [field for entity in defs["entities"] for field in entity["fieldDefs"]] + defs["levelFields"]
    named = [*defs["layers"], *defs["entities"], *defs["tilesets"], *fields, *levels]
    by_uid = {thing["uid"]: thing for thing in named}
    assert len(by_uid) == len(named) and max(by_uid) < project["nextUid"]
    assert all(re.fullmatch(r"[A-Za-z_]\w*", thing["identifier"], re.ASCII) for thing in named)
    iids = [project["dummyWorldIid"], *(thing["iid"] for thing in [project, *levels, *layers, *entities])]
    assert len(set(iids)) == len(iids)
    for level in levels:
        assert [by_uid[layer["layerDefUid"]] for layer in level["layerInstances"]] == defs["layers"]
        assert {layer["levelId"] for layer in level["layerInstances"]} == {level["uid"]}
        assert [by_uid[field["defUid"]] for field in level["fieldInstances"]] == defs["levelFields"]
    for entity in entities:
        assert by_uid[entity["defUid"]]["identifier"] == entity["__identifier"]
        assert [by_uid[field["defUid"]] for field in entity["fieldInstances"]] == by_uid[entity["defUid"]][
            "fieldDefs"
        ]
    mentions = re.findall(r'[tT]ileset(?:Uid|DefUid|Id)": (\d+)', json.dumps([defs, entities, layers[:3]]))
    assert set(map(int, mentions)) == {defs["tilesets"][0]["uid"]}


def test_exits_refer_to_the_spawns_of_their_targets(exported):
    world, project, _ = exported
    places = {
        (project["dummyWorldIid"], level["iid"], layer(level, "Entities")["iid"], entity["iid"]): values(
            level
        )["level"]
        for level in project["levels"]
        for entity in layer(level, "Entities")["entityInstances"]
        if entity["__identifier"] == "Spawn"
    }
    links = set()
    for level in project["levels"]:
        for entity in layer(level, "Entities")["entityInstances"]:
            if entity["__identifier"] == "Exit":
                exit = values(entity)
                target = places[
                    tuple(exit["to"][f"{part}Iid"] for part in ("world", "level", "layer", "entity"))
                ]
                assert target == exit["level"]
                links.add((values(level)["level"], target, exit["lock"] or ""))
    assert links == set(world.graph.edges(data="lock"))


def test_the_editor_reads_the_values_that_games_read(exported):
    """The editor rebuilds `__value` from `realEditorValues`, as here."""
    _, project, _ = exported
    owners = [o for level in project["levels"] for o in [level, *layer(level, "Entities")["entityInstances"]]]
    for field in (field for owner in owners for field in owner["fieldInstances"]):
        kind, value = field["__type"], field["__value"]
        stored = [entry["params"][0] for entry in field["realEditorValues"]]
        assert {entry["id"] for entry in field["realEditorValues"]} <= {
            f"V_{kind if kind in ('Float', 'Bool') else 'String'}"
        }
        if kind == "Array<String>" or value is None:
            assert stored == (value or [])
        elif kind in ("Point", "Tile"):
            assert list(map(int, stored[0].split(","))) == [
                value[k] for k in ("cx", "cy", *"xywh") if k in value
            ]
        else:
            assert stored == [value["entityIid"] if kind == "EntityRef" else value]


def test_levels_hold_their_rooms(exported):
    world, project, folder = exported
    assert (folder / project["defs"]["tilesets"][0]["relPath"]).read_bytes() == tileset.png()
    characters = {"wall": "#", "pillar": "O", "pit": "~", "cover": "="}
    grid = {
        entry["value"]: characters[entry["identifier"]]
        for entry in project["defs"]["layers"][2]["intGridValues"]
    }
    for level, (name, node) in zip(project["levels"], world.graph.nodes(data=True), strict=True):
        room, facts = world.room(name), values(level)
        assert [facts[key] for key in ("seed", "level_type", "keys")] == [
            world.seed,
            node["type"],
            node["keys"],
        ]
        assert "".join(grid[v] if v else "." for v in layer(level, "Collision")["intGridCsv"]) == "".join(
            room.tiles
        )
        indices = tileset.tile_indices(room, tileset.look_of(world.settings, node["biome"]))
        assert layer(level, "Tiles")["gridTiles"] == [
            {
                "px": [16 * x, 16 * y],
                "d": [y * room.width + x],
                "src": [*tileset.tile_box(t)[:2]],
                "t": t,
                "f": 0,
                "a": 1,
            }
            for (y, x), t in np.ndenumerate(indices)
        ]
        found = [(*e["__grid"], values(e)) for e in layer(level, "Entities")["entityInstances"]]
        entities = [
            (x, y, fields["type"], fields["name"] or "") for x, y, fields in found if "type" in fields
        ]
        assert entities == [(e.x, e.y, e.type, e.name) for e in room.entities]
        mirrors = [(x, y, *fields["end"].values()) for x, y, fields in found if "end" in fields]
        assert mirrors == [(m.start.x, m.start.y, m.end.x, m.end.y) for m in room.mirrors]


def test_no_levels_touch_so_none_has_neighbors(exported):
    for a, b in itertools.combinations(exported[1]["levels"], 2):
        assert abs(a["worldX"] - b["worldX"]) > a["pxWid"] or abs(a["worldY"] - b["worldY"]) > a["pxHei"]


def test_identifiers_stay_apart():
    names = identifiers(["mirror", "a b", "a-b", "世界", "🎲", "3d", AWKWARD], taken=["Mirror"])
    assert list(names.values()) == [
        "Mirror_2",
        "A_b",
        "A_b_2",
        "Unnamed",
        "Unnamed_2",
        "Unnamed3d",
        "A_b_c_d_s_e",
    ]
