"""claims.csv: each claim of the paper beside its measurement.

resources/seeds.yaml records which verdicts depend on the master seed.
"""

from collections.abc import Mapping, Sequence
from typing import Any, cast

from schelling_fss.display.table import csv_text
from schelling_fss.estimates import Estimate
from schelling_fss.layout import RESOURCES, read_yaml
from schelling_fss.pipeline.catalogue import catalogue_of
from schelling_fss.pipeline.inputs import Departures, Inputs
from schelling_fss.report import tally
from schelling_fss.report.verdicts import (
    DIFFERS,
    NOT_TESTABLE,
    Claim,
    Judgement,
    Reading,
    judge,
    load_claims,
)

RECORD = RESOURCES / "seeds.yaml"
Verdicts = dict[str, list[str]]  # for each claim, its verdict under each seed


def withheld(claim: Claim, departures: Departures) -> str:
    """Why this run passes no verdict on the claim; empty if it does."""
    if not claim.experiments:
        return ""
    if changed := [name for name in claim.experiments if name in departures.changed]:
        return f"this run changes the settings or lowers the trials of {', '.join(changed)}"
    if departures.few_resamples:
        return "this run takes too few resamples"
    if departures.vary and not claim.what_if:
        return "the claim is about the paper's model, which this run varies"
    if skipped := [name for name in claim.experiments if name in departures.skipped]:
        return f"vary skips {', '.join(skipped)}"
    return ""


def table(inputs: Inputs) -> str:
    departures = inputs.departures
    built = catalogue_of(departures.vary, departures.skipped).studies["paper"]
    fits = {study.name: inputs.fit(study.name, dict) for study in built}
    recorded = recorded_verdicts()
    rows = {}
    for claim in load_claims():
        estimates = [_look_up(reading, fits) for reading in claim.readings]
        why_not = withheld(claim, departures)
        if why_not:
            judgement = Judgement(NOT_TESTABLE, f"{tally.NO_VERDICT}: {why_not}.")
        else:
            judgement = judge(claim, estimates)
        # Another model, or more trials, may change a verdict with no help from the seed.
        is_other = why_not or departures.vary or set(claim.experiments) & set(departures.enlarged)
        by_seed = None if is_other else recorded.get(claim.id)
        rows[claim.id] = _row(claim, estimates, judgement, by_seed)
    for row in rows.values():
        # A repeat that comes out otherwise than its original is no repeat, and must not be hidden.
        original = rows.get(row["same_as"])
        if original is None or original["verdict"] != row["verdict"]:
            row["same_as"] = ""
    columns = list(next(iter(rows.values()), {}))
    return csv_text([columns, *(row.values() for row in rows.values())])


def _look_up(reading: Reading, fits: Mapping[str, dict]) -> Estimate:
    node = fits.get(reading.study, {})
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
    reading = claim.readings[judgement.reading] if claim.readings else Reading("")
    flips = recorded is not None and set(recorded) != {judgement.verdict}
    note = judgement.note
    if flips:
        note += " This verdict depends on the seed."
    return {
        "id": claim.id,
        "section": claim.section,
        "statement": claim.statement,
        "published": reading.asserted,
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
        "reading": reading.words,
    }


def _word(flag: bool) -> str:
    return "true" if flag else "false"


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
