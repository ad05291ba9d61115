"""A player that is a program. It reads only what the screen shows, and acts only through `Input`."""

from .player import Bot

__all__ = ["Bot"]
