"""The screens of a run, and the ways into them."""

from .demo import Demo
from .launch import resume, saved, setup, start

__all__ = ["Demo", "resume", "saved", "setup", "start"]
