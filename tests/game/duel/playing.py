"""Duel through each device, by input events alone."""

from collections import deque

from levelgen_game.duel import picking
from levelgen_game.duel.flags import options_from
from levelgen_game.duel.play import DuelScene
from levelgen_game.shell.actions import DIRECTIONS

DEVICES = ["keyboard", "mouse", "gamepad"]
PAPER_GRAY = ("-3,-2", "-1,0", "0,1")


def begin(player, **flags):
    player.app.home(DuelScene(player.app, options_from({"seed": "7", **flags}).match()))
    wait(player)
    return player.scene.match


def wait(player):
    """Until the flips and the computer are done. Frames are long, to keep the tests quick."""
    for _ in range(500):
        player.app.jobs.advance(1)
        player.frames(dt=0.7)
        if not player.scene.animating:
            return
    raise AssertionError("the scene never came to rest")


def spot(player, point):
    return player.scene.board_view(player.app.canvas).view(point)


def presses(spots, start):
    """The shortest way to steer the selection from `start` to each spot."""
    ways, waiting = {start: []}, deque([start])
    while waiting:
        point = waiting.popleft()
        for action, direction in DIRECTIONS.items():
            if (after := picking.toward(spots, point, direction)) not in ways:
                ways[after] = [*ways[point], action.value]
                waiting.append(after)
    return ways


def pick(player, point, device="mouse"):
    if device == "mouse":
        player.click(spot(player, point))
    else:
        spots = {choice: spot(player, choice) for choice in player.scene.match.choices()}
        press, confirm = (player.pad, "a") if device == "gamepad" else (player.key, "return")
        press(*presses(spots, player.scene.selected)[point], confirm)
    wait(player)


def best(match):
    return (match.solution.winning_moves(match.game.position) or match.game.moves)[0].point


def worst(match):
    return min(match.choices(), key=match.solution.landing_wins)


def finish(player, choose, device="mouse"):
    match = player.scene.match
    while not match.is_over:
        point, cursor = choose(match), match.cursor
        pick(player, point, device)
        assert match.saved().steps[cursor] == match.base.locate(point)
