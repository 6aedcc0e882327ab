"""report.html: the paper's conclusions, each of its figures and tables, and all its claims."""

import json
from typing import Any

from schelling_fss.display.markup import render
from schelling_fss.estimates import Estimate, interval
from schelling_fss.pipeline.catalogue import Artifact, catalogue, catalogue_of
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.report import tally
from schelling_fss.report.pages import evidence, findings
from schelling_fss.report.verdicts import (
    DIFFERS,
    NOT_TESTABLE,
    PARTLY,
    REPRODUCED,
    VERDICTS,
    Claim,
    Reading,
    load_claims,
)
from schelling_fss.studies.shared.exhibits import anchor, command

_DIFFERENCES_FIRST = [DIFFERS, PARTLY, REPRODUCED, NOT_TESTABLE]


def page(inputs: Inputs) -> str:
    """Under `vary` it has the same figures and tables, but judges only the conclusions."""
    departures = inputs.departures
    is_varied = bool(departures.vary)
    built = catalogue_of(departures.vary, departures.skipped)
    rows = inputs.claims()
    stated = {claim.id: claim for claim in load_claims()}
    claims = [_claim(row, stated[row["id"]]) for row in rows]
    for claim in claims if is_varied else ():
        if claim["note"].startswith(tally.NO_VERDICT):
            claim["measured"] = ""  # it may be of the paper's model
    gists = {id: claim.what_if if is_varied else claim.gist for id, claim in stated.items()}

    shared = evidence(inputs, built, "paper")
    products = {}
    for study in shared["studies"]:
        for item in study["products"]:
            shown = [claim for claim in claims if item["anchor"] in claim["shown_in"]]
            shown.sort(key=lambda claim: _DIFFERENCES_FIRST.index(claim["verdict"]))
            item.update(claims=[] if is_varied else shown, study=study["name"])
            products[item["anchor"]] = item
    artifacts = [_artifact(inputs, each, products) for each in catalogue().artifacts]
    tests_wide_radii = is_varied and "conclusion_dense" not in departures.skipped
    return render(
        "what_if.html" if is_varied else "report.html",
        conclusion=tally.conclusions(
            rows, {id: gist for id, gist in gists.items() if gist}, is_varied
        ),
        summary=tally.sentences(rows),
        claims=claims,
        tally=tally.by_kind(rows),
        verdicts=VERDICTS,
        products=products,
        artifacts=artifacts,
        departures=departures,
        varied={key: _setting(value) for key, value in departures.vary.items()},
        by_radius=findings(inputs, "conclusions") if tests_wide_radii else [],
        has_play="play" in built.studies,
        **shared,
    )


def _artifact(inputs: Inputs, artifact: Artifact, products: dict[str, Any]) -> dict[str, Any]:
    """An entry of the index. Its item among the `products` gets the paper's number and target."""
    entry = {"target": artifact.target, "number": artifact.number, "title": artifact.title}
    item = products.get(anchor(artifact.product))
    if item is None:  # `vary` skips its study
        return entry | {"item": None}
    item.update(name=artifact.number, is_numbered=True, command=command(inputs, artifact.target))
    verdict, sentence = tally.match(item["claims"])
    return entry | {"item": item, "verdict": verdict, "sentence": sentence}


def _claim(row: dict[str, str], stated: Claim) -> dict[str, Any]:
    """A row of claims.csv for the page: its flags as booleans, and its two values in words."""
    low, value, high = (
        float(row[key]) if row[key] else None for key in ("low", "measured", "high")
    )
    measured = interval(Estimate(value=value, low=low, high=high, method=""), absent="")
    shown = next((each for each in stated.readings if each.words == row["reading"]), Reading(""))
    return {
        **row,
        **{flag: row[flag] == "true" for flag in ("headline", "weak", "matters")},
        "unstable": row["stable"] == "false",
        "on_repeats": "/repeats/" in shown.measure,
        "what_if": stated.what_if,
        "published": shown.claimed or row["published"].replace("-", "−"),
        "measured": measured and shown.found.format(measured),
        "evidence": row["evidence"].replace("/", "-"),
        "shown_in": [name.replace("/", "-") for name in (row["evidence"], *stated.also)],
    }


def _setting(value: object) -> str:
    """A value as a config has it."""
    if isinstance(value, list):
        return f"[{', '.join(map(_setting, value))}]"
    return f"{value:.4g}" if isinstance(value, float) else json.dumps(value).strip('"')
