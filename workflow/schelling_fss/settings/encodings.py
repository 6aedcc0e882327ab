"""Text files."""

from pathlib import Path

from schelling_fss.errors import UserError


def decode(content: bytes) -> str | None:
    """The text in these bytes, whatever their encoding; None if they hold none."""
    from charset_normalizer import from_bytes  # slow to import, and jobs seldom read text

    best = from_bytes(content).best()
    return None if best is None else str(best)


def read_text(path: Path) -> str:
    """A text file of the user's."""
    try:
        text = decode(path.read_bytes())
    except OSError as error:
        raise UserError(f"Could not read {path}: {error.strerror}") from None
    if text is None:
        raise UserError(f"{path} is not a text file.")
    return text
