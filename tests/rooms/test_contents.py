import re
from collections import Counter

import pytest

from levelgen import LevelgenError
from levelgen.rooms import require_room_size
from tests.rooms.briefs import room_for, settings_with, sized
from tests.rooms.oracle import assert_guarantees, find, table


def census(room, type):
    return Counter(entity.name for entity in find(room, type))


def with_type(room_size=(48, 32), **fields):
    return settings_with(room_size=room_size, types=[{"name": "mine", **fields}])


@pytest.mark.parametrize(
    ("type", "objectives"), [("puzzle", {"puzzle": 1}), ("treasure", {"chest": 1}), ("rest", {"campfire": 1})]
)
def test_peaceful_types_hold_their_objective_and_no_enemy(type, objectives):
    room, _ = room_for(5, type=type, region="C1")
    assert (census(room, "objective"), census(room, "enemy")) == (objectives, {})


def test_difficulty_adds_enemies():
    rooms = [room_for(5, type="combat", region="S1", difficulty=share)[0] for share in (0, 0.6, 1)]
    assert [len(find(room, "enemy")) for room in rooms] == [4, 7, 9]


@pytest.mark.parametrize("size", [(24, 16), (48, 32)])
def test_a_puzzle_has_nine_by_nine_tiles_of_bare_floor(size):
    for number in range(100):
        room, _ = room_for(number, sized(*size), type="puzzle")
        [puzzle] = find(room, "objective")
        square = table(room)[puzzle.y - 4 : puzzle.y + 5, puzzle.x - 4 : puzzle.x + 5]
        assert (square == ".").sum() == 81
        near = [
            other for other in room.entities if max(abs(other.x - puzzle.x), abs(other.y - puzzle.y)) <= 4
        ]
        assert near == [puzzle]


def test_a_users_type_holds_exactly_what_it_lists():
    contents = [
        {"type": "merchant", "place": "center", "count": 2},
        {"type": "ware", "names": ["剣", "<b>"], "count": 6, "place": "nook"},
        {"type": "enemy", "names": ["guard"], "count": 5, "extra": -4},
    ]
    settings = with_type(contents=contents, obstacles=0)
    for number in range(20):
        room, brief = room_for(number, settings, type="mine", difficulty=0.5)
        assert_guarantees(room, brief)
        assert [census(room, type) for type in ("merchant", "ware", "enemy")] == [
            {"": 2},
            {"剣": 3, "<b>": 3},
            {"guard": 3},
        ]
        assert set("".join(room.tiles)) == set("#.")


def test_a_users_biome_decides_obstacles_enemies_and_props():
    biome = {"name": "bog", "pillars": 0, "cover": 0, "enemies": ["frog"], "props": ["reeds"]}
    settings = settings_with(biomes=[biome])
    rooms = [room_for(number, settings, biome="bog", type="combat")[0] for number in range(20)]
    assert {tile for room in rooms for tile in "".join(room.tiles)} == set("#.~")
    assert {name for room in rooms for name in census(room, "enemy") + census(room, "prop")} == {
        "frog",
        "reeds",
    }


@pytest.mark.parametrize("density", [0, 2, 10])
def test_props_come_at_about_their_density(density):
    settings = settings_with(biomes=[{"name": "ruins", "prop_density": density}])
    rooms = [room_for(number, settings, biome="ruins")[0] for number in range(30)]
    floor = sum("".join(room.tiles).count(".") for room in rooms)
    assert 100 * sum(len(find(room, "prop")) for room in rooms) / floor == pytest.approx(density, rel=0.3)


def test_contents_cannot_add_what_the_graph_decides():
    with pytest.raises(LevelgenError, match="'exit' come from the level graph"):
        with_type(contents=[{"type": "exit"}])


def test_a_miscased_enemy_is_refused_since_it_would_not_keep_its_distance():
    with pytest.raises(LevelgenError, match="'Enemy' as 'enemy'"):
        with_type(contents=[{"type": "Enemy"}])


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({"biomes": [{"name": "mine", "look": "Tide"}]}, "did you mean 'tide'"),
        ({"biomes": [{"name": "mine", "walls": "wavy"}]}, "choose from square, beveled"),
        ({"types": [{"name": "mine", "contents": [{"type": "npc", "place": "centre"}]}]}, "'center'"),
    ],
)
def test_a_wrong_choice_gets_a_remedy(changes, remedy):
    with pytest.raises(LevelgenError, match=f"mine.*{remedy}"):
        settings_with(**changes)


HORDE = [{"type": "enemy", "count": 200, "extra": 100}]
SHRINE = [{"type": "enemy", "place": "center", "count": 3}, {"type": "coin", "place": "nook", "count": 40}]


@pytest.mark.parametrize(
    ("fields", "exits", "cause"),
    [
        ({}, 3, "a room"),
        ({}, 9, "9 exits"),
        ({}, 40, "40 exits"),
        ({"contents": HORDE}, 3, "the contents of type 'mine'"),
        ({"contents": SHRINE, "clearance": 12}, 3, "the contents of type 'mine'"),
    ],
)
def test_too_small_a_size_is_refused_with_the_smallest_that_works(fields, exits, cause):
    asked = (10, 8) if cause == "a room" else (24, 16)
    with pytest.raises(
        LevelgenError, match=f"too small for {cause}; the smallest size that works is"
    ) as refusal:
        require_room_size(with_type(asked, **fields), exits, 2)
    width, height = map(int, re.findall(r"(\d+)x(\d+)", str(refusal.value))[-1])
    for smaller in ((width - 1, height), (width, height - 1)):
        with pytest.raises(LevelgenError, match="too small"):
            require_room_size(with_type(smaller, **fields), exits, 2)
    settings = with_type((width, height), **fields)
    for number in range(10):
        room, brief = room_for(
            number, settings, exits=exits, type="mine", difficulty=1, keys=("amber", "jade")
        )
        assert_guarantees(room, brief)
        assert len(find(room, "enemy")) == sum(
            entry["count"] + entry.get("extra", 0) for entry in fields.get("contents", [])[:1]
        )


def test_sizes_and_exits_past_the_limit_are_refused():
    with pytest.raises(LevelgenError, match="the largest is 512x512"):
        require_room_size(sized(513, 32), 1, 0)
    with pytest.raises(LevelgenError, match="so is the largest"):
        require_room_size(sized(), 1000, 0)
