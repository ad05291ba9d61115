"""Draws one look's block of tiles: floors, pits, cover, walls and pillars."""

import numpy as np
from numpy.typing import NDArray

from levelgen.randomness import Stream
from levelgen.rooms import tileset

from .looks import Look
from .sprites import Pixels, draw_sprite, read_drawings, rgb

Mask = NDArray[np.bool_]

SIZE = tileset.TILE_SIZE
FACE_HEIGHT = 10
Y, X = np.mgrid[:SIZE, :SIZE]
MIDDLE = np.s_[SIZE : 2 * SIZE, SIZE : 2 * SIZE]
WHITE, SHADOW = rgb("fffaf0"), rgb("0c0818")


def draw_block(look: Look) -> dict[int, Pixels]:
    tiles = {}
    for variant in range(8):
        tiles[tileset.FLOORS + variant] = floor = _floor(look, *divmod(variant, 2))
        shade = np.select([Y < 3, Y < 5, (Y < 7) & ((X + Y) % 2 == 0)], [42, 24, 14], 0)
        tiles[tileset.SHADED_FLOORS + variant] = _mix(floor, SHADOW, shade)
    for shape in range(16):
        tiles[tileset.PITS + shape] = _pit(look, shape)
        tiles[tileset.COVERS + shape] = _cover(look, shape)
    for place, shape in enumerate(tileset.WALL_SHAPES):
        tiles[tileset.WALLS + place] = _wall(look, shape)
    for wear in range(4):
        tiles[tileset.WALL_FACES + wear] = _decorated(look, _wall(look, tileset.STRAIGHT_FACE), wear)
    for parity in range(2):
        tiles[tileset.PILLARS + parity] = _pillar(look, parity)
    return tiles


def _mix(base: Pixels, other: Pixels, percent: int | Pixels) -> Pixels:
    """Whole numbers only, so that every machine draws the same sheet."""
    share = np.asarray(percent)[..., None]
    return (base * (100 - share) + other * share) // 100


def _lit(base: Pixels, light: int | Pixels) -> Pixels:
    """Lighter where `light` is positive, darker where it is negative."""
    return _mix(_mix(base, WHITE, np.maximum(light, 0)), SHADOW, np.maximum(-np.asarray(light), 0))


def _filled(color: str) -> Pixels:
    return np.tile(rgb(color), (SIZE, SIZE, 1))


def _noise(*name: object, grain: int = 1) -> Pixels:
    """From 0 to 99, in dashes of `grain` pixels."""
    stream = Stream("tileset", *name)
    return np.array([[stream.integer(0, 99) for _ in range(SIZE)] for _ in range(SIZE)])[Y, X // grain]


def _floor(look: Look, wear: int, parity: int) -> Pixels:
    noise = _noise(look.ground, wear, parity, grain=2)
    light = np.select([noise < 7, noise > 94], [-6, 4], 0)
    if look.ground in ("slabs", "diamonds"):
        joint = (X == 15) | (Y == 15) | ((wear == 3) & ((X == 7) | (Y == 7)))
        light = np.select([joint, (X == 0) | (Y == 0)], [-15, 4], light) - 4 * parity
    if look.ground == "diamonds":
        light += np.where(abs(X - 7) + abs(Y - 7) <= 5, 4 if parity else -5, 0)
    tile = _lit(_filled(look.floor), light)
    if look.ground == "turf":
        tile = _stamped(tile, look, f"blades{parity}")
    marks = ("", "moss", "crack", "") if look.ground == "slabs" else ("", "moss", "crack", "pebbles")
    if look.ground == "diamonds":
        marks = ("", "inlay", "", "")
    elif look.ground == "turf":
        marks = ("", "moss", "clover", "pebbles")
    return _stamped(tile, look, marks[wear], flipped=bool(parity)) if marks[wear] else tile


def _stamped(tile: Pixels, look: Look, name: str, flipped: bool = False) -> Pixels:
    """Adds a drawing whose characters tint what is there."""
    marks = read_drawings()[name][:, :: -1 if flipped else 1]
    tints = {"-": (SHADOW, 24), "=": (SHADOW, 62), "+": (WHITE, 13), "*": (rgb(look.growth), 60)}
    tints |= {
        "a": (rgb(look.accent), 100),
        "A": (_lit(rgb(look.accent), 55), 100),
        ":": (rgb(look.accent), 22),
    }
    for character, (color, percent) in tints.items():
        tile = _mix(tile, color, (marks == character) * percent)
    return tile


def _neighborhood(shape: int) -> Mask:
    """Three tiles by three, in pixels: true where the tile is like the middle one."""
    alike = np.ones((3, 3), bool)
    for bit, (dx, dy) in enumerate(tileset.NEIGHBORS):
        alike[1 + dy, 1 + dx] = shape >> bit & 1
    return alike.repeat(SIZE, 0).repeat(SIZE, 1)


def _depth(mask: Mask) -> Pixels:
    """For each pixel of the middle tile, the steps to the nearest pixel outside the mask, up to 9."""
    depth = np.zeros(mask.shape, int)
    for step in range(9):
        depth += mask
        neighbors = tileset.NEIGHBORS[: 4 if step % 2 else 8]
        mask = mask & np.all([np.roll(mask, (dy, dx), (0, 1)) for dx, dy in neighbors], axis=0)
    return depth[MIDDLE]


def _wall(look: Look, shape: int) -> Pixels:
    solid = _neighborhood(shape)
    cap = solid & np.pad(solid, ((0, FACE_HEIGHT), (0, 0)), "edge")[FACE_HEIGHT:]
    depth = _depth(cap)
    noise = _noise("cap", look.masonry, grain=2)
    if look.masonry:
        texture = np.where((X % 8 == 7) | (Y % 8 == 7), -16, np.where(noise < 12, -7, 0))
    else:
        texture = np.select([noise < 24, noise > 82], [-18, 10], 0)
        depth = np.where(depth > 3, depth + (noise % 3 == 0), depth)
    top = _lit(_filled(look.cap), np.where(depth == 1, 16, texture - 8))
    fade = np.select([depth <= 4, depth == 5, depth <= 7, depth == 8], [0, 55, 80, 91], 100)
    top = _mix(top, rgb(look.void), fade)
    tile = np.where(cap[MIDDLE][..., None], top, _face(look))
    return _mix(tile, SHADOW, 55 * ((_depth(solid) == 1) & ((Y < 15) | (shape & 0b0100 == 0))))


def _face(look: Look) -> Pixels:
    row = Y - (SIZE - FACE_HEIGHT)
    if look.masonry:
        joint = (row % 3 == 2) | ((X + row // 3 * 4) % 8 == 0)
        light = np.where(joint, -34, _noise("bricks")[row // 3 % SIZE, (X + row // 3 * 4) // 8 % 2] // 8 - 4)
    else:
        streak = _noise("strata", grain=5).T
        light = np.select([streak < 26, streak > 74], [-30, 9], -4)
    return _lit(_filled(look.face), np.where(row == 0, -42, light - 2 * np.maximum(row, 0)))


def _decorated(look: Look, face: Pixels, wear: int) -> Pixels:
    marks = ("", "torch", "banner", "vines") if look.masonry else ("", "vein", "vines", "vines")
    return _stamped(face, look, marks[wear], flipped=wear == 3) if wear else face


def _pit(look: Look, shape: int) -> Pixels:
    hole = _neighborhood(shape | 0b1111_0000)
    inside = _depth(hole) > 1
    for corner_x, side in ((X, 0b1000), (15 - X, 0b0010)):
        for corner_y, end in ((Y, 0b0001), (15 - Y, 0b0100)):
            if not shape & (side | end):
                inside &= corner_x + corner_y > 3
    ripples = _noise("ripples", grain=4)
    tile = _mix(_filled(look.liquid), rgb(look.gleam), np.select([ripples > 93, ripples > 82], [75, 26], 0))
    if not shape & 0b0001:
        bank = _lit(_filled(look.floor), np.where(X % 4 == 1, -62, -40) - 3 * Y.clip(0, 5))
        tile = np.where((Y < 5)[..., None], bank, _mix(tile, rgb(look.gleam), 45 * (Y == 5)))
    tile = _mix(tile, SHADOW, 35 * (_depth(hole) == 2))
    return np.where(inside[..., None], tile, _lit(_filled(look.floor), 14))


def _cover(look: Look, shape: int) -> Pixels:
    north, east, south, west = (bool(shape >> bit & 1) for bit in range(4))
    across = (west | (X >= 1)) & (east | (X <= 14))
    upright = (X >= 1) & (X <= 14)
    body = across & (Y >= 2) & (Y <= 14) | upright & (north & (Y < 2) | south & (Y > 14))
    front = (Y >= 10) & ~(south & upright)
    padded = np.pad(body, 1, "edge")
    outline = body & ~(padded[:-2, 1:-1] & padded[2:, 1:-1] & padded[1:-1, :-2] & padded[1:-1, 2:])
    joint = np.where(north or south, Y % 8 == 1, X % 8 == 7)
    grain = np.where(_noise("cover", grain=3) < 18, -9, 4)
    light = np.select([outline, front, (Y == 9) & ~front & (not south), joint], [-72, -36, 24, -22], grain)
    ground = _mix(_floor(look, 0, 0), SHADOW, 30 * (across & (Y == 15)))
    return np.where(
        body[..., None], _lit(_filled(look.cover), light + 14 * (front & joint & ~outline)), ground
    )


def _pillar(look: Look, parity: int) -> Pixels:
    stone = rgb(look.stone)
    inks = {
        "1": _lit(stone, 35),
        "2": stone,
        "3": _lit(stone, -24),
        "4": _lit(stone, -48),
        "a": rgb(look.accent),
    }
    sprite = draw_sprite(look.pillar, inks)
    ground = _mix(_floor(look, 0, parity), SHADOW, 45 * ((2 * X - 15) ** 2 + 5 * (2 * Y - 25) ** 2 < 270))
    return np.where(sprite[..., 3:] > 0, sprite[..., :3], ground)
