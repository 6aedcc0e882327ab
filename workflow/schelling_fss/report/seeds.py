"""Which verdicts depend on the master seed. resources/seeds.yaml records the outcome."""

from collections.abc import Mapping, Sequence

from schelling_fss.layout import RESOURCES, read_yaml
from schelling_fss.report import tally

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


def side_by_side(tables: Sequence[Sequence[tally.ClaimRow]]) -> Verdicts:
    """The verdicts of several claims.csv."""
    verdicts: Verdicts = {}
    for rows in tables:
        for row in rows:
            verdicts.setdefault(row["id"], []).append(row["verdict"])
    return verdicts


def flips(verdicts: Mapping[str, list[str]]) -> Verdicts:
    return {claim: found for claim, found in verdicts.items() if len(set(found)) > 1}


def record_text(seeds: Sequence[int], tables: Sequence[Sequence[tally.ClaimRow]]) -> str:
    """The claims.csv of these seeds, compared in the form of resources/seeds.yaml."""
    verdicts = side_by_side(tables)
    flipping = flips(verdicts)
    lines = [
        "# Written by `schelling-fss seeds`: each claim's verdict, or a list where it flips.",
        f"seeds: {list(seeds)}",
        f'tally: "{tally.sentences(tables[0])}"',
        "verdicts:",
    ]
    for claim, found in verdicts.items():
        entry = f"[{', '.join(found)}]" if claim in flipping else found[0]
        lines.append(f"  {claim}: {entry}")
    return "\n".join(lines) + "\n"
