"""T_c, the mixed branch and its avalanches."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from schelling_fss.display.table import Cell, Table, by_key, by_radius_and_size
from schelling_fss.estimates import Span
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_precursor.result import Exponent, PowerLaw, Result

MEASURES = {
    "mean": "S",
    "log_mean": "ln S",
    "susceptibility": "χ",
    "steps": "steps to settle",
    "relaxation": "1/(1 − R)",
}
FitKind = Literal["free", "near", "corrected", "free_without_largest"]
KINDS: tuple[FitKind, ...] = ("free", "near", "corrected")
ALL_KINDS: tuple[FitKind, ...] = (*KINDS, "free_without_largest")
DECISIVE = 4  # a difference in χ²


def dense_crossing(inputs: Inputs) -> Table:
    return by_radius_and_size(
        inputs.fit("dense_precursor", Result)["at"],
        centre="T at P = 1/2",
        width="Width",
        crossing="Crossing with the size before",
        gap="Gap in S",
        trials="Trials in all",
    )


def dense_threshold(inputs: Inputs) -> Table:
    own = {"tc": "T_c", "probability_at_tc": "P at T_c", "width_exponent": "Width exponent"}
    test = {"tolerance": "Test at T", "small_size": "Small L", "large_size": "Large L"}
    test |= {"small": "P, small", "predicted": "P, large, if nuclei", "observed": "P, large"}
    at = inputs.fit("dense_precursor", Result)["at"]
    entries = {r: {**dict.fromkeys(test), **at[r], **at[r]["nucleation"]} for r in at}
    return by_key(entries, ("radius", "r"), **own, **test)


def dense_exponents(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = [
        [
            radius,
            MEASURES[name],
            fits["expected"],
            *(fits[kind]["exponent"] for kind in KINDS),
            fits["free"]["tc"],
            fits["free"].get("chi_squared"),
            fits["free"].get("smooth_chi_squared"),
            fits["free"].get("freedom"),
        ]
        for radius, entry in inputs.fit("dense_precursor", Result)["at"].items()
        for name, fits in entry["exponents"].items()
    ]
    headings = {"radius": "r", "measure": "Measure", "expected": "Fold"}
    headings |= {"free": "Free", "near": "Near", "corrected": "Corrected", "tc": "Free T_c"}
    headings |= {"chi_squared": "χ², free", "smooth_chi_squared": "χ², rival"}
    return Table(headings | {"freedom": "Degrees of freedom"}, rows)


def dense_agreement(inputs: Inputs) -> Table:
    rows: list[list[Cell]] = []
    for radius, entry in inputs.fit("dense_precursor", Result)["at"].items():
        for kind in ALL_KINDS:
            measures = entry["exponents"].values()
            made = sum("reason" not in fits[kind]["exponent"] for fits in measures)
            held = sum(holds_fold(fits, kind) for fits in measures)
            better = sum(beats_rival(fits[kind]) for fits in measures) if "free" in kind else None
            rows.append([radius, kind.replace("_", " "), made, held, better])
    headings = {"radius": "r", "fit": "Fit", "made": "Exponents found"}
    return Table(headings | {"held": "Agree with a fold", "better": "Beat the rival"}, rows)


def holds_fold(fits: Exponent, kind: FitKind) -> bool:
    """Whether the interval of this kind of fit holds the exponent of a fold."""
    return Span.of(fits[kind]["exponent"]).holds(fits["expected"])


def beats_rival(fit: PowerLaw) -> bool:
    """Whether the power law fits clearly better than the smooth curve."""
    return "chi_squared" in fit and fit["smooth_chi_squared"] - fit["chi_squared"] > DECISIVE


def dense_branch(inputs: Inputs) -> Table:
    at = inputs.fit("dense_precursor", Result)["at"]
    return _points(
        {
            radius: [{**p, "fitted": "yes" if p["fitted"] else "no"} for p in entry["branch"]]
            for radius, entry in at.items()
        },
        mean="S",
        susceptibility="χ",
        steps="Steps",
        branching="R",
        trials="Trials",
        segregated="Segregated",
        fitted="Fitted",
    )


def dense_avalanches(inputs: Inputs) -> Table:
    at = inputs.fit("dense_precursor", Result)["avalanches"]
    return _points(at, mean="Mean size", cutoff="Cut-off", tail="τ", probes="Avalanches")


def _points(at: Mapping[str, Sequence[Any]], **columns: str) -> Table:
    headings = {"size": "L", "tolerance": "T"} | columns
    rows = [[radius, *(point[key] for key in headings)] for radius in at for point in at[radius]]
    return Table({"radius": "r"} | headings, rows)
