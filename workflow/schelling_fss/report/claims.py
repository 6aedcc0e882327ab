"""claims.csv: each statement of the paper beside its measurement."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, cast

from schelling_fss.analysis.estimates import Estimate
from schelling_fss.display.table import csv_text
from schelling_fss.fingerprints import digest
from schelling_fss.layout import RESOURCES, read_yaml
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report.seeds import recorded_verdicts
from schelling_fss.report.statements import Claim, Reading, load_claims
from schelling_fss.report.verdicts import DIFFERS, NOT_TESTABLE, Judgement, judge

_NO_VERDICT = Judgement(NOT_TESTABLE, "No verdict: this run is not at the paper's settings.")


def departures(inputs: Inputs) -> list[str]:
    """What was run at other settings than the paper's. Any seed will do."""
    protocol = read_yaml(RESOURCES / "protocol.yaml")
    headers = {name: inputs.header(name) for name in catalogue().experiments("paper")}
    changed = [
        name
        for name, header in headers.items()
        if digest(header["experiment"]) != protocol["experiments"].get(name)
    ]
    if any(header["resamples"] < protocol["fewest_resamples"] for header in headers.values()):
        changed.append("resamples")
    return changed


def table(inputs: Inputs) -> str:
    fit = cache(lambda study: inputs.fit(study, dict))
    at_papers_settings = not departures(inputs)
    recorded = recorded_verdicts() if at_papers_settings else {}
    rows = {}
    for claim in load_claims():
        estimates = [_look_up(reading, fit) for reading in claim.readings]
        judgement = judge(claim, estimates) if at_papers_settings else _NO_VERDICT
        rows[claim.id] = _row(claim, estimates, judgement, recorded.get(claim.id))
    for row in rows.values():
        # A repeat that comes out otherwise than its original is no repeat, and must not be hidden.
        original = rows.get(row["same_as"])
        if original is None or original["verdict"] != row["verdict"]:
            row["same_as"] = ""
    columns = list(next(iter(rows.values()), {}))
    return csv_text([columns, *(row.values() for row in rows.values())])


def _look_up(reading: Reading, fit: Callable[[str], dict]) -> Estimate:
    node = fit(reading.study)
    for key in reading.measure.split("/")[1:]:
        node = node.get(key, {})
    reason = f"the fit has no {reading.measure}"
    return cast(Estimate, node) or Estimate(
        value=None, low=None, high=None, method="", reason=reason
    )


def _row(
    claim: Claim, estimates: list[Estimate], judgement: Judgement, recorded: list[str] | None
) -> dict[str, Any]:
    """`recorded` holds the claim's verdicts under the recorded seeds."""
    measured: Mapping[str, Any] = estimates[judgement.reading] if estimates else {}
    flips = recorded is not None and set(recorded) != {judgement.verdict}
    note = judgement.note
    if flips:
        note += " This verdict depends on the seed."
    return {
        "id": claim.id,
        "section": claim.section,
        "statement": claim.statement,
        "published": claim.readings[judgement.reading].asserted if claim.readings else "",
        "measured": measured.get("value"),
        "low": measured.get("low"),
        "high": measured.get("high"),
        "verdict": judgement.verdict,
        "note": note,
        "kind": claim.kind,
        "weak": _word(judgement.weak),
        "same_as": claim.same_as,
        "matters": _word(claim.matters and judgement.verdict == DIFFERS),
        "stable": "" if recorded is None else _word(not flips),
        "headline": _word(claim.headline and not flips),
        "study": claim.study,
        "evidence": claim.evidence,
    }


def _word(flag: bool) -> str:
    return "true" if flag else "false"
