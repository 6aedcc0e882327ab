"""The sentences that open the report: what reproduces, and which conclusions fail."""

from collections.abc import Mapping, Sequence

from schelling_fss.report.tally import ClaimRow
from schelling_fss.report.verdicts import DIFFERS, NOT_TESTABLE, PARTLY, REPRODUCED

_OPENINGS = {
    REPRODUCED: "The paper is right that",
    PARTLY: "The paper is partly right that",
    DIFFERS: "The paper is wrong that",
    NOT_TESTABLE: "This run neither shows nor excludes that",
}


def opening(rows: Sequence[ClaimRow], gists: Mapping[str, str]) -> list[str]:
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
