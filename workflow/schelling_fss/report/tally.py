"""The count of the verdicts in claims.csv. The report, the README and the docs all quote it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from schelling_fss.report.statements import KINDS
from schelling_fss.report.verdicts import REPRODUCED, VERDICTS

ClaimRow = Mapping[str, str]  # of claims.csv


def by_kind(rows: Iterable[ClaimRow]) -> dict[str, Counter[str]]:
    """How many claims have each verdict, and under "weak" how many of those reproduced are weak.

    A row that repeats another is left out.
    """
    counts: dict[str, Counter[str]] = {kind: Counter() for kind in KINDS}
    for row in rows:
        if not row["same_as"]:
            counts[row["kind"]][row["verdict"]] += 1
            counts[row["kind"]]["weak"] += row["verdict"] == REPRODUCED and row["weak"] == "true"
    return counts


def sentences(rows: Sequence[ClaimRow]) -> str:
    """The tally in words. Arithmetic stands apart, since no run is needed to bear it out."""
    counts = by_kind(rows)
    arithmetic = counts.pop("arithmetic")
    tested = sum(counts.values(), Counter[str]())
    return (
        f"Of {_total(tested)} claims beyond arithmetic: {_listed(tested)}. "
        f"Of {_total(arithmetic)} pieces of arithmetic: {_listed(arithmetic)}."
    )


def _total(counts: Counter[str]) -> int:
    return sum(counts[name] for name in VERDICTS)


def _listed(counts: Counter[str]) -> str:
    weak = f" ({counts['weak']} weakly)" if counts["weak"] else ""
    words = (f"reproduced{weak}", "partly", "differing", "not testable")
    pairs = zip(VERDICTS, words, strict=True)
    return ", ".join(f"{counts[name]} {word}" for name, word in pairs if counts[name]) or "none"
