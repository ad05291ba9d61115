"""Reading files as people save them, and writing them so that a failure loses nothing."""

from .atomic import write_atomically
from .text import StrPath, decode, read_bytes, read_text

__all__ = ["StrPath", "decode", "read_bytes", "read_text", "write_atomically"]
