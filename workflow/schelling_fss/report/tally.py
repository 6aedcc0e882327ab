"""The verdicts in sum: their count, and the sentences that open the report."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from schelling_fss.report.verdicts import DIFFERS, KINDS, NOT_TESTABLE, PARTLY, REPRODUCED, VERDICTS

ClaimRow = Mapping[str, str]  # of claims.csv
NO_VERDICT = "No verdict"  # how the note of a withheld claim starts

_CONCLUSIONS = {
    REPRODUCED: "The paper is right that {}.",
    PARTLY: "The paper is partly right that {}.",
    DIFFERS: "The paper is wrong that {}.",
    NOT_TESTABLE: "This run neither shows nor excludes that {}.",
}
_IN_ANOTHER_MODEL = {
    REPRODUCED: "This conclusion holds here: “{}”.",
    PARTLY: "This conclusion holds here in part: “{}”.",
    DIFFERS: "This conclusion fails here: “{}”.",
    NOT_TESTABLE: "This conclusion is left open here: “{}”.",
}
_VERBS = {  # for one claim, and for several
    REPRODUCED: ("is reproduced", "are reproduced"),
    PARTLY: ("holds in part", "hold in part"),
    DIFFERS: ("differs", "differ"),
    NOT_TESTABLE: ("has no verdict", "have no verdict"),
}
_MATCHES = {
    REPRODUCED: "It matches the paper",
    PARTLY: "It matches the paper in part",
    DIFFERS: "It does not match the paper",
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
    words = [f"Of {_total(tested)} claims about the model's behaviour, {_listed(tested)}."]
    if tested["weak"]:
        words.append(f"The test is weak for {tested['weak']} of those reproduced.")
    words.append(f"Of {_total(arithmetic)} closed-form results, {_listed(arithmetic)}.")
    return " ".join(words)


def _total(counts: Counter[str]) -> int:
    return sum(counts[name] for name in VERDICTS)


def _listed(counts: Counter[str]) -> str:
    """Such as "3 are reproduced and 1 differs"."""
    parts = [
        f"{counts[name]} {_VERBS[name][counts[name] > 1]}" for name in VERDICTS if counts[name]
    ]
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]])) or "none is judged"


def match(rows: Sequence[ClaimRow]) -> tuple[str, str]:
    """The verdict on a figure or a table, from those of its claims, and a sentence that says it."""
    if withheld := [row["note"] for row in rows if row["note"].startswith(NO_VERDICT)]:
        return NOT_TESTABLE, withheld[0]  # the others alone would mislead
    counts = Counter(row["verdict"] for row in rows)
    decided = counts.keys() - {NOT_TESTABLE}
    if not decided:
        return NOT_TESTABLE, rows[0]["note"] if rows else "The paper makes no claim about it."
    verdict = decided.pop() if len(decided) == 1 else PARTLY
    if len(rows) == 1:
        return verdict, f"{_MATCHES[verdict]}: its one claim {_VERBS[verdict][0]}."
    return verdict, f"{_MATCHES[verdict]}: of its {len(rows)} claims, {_listed(counts)}."


def conclusions(
    rows: Sequence[ClaimRow], gists: Mapping[str, str], is_varied: bool = False
) -> list[str]:
    """A sentence for each main conclusion. `gists` has its clause, by the id of its claim.

    Several claims may share a clause, which then takes the worst of their verdicts.
    """
    worst_first = [DIFFERS, NOT_TESTABLE, PARTLY, REPRODUCED]
    verdicts: dict[str, list[str]] = {}
    for row in rows:
        if row["id"] in gists:
            verdicts.setdefault(gists[row["id"]], []).append(row["verdict"])
    worst = {gist: min(found, key=worst_first.index) for gist, found in verdicts.items()}
    wording = _IN_ANOTHER_MODEL if is_varied else _CONCLUSIONS
    return [wording[verdict].format(gist) for gist, verdict in worst.items()]
