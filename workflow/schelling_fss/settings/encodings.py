"""Text files in the encodings that editors save them in."""

import codecs
from pathlib import Path

from schelling_fss.errors import UserError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark is its beginning
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def wide_encoding(content: bytes) -> str | None:
    """UTF-16 or UTF-32, if a byte-order mark or a zero in the first character shows it."""
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    if content[:2].count(0) == 1:
        return "utf-16-le" if content[0] else "utf-16-be"
    return None


def read_text(path: Path) -> str:
    """The file's text. What is neither UTF-8, UTF-16 nor UTF-32 is read as Windows-1252."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise UserError(f"Could not read {path}: {error.strerror}") from None
    encoding = wide_encoding(content)
    try:
        return content.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode(encoding or "cp1252", "replace")
