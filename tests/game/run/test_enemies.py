import math

import pytest

from levelgen.randomness import Stream
from levelgen_game.run.sim.boss import PHASES
from levelgen_game.run.sim.enemies import COMMON, kind_of
from levelgen_game.run.sim.rules import DIFFICULTIES
from levelgen_game.run.sim.things import Input
from tests.game.run.rooms import hall, harm, place, play, play_until, stage_of

KINDS = (*COMMON, "warden", "boss")
CORNERS = [(4, 4), (25, 4), (25, 17), (4, 17)]
ARENA = list(zip(CORNERS, CORNERS[1:] + CORNERS[:1], strict=True))


def gap_to_path(point, path):
    """By brute force, so as not to lean on the game's own geometry."""
    shares = [step / 400 for step in range(401)]
    legs = zip(path, path[1:] or path, strict=False)
    return min(
        math.dist(point, (ax + t * (bx - ax), ay + t * (by - ay)))
        for (ax, ay), (bx, by) in legs
        for t in shares
    )


@pytest.mark.parametrize("difficulty", ["easy", "hard"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_hit_was_shown_in_its_place_for_over_four_tenths_of_a_second(kind, difficulty):
    stage = stage_of(("enemy", kind, 18, 10), spawn=(9, 10), mirrors=ARENA, difficulty=difficulty, level=1.0)
    stream, shown, hits, given = Stream(kind), {}, 0, Input()
    for frame in range(5400):
        if frame % 30 == 0:
            given = Input(stream.integer(-50, 50), stream.integer(-50, 50))
        if kind == "boss" and frame % 1800 == 1799:
            stage.damage(stage.boss, stage.boss.full_health * 0.33334 * (frame < 5000))
        if any(event.kind == "hurt" for event in play(stage, 1, given)):
            hits += 1
            recent = [t for t, (first, last) in shown.items() if last - first >= 25 and frame - last < 240]
            assert any(gap_to_path(place(stage), t.path) < t.radius + 0.3 for t in recent), frame
        for threat in stage.threats:
            shown[threat] = shown.get(threat, (frame,))[0], frame
    assert hits >= 3


def test_each_kind_attacks_in_its_own_way():
    styles = {}
    for kind in KINDS[:5]:
        events = play(stage_of(("enemy", kind, 13, 10)), 900)
        styles[kind] = {event.name for event in events if event.kind == "warn"}
    assert styles == {
        "chaser": {"bite"},
        "charger": {"charge"},
        "archer": {"aim"},
        "bomber": {"bomb"},
        "warden": {"slam", "aim"},
    }


@pytest.mark.parametrize("kind", KINDS)
def test_enemies_find_their_way_through_a_maze(kind):
    maze = hall(44, 21, [("#", 10, 1, 11, 16), ("#", 20, 4, 21, 19), ("~", 30, 1, 31, 16)])
    stage = stage_of(("enemy", kind, 40, 3), tiles=maze, spawn=(3, 3))
    play_until(stage, lambda: stage.kit.hits_taken > 0, limit=4000)
    assert stage.enemies[0].x < 20


def test_an_enemy_crosses_the_largest_room():
    stage = stage_of(("enemy", "chaser", 250, 250), tiles=hall(256, 256, [("#", 100, 30, 101, 254)]))
    play_until(stage, lambda: stage.kit.hits_taken > 0, limit=9000)
    assert stage.last_hurt_by == "chaser"


@pytest.mark.parametrize("kind", COMMON)
def test_stepping_aside_after_a_human_reaction_avoids_the_attack(kind):
    hits = []
    for given in (Input(), Input(0, 100)):
        stage = stage_of(("enemy", kind, 12, 10), difficulty="hard")
        play_until(stage, lambda stage=stage: stage.threats)
        play(stage, 14)
        play(stage, 65, given)
        hits.append(stage.kit.hits_taken)
    assert hits == [1, 0]


def test_killing_an_enemy_calls_off_its_attack():
    stage = stage_of(("enemy", "charger", 11, 10), ("enemy", "target", 25, 3))
    play_until(stage, lambda: stage.threats)
    stage.damage(next(enemy for enemy in stage.enemies if enemy.kind == "charger"), 1000)
    assert stage.threats == []


@pytest.mark.parametrize(("kind", "pose", "threats"), [("charger", "dazed", 0), ("warden", "windup", 1)])
def test_a_dash_through_a_common_enemy_dazes_it_and_calls_off_its_attack(kind, pose, threats):
    stage = stage_of(("enemy", kind, 10, 10), mirrors=[((8, 6), (8, 14))])
    play_until(stage, lambda: stage.threats)
    play(stage, 1, Input(dash=True))
    assert (stage.enemies[0].pose, len(stage.threats)) == (pose, threats)


def test_a_charger_that_hits_a_wall_takes_double_damage():
    stage = stage_of(("enemy", "charger", 9, 10), spawn=(3, 10))
    (charger,) = stage.enemies
    play_until(stage, lambda: charger.pose == "dazed")
    stage.damage(charger, 10)
    assert harm(charger) == 20


def test_an_archer_walks_round_a_mirror_to_shoot():
    stage = stage_of(("enemy", "archer", 12, 10), mirrors=[((9, 7), (9, 13))])
    play_until(stage, lambda: stage.threats)
    assert stage.enemies[0].x < 9.5


@pytest.mark.parametrize("difficulty", DIFFICULTIES)
def test_waves_arrive_with_warning_and_at_a_distance(difficulty):
    stage = stage_of(*(("enemy", "chaser", 20, y) for y in range(5, 9)), difficulty=difficulty)
    stage.waves.total = 2
    for enemy in stage.enemies[DIFFICULTIES[difficulty].overlap :]:
        stage.damage(enemy, 1000)
    play(stage, 1)
    arrivals = stage.waves.arrivals
    assert (len(arrivals), stage.calm) == (4, False)
    assert all(a.left >= 60 and math.dist((a.x, a.y), place(stage)) > 5 for a in arrivals)


def test_an_unknown_enemy_acts_as_the_kind_in_its_name_or_as_a_common_one():
    assert kind_of("Skeleton_Archer") == "archer"
    assert {kind_of(f"ghoul {number}") for number in range(40)} == set(COMMON)


def boss_fight():
    return stage_of(("enemy", "boss", 17, 10), spawn=(9, 8), mirrors=ARENA)


def test_the_boss_banks_shots_off_the_edges_onto_the_hero():
    stage = boss_fight()
    play_until(stage, lambda: len(stage.threats) == 3)
    for threat in stage.threats[1:]:
        x, y = threat.path[1]
        assert min(abs(x - 4.5), abs(x - 25.5), abs(y - 4.5), abs(y - 17.5)) < 1e-9
        assert gap_to_path(place(stage), threat.path[1:]) < 0.05


def test_the_boss_has_three_phases_and_its_beams_come_from_its_mirror_images():
    stage = boss_fight()
    boss = stage.boss
    stage.damage(boss, 0.4 * boss.full_health)
    play_until(stage, lambda: any(threat.style == "beam" for threat in stage.threats))
    images = [(9 - boss.x, boss.y), (51 - boss.x, boss.y), (boss.x, 9 - boss.y), (boss.x, 35 - boss.y)]
    beam = next(threat for threat in stage.threats if threat.style == "beam")
    assert pytest.approx(beam.path[0]) in images
    stage.damage(boss, 0.4 * boss.full_health)
    play_until(stage, lambda: boss.phase == 2)
    assert [event.name for event in stage.events if event.kind == "phase"] == list(PHASES[1:])
    play(stage, 120)
    assert len(stage.enemies) > 1
    stage.damage(boss, boss.health)
    play(stage, 1)
    assert stage.calm


def test_the_boss_stays_in_the_polygon_but_hiding_outside_is_not_safe():
    stage = stage_of(("enemy", "boss", 10, 10), spawn=(2, 10), mirrors=ARENA)
    play(stage, 900)
    assert stage.kit.hits_taken >= 2
    assert stage.boss.x > 4.5
