"""What the column beside the board says."""

from levelgen import Point
from levelgen.duel import Board, Game

from .match import Match

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def count(number: int, noun: str) -> str:
    return f"{_spelled(number)} {noun}{'' if number == 1 else 's'}"


def _spelled(number: int) -> str:
    return _NUMBERS[number] if number < len(_NUMBERS) else str(number)


def verb(name: str, stem: str) -> str:
    """`You win`, but `Gold wins`."""
    return f"{name} {stem}" if name == "You" else f"{name} {stem}s"


def role(match: Match, seat: int) -> str:
    if not match.has_computer:
        return "Player 1" if seat == match.terms.first_seat else "Player 2"
    return match.terms.opponent.capitalize() if seat else "Gold"


def situation(match: Match, game: Game) -> tuple[str, str]:
    """A heading and a sentence on what may be done now, and why."""
    if match.is_placing:
        return (
            f"Gray position {match.cursor + 1} of {match.to_place}",
            "Take turns to pick a dotted position. Whoever lands on it in the game moves again.",
        )
    region = game.board.polygon.region(game.position)
    if any(game.board.locate(move.point) == game.board.goal for move in game.moves):
        return "One flip from home", "The disc can land in the polygon now, and that wins."
    if region.kind == "strip":
        return "In a strip", "The disc is outside only one edge, so there is only one mirror."
    edges = len(region.edges)
    which = "either" if edges == 2 else "any"
    return (
        "In a cone" if edges == 2 else "Where cones overlap",
        f"The disc is outside {count(edges, 'edge')}. Flip it over the line of {which} one.",
    )


def nudge(match: Match) -> tuple[str, Point | None]:
    """The first hint: how things stand, and a position on the winning line to steer for."""
    game, solution = match.game, match.solution
    if match.is_placing:
        return f"As things stand, {_favorite(match)} with perfect play. Ask again for a position.", None
    good = solution.winning_moves(game.position)
    if not good:
        return "Against perfect play this is lost. Ask again for the move that sets the most traps.", None
    if len(good) == len(game.moves):
        return "You are winning, and no move here can spoil it.", None
    words = f"You can force a win, but only by {_spelled(len(good))} of the {count(len(game.moves), 'move')}."
    waypoint = _waypoint(match)
    return words + (" One winning line runs through the marked position." if waypoint else ""), waypoint


def outlook(match: Match) -> str:
    if match.is_placing:
        return "You take turns to place the gray positions, and then play."
    if match.solution.luck() == 1:
        return f"On this board {_favorite(match)} whatever is played. Gray positions would change that."
    return f"With perfect play, {_favorite(match)} on this board."


def _favorite(match: Match) -> str:
    name = match.name(match.seat_of(match.solution.winner))
    return {"You": "you win", "Computer": "the computer wins"}.get(name, f"{name} wins")


def _waypoint(match: Match) -> Point | None:
    """A later landing of the player to move: a gray one, if the line has any."""
    game, solution = match.game, match.solution
    player, first = game.player, len(game.turns)
    while not game.winner:
        game = game.play((solution.winning_moves(game.position) or game.moves)[0])
    later = [turn.point for turn in game.turns[first + 1 : -1] if turn.player == player]
    return min(later, key=lambda point: point not in game.board.gray, default=None)


def board_name(board: Board) -> str:
    return f"{len(board.positions)} positions, {board.routes:,} route{'' if board.routes == 1 else 's'}"
