"""claims.csv: each statement of the paper beside its measurement."""

from functools import cache, reduce
from typing import Any

from schelling_fss.display.table import csv_text
from schelling_fss.fingerprints import digest
from schelling_fss.layout import RESOURCES, read_yaml
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report.verdicts import NOT_TESTABLE, Claim, judge

COLUMNS = ("id", "section", "statement", "published", "measured", "low", "high", "verdict", "note")


def load_claims() -> list[Claim]:
    return [Claim(**entry) for entry in read_yaml(RESOURCES / "claims.yaml")]


def settings_key(experiment: dict[str, Any]) -> str:
    """What resources/protocol.yaml records of an experiment's settings."""
    return digest(experiment)


def departures(inputs: Inputs) -> list[str]:
    """What was run at other settings than the paper's. Any seed will do."""
    protocol = read_yaml(RESOURCES / "protocol.yaml")
    headers = {name: inputs.header(name) for name in catalogue().experiments("paper")}
    changed = [
        name
        for name, header in headers.items()
        if settings_key(header["experiment"]) != protocol["experiments"].get(name)
    ]
    return changed + ["resamples"] * (headers["main"]["resamples"] < protocol["fewest_resamples"])


def table(inputs: Inputs) -> str:
    other_settings, fit = departures(inputs), cache(inputs.fit)
    rows: list[tuple] = [COLUMNS]
    for claim in load_claims():
        measured: dict[str, Any] = {}
        verdict, note = NOT_TESTABLE, claim.untestable
        if claim.measure:
            name, *path = claim.measure.split("/")
            measured = reduce(lambda entry, key: entry.get(key, {}), path, fit(name))
        if other_settings:
            note = "No verdict: this run is not at the paper's settings."
        elif claim.measure:
            verdict, note = judge(claim, measured)
        values = (measured.get(part) for part in ("value", "low", "high"))
        rows.append(
            (claim.id, claim.section, claim.statement, claim.asserted, *values, verdict, note)
        )
    return csv_text(rows)
