"""The errors that input can cause."""

from collections.abc import Iterable
from difflib import get_close_matches


class LevelgenError(Exception):
    """Bad input. The message is one line that names the cause, the place and, if there is one, the remedy."""


class MissingExtraError(LevelgenError, ImportError):
    """A feature needs an optional dependency that is not installed."""

    @classmethod
    def of(cls, feature: str, extra: str) -> "MissingExtraError":
        return cls(f'{feature} needs the "{extra}" extra: pip install "levelgen[{extra}]"')


def unknown_name(what: str, name: object, known: Iterable[str]) -> LevelgenError:
    """The error for a name that is not among `known`, with the likeliest one or else all of them."""
    names = list(known)
    close = get_close_matches(str(name).lower(), names, n=1)
    remedy = f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(names)}"
    return LevelgenError(f"unknown {what} {name!r}; {remedy}")
