"""Hides what system libraries print while SDL tries one driver after another."""

import contextlib
import os
from collections.abc import Iterator

STANDARD_ERROR = 2


@contextlib.contextmanager
def quiet_drivers() -> Iterator[None]:
    """ALSA and Wayland write to the file descriptor, where `redirect_stderr` cannot catch them."""
    try:
        kept = os.dup(STANDARD_ERROR)
    except OSError:  # A program without a console has none.
        yield
        return
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, STANDARD_ERROR)
    try:
        yield
    finally:
        os.dup2(kept, STANDARD_ERROR)
        os.close(kept)
        os.close(nowhere)
