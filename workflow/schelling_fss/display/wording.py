"""Pieces of computed sentences."""

from collections.abc import Mapping


def keys_by_finding(findings: Mapping[str, str]) -> dict[str, str]:
    """Group keys by what was found: {"4": "jumps", "5": "jumps"} gives {"jumps": "4, 5"}."""
    return {
        finding: ", ".join(key for key in findings if findings[key] == finding)
        for finding in findings.values()
    }
