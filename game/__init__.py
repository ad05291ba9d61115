"""The game: Duel and Run. Start it with `levelgen-play`."""

import os

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
