"""The mark at each position. A board has few kinds of mark, so each is drawn once and stamped many times."""

from collections.abc import Sequence

import pygame

from levelgen import Point
from levelgen.duel import Board, Game, Solution

from ..shell.canvas import Canvas
from ..shell.theme import DEEP, LINE, MUTED, mix
from . import pieces
from .projection import Projection

# Is it gray? Can the disc still reach it? Who moved the disc from it? Does landing there win?
Kind = tuple[bool, bool, int | None, bool | None]
Sprite = tuple[pygame.Surface, pygame.Rect]  # With the part of it that is not empty.


class Marks:
    def __init__(self, view: Projection, canvas: Canvas) -> None:
        self._view, self._canvas = view, canvas
        self._size = 2 * view.gray_radius + 4
        half = round(self._size * canvas.scale) / 2
        spots = list(view.spots.values())[:-1]
        self._corners = [(round(x * canvas.scale - half), round(y * canvas.scale - half)) for x, y in spots]
        self._sprites: dict[Kind, Sprite] = {}
        self._shown: object = None
        self._kinds: list[Kind | None] = [None] * len(spots)
        self._stamps: dict[int, tuple[pygame.Surface, tuple[int, int], pygame.Rect]] = {}

    def draw(self, canvas: Canvas, game: Game, seats: Sequence[int], solution: Solution | None) -> None:
        """With a solution, the marks say whether landing on each position wins."""
        shown = game.board.gray, game.turns, seats, solution
        if shown != self._shown:
            self._shown = shown
            for index, kind in enumerate(_kinds(game, seats, solution)):
                if kind != self._kinds[index]:
                    self._change(index, kind)
        canvas.surface.blits(list(self._stamps.values()), doreturn=False)

    def _change(self, index: int, kind: Kind) -> None:
        if kind not in self._sprites:
            self._sprites[kind] = self._sprite(*kind)
        (sprite, area), (x, y) = self._sprites[kind], self._corners[index]
        self._kinds[index], self._stamps[index] = kind, (sprite, (x + area.x, y + area.y), area)

    def _sprite(self, is_gray: bool, is_ahead: bool, left_by: int | None, wins: bool | None) -> Sprite:
        sprite = self._canvas.layer(self._size, self._size, transparent=True)
        center, room = sprite.box.center, self._view.room
        is_bare = left_by is None and wins is None
        if is_gray:
            pieces.gray(sprite, center, self._view.gray_radius, 1.0 if is_ahead else 0.28, is_bare)
        elif is_bare and (is_ahead or not self._view.cells):
            sprite.circle(center, max(3 if is_ahead else 2, room * 0.12), MUTED if is_ahead else LINE)
        if left_by is not None:
            color = mix(DEEP, pieces.SEAT_COLORS[left_by], 0.75)
            pieces.emblem(sprite, left_by, center, max(5.0, room * 0.26), color)
        elif wins is not None:
            pieces.verdict(sprite, wins, center, max(5.5, room * 0.44))
        return sprite.surface, sprite.surface.get_bounding_rect()


def _kinds(game: Game, seats: Sequence[int], solution: Solution | None) -> list[Kind]:
    board, ahead = game.board, _ahead_of(game.board, game.position)
    left_by = {turn.source: seat for turn, seat in zip(game.turns, seats, strict=True)}
    kinds: list[Kind] = [(False, False, None, None)] * (len(board.positions) - 1)
    for index in {*ahead, *map(board.index, (*board.gray, *left_by))} - {len(kinds)}:
        point, is_ahead = board.positions[index], index in ahead
        wins = solution.landing_wins(point) if solution and is_ahead else None
        kinds[index] = point in board.gray, is_ahead, left_by.get(point), wins
    return kinds


def _ahead_of(board: Board, position: Point) -> set[int]:
    """The indices of the positions that the disc can still reach."""
    first = board.index(position)
    reached = set(board.exits[first])
    for index in range(first + 1, len(board.positions)):
        if index in reached:
            reached.update(board.exits[index])
    return reached
