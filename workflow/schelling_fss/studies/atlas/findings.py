"""What the rows add up to, in sentences computed from the fit."""

from collections import defaultdict

from schelling_fss.analysis.estimates import Estimate, Fit
from schelling_fss.display.formatting import interval, number
from schelling_fss.display.wording import listing
from schelling_fss.studies.atlas.exact import CLASSES, LATTICE_GAS_RATIONALITY
from schelling_fss.studies.atlas.labels import HALF_WAY, answer, state, verdict_by

Rows = dict[str, Fit]

# Pairs of rows whose rules differ in one ingredient.
CONTRASTS = {
    ("paper_r1", "paper_r5"): "Widening the neighbourhood with less noise",
    ("gauvin_resting", "gauvin_dense"): "Letting the satisfied move too",
    ("logit_linear", "logit_threshold"): "Making the utility a threshold",
}


def findings(fit: Fit) -> list[str]:
    """The answer in short."""
    rows = fit["rows"]
    rest = {name: row for name, row in rows.items() if row["steadiness"]["state"] == "at rest"}
    by_s = {name: verdict_by(row, "segregation") for name, row in rest.items()}
    sentences = [f"Where the trials come to rest, S is {_tally(by_s)}."] if rest else []
    critical = [name for name, row in rows.items() if answer(row)["verdict"] == "continuous"]
    sentences.append(f"The order parameter shows a critical point in: {listing(critical)}.")
    if critical and all(rows[name]["everyone_moves"] for name in critical):
        sentences[-1] += " In each of these, the satisfied move too."
    return sentences


def conclusions(fit: Fit) -> dict[str, list[str]]:
    """Sentences by topic."""
    rows = fit["rows"]
    resting = {name: row for name, row in rows.items() if not row["everyone_moves"]}
    moving = {name: row for name, row in rows.items() if row["everyone_moves"]}
    near = {name: row for name, row in resting.items() if row["radius"] == 1}
    wide = {name: row for name, row in resting.items() if row["radius"] > 1}
    topics = {
        "The satisfied stay, with few neighbours": _at_rest(near),
        "The satisfied stay, with many neighbours": _at_rest(wide),
        "Everyone keeps moving": _in_motion(moving),
        "One ingredient at a time": _contrasts(rows),
        "The control": _control(rows["lattice_gas"]) if "lattice_gas" in rows else [],
        "Open": _open(rows),
    }
    return {topic: sentences for topic, sentences in topics.items() if sentences}


def _tally(verdicts: dict[str, str | None]) -> str:
    names = defaultdict(list)
    for name, verdict in verdicts.items():
        if verdict:
            names[verdict].append(name)
    return "; ".join(f"{verdict} in {listing(each)}" for verdict, each in names.items())


def _at_rest(rows: Rows) -> list[str]:
    if not rows:
        return []
    by_s = {name: verdict_by(row, "segregation") for name, row in rows.items()}
    return [f"The change of S is {_tally(by_s)}.", *_separation(rows)]


def _separation(rows: Rows) -> list[str]:
    """Whether the order parameter survives on larger lattices, at the end of the sweep."""
    powers = defaultdict(list)
    for name, row in rows.items():
        low, high = row["decay"]["low"], row["decay"]["high"]
        kind = "Whether the phases separate is unclear"
        if low is not None and low > HALF_WAY:
            kind = "The domains stay finite"
        elif high is not None and high < HALF_WAY:
            kind = "The phases separate"
        calm = row["everyone_moves"] or row["steadiness"]["state"] == "at rest"
        restless = "" if calm else "; some trials never come to rest"
        powers[kind].append(f"{name} (p = {interval(row['decay'])}{restless})")
    return [f"{kind} in {listing(each)}." for kind, each in powers.items()]


def _in_motion(rows: Rows) -> list[str]:
    if not rows:
        return []
    verdicts = {name: answer(row)["verdict"] for name, row in rows.items()}
    sentences = [f"By the order parameter, the transition is {_tally(verdicts)}."]
    critical = {name: row for name, row in rows.items() if verdicts[name] == "continuous"}
    if like := [name for name, row in critical.items() if has_ising_exponents(row)]:
        sentences.append(
            f"The intervals of both 1/ν and β/ν hold Ising's 1 and 1/8 in {listing(like)}."
        )
    measured = [name for name, row in critical.items() if answer(row)["a"]["value"] is not None]
    if unlike := [name for name in measured if name not in like]:
        sentences.append(f"At least one of the two intervals misses Ising's in {listing(unlike)}.")
    by_s = {name: verdict_by(row, "segregation") for name, row in critical.items()}
    if any(by_s.values()):
        sentences.append(f"Judged by S, the same critical points are {_tally(by_s)}.")
    if nearer := [name for name, row in rows.items() if _prefers_ising(row)]:
        sentences.append(
            "With the exponents prescribed, Ising's fit the curves clearly better than a "
            f"jump's in {listing(nearer)}."
        )
    return sentences + _separation(rows)


def _prefers_ising(row: Fit) -> bool:
    ising, jump = (row["classes"][name]["quality"] for name in ("ising", "jump"))
    return None not in (ising["high"], jump["low"]) and ising["high"] < jump["low"]


def has_ising_exponents(row: Fit) -> bool:
    exact = CLASSES["ising"]._asdict()
    return all(_holds(answer(row)[name], value) for name, value in exact.items())


def _holds(found: Estimate, value: float) -> bool:
    low, high = found["low"], found["high"]
    return low is not None and high is not None and low <= value <= high


def _contrasts(rows: Rows) -> list[str]:
    sentences = []
    for names, change in CONTRASTS.items():
        if set(names) <= set(rows):
            before, after = (rows[name] for name in names)
            shifts = [
                _shift(label, verdict_by(before, observable), verdict_by(after, observable))
                for observable, label in (
                    (after["order"], "the verdict"),
                    ("segregation", "that by S"),
                )
            ]
            decays = " to ".join(interval(row["decay"]) for row in (before, after))
            sentences.append(
                f"{change} ({' → '.join(names)}) {', '.join(shifts)}, and takes p from {decays}."
            )
    return sentences


def _shift(what: str, before: str | None, after: str | None) -> str:
    if before == after:
        return f"leaves {what} {before or 'unmade'}"
    return f"turns {what} from {before or 'none'} to {after or 'none'}"


def _control(row: Fit) -> list[str]:
    found, exact = answer(row), number(LATTICE_GAS_RATIONALITY)
    known = f"The lattice gas is the Ising model, with β_c = {exact}, 1/ν = 1 and β/ν = 1/8."
    if found["verdict"] != "continuous":
        return [f"{known} This run finds it {found['verdict']}, so it fails its own control."]
    error = abs(found["x_c"]["value"] / LATTICE_GAS_RATIONALITY - 1)
    return [
        f"{known} This run finds β_c = {interval(found['x_c'])}, which is {error:.1%} off, with "
        f"1/ν = {interval(found['a'])} and β/ν = {interval(found['b'])}."
    ]


def _open(rows: Rows) -> list[str]:
    sentences = []
    if undecided := [name for name, row in rows.items() if answer(row)["verdict"] == "undecided"]:
        sentences.append(f"The order parameter does not decide {listing(undecided)}.")
    unsettled = [
        f"{name} ({state(row)})"
        for name, row in rows.items()
        if row["steadiness"]["state"] in ("drifting", "unknown")
    ]
    if unsettled:
        sentences.append(
            f"No steady state is shown for {'; '.join(unsettled)}. Their verdicts speak of trials "
            "of this length."
        )
    if sizes := [
        row["sizes"][-1] for row in rows.values() if answer(row)["verdict"] == "continuous"
    ]:
        sentences.append(
            f"No critical point is followed beyond L = {max(sizes)}. A jump with a longer "
            "correlation length would look the same."
        )
    return sentences
