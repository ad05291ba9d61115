import math
import subprocess
import sys

import numpy as np
import pytest
from scipy import ndimage

import levelgen
from levelgen import LevelgenError, Polygon
from levelgen.rooms import check_room
from tests.rooms.briefs import room_for, sized
from tests.rooms.oracle import assert_guarantees, find, table


def test_default_rooms_keep_the_guarantees_and_all_differ():
    layouts = set()
    for number in range(1000):
        room, brief = room_for(number)
        assert_guarantees(room, brief)
        assert check_room(room, brief) == []
        layouts.add(room.tiles)
    assert len(layouts) == 1000


@pytest.mark.parametrize(
    ("size", "count"),
    [((24, 16), 300), ((16, 24), 50), ((25, 17), 100), ((33, 33), 50), ((80, 50), 30)]
    + [(size, 12) for size in ((256, 16), (24, 256), (256, 256))]
    + [((512, 512), 2)],
)
def test_every_size_works(size, count):
    for number in range(count):
        room, brief = room_for(number, sized(*size))
        assert (room.width, room.height) == size
        assert_guarantees(room, brief)


@pytest.mark.parametrize(("size", "most"), [((24, 16), 5), ((48, 32), 15)])
def test_as_many_exits_as_the_size_admits(size, most):
    for exits in range(most + 1):
        for number in range(12):
            assert_guarantees(*room_for(number, sized(*size), exits=exits))


def test_exits_run_from_top_to_bottom_in_lane_order():
    for number in range(50):
        rows = [entity.y for entity in find(room_for(number, exits=3)[0], "exit")]
        assert rows == sorted(rows)


def test_a_room_does_not_depend_on_the_others():
    forward, backward = (levelgen.generate(seed="7", preset="short") for _ in range(2))
    rooms = [forward.room(level) for level in forward.graph]
    assert rooms[::-1] == [backward.room(level) for level in reversed(list(backward.graph))]


def open_spaces(region):
    return [table(room_for(number, region=region)[0]) != "#" for number in range(60)]


def test_a_cone_fans_out_from_its_entrance():
    for space in open_spaces("C2"):
        assert space[:, 30:44].sum() > 1.4 * space[:, 2:16].sum()


def test_a_strip_is_longer_and_lower_than_a_hub():
    def spread(spaces):
        return np.mean([np.nonzero(space)[0].std() / np.nonzero(space)[1].std() for space in spaces])

    assert spread(open_spaces("S1")) < 0.5 < 0.58 < spread(open_spaces("C1+C2"))


def test_a_hub_holds_its_objective_in_the_middle():
    for number in range(40):
        [chest] = find(room_for(number, region="C1+C2", type="treasure")[0], "objective")
        assert math.dist((chest.x, chest.y), (23.5, 16)) < 7


def corners_of(room):
    assert [mirror.end for mirror in room.mirrors] == [mirror.start for mirror in np.roll(room.mirrors, -1)]
    return np.array([(mirror.start.x, mirror.start.y) for mirror in room.mirrors])


@pytest.mark.parametrize("size", [(48, 32), (32, 48)])
def test_the_arena_is_the_polygon_with_y_down(size):
    polygon = Polygon([(0, 0), (-1, 2), (1, 4), (4, 4), (5, 1)])
    corners = corners_of(room_for(1, sized(*size), polygon, region="P")[0])
    expected = np.array(polygon.vertices) * (1, -1)
    expected = (expected - expected.min(0)) * np.ptp(corners[:, 0]) / np.ptp(expected[:, 0])
    errors = [abs(np.roll(corners - corners.min(0), turn, 0) - expected).max() for turn in range(5)]
    assert min(errors) <= 1
    assert np.ptp(corners[:, 0]) >= 18


def test_the_boss_halves_the_chords_of_the_arena():
    # The BI center of a right triangle lies a third of the way along each leg.
    room, _ = room_for(1, polygon=Polygon([(0, 0), (0, 3), (4, 0)]), region="P")
    corners, [boss] = corners_of(room), find(room, "enemy")
    (left, top), (right, bottom) = corners.min(0), corners.max(0)
    assert (boss.x, boss.y) == (round(left + (right - left) / 3), round(bottom - (bottom - top) / 3))


@pytest.mark.parametrize(
    "polygon",
    [
        Polygon([(0, 0), (1000, 1001), (1001, 1000)]),
        Polygon([(0, 0), (0, 500), (1, 500), (1, 0)]),
        Polygon([(0, 0), (50, 0.01), (100, 0)]),
        Polygon([(1e6, 1e6), (1e6, 1e6 + 1), (1e6 + 1, 1e6)]),
        Polygon.regular(5, radius=1e-6),
        Polygon.regular(60),
    ],
)
@pytest.mark.parametrize("size", [(24, 16), (48, 32), (200, 16)])
def test_any_polygon_gives_an_arena_to_fight_in(polygon, size):
    room, brief = room_for(3, sized(*size), polygon, region="P")
    assert_guarantees(room, brief)
    x, y = corners_of(room).T
    assert (x * np.roll(y, -1) - y * np.roll(x, -1)).sum() / 2 >= 30  # Its area, if it runs clockwise.


def test_a_short_dash_across_a_mirror_can_land_all_along_it():
    rooms = [room_for(number, region=("S1", "C1", "C1+C2")[number % 3])[0] for number in range(200)]
    for room in rooms:
        assert 3 <= len(room.mirrors) <= 5
        floor = np.pad(table(room) == ".", (0, 3))
        for mirror in room.mirrors:
            (ax, ay), (bx, by) = (mirror.start.x, mirror.start.y), (mirror.end.x, mirror.end.y)
            dx, dy = np.sign(bx - ax), np.sign(by - ay)
            for step in range(max(abs(bx - ax), abs(by - ay)) + 1):
                x, y = ax + step * dx, ay + step * dy
                assert any(floor[y + n * dx, x - n * dy] and floor[y - n * dx, x + n * dy] for n in (2, 3))


@pytest.mark.parametrize("region", ["C2", "C1+C2"])
def test_a_huge_room_has_no_deserts(region):
    for number in range(6):
        floor = table(room_for(number, sized(256, 256), region=region, type="elite")[0]) == "."
        assert ndimage.distance_transform_edt(floor).max() < 32


def test_a_type_or_biome_that_the_settings_lack_is_named():
    with pytest.raises(LevelgenError, match="unknown level type 'combot'; did you mean 'combat'"):
        room_for(0, type="combot")
    with pytest.raises(LevelgenError, match="unknown biome 'moon'"):
        room_for(0, biome="moon")


def test_building_rooms_loads_neither_scipy_nor_pillow():
    code = (
        "import sys, levelgen; world = levelgen.generate(seed=1); list(map(world.room, world.graph));"
        "print(sorted({'scipy', 'PIL'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
