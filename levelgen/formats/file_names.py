"""Makes part of a file name from a user's text, which must never steer where the file goes."""

import hashlib
import re

# No capitals but the L of a level id, because some file systems take `a` and `A` for the same name.
_HARMLESS = re.compile(r"[a-z0-9_-]{1,40}|L[0-9]{1,9}")
_LIKE_A_LEVEL_ID = re.compile(r"l[0-9]+")


def name_part(text: str) -> str:
    """`text` itself if it is harmless on every system, else its plain letters and a digest of the whole."""
    if _HARMLESS.fullmatch(text) and not _LIKE_A_LEVEL_ID.fullmatch(text):
        return text
    words = re.findall(r"[a-z0-9]+", text.lower())
    digest = hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()
    return f"{'-'.join(words)[:28]}-{digest[:10]}".lstrip("-")


def sibling_stem(name: str) -> str:
    """How the files that go beside `name` begin. Editors take `a:b` for a URL, and `a\\b` for a path."""
    return re.sub(r"[:\\\x00-\x1f\ud800-\udfff\ufffe\uffff]", "_", name.rpartition(".")[0])
