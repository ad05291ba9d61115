"""The colors and materials of each look."""

from typing import NamedTuple


class Look(NamedTuple):
    ground: str  # "slabs", "diamonds", "earth" or "turf"
    masonry: bool
    pillar: str  # The name of its drawing in sprites.txt.
    floor: str
    growth: str
    cap: str
    face: str
    void: str
    liquid: str
    gleam: str
    stone: str
    cover: str
    accent: str


# floor, growth, cap, face, void, liquid, gleam, stone, cover, accent
COLORS = {
    "ruins": "665d4d 66763f c4b088 85704f 17130f 1e3a44 3f6f78 cfc09c 9a6a3c b8433a",
    "cavern": "55515e 46686c 9690a4 625a72 0e0d13 0f3440 2c8c90 b4aec0 94826e 5fd6d0",
    "frost": "4e6c8c 7c9cb8 e4f2fa 7fb0d2 0f1826 122850 4576b0 b4e6fa c6dcea 4fe3ff",
    "ember": "4e3c40 8a3f26 9c7064 70423c 130b0d dc4e17 ffbe48 ac908c 8c7c74 ff9030",
    "grove": "55703c 76944c 2c7a44 5a4230 0b1710 24587a 62a6c4 44bc5c 94703f f0d060",
    "sanctum": "443a68 a08a52 b8a8e0 6a58a4 0e0a1c 120a30 8a6ee8 dcd2f4 9484c4 ffd868",
    "dunes": "a4824e c4a468 f0d698 b87c44 1e140c 1c6a78 62c0bc ecd09a 8a5634 2fb4c8",
    "tide": "3c6468 44906c 7ab0a8 3c7078 081418 123c68 3c86bc e8907c 88a098 ffb0c0",
}
MATERIALS = {
    "ruins": ("slabs", True, "column"),
    "cavern": ("earth", False, "stalagmite"),
    "frost": ("slabs", True, "crystal"),
    "ember": ("earth", True, "obelisk"),
    "grove": ("turf", False, "tree"),
    "sanctum": ("diamonds", True, "column"),
    "dunes": ("earth", True, "obelisk"),
    "tide": ("slabs", False, "stalagmite"),
}
LOOKS = {name: Look(*materials, *COLORS[name].split()) for name, materials in MATERIALS.items()}
