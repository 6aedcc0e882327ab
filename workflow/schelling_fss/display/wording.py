"""Pieces of computed sentences."""

from collections.abc import Iterable


def listing(names: Iterable[str]) -> str:
    return ", ".join(names) or "none"
