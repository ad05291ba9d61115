import pytest

from levelgen.randomness import Stream
from levelgen_game.run.sim.things import Input
from levelgen_game.run.sim.upgrades import UPGRADES, Kit, campfire_offer, chest_offer, hoard_offer, take
from tests.game.run.rooms import RIGHT, dummies, hall, harm, place, play, play_until, stage_of

EAST = Input(aim_x=100, attack=True)
DASH = Input(dash=True)


def with_and_without(upgrade, experiment, *spots, **room):
    """What an experiment on enemies at these spots gives with the upgrade, and without."""
    enemies = [("enemy", "chaser", *spot) for spot in spots]
    return [experiment(stage_of(*enemies, upgrades=upgrades, **room)) for upgrades in ({upgrade: 1}, {})]


def enemies_hit_by(given, frames=60):
    def experiment(stage):
        enemies = dummies(stage)
        play(stage, 1, given)
        play(stage, frames)
        return sum(harm(enemy) > 0 for enemy in enemies)

    return experiment


def damage_in_five_seconds(stage):
    (enemy,) = dummies(stage)
    play(stage, 300, EAST)
    return harm(enemy)


@pytest.mark.parametrize(
    ("upgrade", "given", "spots", "hit"),
    [
        ("prism", EAST, [(13, 9), (13, 10), (13, 11)], [3, 1]),
        ("lance", EAST, [(8, 10), (10, 10), (12, 10)], [2, 1]),
        ("ricochet", Input(aim_x=-100, attack=True), [(3, 15)], [1, 0]),
        ("shatter", DASH, [(11, 12), (13, 9)], [2, 0]),
        ("twin", DASH, [(2, 14)], [1, 0]),
        ("halo", Input(), [(6, 11), (4, 9)], [2, 0]),
    ],
)
def test_upgrades_that_reach_more_enemies(upgrade, given, spots, hit):
    assert with_and_without(upgrade, enemies_hit_by(given), *spots, mirrors=[((8, 6), (8, 14))]) == hit


@pytest.mark.parametrize(("upgrade", "gain"), [("quicksilver", 1.2), ("glass_heart", 1.6)])
def test_upgrades_that_deal_more_damage(upgrade, gain):
    more, less = with_and_without(upgrade, damage_in_five_seconds, (9, 10))
    assert more / less == pytest.approx(gain, rel=0.05)


def test_frost_slows():
    def pace(stage):
        (enemy,) = stage.enemies
        play(stage, 1, EAST)
        play(stage, 90)
        return abs(enemy.vx)

    slow, fast = with_and_without("frost", pace, (14, 10))
    assert slow / fast == pytest.approx(0.65)


def test_the_hand_mirror_dashes_where_there_is_no_mirror():
    def jump(stage):
        play(stage, 1, DASH)
        return stage.hero.x - 5.5

    assert with_and_without("hand_mirror", jump) == [3.5, 0]


def test_aegis_takes_the_first_hit():
    def hearts_lost(stage):
        stage.hurt("test")
        return stage.kit.hits_taken

    assert with_and_without("aegis", hearts_lost) == [0, 1]


def test_leech_drops_a_heart():
    def hearts_dropped(stage):
        stage.kit.kills = 19
        stage.damage(stage.enemies[0], 1000)
        return sum(item.name == "heart" for item in stage.items)

    assert with_and_without("leech", hearts_dropped, (20, 10)) == [1, 0]


def test_chests_offer_every_rank_of_everything_and_never_run_dry():
    kit = Kit(6, 6)
    for number in range(60):
        cards = chest_offer(kit, Stream(number)).cards
        assert len({card.name for card in cards}) == len(cards) > 0
        take(kit, cards[0])
    assert kit.upgrades == {name: upgrade.top_rank for name, upgrade in UPGRADES.items()}
    assert 0 < kit.hearts <= kit.max_hearts


def test_a_campfire_heals_or_improves_what_the_hero_has():
    outcomes = []
    for choice in range(3):
        kit = Kit(1, 6, upgrades={"frost": 1})
        take(kit, campfire_offer(kit, Stream("fire")).cards[choice])
        outcomes.append((kit.hearts, kit.max_hearts, kit.upgrades))
    assert outcomes == [(5, 6, {"frost": 1}), (2, 7, {"frost": 1}), (1, 6, {"frost": 2})]


def test_a_hoard_gives_two_ranks_for_as_long_as_any_upgrade_has_two_left():
    kit, gains = Kit(6, 6), []
    for number in range(12):
        before = sum(kit.upgrades.values())
        take(kit, hoard_offer(kit, Stream(number)).cards[0])
        gains.append(sum(kit.upgrades.values()) - before)
    assert gains == [2] * 10 + [1] * 2


def chests(stage):
    return [item.name for item in stage.items if item.type == "objective"]


@pytest.mark.parametrize(
    ("enemy", "shards", "earned"), [("warden", 0, ["hoard"]), ("chaser", 0, []), ("chaser", 29, ["chest"])]
)
def test_an_elite_or_a_full_gauge_of_shards_earns_a_chest(enemy, shards, earned):
    stage = stage_of(("enemy", enemy, 20, 10), ("exit", "", 28, 10))
    stage.kit.shards = shards
    stage.damage(stage.enemies[0], 10_000)
    play(stage, 200)
    assert (chests(stage), stage.open, stage.offer) == (earned, not earned, None)


def test_exits_wait_for_enemies_keys_and_objectives():
    things = (
        ("exit", "", 7, 10),
        ("key", "jade", 10, 10),
        ("objective", "shrine", 14, 10),
        ("enemy", "chaser", 25, 2),
    )
    stage = stage_of(*things, tiles=hall())
    (enemy,) = dummies(stage)
    play_until(stage, lambda: place(stage)[0] > 12, RIGHT)
    assert (stage.kit.keys, stage.left_by) == (["jade"], None)
    stage.damage(enemy, 10_000)
    play(stage, 60)
    assert not stage.open
    play_until(stage, lambda: stage.open, RIGHT)
    play_until(stage, lambda: stage.left_by, Input(-100))
    play(stage, 60)
    assert stage.kit.shards == 9


def test_a_heart_stays_until_it_is_needed():
    stage = stage_of(("pickup", "heart", 6, 10))
    play(stage, 30)
    assert len(stage.items) == 1
    stage.hurt("test")
    play(stage, 30)
    assert (stage.items, stage.kit.hearts) == ([], 999)
