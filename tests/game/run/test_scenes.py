"""Run in the real game, driven by input events."""

import math

import networkx as nx
import pygame
import pytest

import levelgen
from levelgen_game.run import Options, autoplay, scenes
from levelgen_game.run.bot import Bot
from levelgen_game.run.saves import Origin
from levelgen_game.run.scenes.end import EndScene
from levelgen_game.run.scenes.map import MapScene
from levelgen_game.run.scenes.offer import OfferScene
from levelgen_game.run.scenes.play import PlayScene
from levelgen_game.run.scenes.session import Metronome, Session
from levelgen_game.run.sim.hero import next_dash
from levelgen_game.run.sim.journey import Journey, Progress
from levelgen_game.run.sim.upgrades import UPGRADES, Kit
from levelgen_game.run.view import hud, noises
from levelgen_game.run.view.plane import Plane
from levelgen_game.run.view.stage_view import StageView
from levelgen_game.shell.actions import Action
from levelgen_game.shell.box import Box
from levelgen_game.shell.gamepads import BUTTONS
from tests.game.run.rooms import place, play, stage_of

WORLD = levelgen.generate("7", "short")


def enter(player, kind="start", passed=False, computer_picks=False, world=WORLD, **kit):
    """Puts the player in the first level of a type, and returns the journey."""
    level = next(level for level, name in world.graph.nodes(data="type") if name == kind)
    route = nx.shortest_path(world.graph, world.start, level)
    journey = Journey(world, Progress("easy", computer_picks, route, Kit(5, 8, **kit), passed=passed))
    player.app.home(PlayScene(Session(player.app, Origin(world.seed, "short", 1), journey)))
    player.frames(2)
    return journey


def practice(player, *entities, **room):
    """Swaps the first level for a room made by hand."""
    journey = enter(player)
    journey.stage = stage_of(*entities, **room)
    journey.stage.room = levelgen.Room(
        "L0", *(getattr(journey.stage.room, n) for n in ("width", "height", "tiles"))
    )
    player.scene.enter()
    player.frames()
    return journey.stage


def skip(player, frames):
    """Lets time pass without drawing it."""
    for _ in range(frames):
        player.scene.update(1 / 60)


def walk_to_offer(player, journey):
    bot = Bot(journey)
    while journey.phase == "level":
        journey.step(bot.decide())
    player.frames(6, dt=0.1)
    assert isinstance(player.scene, OfferScene)


def test_a_whole_run_through_a_gamepad(player):
    player.resize(800, 600)
    player.choose("Run", "gamepad")
    player.pad("down", "left", "down", "left", "down", "down", "a")  # Easy, short, and into the seed.
    player.type("7")
    player.key("return")
    player.choose("Start", "gamepad")
    journey = player.scene.session.journey
    assert (journey.world.seed, journey.difficulty.name, len(journey.world.graph)) == (
        "7",
        "easy",
        len(WORLD.graph),
    )
    player.app._draw = lambda: None
    bot, seen, post = Bot(journey), set(), pygame.event.post
    for _ in range(60_000):
        seen.add(type(player.scene))
        if isinstance(player.scene, EndScene):
            break
        if not isinstance(player.scene, PlayScene):
            player.pad("a")
            continue
        if journey.phase == "level":
            given = bot.decide()
            for axis, tilt in enumerate(given[:2]):
                post(
                    pygame.event.Event(
                        pygame.CONTROLLERAXISMOTION, instance_id=0, axis=axis, value=tilt * 327
                    )
                )
            for button, is_down in (("x", given.attack), ("a", given.dash)):
                kind = pygame.CONTROLLERBUTTONDOWN if is_down else pygame.CONTROLLERBUTTONUP
                post(pygame.event.Event(kind, instance_id=0, button=BUTTONS.index(button)))
        player.frames()
    assert (journey.phase, seen) == ("won", {PlayScene, OfferScene, MapScene, EndScene})
    assert not scenes.saved(player.app)


def test_autoplay_in_the_window_is_the_headless_run_and_saves_nothing(player):
    options = Options("3", "short", autoplay=True)
    player.app.push(scenes.start(player.app, options))
    journey = player.scene.session.journey
    while not isinstance(player.scene, EndScene):
        assert not scenes.saved(player.app)
        skip(player, 1)
        if journey.progress.frames % 97 == 0 and journey.phase == "level":
            player.scene.draw(player.app.canvas)
    report = autoplay(options)
    assert (journey.progress.route, journey.progress.frames) == (report.levels, report.frames)


def test_the_keyboard_moves_shoots_and_dashes(player):
    stage = practice(player, ("enemy", "target", 6, 4), mirrors=[((9, 6), (9, 14))])
    player.hold("d")
    skip(player, 10)
    player.release("d")
    player.hold("space")
    skip(player, 60)
    assert (stage.hero.x > 6, stage.enemies) == (True, [])
    shown = next_dash(stage)
    player.key("left shift")
    assert place(stage) == (shown.x, shown.y)


def test_the_mouse_alone_moves_aims_and_dashes(player):
    stage = practice(
        player, ("enemy", "target", 7, 12), ("enemy", "target", 5, 4), mirrors=[((9, 6), (9, 14))]
    )
    near, far = stage.enemies
    camera = player.scene.view.camera
    for _ in range(2):
        player.click(camera.units(far.x, far.y))
        skip(player, 30)
    assert stage.enemies == [near]
    player.post(pygame.MOUSEBUTTONDOWN, pos=player.pixel(camera.units(7.5, 9.5)), button=3)
    skip(player, 40)
    assert math.dist(place(stage), (7.5, 9.5)) < 0.5
    player.post(pygame.MOUSEWHEEL, x=0, y=1)
    assert stage.hero.x > 11


def test_the_first_level_teaches_one_thing_after_another(player):
    enemies = ("enemy", "target", 16, 7), ("enemy", "chaser", 1, 1)
    stage = practice(player, *enemies, spawn=(9, 10), mirrors=[((12, 3), (12, 17))])
    stage.enemies[-1].health = 1e9  # It keeps the fight going.
    stage.level = stage.level._replace(depth=0)
    lesson = player.scene._lesson
    steps = [lesson.step]
    for key, frames in (("d", 45), ("j", 120), ("k", 20), ("j", 30)):
        player.hold(key)
        skip(player, frames)
        player.release(key)
        steps.append(lesson.step)
    assert steps == ["move", "attack", "dash", "brighten", "leave"]


def test_shooting_through_a_mirror_waits_for_the_next_fight_once_the_room_is_clear(player):
    mirrors = [((12, 3), (12, 17))]
    stage = practice(player, spawn=(9, 10), mirrors=mirrors)
    stage.level = stage.level._replace(depth=0)
    for key, frames in (("s", 45), ("k", 20)):
        player.hold(key)
        skip(player, frames)
        player.release(key)
    lesson, journey = player.scene._lesson, player.scene.session.journey
    assert (stage.calm, lesson.step) == (True, "leave")
    journey.stage = stage_of(("enemy", "chaser", 1, 1), mirrors=mirrors)
    journey.stage.level = stage.level._replace(depth=1)
    assert lesson.step == "brighten"
    lesson.update(7)
    assert lesson.step is None


def test_a_dash_from_on_top_of_a_mirror_does_not_pass_the_lesson(player):
    stage = practice(player, spawn=(12, 10), mirrors=[((12, 3), (12, 17))])
    stage.level = stage.level._replace(depth=0)
    for key, frames in (("s", 45), ("j", 20), ("k", 20)):
        player.hold(key)
        skip(player, frames)
        player.release(key)
    assert (stage.kit.dashes, player.scene._lesson.step) == (1, "dash")


def test_the_first_level_has_something_to_practice_on_and_leaves_time_to_read():
    for seed in range(12):
        stage = Options(str(seed), "short").begin().stage
        assert not any(event.kind == "warn" for event in play(stage, 30 * 60))
        assert any(enemy.kind == "target" for enemy in stage.enemies)


@pytest.mark.parametrize("device", ["keyboard", "mouse", "gamepad"])
def test_each_device_takes_a_card(player, device):
    journey = enter(player, "treasure")
    walk_to_offer(player, journey)
    wanted = player.scene.offer.cards[1].name
    if device == "mouse":
        player.click(player.scene.boxes[1].center)
    else:
        player.key("right", "return") if device == "keyboard" else player.pad("right", "a")
    assert (journey.kit.upgrades, type(player.scene)) == ({wanted: 1}, PlayScene)


@pytest.mark.parametrize("geometry", [False, True])
@pytest.mark.parametrize("device", ["keyboard", "mouse", "gamepad"])
def test_each_device_picks_a_reflection_in_each_view(player, device, geometry):
    journey = enter(player, passed=True)
    player.frames(5, dt=0.1)
    wanted = journey.exits[1]
    if device == "mouse":
        if geometry:
            player.click_action(Action.VIEW)
        player.click(player.scene.picture.place(wanted))
    elif device == "keyboard":
        player.key(*["tab"] * geometry, "down", "return")
    else:
        player.pad(*["y"] * geometry, "down", "a")
    assert type(player.scene.picture).__name__ == ("Plane" if geometry else "Chart")
    player.frames(11, dt=0.1)
    assert (journey.level, type(player.scene)) == (wanted, PlayScene)


@pytest.mark.parametrize("device", ["keyboard", "mouse"])
def test_the_puzzle_is_solved_with_keys_or_clicks(player, device):
    journey = enter(player, "puzzle")
    bot, puzzle = Bot(journey), journey.stage.puzzle
    while puzzle.state == "waiting":
        journey.step(bot.decide())
    while flip := puzzle.way_on() if puzzle.flips else None:
        player.frames(4, dt=0.1)
        if device == "mouse":
            player.click(player.scene.view.camera.units(*puzzle.place(flip.to)))
        else:
            dx, dy = (to - at for to, at in zip(flip.to, puzzle.trail[-1], strict=True))
            keys = [key for key, lean in zip("dasw", (dx, -dx, dy, -dy), strict=True) if lean > 0.01]
            for act, names in ((player.hold, keys), (player.key, ["space"]), (player.release, keys)):
                for name in names:
                    act(name)
        assert puzzle.trail[-1] == flip.to
    player.frames(4, dt=0.1)
    assert puzzle.state == "solved"


def ride(player, journey):
    bot, puzzle = Bot(journey), journey.stage.puzzle
    while puzzle.state == "waiting":
        journey.step(bot.decide())
    skip(player, 30)
    return puzzle


def miss(player, puzzle):
    """Clicks rings, wrong ones where there are any, until a star is out of reach."""
    while not puzzle.lost:
        skip(player, 60)
        player.frames()
        on_a_solution = {at for route in puzzle._routes if set(puzzle.stars) <= set(route) for at in route}
        flip = min(puzzle.flips, key=lambda flip: (flip.to in on_a_solution, flip.to in puzzle.stars))
        player.click(player.scene.view.camera.units(*puzzle.place(flip.to)))


def test_a_dash_flips_nothing_until_a_ring_is_chosen(player):
    journey = enter(player, "puzzle")
    player.hold("d")  # As if still held from the walk to the altar.
    puzzle = ride(player, journey)
    assert len(puzzle.flips) > 1
    player.key("left shift")
    assert (puzzle.trail, player.scene._lesson._line()[1]) == ([puzzle.start], "Choose a ring")
    player.release("d")
    player.key("d", "left shift")
    assert len(puzzle.trail) == 2


def test_the_tries_for_the_chest_are_shown_and_outlast_a_quit(player):
    journey = enter(player, "puzzle")
    for before, told in (("2 tries", "last try"), ("Last try", "chest is lost")):
        puzzle = ride(player, journey)
        assert before in hud.task_of(journey.stage)
        miss(player, puzzle)
        assert told in " ".join(player.scene._lesson._line()[1:])
        player.restart()
        player.choose("Continue run")
        journey = player.scene.session.journey
    ride(player, journey)
    assert "Chest lost" in hud.task_of(journey.stage)
    bot, level = Bot(journey), journey.level
    while journey.level == level:
        journey.step(bot.decide())
    assert (journey.kit.upgrades, journey.checkpoint.misses) == ({}, 0)


def test_a_marker_in_any_direction_is_clear_of_the_displays(player):
    canvas = player.app.canvas
    displays = [Box(canvas.width - 184, 16, 168, 153), Box(400, canvas.height - 104, 480, 74)]
    for degrees in range(360):
        angle, (x, y) = math.radians(degrees), canvas.box.center
        to = x + 2000 * math.cos(angle), y + 2000 * math.sin(angle)
        at = hud._draw_arrow(canvas, to, displays, (255, 255, 255), 22)
        assert canvas.box.inset(15).contains(at) and math.dist(at, (x, y)) > 200
        assert not any(display.inset(-15).contains(at) for display in displays)


def test_the_inset_covers_no_name_of_a_region(player, monkeypatch):
    journey = enter(player, world=levelgen.generate("624436", "short"))
    canvas, written = player.app.canvas, {}
    plane = Plane(canvas, Box(16, 92, canvas.width - 32, 444), journey)
    write = canvas.text
    monkeypatch.setattr(canvas, "text", lambda name, *how: written.update({name: write(name, *how)}))
    list(plane.paint(canvas))
    assert "C4+C5+C6" in written
    assert canvas.pixels(plane._inset).collidelist([canvas.pixels(box) for box in written.values()]) == -1


def test_the_geometry_shows_the_point_mirrored_in_the_lit_line(player):
    journey = enter(player, passed=True)
    player.key("tab")
    plane = player.scene.picture
    for to in journey.exits:
        here, there = plane.place(journey.level), plane.place(to)
        for end in plane._line(WORLD.graph.edges[journey.level, to]["edge"]):
            assert math.dist(here, end) == pytest.approx(math.dist(there, end))
        assert here != there and plane.box.contains(here) and plane.box.contains(there)


def test_the_computer_picks_whatever_is_pressed(player):
    journey = enter(player, passed=True, computer_picks=True)
    pick = journey.computers_pick
    player.frames(14, dt=0.1)
    player.key("down")
    assert player.scene.exits[player.scene.index] == pick
    player.key("return")
    player.frames(11, dt=0.1)
    assert journey.level == pick


def test_the_map_the_pause_menu_and_losing_focus_stop_the_clock(player):
    journey = enter(player, "combat", upgrades=dict.fromkeys(UPGRADES, 1))
    for stop in (
        lambda: player.key("tab"),
        lambda: player.key("escape"),
        lambda: player.post(pygame.WINDOWFOCUSLOST),
    ):
        stop()
        frames = journey.progress.frames
        player.frames(3, dt=0.1)
        assert journey.progress.frames == frames
        player.key("escape")
        assert journey.progress.frames > frames
    player.key("escape")
    player.choose("Upgrades")
    player.key("escape")
    player.choose("Start over")
    assert journey.phase == "level"
    player.choose("Start over")
    assert player.scene.session.journey.progress.route == [WORLD.start]


def test_a_hit_is_seen_and_heard_and_the_last_one_ends_the_run(player, monkeypatch):
    journey, heard = enter(player, "combat"), []
    monkeypatch.setattr(player.app.audio, "play", lambda effect, **_: heard.append(effect))
    player.frames(5, dt=0.1)
    while journey.kit.hearts == 5:
        skip(player, 1)
    player.frames()
    assert noises.hurt in heard
    assert player.app.canvas.surface.get_at((2, 300))[:3] == (255, 72, 96)
    for _ in range(20_000):
        if isinstance(player.scene, PlayScene):
            skip(player, 1)
    player.settle()
    assert (player.scene.headline[0], scenes.saved(player.app)) == ("Shattered", False)
    player.choose("Same world again")
    assert player.scene.session.journey.kit.hearts == 8


def test_every_sound_is_audible_and_none_clips():
    for effect in noises.EFFECTS:
        assert 0.05 < abs(effect()).max() <= 1, effect.__name__


def test_reduced_motion_does_not_shake(player):
    stage = enter(player, "combat").stage
    view = StageView(WORLD, stage)
    stage.hurt("test")
    view.show(stage.events)
    for is_still in (True, False):
        corners = set()
        for _ in range(5):
            view.draw(player.app.canvas, is_still)
            corners.add((view.camera.left, view.camera.top))
        assert (len(corners) == 1) == is_still


@pytest.mark.parametrize("size", [(800, 600), (2560, 1080)])
@pytest.mark.parametrize("preset", ["default", "epic", "complete"])
def test_the_next_levels_are_on_the_map_at_any_size(player, preset, size):
    player.resize(*size)
    journey = enter(player, "rest", passed=True, world=levelgen.generate("map", preset))
    player.frames(2)
    chart = player.scene.picture
    assert all(chart.box.contains(chart.place(level)) for level in (journey.level, *journey.exits))


@pytest.mark.parametrize("rate", [24, 30, 55, 58, 60, 62, 75, 120, 144])
def test_the_game_keeps_its_pace_at_any_frame_rate(rate):
    metronome = Metronome()
    assert sum(metronome.steps(1 / rate) for _ in range(10 * rate)) == pytest.approx(600, abs=1)


def test_the_title_demo_plays_on_from_run_to_run(player):
    demo = scenes.Demo(player.app)
    first = demo.journey
    for _ in range(20_000):
        if demo.journey is first:
            demo.update(0.1)
    demo.draw(player.app.canvas)
    assert first.is_over and first.kit.kills > 10 and demo.journey is not first
    assert not scenes.saved(player.app)
