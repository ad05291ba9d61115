"""Puts a user's text into XML so that it stays text."""

import re

# XML 1.0 has no way to write these, not even as character references.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

# Parsers turn a bare tab or line end in an attribute into a space.
_REFERENCES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;"}
    | {character: f"&#{ord(character)};" for character in "\t\n\r"}
)


def xml_safe(text: str) -> str:
    """`text` with U+FFFD for each character that XML cannot hold, for a library that does the escaping."""
    return _FORBIDDEN.sub("\ufffd", text)


def xml_escape(text: str) -> str:
    """`text` ready to stand between tags, or in an attribute in either kind of quotes."""
    return xml_safe(text).translate(_REFERENCES)
