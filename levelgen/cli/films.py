"""Saving a picture that shows steps: still, or as a GIF."""

from pathlib import Path
from typing import Any

from .. import plot
from ..plot.style import PICTURE_TYPES
from .solve.options import save_picture
from .solve.output import progress
from .support import note

FILM_TYPES = (*PICTURE_TYPES, "gif")


def save_still_or_film(drawing: Any, path: Path) -> None:
    from matplotlib import pyplot

    if path.suffix.lower() != ".gif":
        save_picture(drawing, path)
        return
    try:
        with progress("drawing"):
            plot.save_gif(drawing, path)
    finally:
        pyplot.close(drawing.figure)
    note(f"wrote {path}")
