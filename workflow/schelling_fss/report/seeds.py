"""Which verdicts depend on the master seed. resources/seeds.yaml records the outcome."""

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path

from schelling_fss.layout import RESOURCES, read_yaml

RECORD = RESOURCES / "seeds.yaml"
Verdicts = dict[str, list[str]]  # for each claim, its verdict under each seed


def recorded_seeds() -> list[int]:
    return read_yaml(RECORD)["seeds"]


def recorded_verdicts() -> Verdicts:
    record = read_yaml(RECORD)
    return {
        claim: [entry] * len(record["seeds"]) if isinstance(entry, str) else entry
        for claim, entry in record["verdicts"].items()
    }


def read_verdicts(tables: Sequence[Path]) -> Verdicts:
    """The verdicts of several claims.csv, side by side."""
    verdicts: Verdicts = {}
    for table in tables:
        with table.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                verdicts.setdefault(row["id"], []).append(row["verdict"])
    return verdicts


def flips(verdicts: Mapping[str, list[str]]) -> Verdicts:
    return {claim: found for claim, found in verdicts.items() if len(set(found)) > 1}


def record_text(seeds: Sequence[int], verdicts: Verdicts) -> str:
    """The comparison in the form of resources/seeds.yaml."""
    flipping = flips(verdicts)
    lines = [
        "# Written by `schelling-fss seeds`: each claim's verdict, or a list where it flips.",
        f"seeds: {list(seeds)}",
        "verdicts:",
    ]
    for claim, found in verdicts.items():
        entry = f"[{', '.join(found)}]" if claim in flipping else found[0]
        lines.append(f"  {claim}: {entry}")
    return "\n".join(lines) + "\n"
