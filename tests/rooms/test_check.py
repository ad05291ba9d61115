import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from levelgen.randomness import Stream
from levelgen.rooms import Entity, Mirror, Room, RoomBrief, Spot, check_room
from tests.rooms.briefs import room_for, sized
from tests.rooms.oracle import floor_is_sound

BRIEF = RoomBrief(
    level="L1",
    region="S1",
    kind="strip",
    type="combat",
    biome="ruins",
    difficulty=0.5,
    keys=("amber",),
    exits=(("L2", ""), ("L3", "jade")),
)
SPAWN, KEY, ENEMY = Entity("spawn", 1, 1), Entity("key", 5, 5, "amber"), Entity("enemy", 8, 1)
OPEN, LOCKED = Entity("exit", 18, 1, to="L2"), Entity("exit", 18, 7, to="L3", lock="jade")
ROOM = Room(
    "L1", 20, 9, ("#" * 20, *["#" + "." * 18 + "#"] * 7, "#" * 20), (), (SPAWN, KEY, ENEMY, OPEN, LOCKED)
)


def painted(room, character, *places):
    rows = [list(row) for row in room.tiles]
    for x, y in places:
        rows[y][x] = character
    return replace(room, tiles=tuple(map("".join, rows)))


def swapped(old, *new):
    return replace(ROOM, entities=(*(entity for entity in ROOM.entities if entity != old), *new))


def fence(*rows):
    return painted(ROOM, "~", *((12, y) for y in rows))


@pytest.mark.parametrize("room", [ROOM, fence(1, 2, 3, 4, 5)])
def test_a_sound_room_has_no_problems(room):
    assert check_room(room, BRIEF) == []


@pytest.mark.parametrize(
    ("room", "problem"),
    [
        (painted(ROOM, ".", (19, 4)), "the border is open at (19, 4)"),
        (painted(ROOM, "~", (3, 8)), "the border is open at (3, 8)"),
        (painted(ROOM, "é", (3, 4)), "the tile at (3, 4) is 'é'"),
        (painted(ROOM, "O", (5, 5)), "the key 'amber' at (5, 5) stands on 'O'"),
        (painted(ROOM, "=", (1, 6), (2, 7)), "floor is cut off at (1, 7)"),
        (painted(ROOM, "#", (2, 2)), "the spawn stands in a gap"),
        (fence(1, 2, 3, 4, 5, 6), "the way to the exit to L2 at (18, 1) is narrower than two tiles"),
        (painted(fence(1, 2, 3, 4, 5), "O", (13, 7)), "the way to the exit to L2"),
        (fence(*range(1, 8)), "the exit to L2 at (18, 1) cannot be reached"),
        (replace(ROOM, tiles=ROOM.tiles[1:]), "it has 8 rows"),
        (replace(ROOM, tiles=("#", *ROOM.tiles[1:])), "row 0 has 1 tiles"),
        (replace(ROOM, width=10**12), "its size is"),
        (
            replace(ROOM, mirrors=(Mirror(Spot(2, 2), Spot(2, 2)),)),
            "the mirror from (2, 2) to (2, 2) has no length",
        ),
        (replace(ROOM, mirrors=(Mirror(Spot(2, 2), Spot(2, 9)),)), "the mirror from (2, 2) to (2, 9) leaves"),
        (swapped(SPAWN), "it has 0 spawns"),
        (swapped(None, replace(SPAWN, y=3)), "it has 2 spawns"),
        (swapped(KEY), "the level's key 'amber' is not in the room"),
        (swapped(None, replace(KEY, x=6)), "it holds a key 'amber' that the level does not"),
        (swapped(KEY, replace(KEY, x=-1)), "the key 'amber' at (-1, 5) is outside"),
        (swapped(KEY, replace(KEY, x=8, y=1)), "the key 'amber' at (8, 1) shares its tile with the enemy"),
        (swapped(ENEMY, replace(ENEMY, x=7)), "the enemy at (7, 1) starts within 6 tiles"),
        (swapped(LOCKED, replace(LOCKED, lock="")), "it has no exit to L3 with the lock 'jade'"),
        (swapped(None, replace(OPEN, x=12, y=7)), "an exit to L2 without a lock has no link of its own"),
        (
            swapped(OPEN, replace(OPEN, x=12)),
            "the exit to L2 at (12, 1) is less than 12 tiles from the spawn",
        ),
        (
            swapped(OPEN, replace(OPEN, y=2)),
            "the exit to L2 at (18, 2) is less than 6 tiles from the exit to L3",
        ),
    ],
)
def test_each_broken_guarantee_is_named(room, problem):
    assert check_room(room, BRIEF)[0].startswith(f"room L1: {problem}")


def test_it_agrees_with_scipy_on_damaged_floors():
    verdicts = []
    for number in range(300):
        room, brief = room_for(number % 30, sized(24, 16))
        stream = Stream("damage", number)
        places = {(stream.integer(1, 22), stream.integer(1, 14)) for _ in range(12)}
        room = painted(room, "#", *places - {(entity.x, entity.y) for entity in room.entities})
        verdicts.append(floor_is_sound(room))
        assert (check_room(room, brief) == []) == verdicts[-1]
    assert 50 < sum(verdicts) < 250


NUMBERS = st.integers(-2, 5) | st.integers()
SPOTS = st.builds(Spot, NUMBERS, NUMBERS)


@given(
    tiles=st.lists(st.text("#.", min_size=3, max_size=3) | st.text(max_size=4), max_size=4),
    width=st.just(3) | NUMBERS,
    entities=st.lists(
        st.builds(Entity, st.sampled_from(["spawn", "exit", "enemy", "key", ""]), NUMBERS, NUMBERS)
    ),
    mirrors=st.lists(st.builds(Mirror, SPOTS, SPOTS), max_size=2),
)
def test_any_wreck_gets_problems_and_no_exception(tiles, width, entities, mirrors):
    assert check_room(Room("L1", width, len(tiles), tuple(tiles), tuple(mirrors), tuple(entities)), BRIEF)
