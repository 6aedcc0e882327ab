"""The verdicts in sum: their count, and the sentences that open the report."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from schelling_fss.report.verdicts import DIFFERS, KINDS, NOT_TESTABLE, PARTLY, REPRODUCED, VERDICTS

ClaimRow = Mapping[str, str]  # of claims.csv

_OPENINGS = {
    REPRODUCED: "The paper is right that",
    PARTLY: "The paper is partly right that",
    DIFFERS: "The paper is wrong that",
    NOT_TESTABLE: "This run neither shows nor excludes that",
}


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


def conclusions(rows: Sequence[ClaimRow], gists: Mapping[str, str]) -> list[str]:
    """A sentence for each verdict. `gists` has a clause for each main conclusion, by its id.

    Several claims may share a clause, which then takes the worst of their verdicts.
    """
    worst_first = [DIFFERS, NOT_TESTABLE, PARTLY, REPRODUCED]
    verdicts: dict[str, list[str]] = {}
    for row in rows:
        if row["id"] in gists:
            verdicts.setdefault(gists[row["id"]], []).append(row["verdict"])
    worst = {gist: min(found, key=worst_first.index) for gist, found in verdicts.items()}
    return [
        f"{words} {', and that '.join(clauses)}."
        for name, words in _OPENINGS.items()
        if (clauses := [gist for gist in worst if worst[gist] == name])
    ]
