"""The names and colors of keys. Each name has its own initial, so that nothing rests on color alone."""

from ..randomness import Stream

KEY_COLORS = {
    "amber": "#ffc247",
    "cobalt": "#6aa9ff",
    "jade": "#4fdca4",
    "ruby": "#ff6b7d",
    "violet": "#bd94ff",
    "ivory": "#f6efd9",
    "teal": "#3fcfd6",
    "lime": "#b9e65a",
    "pink": "#ff9fd6",
    "bronze": "#d3955f",
    "silver": "#c5cddb",
    "gold": "#f3dd5c",
    "emerald": "#3dc86a",
    "mauve": "#d7a3c6",
    "olive": "#b3b262",
    "denim": "#86a3cf",
}


def key_color(name: str) -> str:
    """The color of a key and its lock, as `#rrggbb`. Any name has one."""
    return KEY_COLORS.get(name) or Stream(name, "key").choice(list(KEY_COLORS.values()))
