"""The pieces of the column beside the board."""

from collections.abc import Callable, Collection, Sequence

from levelgen.duel import Game

from ..shell.box import XY, Box
from ..shell.canvas import Canvas, regular
from ..shell.theme import DEEP, FAINT, GLASS, LINE, MUTED, NIGHT, PANEL, RAISED, SILVER, TEXT, Color, mix
from ..shell.widgets import heading
from . import pieces, words
from .match import Match
from .pieces import SEAT_COLORS, WRONG
from .plate import draw_gem

CARD_HEIGHT, CHIP, KEY_ROW = 68, 36, 30


def draw_players(canvas: Canvas, column: Box, match: Match, active: int, status: str) -> float:
    """The card of the `active` seat is filled in and says `status`. Returns where the cards end."""
    for seat in (0, 1):
        card = Box(column.x, column.y + seat * (CARD_HEIGHT + 10), column.w, CARD_HEIGHT)
        color, y = SEAT_COLORS[seat], card.center[1]
        is_active = seat == active
        canvas.rect(card, color if is_active else PANEL, 14)
        if not is_active:
            canvas.rect(card, LINE, 14, 1)
        pieces.emblem(canvas, seat, (card.x + 32, y), 14, NIGHT if is_active else mix(PANEL, color, 0.7))
        canvas.text(match.name(seat), (card.x + 60, y - 11), 21, NIGHT if is_active else MUTED, weight="bold")
        canvas.text(
            words.role(match, seat), (card.x + 60, y + 14), 15, mix(color, NIGHT, 0.8) if is_active else FAINT
        )
        if is_active:
            pill = Box(0, y - 15, canvas.measure(status, 14, "bold") + 20, 30)
            pill = pill._replace(x=card.right - 12 - pill.w)
            canvas.rect(pill, NIGHT, 15)
            canvas.text(status, pill.center, 14, color, "center", "bold")
    return card.bottom


def draw_note(canvas: Canvas, column: Box, top: float, title: str, text: str, color: Color = FAINT) -> float:
    """A small heading over a paragraph. Returns where it ends."""
    heading(canvas, title, (column.x + 4, top + 30), color)
    return top + 44 + canvas.paragraph(text, Box(column.x + 4, top + 44, column.w - 8, 0), 17, TEXT)


def draw_key(canvas: Canvas, column: Box, top: float, seat: int, shows_winners: bool) -> None:
    """What the marks on the board mean, just above the moves, in as many rows as fit below `top`."""
    rows: list[tuple[str, Callable[[XY], None]]] = [
        ("Home: land here to win", lambda at: draw_gem(canvas, regular(at, 11, 6))),
        ("Gray: land here to move again", lambda at: pieces.gray(canvas, at, 10)),
        ("Where the disc can land", lambda at: canvas.circle(at, 10, SEAT_COLORS[seat], 2)),
        ("A mirror", lambda at: canvas.line((at[0] - 7, at[1] + 8), (at[0] + 7, at[1] - 8), GLASS, 2.5)),
    ]
    if shows_winners:
        rows = [
            ("Whoever lands here wins", lambda at: pieces.verdict(canvas, True, at, 11)),
            ("Whoever lands here loses", lambda at: pieces.verdict(canvas, False, at, 11)),
        ]
    bottom = column.bottom - 2 * CHIP - 48
    rows = rows[: max(0, int((bottom - top - 10) // KEY_ROW))]
    for index, (label, draw_mark) in enumerate(rows):
        y = bottom - (len(rows) - index - 0.5) * KEY_ROW
        draw_mark((column.x + 19, y))
        canvas.text(label, (column.x + 42, y), 15, MUTED)


def draw_history(
    canvas: Canvas,
    column: Box,
    game: Game,
    seats: Sequence[int],
    current: int | None = None,
    wrong: Collection[int] = (),
) -> dict[int, Box]:
    """A chip for each move, at the foot of the column. Returns the box of each that is shown."""
    across = int(column.w // CHIP)
    first = max(0, min(len(seats) - 2 * across, (len(seats) if current is None else current) - across))
    top = column.bottom - 2 * CHIP - 4
    heading(canvas, "Moves", (column.x + 4, top - 16))
    if not seats:
        canvas.text("None yet", (column.x + 4, top + CHIP / 2), 15, FAINT)
    boxes = {}
    for slot, index in enumerate(range(first, min(len(seats), first + 2 * across))):
        box = Box(column.x + 4 + slot % across * CHIP, top + 4 + slot // across * CHIP, CHIP - 5, CHIP - 5)
        boxes[index] = box
        canvas.rect(box, RAISED, 8)
        pieces.emblem(canvas, seats[index], box.center, 8)
        if game.turns[index].point in game.board.gray:
            canvas.rect(Box(box.x + 7, box.bottom - 3, box.w - 14, 3), SILVER, 1.5)
        if index == current:
            canvas.rect(box.inset(-1), TEXT, 9, 2)
        if index in wrong:
            canvas.circle((box.right - 3, box.y + 3), 9, WRONG)
            canvas.text("?", (box.right - 3, box.y + 3), 14, DEEP, "center", "bold")
    return boxes
