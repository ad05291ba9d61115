"""The palette: midnight blue, thin luminous lines, cut glass."""

Color = tuple[int, ...]

NIGHT: Color = (8, 11, 24)
DEEP: Color = (14, 20, 41)
PANEL: Color = (19, 27, 52)
RAISED: Color = (31, 43, 76)
LINE: Color = (54, 70, 112)
FAINT: Color = (124, 139, 178)
MUTED: Color = (158, 172, 205)
TEXT: Color = (234, 240, 252)
WHITE: Color = (255, 255, 255)
GLASS: Color = (112, 226, 244)
GOLD: Color = (255, 198, 92)
ROSE: Color = (255, 112, 150)
GREEN: Color = (122, 228, 164)
VIOLET: Color = (172, 146, 255)
SILVER: Color = (164, 170, 182)


def mix(first: Color, second: Color, share: float) -> Color:
    """An opaque color `share` of the way from `first` to `second`."""
    share = min(1.0, max(0.0, share))
    return tuple(round(a + (b - a) * share) for a, b in zip(first[:3], second[:3], strict=True))


def fade(color: Color, opacity: float) -> Color:
    return (*color[:3], round(alpha_of(color) * min(1.0, max(0.0, opacity))))


def alpha_of(color: Color) -> int:
    return color[3] if len(color) > 3 else 255


def from_hex(text: str) -> Color:
    return tuple(bytes.fromhex(text.removeprefix("#")))
