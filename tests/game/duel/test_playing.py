import pygame
import pytest

from levelgen.duel import SHAPES, board_code, board_from_code, solve
from levelgen_game.duel import play
from levelgen_game.duel.pieces import SEAT_COLORS
from levelgen_game.duel.setup import SetupScene
from levelgen_game.duel.tutorial import LESSONS
from levelgen_game.shell.actions import Action
from tests.game.duel.playing import DEVICES, PAPER_GRAY, begin, best, finish, pick, spot, wait, worst


def color_at(player, point):
    return tuple(player.app.canvas.surface.get_at(player.pixel(point)))[:3]


@pytest.mark.parametrize("device", DEVICES)
def test_one_device_goes_from_the_title_through_a_game_and_a_rematch(player, device):
    player.scene.seed = "7"
    for label in ("Duel", "Against", "Play"):
        player.choose(label, device)
    wait(player)
    match = player.scene.match
    assert (match.terms.opponent, len(match.base.positions), len(match.base.gray)) == ("perfect", 36, 5)
    favorite = match.seat_of(match.solution.winner)
    finish(player, best, device)
    assert match.seat == favorite
    player.choose("Rematch", device)
    wait(player)
    finish(player, best, device)
    assert (player.scene.match.base, player.scene.match.seat) == (match.base, 1 - favorite)


@pytest.mark.parametrize(
    "flags",
    [*({"board": shape} for shape in SHAPES), {"polygon": "regular:7"}, {"polygon": "0,0 0,2e6 3e6,1e6"}],
    ids=str,
)
def test_two_people_finish_every_kind_of_board(player, flags):
    match = begin(player, opponent="human", **flags)
    finish(player, best, "keyboard")
    assert match.game.winner == match.solution.winner
    assert match.base.polygon.contains(match.game.position)


def test_hovering_shows_the_mirror_and_the_region(player):
    begin(player, opponent="human", gray=PAPER_GRAY)
    upright, level = spot(player, (-0.5, -4)), spot(player, (4, 0.5))
    brightness = []
    for image in ((4, 5), (-5, -4)):
        player.point(spot(player, image))
        wait(player)
        brightness.append([sum(color_at(player, line)) for line in (upright, level)])
    assert brightness[0][0] > brightness[1][0] + 100 and brightness[1][1] > brightness[0][1] + 100
    inside, outside = (color_at(player, spot(player, point))[2] for point in ((-4, 4), (4, -3)))
    assert inside > outside + 25


def test_a_click_on_a_mirror_moves_and_one_elsewhere_does_not(player):
    match = begin(player, opponent="human")
    for point in ((2, 3), (3, -3), (0.5, 4)):
        player.click(spot(player, point))
    assert match.cursor == 0
    player.click(spot(player, (-0.5, 4)))
    assert match.game.position == (4, 5)


def test_the_disc_travels_unless_motion_is_reduced(player):
    begin(player, opponent="human", gray=PAPER_GRAY)
    player.click(spot(player, (4, 5)))
    player.frames(8)
    assert 0 < player.scene.flip.progress < 1
    player.key("return")
    assert player.scene.match.cursor == 1
    wait(player)
    player.app.preferences.reduced_motion = True
    player.key("return")
    assert (player.scene.flip, player.scene.match.cursor) == (None, 2)


def test_the_rim_shows_whose_turn_it_is_and_a_tag_an_extra_turn(player):
    match = begin(player, opponent="human", gray=("4,5",))
    box = player.scene.board_view(player.app.canvas).box
    rim, tag = (box.x + 0.6, box.center[1] + 90), (box.center[0], box.y - 13)
    pick(player, (4, 5))
    assert (match.seat, color_at(player, tag)) == (0, SEAT_COLORS[0])
    pick(player, (-3, 5))
    assert match.seat == 1 and color_at(player, tag) not in SEAT_COLORS
    assert color_at(player, rim) == pytest.approx(SEAT_COLORS[1], abs=45)


def test_undo_and_redo_pass_over_the_computers_moves(player):
    match = begin(player, gray=PAPER_GRAY, second=True)
    player.key("z")
    assert match.cursor == 1
    pick(player, match.choices()[0])
    later = match.game
    player.click_action(Action.UNDO)
    assert (match.cursor, match.seat) == (1, 0)
    player.pad("rb")
    assert match.game == later
    player.key("z")
    pick(player, match.choices()[1])
    assert match.stop(1) is None and match.game.turns[1] != later.turns[1]


def test_undo_while_the_computer_aims_cancels_its_move(player):
    match = begin(player, gray=PAPER_GRAY)
    player.key("return")
    player.frames(2, dt=0.7)
    assert match.is_computers_turn and player.scene.selected
    player.key("z")
    wait(player)
    assert match.cursor == 0


def test_hints_nudge_then_tell_and_following_them_wins(player):
    match = begin(player, gray=PAPER_GRAY, opponent="perfect")
    while not match.is_over:
        player.key("h")
        assert "win" in player.scene.hint and player.scene.marked not in match.choices()
        player.key("h", "return")
        wait(player)
    assert match.seat == 0


def test_the_overlay_marks_the_winning_positions(player):
    match = begin(player, gray=PAPER_GRAY)
    player.key("o")
    for point in set(match.base.positions[1:-1]) - set(match.choices()):
        x, y = spot(player, point)
        assert (color_at(player, (x, y - 9))[1] > 180) == match.solution.landing_wins(point)


def test_the_review_opens_at_the_move_that_lost(player):
    match = begin(player, gray=PAPER_GRAY, opponent="perfect")
    finish(player, worst)
    mine = [(number, turn) for number, turn in enumerate(match.game.turns) if turn.player == 1]
    lost = next(number for number, turn in mine if not match.solution.landing_wins(turn.point))
    player.choose("Review")
    review = player.scene
    assert (match.seat, review.index, review.comment()[0]) == (1, lost, "The move that lost")
    player.key(*["right"] * 12)
    assert review.comment()[0] == "The last move"
    player.click(review.chips[0].center)
    player.key("left", "escape", "z")
    assert review.index == 0 and not match.is_over


@pytest.mark.parametrize("device", DEVICES)
def test_people_place_gray_positions_in_turn(player, device):
    match = begin(player, opponent="human", place=2)
    chosen = [(-3, -2), (-1, 0), (0, 1), (4, -4)]
    for number, point in enumerate(chosen):
        assert match.is_placing and match.seat == number % 2
        pick(player, point, device)
    assert not match.is_placing and match.game.board.gray == set(chosen)
    player.key("z")
    assert match.is_placing and match.game.board.gray == set(chosen[:3])


@pytest.mark.parametrize("seed", "123")
def test_the_perfect_computer_wins_with_the_last_placement_if_it_can(player, seed):
    match = begin(player, opponent="perfect", place=2, seed=seed)
    pick(player, match.choices()[int(seed)])
    pick(player, match.choices()[-int(seed)])
    *earlier, _ = match.saved().steps
    winners = {
        solve(match.base.with_gray([*earlier, last])).winner
        for last in set(match.base.positions[1:-1]) - set(earlier)
    }
    assert len(match.game.board.gray) == 4
    assert match.solution.winner == max(winners)


def test_a_hint_while_placing_names_a_free_position(player):
    match = begin(player, place=2)
    player.key("h", "h")
    wait(player)
    assert player.scene.selected == player.scene.marked in match.choices()


def test_a_code_carries_the_board_to_another_player(player, monkeypatch):
    clipboard = []
    monkeypatch.setattr(play, "copy_text", lambda text: clipboard.append(text) or True)
    board = begin(player, board="random").base
    player.key("escape")
    player.choose("Copy the board's code")
    assert board_from_code(clipboard[0]) == board
    for label in ("New duel", "Board code"):
        player.choose(label)
    player.type(clipboard[0].lower() + "x")
    player.key("return")
    assert "typing mistake" in player.scene.problem
    player.key("backspace", "return")
    player.choose("Play")
    player.choose("Start a new duel")
    assert board_code(player.scene.match.base) == clipboard[0]


def test_every_row_of_the_setup_can_be_changed_and_is_remembered(player):
    player.choose("Duel")
    for _ in range(5):
        player.key("down", "right")
    chosen = player.scene.options.remembered()
    assert chosen == {
        "shape": "triangle",
        "size": "13",
        "grays": "many",
        "opponent": "perfect",
        "first": "opponent",
    }
    player.choose("Play")
    player.restart()
    player.choose("Duel")
    assert player.scene.options.remembered() == chosen


@pytest.mark.parametrize("device", DEVICES)
def test_the_tutorial(player, device):
    player.choose("How to duel", device)
    for choose, label in ((best, "Next"), (worst, "Next"), (worst, "Try again"), (best, "Play a duel")):
        wait(player)
        finish(player, choose, device)
        player.choose(label, device)
    assert isinstance(player.scene, SetupScene)


def test_the_tutorial_is_short():
    assert sum(len(f"{lesson.task} {lesson.praise}".split()) for lesson in LESSONS) < 120


@pytest.mark.parametrize("size", [(800, 600), (3840, 2160), (600, 900), (40, 30)], ids=str)
def test_clicks_find_their_cell_after_a_resize(player, size):
    match = begin(player, opponent="human")
    player.resize(*size)
    player.click(spot(player, (4, 5)))
    assert pygame.display.get_surface().get_size() == size
    assert match.game.position == (4, 5)
